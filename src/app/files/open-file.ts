import { invalid } from '../../model/error.ts';
import { lazy } from '../../runtime/lazy.ts';
import { bytesOf, openImage } from './image-file.ts';
import type { OpenFile } from './page-source.ts';

/** How far into a PDF its signature may lie. */
const PDF_HEADER_BYTES = 1024;

const loadPdfReader = lazy('the PDF reader', () => import('./pdf-file.ts'));

/** By what the file holds, whatever its name says. */
export async function openFile(file: File): Promise<OpenFile> {
  const head = await file.slice(0, PDF_HEADER_BYTES).text();
  if (head.includes('%PDF-')) return (await loadPdfReader()).openPdf(file.name, await bytesOf(file));
  if (/^\s*</.test(head) && !head.includes('<svg')) {
    invalid('It is a web page, not a PDF or an image. Download the file again.');
  }
  if (/^\s*\^XA/.test(head)) invalid('It is ZPL, which this printer does not speak. Ask for the label as a PDF.');
  return openImage(file).catch((error: unknown) => {
    if (file.size === 0 || file.type.startsWith('image/')) throw error;
    return invalid(
      file.type === 'application/pdf'
        ? 'The PDF is damaged. Download or export it again.'
        : 'It is not a PDF or an image. Export it as a PDF first.',
    );
  });
}
