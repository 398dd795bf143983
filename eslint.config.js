import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** A folder of src/ may import only from the rows below its own. */
const LAYERS = [
  ['app'],
  ['components'],
  ['spool', 'opos'],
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

function layerRules(folder, depth) {
  const barred = LAYERS.slice(0, depth + 1)
    .flat()
    .filter((other) => other !== folder);
  if (folder === 'virtual') barred.push('charset');
  const upwards = `^(\\.\\.\\x2f)+((${barred.join('|') || '$^'})\\x2f|(index|element|preload)\\.ts$)`;
  const message = `src/${folder} may import only from the layers below it: see docs/architecture.md.`;
  const isCore = !USER_INTERFACE.includes(folder);
  const lit = { regex: '^(lit|@lit)(/|$)', message: 'Only components/ and app/ use Lit.' };
  // The app is an embedder like any other, so the public entries are open to it.
  if (folder === 'app') return {};
  return {
    files: [`src/${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex: upwards, message }, ...(isCore ? [lit] : [])] }],
      'no-restricted-syntax': ['error', { selector: `ImportExpression[source.value=/${upwards}/]`, message }],
      'no-restricted-globals': ['error', ...(isCore ? ['window', 'document', 'customElements', 'HTMLElement'] : [])],
    },
  };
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
  LAYERS.flatMap((row, depth) => row.map((folder) => layerRules(folder, depth))),
  // HTML is laid out by the browser, so this one kind of content needs the DOM.
  { files: ['src/print/html/**'], rules: { 'no-restricted-globals': 'off' } },
);
