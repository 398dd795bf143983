import { loadCodePage } from '../charset/code-page.ts';
import { applyInternationalSet } from '../charset/international.ts';
import { textPieces } from '../layout/text-style.ts';
import { latin1Bytes, latin1Text } from '../model/bytes.ts';
import { invalid } from '../model/error.ts';
import { MAX_TEXT_CHARS } from '../model/limits.ts';
import { copyBytes, isBytes } from '../print/image-source.ts';
import { timeSlicer } from '../runtime/system-clock.ts';
import type { CallSettings } from './call-settings.ts';
import { OPOS_BC_DECIMAL, OPOS_BC_NIBBLE } from './constants.ts';
import { parseEscapes, type Token } from './escape-parser.ts';

/** A string, or bytes where the standard packs bytes into a string. */
export type PrintData = string | Uint8Array | ArrayBuffer;

interface Packing {
  readonly name: string;
  readonly digitsPerByte: number;
  readonly base: number;
}

const PACKINGS: Readonly<Partial<Record<number, Packing>>> = {
  [OPOS_BC_NIBBLE]: { name: 'OPOS_BC_NIBBLE', digitsPerByte: 2, base: 16 },
  [OPOS_BC_DECIMAL]: { name: 'OPOS_BC_DECIMAL', digitsPerByte: 3, base: 10 },
};
const ZERO = 0x30;
export const BEYOND_ONE_BYTE = /[\u0100-\uffff]/;
/** Controls that the parser cannot drop, since as bytes they are letters, and halves of surrogate pairs. */
const NOT_TEXT = /[\x80-\x9f\u2028\u2029]|\p{Surrogate}/gu;

/** Copies bytes at the call, in case the caller reuses the buffer. */
export function holdData<Data>(data: Data): Data | Uint8Array {
  return isBytes(data) ? copyBytes(data) : data;
}

function unpack(text: string, { name, digitsPerByte, base }: Packing): Uint8Array {
  if (text.length % digitsPerByte !== 0) {
    invalid(`With ${name}, the length of the data must be a multiple of ${digitsPerByte}, not ${text.length}.`);
  }
  const bytes = new Uint8Array(text.length / digitsPerByte);
  for (let index = 0, at = 0; index < bytes.length; index++) {
    let value = 0;
    for (const end = at + digitsPerByte; at < end; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      value = value * base + digit;
      if (digit < 0 || digit >= base || value > 0xff) invalid(`With ${name}, character ${at} is out of range.`);
    }
    bytes[index] = value;
  }
  return bytes;
}

/** Undoes `binaryConversion`. With none, a string stays a string. */
export function convertBinary(
  data: PrintData,
  binaryConversion: number,
  checkSize = checkDataLength,
): string | Uint8Array {
  if (typeof data !== 'string' && !(data instanceof Uint8Array)) invalid('The data must be a string or bytes.');
  const packing = typeof data === 'string' ? PACKINGS[binaryConversion] : undefined;
  checkSize(Math.ceil(data.length / (packing?.digitsPerByte ?? 1)));
  return packing ? unpack(data as string, packing) : data;
}

export function toBytes(data: string | Uint8Array): Uint8Array {
  if (typeof data !== 'string') return data;
  const [wide] = BEYOND_ONE_BYTE.exec(data) ?? [];
  return wide ? invalid(`Binary data holds one byte per character, and "${wide}" is not one.`) : latin1Bytes(data);
}

export function checkDataLength(length: number): void {
  if (length > MAX_TEXT_CHARS) invalid(`One call may carry ${MAX_TEXT_CHARS} characters. Print it in parts.`);
}

/** Parses print data, with its text in Unicode. */
export async function readPrintData(data: PrintData, settings: CallSettings): Promise<Token[]> {
  const converted = convertBinary(data, settings.binaryConversion);
  const isUnicode = typeof converted === 'string' && settings.mapCharacterSet;
  const codePage = isUnicode ? undefined : await loadCodePage(settings.characterSet);

  // Escapes are found first: no code page uses a control byte inside a character, and a payload must not be decoded.
  const source = isUnicode ? converted : latin1Text(typeof converted === 'string' ? latin1Bytes(converted) : converted);
  const tokens: Token[] = [];
  const yieldIfDue = timeSlicer();
  for (const token of parseEscapes(source)) {
    if (token.kind === 'text') {
      const text = (codePage?.decode(latin1Bytes(token.text)) ?? token.text).replace(NOT_TEXT, '\ufffd');
      for (const piece of textPieces(text)) {
        tokens.push({ kind: 'text', text: applyInternationalSet(piece, settings.internationalSet) });
        await yieldIfDue();
      }
    } else {
      tokens.push(token);
      await yieldIfDue();
    }
  }
  return tokens;
}
