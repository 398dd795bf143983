import { preloadBarcodes } from './barcode/client.ts';
import { preloadCodePages } from './charset/code-page.ts';
import { loadVirtualPrinter } from './link/pairing/virtual-printers.ts';
import { preloadOposParts } from './opos/lazy-parts.ts';
import { loadDryRun, loadInkEncoder, loadPreview } from './print/lazy-parts.ts';
import { preloadRaster } from './raster/client.ts';
import { preloadFurtherParts } from './runtime/lazy.ts';

/** Loads now all that would otherwise come on first use, so that this page can print with the network gone. */
export async function preload(): Promise<void> {
  await Promise.all([
    preloadRaster(),
    preloadBarcodes(),
    preloadCodePages(),
    loadInkEncoder(),
    preloadOposParts(),
    loadDryRun().then(({ preloadKinds }) => preloadKinds()),
    loadPreview(),
    preloadFurtherParts(),
    loadVirtualPrinter(),
  ]);
}
