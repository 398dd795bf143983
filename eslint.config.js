import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { messagesPlugin } from './.tools/lint/messages.js';

/** A folder of src/ may import only from the rows below its own. */
const LAYERS = [
  ['app'],
  ['internal', 'drop-in'],
  ['components'],
  ['spool', 'opos', 'diagnostics'],
  ['print'],
  ['content'],
  ['layout'],
  ['raster', 'barcode'],
  ['link'],
  ['slcs', 'virtual'],
  ['charset', 'fonts', 'fields'],
  ['runtime'],
  ['model'],
  ['messages'],
];
/** Plain data and helpers with no printing in them, which the app may import as they are. */
const OPEN_TO_THE_APP = ['app', 'internal', 'fields', 'runtime', 'model', 'messages'];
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
  const inner = LAYERS.flat().filter((folder) => !OPEN_TO_THE_APP.includes(folder));
  const inwards = `^(\\.\\.\\x2f)+(${inner.join('|')})\\x2f`;
  return barImports('app', inwards, 'The app uses the library through its entries and src/internal/ only.');
}

/** The rules that need types take most of the time, so `npm run check` does without them. */
const WITH_TYPES = {
  extends: [typescript.configs.recommendedTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
};

export default defineConfig(
  { ignores: ['dist', '.cache'] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.browser, ...globals.node } } },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    plugins: { messages: messagesPlugin },
    ...(process.env.LINT_WITHOUT_TYPES ? {} : WITH_TYPES),
    rules: {
      'messages/sound-message': 'error',
      'messages/no-bare-words': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
      // Lit binds an event listener to its host.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  { files: ['src/{app,components}/**/*.ts'], rules: { 'messages/no-bare-words': ['error', { singleWords: true }] } },
  // These speak to programmers alone.
  { files: ['src/{opos,virtual}/**/*.ts'], rules: { 'messages/no-bare-words': 'off' } },
  appRules(),
  LAYERS.flatMap((row, depth) => row.filter((folder) => folder !== 'app').map((folder) => layerRules(folder, depth))),
  // HTML is laid out by the browser, so this one kind of content needs the DOM, as does the script that prints pages.
  { files: ['src/content/html/**', 'src/drop-in/**'], rules: { 'no-restricted-globals': 'off' } },
);
