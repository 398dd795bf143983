import { htmlKind, sampleHtml } from '../content/html/kind.ts';
import { setupFor, type RenderOptions } from '../model/setup.ts';
import { prepareImage } from '../raster/client.ts';
import { holdContent, planContent } from './content.ts';
import { encodePlan, loadInkEncoder } from './encode.ts';

/** Asks at once for all that an HTML job would otherwise load part by part, and starts the raster worker. */
export async function fetchHtmlParts(): Promise<void> {
  const onePixel = { width: 1, height: 1, data: new Uint8ClampedArray(4) };
  await Promise.all([
    htmlKind.preload?.(),
    loadInkEncoder(),
    prepareImage(onePixel, { maxWidthDots: 1, tooWide: 'refuse' }),
  ]);
}

/** Takes a small receipt as far as the printer's bytes, so that the first real one finds its code and fonts ready. */
export async function rehearseHtml(options: RenderOptions): Promise<void> {
  const setup = setupFor(options);
  const [held] = await Promise.all([holdContent(sampleHtml()), fetchHtmlParts()]);
  const { plan } = await planContent(held, setup);
  await encodePlan(plan, setup).next();
}
