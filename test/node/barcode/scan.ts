import { encodeBarcode } from '../../../src/barcode/client.ts';
import { blankBitmap, isBlack, setBlack } from '../../../src/model/bitmap.ts';
import { readBarcodes } from '../../support/zxing.ts';

const LINEAR_HEIGHT_DOTS = 40;

export function enlarge({ shape, modules }) {
  if (shape === 'fixed') return modules;
  const [scaleX, scaleY] = shape === 'linear' ? [2, LINEAR_HEIGHT_DOTS] : [3, 3];
  const picture = blankBitmap(modules.widthDots * scaleX, modules.heightDots * scaleY);
  for (let y = 0; y < picture.heightDots; y++) {
    for (let x = 0; x < picture.widthDots; x++) {
      if (isBlack(modules, Math.floor(x / scaleX), Math.floor(y / scaleY))) setBlack(picture, x, y);
    }
  }
  return picture;
}

/** Encodes the data and gives the symbol with what zxing reads from it. */
export async function scan(symbology, data, maxWidthModules?) {
  const symbol = await encodeBarcode({ symbology, data, maxWidthModules });
  const options = symbology === 'maxicode' ? { isPure: true, formats: ['MaxiCode'] } : { eanAddOnSymbol: 'Read' };
  const [read] = await readBarcodes(enlarge(symbol), options);
  return { symbol, read };
}
