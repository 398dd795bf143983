import { checkDigitOf } from '../../internal/documents.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import type { Product } from './products.ts';

const GTIN_DIGITS = 14;
/** Eleven digits are a UPC whose leading zero a spreadsheet dropped. */
const GTIN_LIKE = /^(\d{8}|\d{11,14})$/;
/** Some scanners are set to name the symbology first, as in `]E0`. */
const SYMBOLOGY_PREFIX = /^\][A-Za-z]\d/;
/** The product's number at the start of a GS1 code, or in a GS1 Digital Link. */
// eslint-disable-next-line no-control-regex
const GS1_PRODUCT = /^\x1d?(?:01|\(01\))(\d{14})|^https?:\/\/\S*\/01\/(\d{14})\b/;

export function hasCheckDigit(code: string): boolean {
  return code.endsWith(checkDigitOf(code.slice(0, -1)));
}

/** A scanner may send a UPC as 12 digits or as 13, so valid product numbers are compared at their full length. */
function keyOf(code: string): string {
  const plain = code.trim();
  const digits = /^[\d\s-]+$/.test(plain) ? plain.replace(/[\s-]/g, '') : plain;
  return GTIN_LIKE.test(digits) && hasCheckDigit(digits) ? digits.padStart(GTIN_DIGITS, '0') : plain.toUpperCase();
}

/** Finds products by a whole code. Part of a code, or one like it, finds nothing. */
export class CodeIndex {
  readonly #products = new Map<string, Product[]>();

  static async of(products: readonly Product[]): Promise<CodeIndex> {
    const index = new CodeIndex();
    const yieldIfDue = timeSlicer();
    for (const product of products) {
      for (const key of new Set(product.codes.flatMap(keysOfListed))) index.#add(key, product);
      await yieldIfDue();
    }
    return index;
  }

  /** More than one means that the list gives this code to products that differ. */
  find(scanned: string): Product[] {
    const code = scanned.replace(SYMBOLOGY_PREFIX, '');
    const gtin = GS1_PRODUCT.exec(code)?.slice(1).join('');
    const found = [scanned, code, gtin ?? code].map((text) => this.#products.get(keyOf(text))).find(Boolean) ?? [];
    return [...new Map(found.map((product) => [JSON.stringify([product.values, product.faults]), product])).values()];
  }

  #add(key: string, product: Product): void {
    const known = this.#products.get(key);
    if (known) known.push(product);
    else this.#products.set(key, [product]);
  }
}

/** A list may leave an EAN's check digit out, and a scanner always sends it. */
function keysOfListed(code: string): string[] {
  const lacksCheckDigit = /^\d{12}$/.test(code) && !hasCheckDigit(code);
  return lacksCheckDigit ? [keyOf(code), keyOf(code + checkDigitOf(code))] : [keyOf(code)];
}
