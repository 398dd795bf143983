import { prepareZXingModule, readBarcodes as readPixels, type ReaderOptions } from 'zxing-wasm/reader';
import { isBlack, type Bitmap } from '../../src/model/bitmap.ts';

export type { ReaderOptions };

const WASM_URL = new URL('../../node_modules/zxing-wasm/dist/reader/zxing_reader.wasm', import.meta.url);
const MARGIN_DOTS = 40;
const RGBA_BYTES = 4;

let preparing: Promise<unknown> | undefined;

/** Left to itself, zxing-wasm would fetch its binary from a CDN. */
async function prepare() {
  const nodeFs = 'node:fs/promises';
  const wasmBinary =
    WASM_URL.protocol === 'file:'
      ? await (await import(/* @vite-ignore */ nodeFs)).readFile(WASM_URL)
      : await (await fetch(WASM_URL)).arrayBuffer();
  return prepareZXingModule({ overrides: { wasmBinary }, fireImmediately: true });
}

function withMargin(bitmap: Bitmap) {
  const width = bitmap.widthDots + 2 * MARGIN_DOTS;
  const height = bitmap.heightDots + 2 * MARGIN_DOTS;
  const data = new Uint8ClampedArray(width * height * RGBA_BYTES).fill(255);
  for (let y = 0; y < bitmap.heightDots; y++) {
    for (let x = 0; x < bitmap.widthDots; x++) {
      const offset = ((y + MARGIN_DOTS) * width + x + MARGIN_DOTS) * RGBA_BYTES;
      if (isBlack(bitmap, x, y)) data.fill(0, offset, offset + 3);
    }
  }
  return { data, width, height, colorSpace: 'srgb' } as const;
}

/** Every barcode that zxing finds in a picture, whichever way up. */
export async function readBarcodes(bitmap: Bitmap, options: ReaderOptions = {}) {
  await (preparing ??= prepare());
  const results = await readPixels(withMargin(bitmap), {
    tryHarder: true,
    tryRotate: true,
    tryInvert: false,
    textMode: 'Plain',
    ...options,
  });
  return results.map(({ format, text, bytes, symbologyIdentifier }) => ({ format, text, bytes, symbologyIdentifier }));
}
