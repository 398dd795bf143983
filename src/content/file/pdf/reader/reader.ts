import type { PDFDocumentLoadingTask, PDFDocumentProxy, PDFPageProxy } from 'pdfjs-dist';
import { getDocument, LoopbackPort, PDFWorker } from 'virtual:pdfjs-painter';
import { WorkerMessageHandler } from 'virtual:pdfjs-parser';
import { blankBitmap, setBlack, type Bitmap } from '../../../../model/bitmap.ts';
import type { Size } from '../../../../model/box.ts';
import { latin1Bytes } from '../../../../model/bytes.ts';
import { createContext } from '../../../../raster/canvas.ts';
import { toGreyPixels, WHITE, type GreyPixels } from '../../../../raster/image/grey.ts';
import { halftone } from '../../../../raster/image/halftone.ts';
import { Mutex } from '../../../../runtime/mutex.ts';
import type { Drawing, PageContents, View } from '../../source.ts';
import type { PdfAnswer, PdfData, PdfFailure, PdfRequest } from '../protocol.ts';
import { DamageWatch } from './damage.ts';
import { applySoftMasksWithoutFilters, cssFilterFactory, OffscreenCanvasFactory } from './offscreen.ts';
import { readOperators, readTextRuns } from './page-contents.ts';
import { Workload } from './workload.ts';

/** Carriers lay labels out for 203 dots per inch, so at that scale their bars fall on whole dots. */
const DOTS_PER_POINT = 203 / 72;
/** A file that no call has used for so long is let go. */
const KEEP_OPEN_MS = 30_000;

class Refusal extends Error {
  readonly failure: PdfFailure;

  constructor(failure: PdfFailure) {
    super(failure);
    this.failure = failure;
  }
}

async function inflate(base64: string): Promise<Uint8Array> {
  const packed = new Blob([latin1Bytes(atob(base64)).slice()]).stream();
  return new Uint8Array(await new Response(packed.pipeThrough(new DecompressionStream('deflate'))).arrayBuffer());
}

function thresholded({ width, height, levels }: GreyPixels): Bitmap {
  const bitmap = blankBitmap(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) if ((levels[y * width + x] ?? WHITE) < WHITE / 2) setBlack(bitmap, x, y);
  }
  return bitmap;
}

async function paint(page: PDFPageProxy, { area, widthDots, heightDots, mayShade, alsoPlain }: View): Promise<Drawing> {
  const context = createContext(widthDots, heightDots);
  const scaleX = widthDots / area.widthDots;
  const scaleY = heightDots / area.heightDots;
  await page.render({
    canvas: null,
    canvasContext: context as unknown as CanvasRenderingContext2D,
    viewport: page.getViewport({ scale: DOTS_PER_POINT }),
    transform: [scaleX, 0, 0, scaleY, -area.xDots * scaleX, -area.yDots * scaleY],
    intent: 'print',
  }).promise;
  const pixels = await toGreyPixels(context.getImageData(0, 0, widthDots, heightDots));
  return { plain: alsoPlain ? thresholded(pixels) : undefined, bitmap: halftone(pixels, mayShade) };
}

/** Both halves of pdf.js, its parser and its painter, on the thread that this runs on. */
export class PdfReader {
  /** A finished drawing clears the objects of its page, which would leave a second drawing waiting for them for good. */
  readonly #oneAtATime = new Mutex();
  readonly #damage = new DamageWatch();
  readonly #workload = new Workload();
  readonly #parser: PDFWorker;
  readonly #data: PdfData = {};
  readonly #lacking = new Set<string>();
  #open: { id: string; loading: PDFDocumentLoadingTask; damagedPages: Set<number> } | undefined;
  #hasUnfollowedFilter = false;
  #closeTimer: ReturnType<typeof setTimeout> | undefined;

  constructor() {
    applySoftMasksWithoutFilters();
    const port = new LoopbackPort();
    WorkerMessageHandler.initializeFromPort(port);
    this.#parser = PDFWorker.create({ port: port as Worker });
  }

