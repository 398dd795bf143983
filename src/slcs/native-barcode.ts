import { WIDE_MODULES, type Symbology } from '../model/barcode.ts';
import { latin1Bytes } from '../model/bytes.ts';
import type { BarcodeItem } from '../model/page.ts';
import { commandWithData } from './commands.ts';
import { UPRIGHT, type PagePart } from './native-text.ts';

const NO_READABLE_TEXT = 0;
/** The vendor's examples go no wider, and the manual's range is unknown. */
const MAX_MODULE_DOTS = 6;

/**
 * The symbologies whose width follows from the data alone. Code 128 is not one: the firmware picks the code sets.
 * As in the vendor's example, the printer is left to add a check digit.
 */
const TYPES: Partial<Record<Symbology, { readonly type: number; readonly endsInCheckDigit: boolean }>> = {
  code39: { type: 0, endsInCheckDigit: false },
  itf: { type: 2, endsInCheckDigit: false },
  upca: { type: 5, endsInCheckDigit: true },
  ean13: { type: 7, endsInCheckDigit: true },
  ean8: { type: 8, endsInCheckDigit: true },
};

export function barcodePart(item: BarcodeItem): PagePart {
  const { symbol, moduleDots, box } = item;
  const known = TYPES[symbol.symbology];
  if (!known || symbol.addOn || moduleDots > MAX_MODULE_DOTS) return { item };
  const data = known.endsInCheckDigit ? symbol.text.slice(0, -1) : symbol.text;
  const { narrow, wide } = symbol.elementDots ?? { narrow: moduleDots, wide: moduleDots * WIDE_MODULES };
  const bars = [known.type, narrow, wide, box.heightDots, UPRIGHT, NO_READABLE_TEXT];
  return { item, command: commandWithData('B1', [box.xDots, box.yDots, ...bars], latin1Bytes(data)) };
}
