import { defineConfig, mergeConfig } from 'vite';
import { appBuild } from './.tools/app-build.ts';
import { libraryBuild } from './.tools/library-build.ts';
import { sourcePlugins } from './.tools/source-plugins.ts';

const distDir = process.env.DIST_DIR ?? 'dist';

export default defineConfig(({ mode }) =>
  mergeConfig(
    {
      base: './',
      plugins: sourcePlugins(),
      worker: { format: 'iife', rolldownOptions: { output: { entryFileNames: '[name].js' } } },
    },
    mode === 'library' ? libraryBuild(`${distDir}/lib`) : appBuild(`${distDir}/app`),
  ),
);
