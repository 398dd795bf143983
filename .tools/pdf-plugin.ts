import { readdirSync, readFileSync } from 'node:fs';
import { basename, parse } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deflateSync } from 'node:zlib';
import { build } from 'rolldown';
import type { Plugin } from 'vite';
import { bundledPdfFont, listPdfFonts } from './pdf-fonts.ts';
import { PDFJS_FOLDER, pdfjsPlugin } from './pdfjs-patches.ts';

const WORKER_SOURCE = fileURLToPath(new URL('../src/content/file/pdf/pdf.worker.ts', import.meta.url));
const WORKER_IMPORT = './pdf.worker.ts';
const WORKER_URL_ID = '\0pdf-worker-url';

/** The library's import of the worker's file, for a page in which no worker will start. */
const SPARE_IMPORT = /import\(["'`]\.\/pdf\.worker\.js["'`]\)/;
/**
 * An embedder's Vite would copy the file once for its address and again for that import, so there the import goes by
 * the address too. Other bundlers keep the plain import, since some of them copy no file for an address.
 */
const SPARE_IMPORT_WITH_ONE_COPY = `(import.meta.env?.PROD
  ? import(/* @vite-ignore */ /* webpackIgnore: true */ new URL("pdf.worker.js", import.meta.url).href)
  : import("./pdf.worker.js"))`.replace(/\n */g, ' ');

const DATA_PREFIX = 'virtual:pdf-data-';
/** A bundler names a chunk after the last part of its module's id. */
const RESOLVED_DATA_PREFIX = '\0pdf/pdf-data-';
/** Unicode and the Windows code pages, for Japanese, Chinese and Korean: what most label software writes. */
const USUAL_CMAPS = /^(Adobe-\w+-UCS2|Uni(JIS|GB|CNS|KS)-(UCS2|UTF16)|90msp?-RKSJ|GBK-EUC|ETen(ms)?-B5|KSCms-UHC)/;

/** Files by the name that pdf.js asks for. */
type DataFiles = Record<string, () => Buffer | Promise<Buffer>>;

/** One module for each font, and two for the character maps. */
function listDataModules(): Map<string, DataFiles> {
  const folder = `${PDFJS_FOLDER}cmaps/`;
  const cmaps = (isUsual: boolean): DataFiles =>
    Object.fromEntries(
      readdirSync(folder)
        .filter((name) => name.endsWith('.bcmap') && USUAL_CMAPS.test(name) === isUsual)
        .map((name) => [name, () => readFileSync(folder + name)]),
    );
  return new Map([
    ['cmaps', cmaps(true)],
    ['rare-cmaps', cmaps(false)],
    ...listPdfFonts().map((font): [string, DataFiles] => [
      parse(font.path).name,
      { [font.askedAs]: () => bundledPdfFont(font) },
    ]),
  ]);
}

async function dataModuleSource(name: string): Promise<string> {
  const modules = listDataModules();
  if (name === 'index') {
    const entries = Array.from(modules, ([key, files]) => {
      return `{ names: ${JSON.stringify(Object.keys(files))}, load: () => import('${DATA_PREFIX}${key}') }`;
    });
    return `export default [${entries.join(', ')}];`;
  }
  const packed: Record<string, string> = {};
  for (const [fileName, read] of Object.entries(modules.get(name) ?? {})) {
    packed[fileName] = deflateSync(await read(), { level: 9 }).toString('base64');
  }
  return `export default ${JSON.stringify(packed)};`;
}

/** Serves pdf.js's fonts and character maps as JavaScript modules, for the reasons given in font-plugin.ts. */
function dataPlugin(): Plugin {
  return {
    name: 'pdf-data',
    resolveId: (id) => (id.startsWith(DATA_PREFIX) ? RESOLVED_DATA_PREFIX + id.slice(DATA_PREFIX.length) : undefined),
    async load(id) {
      if (!id.startsWith(RESOLVED_DATA_PREFIX)) return undefined;
      const name = id.slice(RESOLVED_DATA_PREFIX.length).replace(/\?.*/, '');
      return { code: await dataModuleSource(name), map: { mappings: '' } };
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
    renderChunk(code) {
      if (!isLibrary || !SPARE_IMPORT.test(code)) return undefined;
      // No line moves, so the source map holds.
      return { code: code.replace(SPARE_IMPORT, SPARE_IMPORT_WITH_ONE_COPY), map: null };
    },
  };
}

/** All that src/content/file/pdf/ needs of the build. */
export function pdfPlugins(): Plugin[] {
  return [pdfjsPlugin(), dataPlugin(), workerPlugin()];
}
