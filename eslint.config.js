import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder of src/ may import only from the rows below its own. */
const LAYERS = [
  ['app'],
  ['internal'],
  ['components'],
  ['spool', 'opos', 'diagnostics'],
  ['print'],
  ['layout'],
  ['raster', 'barcode'],
  ['link'],
  ['slcs', 'virtual'],
  ['charset', 'fonts'],
  ['runtime'],
  ['model'],
];
const USER_INTERFACE = ['app', 'components'];

function barImports(folder, regex, message) {
  const isCore = !USER_INTERFACE.includes(folder);
  const lit = { regex: '^(lit|@lit)(/|$)', message: 'Only components/ and app/ use Lit.' };
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }, ...(isCore ? [lit] : [])] }],
      'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${regex}/]`, message }],
      'no-restricted-globals': ['error', ...(isCore ? ['window', 'document', 'customElements', 'HTMLElement'] : [])],
    },
  };
}

function layerRules(folder, depth) {
  const barred = LAYERS.slice(0, depth + 1)
    .flat()
    .filter((other) => other !== folder);
  // The virtual printer checks our code pages, so it must not share them.
  if (folder === 'virtual') barred.push('charset');
  // An ESLint selector cannot hold a slash, so it is written \x2f.
  const upwards = `^(\\.\\.\\x2f)+((${barred.join('|')})\\x2f|(index|element|preload)\\.ts$)`;
  const message = `src/${folder} may import only from the layers below it: see docs/architecture.md.`;
  return barImports(folder, upwards, message);
}

function appRules() {
  const inner = LAYERS.flat().filter((folder) => folder !== 'app' && folder !== 'internal');
  const inwards = `^(\\.\\.\\x2f)+(${inner.join('|')})\\x2f`;
  return barImports('app', inwards, 'The app uses the library through its entries and src/internal/ only.');
}

export default defineConfig(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      // Lit binds an event listener to its host.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  appRules(),
  LAYERS.flatMap((row, depth) => row.filter((folder) => folder !== 'app').map((folder) => layerRules(folder, depth))),
  // HTML is laid out by the browser, so this one kind of content needs the DOM.
  { files: ['src/print/html/**'], rules: { 'no-restricted-globals': 'off' } },
);
