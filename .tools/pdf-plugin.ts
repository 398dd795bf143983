import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const PACKAGE_FOLDER = fileURLToPath(new URL('../node_modules/pdfjs-dist/', import.meta.url));

/** Unicode and the Windows code pages, for Japanese, Chinese and Korean: what label software writes. */
const CMAPS = /^(LICENSE$|Adobe-\w+-UCS2|Uni(JIS|GB|CNS|KS)-(UCS2|UTF16)|90msp?-RKSJ|GBK-EUC|ETen(ms)?-B5|KSCms-UHC)/;

/** From the address of each file that pdf.js loads by name, to its place in the package. */
function listAssets(): Map<string, string> {
  const { version } = JSON.parse(readFileSync(`${PACKAGE_FOLDER}package.json`, 'utf8')) as { version: string };
  const filesIn = (folder: string, wanted: RegExp): string[] =>
    readdirSync(PACKAGE_FOLDER + folder).flatMap((name) => (wanted.test(name) ? `${folder}/${name}` : []));
  const paths = [...filesIn('cmaps', CMAPS), ...filesIn('standard_fonts', /./), ...filesIn('wasm', /nowasm|OPENJPEG/)];
  return new Map([
    // Many static hosts know no media type for .mjs.
    [`pdfjs-${version}/pdf.worker.js`, 'legacy/build/pdf.worker.min.mjs'],
    ...paths.map((path) => [`pdfjs-${version}/${path}`, path] as const),
  ]);
}

/** Puts pdf.js's worker, fonts and character maps beside the app (see src/app/files/pdf-file.ts). */
export function pdfPlugin(): Plugin {
  return {
    name: 'pdf-assets',
    configureServer(server) {
      const assets = listAssets();
      server.middlewares.use(({ url = '' }, response, next) => {
        const path = assets.get(url.slice(1));
        if (!path) return next();
        response.setHeader('content-type', url.endsWith('.js') ? 'text/javascript' : 'application/octet-stream');
        response.end(readFileSync(PACKAGE_FOLDER + path));
      });
    },
    generateBundle() {
      for (const [fileName, path] of listAssets()) {
        this.emitFile({ type: 'asset', fileName, source: readFileSync(PACKAGE_FOLDER + path) });
      }
    },
  };
}
