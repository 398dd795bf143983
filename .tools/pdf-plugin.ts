import { readdirSync, readFileSync } from 'node:fs';
import { basename, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deflateSync } from 'node:zlib';
import { build } from 'rolldown';
import type { Plugin } from 'vite';
import { PDFJS_FOLDER, pdfjsPlugin } from './pdfjs-patches.ts';

const WORKER_SOURCE = fileURLToPath(new URL('../src/content/file/pdf/pdf.worker.ts', import.meta.url));
const WORKER_IMPORT = './pdf.worker.ts';
const WORKER_URL_ID = '\0pdf-worker-url';

const DATA_PREFIX = 'virtual:pdf-data-';
/** A bundler names a chunk after the last part of its module's id. */
const RESOLVED_DATA_PREFIX = '\0pdf/pdf-data-';
/** Unicode and the Windows code pages, for Japanese, Chinese and Korean: what label software writes. */
const CMAPS = /^(Adobe-\w+-UCS2|Uni(JIS|GB|CNS|KS)-(UCS2|UTF16)|90msp?-RKSJ|GBK-EUC|ETen(ms)?-B5|KSCms-UHC)/;

/** The files that pdf.js asks for by name, grouped into modules: one for each font, and one for the character maps. */
function listDataModules(): Map<string, string[]> {
  const filesIn = (folder: string, wanted: RegExp): string[] =>
    readdirSync(PDFJS_FOLDER + folder).flatMap((name) => (wanted.test(name) ? `${folder}/${name}` : []));
  const fonts = filesIn('standard_fonts', /\.(pfb|ttf)$/);
  return new Map([
    ['cmaps', filesIn('cmaps', CMAPS)],
    ...fonts.map((path): [string, string[]] => [parse(path).name, [path]]),
  ]);
}

function dataModuleSource(name: string): string {
  const modules = listDataModules();
  if (name === 'index') {
    const entries = Array.from(modules, ([key, paths]) => {
      return `{ names: ${JSON.stringify(paths.map((path) => basename(path)))}, load: () => import('${DATA_PREFIX}${key}') }`;
    });
    return `export default [${entries.join(', ')}];`;
  }
  const packed = (path: string): string =>
    deflateSync(readFileSync(PDFJS_FOLDER + path), { level: 9 }).toString('base64');
  const files = (modules.get(name) ?? []).map((path) => [basename(path), packed(path)]);
  return `export default ${JSON.stringify(Object.fromEntries(files))};`;
}

/** Serves pdf.js's fonts and character maps as JavaScript modules, for the reasons given in font-plugin.ts. */
function dataPlugin(): Plugin {
  return {
    name: 'pdf-data',
    resolveId: (id) => (id.startsWith(DATA_PREFIX) ? RESOLVED_DATA_PREFIX + id.slice(DATA_PREFIX.length) : undefined),
    load(id) {
      if (!id.startsWith(RESOLVED_DATA_PREFIX)) return undefined;
      const name = id.slice(RESOLVED_DATA_PREFIX.length).replace(/\?.*/, '');
      return { code: dataModuleSource(name), map: { mappings: '' } };
    },
  };
}

async function buildWorker(): Promise<string> {
  const { output } = await build({
    input: WORKER_SOURCE,
    write: false,
    preserveEntrySignatures: 'strict',
    plugins: pdfjsPlugin(),
    // pdf.js uses it only in Node and for WebAssembly, and an embedder's bundler would go looking for those files.
    transform: { define: { 'import.meta.url': '""' }, target: 'es2022' },
    output: { minify: true, codeSplitting: false, comments: { legal: false, jsdoc: false, annotation: true } },
  });
  return output[0].code;
}

/**
 * Builds the PDF worker as one module that the page can also import, where no worker will start. Vite would make a
 * second copy for that, of 2 MB.
 */
function workerPlugin(): Plugin {
  let isLibrary = false;
  let emitting: Promise<string> | undefined;
  return {
    name: 'pdf-worker',
    apply: 'build',
    enforce: 'pre',
    configResolved(config) {
      isLibrary = Boolean(config.build.lib);
    },
    buildStart() {
      emitting = undefined;
    },
    async resolveId(id) {
      if (!id.startsWith(WORKER_IMPORT)) return undefined;
      emitting ??= buildWorker().then((source) => {
        // The library's workers have fixed names, for `setWorkerBaseUrl`. The app's are named by their content.
        const naming = isLibrary ? { fileName: 'pdf.worker.js' } : { name: 'pdf.worker.js' };
        const originalFileName = `${PDFJS_FOLDER}legacy/build/pdf.mjs`;
        return this.emitFile({ type: 'asset', ...naming, originalFileName, source });
      });
      const reference = await emitting;
      if (id !== WORKER_IMPORT) return WORKER_URL_ID;
      // Chunks and assets share a folder.
      return { id: `./${basename(this.getFileName(reference))}`, external: true };
    },
    async load(id) {
      return id === WORKER_URL_ID ? `export default import.meta.ROLLUP_FILE_URL_${await emitting};` : undefined;
    },
  };
}

/** All that src/content/file/pdf/ needs of the build. */
export function pdfPlugins(): Plugin[] {
  return [pdfjsPlugin(), dataPlugin(), workerPlugin()];
}
