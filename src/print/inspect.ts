import { countPages } from '../content/plan.ts';
import { msg } from '../messages/message.ts';
import type { Bitmap } from '../model/bitmap.ts';
import { invalid, misuse } from '../model/error.ts';
import { MAX_REQUEST_LENGTH_DOTS } from '../model/limits.ts';
import { setupFor, type RenderOptions } from '../model/setup.ts';
import type { PrintWarning } from '../model/warning.ts';
import { lazy } from '../runtime/lazy.ts';
import { holdContent, planContent, type Content } from './content.ts';

/** The preview brings the virtual printer with it. */
export const loadPreview = lazy('the preview', () => import('./preview.ts'));

export interface Inspection {
  /** Labels, or lengths of continuous paper. */
  readonly pageCount: number;
  readonly warnings: readonly PrintWarning[];
}

/** Lays the content out and prints nothing. It needs no printer, and rejects whatever a print would reject. */
export async function inspect(content: Content, options: RenderOptions = {}): Promise<Inspection> {
  const setup = setupFor(options);
  const { plan, warnings } = await planContent(await holdContent(content), setup);
  return { pageCount: countPages(plan), warnings };
}

/**
 * The paper as a 1-bit PNG, a pixel to a dot, with one copy of each page. It needs no printer.
 * `rendering` is `'raster'` unless given, since only then are the letters' shapes known.
 */
export async function renderToPng(content: Content, options: RenderOptions = {}): Promise<Blob> {
  const setup = setupFor({ ...options, rendering: options.rendering ?? 'raster' });
  const [held, { previewPlan, pagesToPng }] = await Promise.all([holdContent(content), loadPreview()]);
  const { plan } = await planContent(held, setup);
  const pages: Bitmap[] = [];
  let lengthDots = 0;
  for await (const { bitmap } of previewPlan(plan, setup)) {
    pages.push(bitmap);
    lengthDots += bitmap.heightDots;
    if (lengthDots > MAX_REQUEST_LENGTH_DOTS) misuse('The content is too long for one picture. Render it in parts.');
  }
  if (pages.length === 0) invalid(msg('The content puts nothing on paper.'));
  return new Blob([pagesToPng(pages).slice()], { type: 'image/png' });
}
