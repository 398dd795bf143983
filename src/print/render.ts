import type { Bitmap } from '../model/bitmap.ts';
import { invalid } from '../model/error.ts';
import { MAX_REQUEST_LENGTH_DOTS } from '../model/limits.ts';
import type { Content } from './content.ts';
import { loadDryRun, loadPreview } from './lazy-parts.ts';
import { setupFor, type RenderOptions } from '../model/setup.ts';

/**
 * The paper as a 1-bit PNG, a pixel to a dot, with one copy of each page. It needs no printer.
 * `rendering` is `'raster'` unless given, since only then are the letters' shapes known.
 */
export async function renderToPng(content: Content, options: RenderOptions = {}): Promise<Blob> {
  const setup = setupFor({ ...options, rendering: options.rendering ?? 'raster' });
  const [{ dryRun }, { previewPlan, pagesToPng }] = await Promise.all([loadDryRun(), loadPreview()]);
  const { plan } = await dryRun(content, setup);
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
