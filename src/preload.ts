import { preloadBarcodes } from './barcode/client.ts';
import { preloadCodePages } from './charset/code-page.ts';
import { loadVirtualPrinter } from './link/pairing/virtual-printers.ts';
import { loadBarcodeRow } from './opos/pos-printer.ts';
import { loadInkEncoder } from './print/encode.ts';
import { preloadKinds } from './print/content.ts';
import { loadPreview } from './print/inspect.ts';
import { preloadRaster } from './raster/client.ts';

/** Loads now all that would otherwise come on first use, so that this page can print with the network gone. */
export async function preload(): Promise<void> {
  await Promise.all([
    preloadRaster(),
    preloadBarcodes(),
    preloadCodePages(),
    loadInkEncoder(),
    loadBarcodeRow(),
    preloadKinds(),
    loadPreview(),
    loadVirtualPrinter(),
  ]);
}
