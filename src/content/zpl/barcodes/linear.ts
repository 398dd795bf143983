// What each command for a linear barcode makes of its parameters and its data.
import { checkDigitOf } from '../../../barcode/data-rules.ts';
import type { ExactRequest } from '../../../barcode/exact.ts';
import type { Parameters } from '../read/parameters.ts';
import { code128Of } from './code128.ts';

/** Where the digits and the long bars of an EAN or UPC go. All places are in modules. */
export interface RetailLook {
  /** From the first module of each stretch of long bars, to the first after it. */
  readonly guards: readonly (readonly [start: number, end: number])[];
  readonly groups: readonly (readonly [digits: number, middle: number])[];
}

export interface LinearCode {
  readonly request: ExactRequest;
  readonly caption: string;
  /** The index of the height among the parameters. Whether there is a caption, and whether above, follow it. */
  readonly heightAt?: number;
  /** Its wide elements follow the ratio of ^BY. */
  readonly hasRatio?: boolean;
  readonly retail?: RetailLook;
  readonly isCaptionOptional?: boolean;
  readonly isCaptionAbove?: boolean;
  readonly dropsData?: boolean;
}

const CODE_39 = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%';
/** In Code 93, these stand for the four shift characters. */
const CODE_93_SHIFTS: Readonly<Record<string, string>> = { '&': '^SFT$', "'": '^SFT%', '(': '^SFT/', ')': '^SFT+' };
const MSI_CHECKS: Readonly<Partial<Record<string, string>>> = { B: 'mod10', C: 'mod1010', D: 'mod1110' };

// prettier-ignore
const LOOKS = {
  ean13: { guards: [[0, 3], [46, 49], [92, 95]], groups: [[1, -8], [6, 24], [6, 70.5]] },
  ean8: { guards: [[0, 3], [32, 35], [64, 67]], groups: [[4, 17], [4, 49.5]] },
  upca: { guards: [[0, 10], [46, 49], [85, 95]], groups: [[1, -8], [5, 27.5], [5, 67.5], [1, 103]] },
  upce: { guards: [[0, 3], [45, 51]], groups: [[1, -8], [6, 24.5], [1, 59]] },
} as const;

function code39(data: string, addsCheck: boolean, heightAt: number): LinearCode {
  const text = data.toUpperCase().replace(/^\*(.*)\*$/, '$1');
  const sum = [...text].reduce((total, character) => total + CODE_39.indexOf(character), 0);
  const checked = addsCheck ? text + CODE_39.charAt(sum % CODE_39.length) : text;
  return { request: { encoder: 'code39', data: checked }, caption: `*${checked}*`, heightAt, hasRatio: true };
}

function interleaved(data: string, addsCheck: boolean): LinearCode {
  const digits = data.replace(/\D/g, '');
  const checked = addsCheck ? digits + checkDigitOf(digits) : digits;
  const even = checked.length % 2 === 0 ? checked : `0${checked}`;
  const dropsData = /[a-z]/i.test(data);
  return { request: { encoder: 'interleaved2of5', data: digits && even }, caption: even, hasRatio: true, dropsData };
}

/** A short number gets zeros in front. A check digit that is given is worked out again. */
function retail(encoder: 'ean13' | 'ean8' | 'upca', length: number, data: string): LinearCode {
  const given = data.trim();
  const body = given.slice(0, length - 1).padStart(length - 1, '0');
  const digits = body + checkDigitOf(body);
  const dropsData = given.length >= length && given !== digits;
  return { request: { encoder, data: digits }, caption: digits, retail: LOOKS[encoder], dropsData };
}

/** The ten digits that six stand for. The last of the six says where the zeros go. */
function withZeros(short: string): string {
  const last = short.charAt(5);
  if (last <= '2') return `${short.slice(0, 2)}${last}0000${short.slice(2, 5)}`;
  const makerDigits = Math.min(5, Number(last));
  return short.slice(0, makerDigits).padEnd(5, '0') + short.slice(makerDigits, last <= '4' ? 5 : 6).padStart(5, '0');
}

