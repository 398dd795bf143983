import { build, type OutputBundle, type OutputChunk } from 'rolldown';
import type { Plugin } from 'vite';

const ENTRY = 'src/drop-in/main.ts';
/** The parts that load on first use, and that every HTML receipt needs. */
const HTML_PARTS = ['src/content/html/html.ts', 'src/slcs/ink.ts', 'src/raster/image/request.ts'];

/** The files that hold these modules, and all that those import. */
function filesFor(modules: readonly string[], bundle: OutputBundle): string[] {
  const chunks = Object.values(bundle).filter((file): file is OutputChunk => file.type === 'chunk');
  const holders = chunks.filter(({ moduleIds }) =>
    moduleIds.some((id) => modules.some((path) => id.replaceAll('\\', '/').endsWith(path))),
  );
  const files = new Set(holders.map(({ fileName }) => fileName));
  for (const file of files) for (const imported of (bundle[file] as OutputChunk).imports) files.add(imported);
  return [...files];
}

/** Builds drop-in.js. It is a classic script, which can share no chunk with the modules, but it knows their names. */
export function dropInPlugin(): Plugin {
  return {
    name: 'drop-in',
    async generateBundle(_options, bundle) {
      const element = filesFor(['src/element.ts'], bundle);
      const html = filesFor(HTML_PARTS, bundle).filter((file) => !element.includes(file));
      const { output } = await build({
        input: ENTRY,
        write: false,
        checks: { bundlerTimings: false },
        transform: { define: { LIBRARY_FILES: JSON.stringify({ element, html }) } },
        output: { format: 'iife', minify: true, comments: false },
      });
      // A classic script is read in its page's encoding, which only ASCII survives.
      const source = output[0].code.replace(
        /[^\0-\x7f]/g,
        (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
      );
      this.emitFile({ type: 'asset', fileName: 'drop-in.js', source });
    },
  };
}
