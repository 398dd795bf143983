import { msg, type Message } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';
import { prepareImage } from '../../raster/client.ts';
import { readHeader } from '../../raster/image/header.ts';
import { readSvg } from '../../raster/image/svg.ts';
import { lazy } from '../../runtime/lazy.ts';
import { isZpl } from '../zpl/is-zpl.ts';
import { checkFileSize } from './hold.ts';
import type { SourceFile, SourcePage } from './source.ts';

/** How far into a PDF its signature may lie. */
const HEAD_BYTES = 1024;

export const loadPdfFile = lazy('the PDF reader', () => import('./pdf/pdf-file.ts'));

/** Says what the file is instead, where that can be told. */
function whyUnreadable(head: string, { type }: Blob): Message {
  if (/^\s*<(!doctype html|html|head|body)/i.test(head)) {
    return msg('It is a web page, not a PDF or an image. Download the file again.');
  }
  if (isZpl(new TextEncoder().encode(head)))
    return msg('It is ZPL, not a PDF or an image. Print it as {form}.', { form: '{ zpl }' });
  if (/^\s*(JVBERi0|iVBORw0KGgo|R0lGOD|\/9j\/)/.test(head)) return msg('The file is still in base64. Decode it first.');
  if (head.startsWith('\x1b'))
    return msg('It looks like ESC/POS, not a PDF or an image. Print it as {form}.', { form: '{ escpos }' });
  if (type === 'application/pdf') return msg('The PDF is damaged. Download or export it again.');
  return msg('It is not a PDF or an image, or it is damaged. Save it as PDF, PNG, JPEG, GIF, WebP, BMP or SVG.');
}

/** Opens a file by what it holds, whatever its name says. */
export async function openFile(file: Blob): Promise<SourceFile> {
  checkFileSize(file);
  const head = await file.slice(0, HEAD_BYTES).text();
  if (head.includes('%PDF-')) return (await loadPdfFile()).openPdf(file);
  const size = (await readSvg(file)) ?? readHeader(new Uint8Array(await file.arrayBuffer()));
  if (!size) throw new OposError('bad-image', whyUnreadable(head, file));
  const page: SourcePage = {
    widthDots: size.widthDots,
    heightDots: size.heightDots,
    kind: 'picture',
    async draw({ area, widthDots, heightDots, mayShade }) {
      const fit = { area, widthDots, heightDots, maxWidthDots: widthDots, tooWide: 'shrink' } as const;
      return { bitmap: await prepareImage(file, { ...fit, dither: mayShade ? 'auto' : 'threshold' }) };
    },
  };
  return { pageCount: 1, page: () => Promise.resolve(page) };
}