  countPages(request: PdfRequest): Promise<PdfAnswer<number>> {
    return this.#withFile(request, async (pdf) => {
      const { info } = await pdf.getMetadata();
      // Its only page says "Please wait", in place of the form.
      if ((info as { IsXFAPresent?: boolean }).IsXFAPresent) throw new Refusal('xfa-form');
      return pdf.numPages;
    });
  }

  measure(request: PdfRequest, pageNumber: number): Promise<PdfAnswer<Size>> {
    return this.#withFile(request, async (pdf) => {
      const { width, height } = (await pdf.getPage(pageNumber)).getViewport({ scale: DOTS_PER_POINT });
      return { widthDots: Math.max(1, Math.round(width)), heightDots: Math.max(1, Math.round(height)) };
    });
  }

  readContents(request: PdfRequest, pageNumber: number): Promise<PdfAnswer<PageContents>> {
    return this.#withFile(request, async (pdf) => {
      const page = await pdf.getPage(pageNumber);
      const toDots = page.getViewport({ scale: DOTS_PER_POINT }).transform;
      const { hasUnreadablePicture, ...contents } = await readOperators(page, toDots);
      if (this.#workload.excess) throw new Refusal(this.#workload.excess);
      // The picture may be the barcode, without which a label is of no use.
      if (hasUnreadablePicture) throw new Refusal('damaged-picture');
      // A page whose text cannot be listed can still be drawn.
      const textRuns = await readTextRuns(page, toDots).catch(() => []);
      this.#isDamaged(pageNumber);
      return { ...contents, textRuns };
    });
  }

  draw(request: PdfRequest, pageNumber: number, view: View): Promise<PdfAnswer<Drawing>> {
    return this.#withFile(request, async (pdf) => {
      const drawing = await paint(await pdf.getPage(pageNumber), view);
      return { ...drawing, isDamaged: this.#isDamaged(pageNumber) };
    });
  }

  /** pdf.js keeps what it has parsed, so it meets a page's damage only once. The verdict is kept here. */
  #isDamaged(pageNumber: number): boolean {
    const damagedPages = this.#open?.damagedPages;
    if (this.#damage.takeVerdict() || this.#hasUnfollowedFilter) damagedPages?.add(pageNumber);
    this.#hasUnfollowedFilter = false;
    return damagedPages?.has(pageNumber) ?? false;
  }

  #withFile<Value>(request: PdfRequest, task: (pdf: PDFDocumentProxy) => Promise<Value>): Promise<PdfAnswer<Value>> {
    return this.#oneAtATime.run(async () => {
      clearTimeout(this.#closeTimer);
      Object.assign(this.#data, request.data);
      this.#lacking.clear();
      this.#workload.reset();
      const outcome = await this.#openFile(request)
        .then(task)
        .then((value) => ({ value }), failureOf);
      const { excess } = this.#workload;
      const answer = excess ? { failure: excess } : outcome;
      // pdf.js remembers a font that it could not load, so the next try starts afresh.
      if (this.#lacking.size > 0 || 'failure' in answer) await this.#close();
      this.#closeTimer = setTimeout(() => void this.#oneAtATime.run(() => this.#close()), KEEP_OPEN_MS);
      return this.#lacking.size > 0 ? { lacking: [...this.#lacking] } : answer;
    });
  }

  async #openFile({ id, file }: PdfRequest): Promise<PDFDocumentProxy> {
    if (this.#open?.id === id) return this.#open.loading.promise;
    await this.#close();
    const fetch = async ({ filename }: { filename: string }): Promise<Uint8Array> => {
      const packed = this.#data[filename];
      if (packed) return inflate(packed);
      this.#lacking.add(filename);
      throw new Error(filename);
    };
    const loading = getDocument({
      data: await file.arrayBuffer(),
      worker: this.#parser,
      BinaryDataFactory: class {
        fetch = fetch;
      },
      CanvasFactory: OffscreenCanvasFactory,
      FilterFactory: cssFilterFactory(() => (this.#hasUnfollowedFilter = true)),
      // With no WebAssembly and no eval, the page's policy can stay strict. Each decoder has a plain fallback.
      useWasm: false,
      isEvalSupported: false,
      // Letters are drawn as outlines and pictures by pdf.js's own decoders, so every machine makes the same paper.
      disableFontFace: true,
      useSystemFonts: false,
      isImageDecoderSupported: false,
    });
    this.#open = { id, loading, damagedPages: new Set() };
    return loading.promise;
  }

  async #close(): Promise<void> {
    await this.#open?.loading.destroy();
    this.#open = undefined;
    this.#damage.takeVerdict();
    this.#hasUnfollowedFilter = false;
  }
}

function failureOf(error: unknown): PdfAnswer<never> {
  if (error instanceof Refusal) return { failure: error.failure };
  return { failure: (error as Error | undefined)?.name === 'PasswordException' ? 'password' : 'damaged' };
}
