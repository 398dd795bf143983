import type { Plugin, UserConfig } from 'vite';
import { dropInPlugin } from './library/drop-in.ts';
import { litOnServerPlugin } from './library/lit.ts';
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

/** Source maps carry our own sources. Those of other packages would add 10 MB, and are on npm. */
function ownSourcesPlugin(): Plugin {
  return {
    name: 'own-sources',
    generateBundle: {
      order: 'post',
      handler(_options, bundle) {
        for (const file of Object.values(bundle)) {
          if (file.type !== 'asset' || !file.fileName.endsWith('.map')) continue;
          const map = JSON.parse(Buffer.from(file.source).toString()) as {
            sources: string[];
            sourcesContent?: string[];
          };
          const isOurs = (index: number): boolean => /^(\.\.\/)+src\//.test(map.sources[index] ?? '');
          const sourcesContent = map.sourcesContent?.map((content, index) => (isOurs(index) ? content : null));
          file.source = JSON.stringify({ ...map, sourcesContent });
        }
      },
    },
  };
}

export function libraryBuild(outDir: string): UserConfig {
  return {
    publicDir: false,
    plugins: [litOnServerPlugin(), dropInPlugin(), ownSourcesPlugin(), noticesPlugin(), descriptionsPlugin(outDir)],
    build: {
      outDir,
      emptyOutDir: true,
      reportCompressedSize: false,
      sourcemap: true,
      lib: { entry: ENTRIES, formats: ['es'] },
      rolldownOptions: {
        checks: { bundlerTimings: false },
        optimization: { inlineConst: { mode: 'all', pass: 2 } },
        output: {
          // Vite leaves a library's white space, but many pages load these files as they are.
          minify: true,
          // Annotations tell the embedder's bundler what it may drop, and which import to leave alone.
          comments: { legal: false, jsdoc: false, annotation: true },
        },
      },
    },
  };
}
