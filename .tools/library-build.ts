import type { UserConfig } from 'vite';
import { chunkPlugin, CORE_GROUP } from './library/chunks.ts';
import { litOnServerPlugin, litTemplatesPlugin } from './library/lit.ts';

const ENTRIES = { index: 'src/index.ts', element: 'src/element.ts', virtual: 'src/virtual.ts' };

export function libraryBuild(outDir: string): UserConfig {
  return {
    publicDir: false,
    plugins: [litOnServerPlugin(), litTemplatesPlugin(), chunkPlugin()],
    build: {
      outDir,
      emptyOutDir: true,
      reportCompressedSize: false,
      lib: { entry: ENTRIES, formats: ['es'] },
      rolldownOptions: {
        checks: { bundlerTimings: false },
        optimization: { inlineConst: { mode: 'all', pass: 2 } },
        output: { codeSplitting: { groups: [CORE_GROUP] } },
      },
    },
  };
}
