import {
  getDocument,
  GlobalWorkerOptions,
  OPS,
  VerbosityLevel,
  version,
  type PDFPageProxy,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import { invalid, OposError } from '../../model/error.ts';
import type { OpenFile, SourcePage } from './page-source.ts';

/** Carriers lay labels out for 203 dots per inch, so at that scale their bars fall on whole dots. */
const DOTS_PER_POINT = 203 / 72;
/** How far from the end of a PDF its end mark may lie. */
const TAIL_BYTES = 65_536;
/** Where .tools/pdf-plugin.ts puts what pdf.js loads by name. */
const ASSET_FOLDER = `pdfjs-${version}/`;

function assetUrl(path: string): string {
  return new URL(ASSET_FOLDER + path, document.baseURI).href;
}

function refuse(cause: unknown): never {
  if (cause instanceof OposError) throw cause;
  const { name, message = '' } = cause as Partial<Error>;
  if (name === 'PasswordException') invalid('The PDF is password-protected. Save a copy without the password.');
  if (message.includes('worker')) {
    throw new OposError('load-failed', 'Could not load the PDF reader. Check the network and reload.', { cause });
  }
  throw new OposError('invalid', 'The PDF is damaged. Download or export it again.', { cause });
}

/** pdf.js leaves out text whose font it cannot load, and says nothing, so its requests are watched. */
function assetLoader(missing: Set<string>): object {
  return class {
    async fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array> {
      const folder = kind === 'cMapUrl' ? 'cmaps' : 'standard_fonts';
      const response = await fetch(assetUrl(`${folder}/${filename}`)).catch(() => undefined);
      const isFound = response?.ok && !response.headers.get('content-type')?.startsWith('text/html');
      if (isFound) return new Uint8Array(await response.arrayBuffer());
      missing.add(filename);
      throw new Error(`${filename} is missing.`);
    }
  };
}

/** It leaves out a picture that it cannot decode, too, and that may be the barcode. */
async function checkPictures(page: PDFPageProxy): Promise<void> {
  const { fnArray, argsArray } = await page.getOperatorList({ intent: 'print' });
  const ids = fnArray.flatMap((code, index) =>
    code === OPS.paintImageXObject ? (argsArray[index] as [string])[0] : [],
  );
  for (const id of ids) {
    const pool = id.startsWith('g_') ? page.commonObjs : page.objs;
    const picture = await new Promise((resolve) => void pool.get(id, resolve));
    if (!picture) invalid('A picture in the PDF is damaged. Download or export the file again.');
  }
}

async function sourcePage(page: PDFPageProxy, missing: ReadonlySet<string>): Promise<SourcePage> {
  await checkPictures(page);
  const viewport = page.getViewport({ scale: DOTS_PER_POINT });
  return {
    kind: 'drawing',
    widthDots: Math.round(viewport.width),
    heightDots: Math.round(viewport.height),
    async paint(context, { a, b, c, d, e, f }) {
      const canvasContext = context as unknown as CanvasRenderingContext2D;
      const transform = [a, b, c, d, e, f];
      await page.render({ canvas: null, canvasContext, viewport, transform, intent: 'print' }).promise.catch(refuse);
      const [font] = missing;
      if (font) invalid(`The PDF needs ${font}, which could not be loaded. Export it with its fonts embedded.`);
    },
  };
}

export async function openPdf(name: string, data: Uint8Array): Promise<OpenFile> {
  // pdf.js would make what it can of half a file.
  if (!new TextDecoder().decode(data.subarray(-TAIL_BYTES)).includes('%%EOF')) {
    invalid('The PDF is damaged: its end is missing. Download or export it again.');
  }
  GlobalWorkerOptions.workerSrc = assetUrl('pdf.worker.js');
  const missing = new Set<string>();
  const loading = getDocument({
    data,
    BinaryDataFactory: assetLoader(missing),
    // With no WebAssembly and no eval, the page's policy can stay strict. Each decoder has a plain fallback.
    useWasm: false,
    wasmUrl: assetUrl('wasm/'),
    isEvalSupported: false,
    // The same paper on every machine.
    useSystemFonts: false,
    verbosity: VerbosityLevel.ERRORS,
  });
  const pdf = await loading.promise.catch(async (cause: unknown) => {
    await loading.destroy();
    return refuse(cause);
  });
  return {
    name,
    kind: 'drawing',
    pageCount: pdf.numPages,
    page: (index) =>
      pdf
        .getPage(index + 1)
        .then((page) => sourcePage(page, missing))
        .catch(refuse),
    close: () => void loading.destroy(),
  };
}
