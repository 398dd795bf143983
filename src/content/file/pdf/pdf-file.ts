import dataModules from 'virtual:pdf-data-index';
import { msg, type Message } from '../../../messages/message.ts';
import { OposError, type ErrorReason } from '../../../model/error.ts';
import { MAX_IMAGE_PIXELS } from '../../../model/limits.ts';
import { hasCanvas } from '../../../raster/canvas.ts';
import { lazy } from '../../../runtime/lazy.ts';
import { WorkerClient } from '../../../runtime/worker-client.ts';
import type { Drawing, SourceFile, SourcePage } from '../source.ts';
import url from './pdf.worker.ts?worker&url';
import type { PdfAnswer, PdfData, PdfFailure, PdfRequest } from './protocol.ts';

/** How far from the end of a PDF its end mark may lie. */
const TAIL_BYTES = 65_536;
/** Within every browser's limit for the side of a canvas: 4 m of paper. */
const MAX_PAGE_LENGTH_DOTS = 32_000;

const FAILURES: Record<PdfFailure, readonly [ErrorReason, Message]> = {
  password: ['bad-image', msg('The PDF is password-protected. Save a copy without the password.')],
  damaged: ['bad-image', msg('The PDF is damaged. Download or export it again.')],
  'damaged-picture': ['bad-image', msg('A picture in the PDF is damaged. Download or export the file again.')],
  'xfa-form': [
    'bad-image',
    msg('The PDF is an XFA form, which has no pages to print. Open it in Adobe Reader, and print it to a new PDF.'),
  ],
  'huge-picture': [
    'too-big',
    msg('A picture in the PDF has over {millions} million pixels. Export it at a lower resolution.', {
      millions: MAX_IMAGE_PIXELS / 1e6,
    }),
  ],
  'too-complex': ['too-big', msg('A page of the PDF has too much to draw. Export it as a picture, and print that.')],
};

const worker = new WorkerClient(
  'pdf',
  url,
  lazy('the PDF reader', () => import('./pdf.worker.ts')),
);
const dataLoaders = dataModules.map(({ names, load }) => ({ names, load: lazy('a font for the PDF', load) }));

async function loadData(name: string): Promise<string> {
  const module = await dataLoaders.find(({ names }) => names.includes(name))?.load();
  const data = module?.default[name];
  // All that pdf.js knows of is bundled, so a sound file asks for nothing else.
  if (!data) throw new OposError(...FAILURES.damaged);
  return data;
}

/** Repeats a call with the fonts and character maps that it turns out to need. */
async function ask<Value>(
  id: string,
  file: Blob,
  call: (request: PdfRequest) => Promise<PdfAnswer<Value>>,
): Promise<Value> {
  const data: PdfData = {};
  for (;;) {
    const answer = await call({ id, file, data });
    if ('value' in answer) return answer.value;
    if ('failure' in answer) throw new OposError(...FAILURES[answer.failure]);
    await Promise.all(answer.lacking.map(async (name) => (data[name] = await loadData(name))));
  }
}

export async function openPdf(file: Blob): Promise<SourceFile> {
  if (!hasCanvas())
    throw new OposError('bad-image', msg('A PDF cannot be drawn where there is no canvas. Print it from a browser.'));
  // pdf.js would make what it can of half a file.
  if (!(await file.slice(-TAIL_BYTES).text()).includes('%%EOF')) {
    throw new OposError('bad-image', msg('The PDF is damaged: its end is missing. Download or export it again.'));
  }
  const id = String(Math.random());
  const pageCount = await ask(id, file, (request) => worker.call('countPages', request));

  async function page(index: number): Promise<SourcePage> {
    const size = await ask(id, file, (request) => worker.call('measure', request, index + 1));
    return {
      ...size,
      kind: 'pdf',
      readContents: () => ask(id, file, (request) => worker.call('readContents', request, index + 1)),
      async draw(view): Promise<Drawing> {
        if (Math.max(view.widthDots, view.heightDots) > MAX_PAGE_LENGTH_DOTS) {
          throw new OposError('too-big', msg('A page of a PDF may take 4 m of paper. Export it as shorter pages.'));
        }
        return ask(id, file, (request) => worker.call('draw', request, index + 1, view));
      },
    };
  }
  return { pageCount, page };
}

export async function preloadPdf(): Promise<void> {
  await Promise.all([worker.preload(), ...dataLoaders.map(({ load }) => load())]);
}
