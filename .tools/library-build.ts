import type { Plugin, UserConfig } from 'vite';
import { chunkPlugin, CHUNK_GROUPS } from './library/chunks.ts';
import { litOnServerPlugin, litStylesPlugin } from './library/lit.ts';
import { noticesPlugin } from './notices-plugin.ts';

const ENTRIES = { index: 'src/index.ts', element: 'src/element.ts', virtual: 'src/virtual.ts' };

function descriptionsPlugin(outDir: string): Plugin {
  return {
    name: 'library-descriptions',
    async writeBundle() {
      // Imported late: they parse all the sources, which would slow every other use of the Vite config.
      const { writeTypes } = await import('./library/types.ts');
      const { writeManifest } = await import('./library/manifest.ts');
      await writeTypes(ENTRIES, outDir);
      await writeManifest(outDir);
    },
  };
}

export function libraryBuild(outDir: string): UserConfig {
  return {
    publicDir: false,
    plugins: [litOnServerPlugin(), litStylesPlugin(), chunkPlugin(), noticesPlugin(), descriptionsPlugin(outDir)],
    build: {
      outDir,
      emptyOutDir: true,
      reportCompressedSize: false,
      lib: { entry: ENTRIES, formats: ['es'] },
      rolldownOptions: {
        checks: { bundlerTimings: false },
        optimization: { inlineConst: { mode: 'all', pass: 2 } },
        output: { codeSplitting: { groups: CHUNK_GROUPS } },
      },
    },
  };
}
