// The quick answer: types, the lint rules that need none, and the tests that need no browser and no build.
import { spawn } from 'node:child_process';

/** They take most of the time of the tests in Node, and `npm test` runs them. */
const SLOW_TESTS = ['**/simulation.test.ts', '**/link/pacing.test.ts'];

/** @param {string} command @returns {Promise<boolean>} */
function passes(command) {
  const child = spawn(command, { shell: true, stdio: 'inherit', env: { ...process.env, LINT_WITHOUT_TYPES: '1' } });
  return new Promise((resolve) => child.on('exit', (code) => resolve(code === 0)));
}

const exclusions = SLOW_TESTS.map((pattern) => `--exclude "${pattern}"`).join(' ');
const results = await Promise.all([
  passes(
    'tsc --incremental --tsBuildInfoFile node_modules/.cache/tsc && eslint --cache --cache-location node_modules/.cache/eslint .',
  ),
  passes(`vitest run --config test/vitest.config.ts --project node --reporter dot ${exclusions}`),
]);
process.exit(results.every(Boolean) ? 0 : 1);
