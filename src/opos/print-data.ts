import { latin1Bytes } from '../model/bytes.ts';
import { misuse } from '../model/error.ts';
import type { Token } from '../content/escapes/parser.ts';
import { checkDataLength, readTokens } from '../content/escapes/read.ts';
import { copyBytes, isBytes } from '../content/image-source.ts';
import type { CallSettings } from './call-settings.ts';
import { OPOS_BC_DECIMAL, OPOS_BC_NIBBLE } from './constants.ts';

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
/**
 * Characters from U+FF80 up count as bytes, since that is what the signed bytes of Java or an `Int8Array` turn into.
 */
const NOT_A_BYTE = /[\u0100-\uff7f]/;

/** Copies bytes at the call, in case the caller reuses the buffer. */
export function holdData<Data>(data: Data): Data | Uint8Array {
  return isBytes(data) ? copyBytes(data) : data;
}

function unpack(text: string, { name, digitsPerByte, base }: Packing): Uint8Array {
  if (text.length % digitsPerByte !== 0) {
    misuse(`With ${name}, the length of the data must be a multiple of ${digitsPerByte}, not ${text.length}.`);
  }
  const bytes = new Uint8Array(text.length / digitsPerByte);
  for (let index = 0, at = 0; index < bytes.length; index++) {
    let value = 0;
    for (const end = at + digitsPerByte; at < end; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      value = value * base + digit;
      if (digit < 0 || digit >= base || value > 0xff) misuse(`With ${name}, character ${at} is out of range.`);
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
  if (typeof data !== 'string' && !(data instanceof Uint8Array)) misuse('The data must be a string or bytes.');
  const packing = typeof data === 'string' ? PACKINGS[binaryConversion] : undefined;
  checkSize(Math.ceil(data.length / (packing?.digitsPerByte ?? 1)));
  return packing ? unpack(data as string, packing) : data;
}

/**
 * The data of a call as Unicode text or as bytes, under `binaryConversion` and `mapCharacterSet`.
 * A string with a character that is no byte stays text: cut to its low byte, "ě" would be ESC.
 */
export function textOrBytes(data: PrintData, { binaryConversion, mapCharacterSet }: CallSettings): string | Uint8Array {
  const converted = convertBinary(data, binaryConversion);
  if (typeof converted !== 'string' || mapCharacterSet || NOT_A_BYTE.test(converted)) return converted;
  return latin1Bytes(converted);
}

export function readPrintData(data: PrintData, settings: CallSettings): Promise<Token[]> {
  return readTokens(textOrBytes(data, settings), settings);
}
