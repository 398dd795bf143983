import { checkSettings, type PrinterSettings } from '../link/settings.ts';
import type { Bitmap } from '../model/bitmap.ts';
import { invalid } from '../model/error.ts';
import { MAX_REQUEST_LENGTH_DOTS } from '../model/limits.ts';
import { setupFor, type Setup } from '../pipeline/plan.ts';
import { lazy } from '../runtime/lazy.ts';
import { contentPlan, type Content } from './content.ts';

export type RenderOptions = Pick<PrinterSettings, 'model' | 'media' | 'rendering' | 'cutter'>;

export const loadPreview = lazy('the preview', () => import('../pipeline/preview.ts'));

export function previewSetup(options: RenderOptions): Setup {
  const settings = checkSettings(options);
  return setupFor(settings.model ?? 'PV3', settings);
}

/**
 * The paper as a 1-bit PNG, a pixel to a dot, with one copy of each page. It needs no printer.
 * `rendering` is `'raster'` unless given, since only then are the letters' shapes known.
 */
export async function renderToPng(content: Content, options: RenderOptions = {}): Promise<Blob> {
  const setup = previewSetup({ ...options, rendering: options.rendering ?? 'raster' });
  const [plan, { previewPlan, pagesToPng }] = await Promise.all([contentPlan(content, setup), loadPreview()]);
  const pages: Bitmap[] = [];
  let lengthDots = 0;
  for await (const { bitmap } of previewPlan(plan, setup)) {
    pages.push(bitmap);
    lengthDots += bitmap.heightDots;
    if (lengthDots > MAX_REQUEST_LENGTH_DOTS) invalid('The content is too long for one picture. Render it in parts.');
  }
  if (pages.length === 0) invalid('The content puts nothing on paper.');
  return new Blob([pagesToPng(pages).slice()], { type: 'image/png' });
}
