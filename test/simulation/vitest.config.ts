import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { sourcePlugins } from '../../.tools/source-plugins.ts';

export default defineConfig({
  root: fileURLToPath(new URL('../..', import.meta.url)),
  plugins: sourcePlugins(),
  test: { include: ['test/simulation/**/*.test.ts'], testTimeout: 0, disableConsoleIntercept: true },
});