/** A printer goes by the zeros that end the maker's five digits, and keeps as much of the product's as then fits. */
function withoutZeros(long: string): string {
  if (/^\d\d[0-2]00/.test(long)) return long.slice(0, 2) + long.slice(7) + long.charAt(2);
  if (/^\d{3}00/.test(long)) return `${long.slice(0, 3)}${long.slice(8)}3`;
  return long.charAt(4) === '0' ? `${long.slice(0, 4)}${long.slice(9)}4` : long.slice(0, 5) + long.slice(9);
}

/** The data is the ten digits of a UPC-A or the six of a UPC-E, perhaps with a number system and a check digit. */
function upcE(data: string): LinearCode {
  const [, system = '0', body = ''] = /^(?:(\d)|)(\d{10}|\d{6})\d?$/.exec(data.trim()) ?? [];
  const short = body.length === 10 ? withoutZeros(body) : body;
  const digits = system + short + checkDigitOf(system + withZeros(short));
  const dropsData = body.length === 10 && withZeros(short) !== body;
  return { request: { encoder: 'upce', data: body && digits }, caption: digits, retail: LOOKS.upce, dropsData };
}

function addOn(data: string): LinearCode {
  const length = data.length <= 2 ? 2 : 5;
  const digits = data.padStart(length, '0');
  return { request: { encoder: `ean${length}`, data: digits }, caption: digits, isCaptionAbove: true };
}

function codabar(data: string, given: Parameters): LinearCode {
  const [start, stop] = [5, 6].map((index) => given.choice(index, 'B', 'C', 'D') ?? 'A');
  const framed = /^[A-D].+[A-D]$/i.test(data) ? data.toUpperCase() : `${start}${data}${stop}`;
  return { request: { encoder: 'codabar', data: framed }, caption: framed, heightAt: 2, hasRatio: true };
}

function narrowAndWide(request: ExactRequest, heightAt = 1): LinearCode {
  return { request, caption: request.data, heightAt, hasRatio: true };
}

function postal(encoder: 'postnet' | 'planet' | 'onecode', data: string): LinearCode {
  return { request: { encoder, data: data.replace(/\D/g, '') }, caption: data, isCaptionOptional: true };
}

export const LINEAR_CODES: Readonly<Partial<Record<string, (data: string, given: Parameters) => LinearCode>>> = {
  B1: (data) => narrowAndWide({ encoder: 'code11', data, options: { includecheck: true } }, 2),
  B2: (data, given) => interleaved(data, given.yes(4) ?? false),
  B3: (data, given) => code39(data, given.yes(1) ?? false, 2),
  B5: (data) => postal('planet', data),
  B8: (data) => retail('ean8', 8, data),
  B9: upcE,
  BA: (data) => {
    const shifted = data.toUpperCase().replace(/[&'()]/g, (sign) => CODE_93_SHIFTS[sign] ?? sign);
    const options = { includecheck: true, parsefnc: true };
    return { request: { encoder: 'code93', data: shifted, options }, caption: data };
  },
  BC: (data, given) => code128Of(data, given.letter(5), given.yes(4) ?? false),
  BE: (data) => retail('ean13', 13, data),
  BI: (data) => narrowAndWide({ encoder: 'code2of5', data }),
  BJ: (data) => narrowAndWide({ encoder: 'code2of5', data, options: { version: 'iata' } }),
  BK: codabar,
  BL: (data, given) => ({ ...code39(data, true, 1), isCaptionAbove: given.yes(2) }),
  BM: (data, given) => {
    const checktype = MSI_CHECKS[given.letter(1) || 'B'];
    return narrowAndWide({ encoder: 'msi', data, options: checktype ? { includecheck: true, checktype } : {} }, 2);
  },
  BS: addOn,
  BU: (data) => retail('upca', 12, data),
  BZ: (data, given) =>
    postal(given.letter(4) === '3' ? 'onecode' : given.letter(4) === '1' ? 'planet' : 'postnet', data),
};
