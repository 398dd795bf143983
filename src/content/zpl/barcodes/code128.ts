import { checkDigitOf } from '../../../barcode/data-rules.ts';
import type { ExactRequest } from '../../../barcode/exact.ts';

type CodeSet = 'A' | 'B' | 'C';

export interface Code128 {
  readonly request: ExactRequest;
  readonly caption: string;
  /** Some of the data has no place in its code set, and a printer would drop it too. */
  readonly dropsData?: boolean;
}

const START = { A: 103, B: 104, C: 105 };
/** By the character that follows ">" at the start of the data. */
const START_CODES: Readonly<Partial<Record<string, CodeSet>>> = { '9': 'A', ':': 'B', ';': 'C' };
/** The symbol values of the other invocation codes. */
// prettier-ignore
const INVOCATIONS: Readonly<Partial<Record<string, number>>> = {
  '<': 62, '0': 30, '=': 94, '1': 95, '2': 96, '3': 97, '4': 98, '5': 99, '6': 100, '7': 101, '8': 102,
};
const SHIFT = 98;
const SWITCHES: Readonly<Partial<Record<number, CodeSet>>> = { 99: 'C', 100: 'B', 101: 'A' };
/** Values from here on are functions, except in set C. */
const FIRST_FUNCTION = 96;
const FIRST_FUNCTION_OF_C = 100;
/** In sets A and B, it adds 128 to the next character. */
const FNC4 = { A: 101, B: 100 };
const UCC_CASE_DIGITS = 19;
/** The GS1 keys that end in a check digit, with the length of each before that digit, its identifier included. */
const KEY_LENGTHS: Readonly<Partial<Record<string, number>>> = { '00': 19, '01': 15, '02': 15 };

/** Mode N: the data chooses the code sets, and so the width of the symbol. */
class SetWriter {
  readonly values: number[];
  caption = '';
  dropsData = false;
  #set: CodeSet;
  #isShifted = false;

  constructor(set: CodeSet) {
    this.#set = set;
    this.values = [START[set]];
  }

  invoke(value: number): void {
    if (this.#set === 'C' && value < FIRST_FUNCTION_OF_C) return;
    this.values.push(value);
    if (value < FIRST_FUNCTION) this.caption += String.fromCharCode(value + 32);
    this.#isShifted = value === SHIFT;
    this.#set = SWITCHES[value] ?? this.#set;
  }

  write(text: string): void {
    if (this.#isShifted && text !== '') {
      this.#isShifted = false;
      this.#writeCharacter(text.charAt(0), this.#set === 'A' ? 'B' : 'A');
      this.write(text.slice(1));
    } else if (this.#set === 'C' || (this.#set === 'A' && /^(\d\d)+$/.test(text))) {
      this.#writePairs(text);
    } else {
      for (const character of text) this.#writeCharacter(character, this.#set);
    }
  }

  /** Set A is written in pairs of digits too, each the value of one character. */
  #writePairs(text: string): void {
    for (const [pair] of text.matchAll(/\d.?|\S/gs)) {
      const value = /^\d\d$/.test(pair) ? Number(pair) : undefined;
      if (value === undefined) this.dropsData = true;
      else this.values.push(value);
      if (value !== undefined) this.caption += this.#set === 'C' ? pair : String.fromCharCode((value + 32) % 96);
    }
  }

  #writeCharacter(character: string, set: 'A' | 'B'): void {
    const code = character.charCodeAt(0) & 0x7f;
    if (character > '\x7f') this.values.push(FNC4[set]);
    if (set === 'A' ? code >= 0x60 : code < 0x20) this.values.push(SHIFT);
    this.values.push(code < 0x20 ? code + 64 : code - 32);
    this.caption += character;
  }
}

function inChosenSets(data: string): Code128 {
  const start = data.startsWith('>') ? START_CODES[data.charAt(1)] : undefined;
  const writer = new SetWriter(start ?? 'B');
  data
    .slice(start ? 2 : 0)
    .split(/>([0-9:;<=])/)
    .forEach((piece, index) => {
      const value = INVOCATIONS[piece];
      if (index % 2 === 0) writer.write(piece);
      else if (value !== undefined) writer.invoke(value);
    });
  const codewords = writer.values.map((value) => `^${String(value).padStart(3, '0')}`).join('');
  const { caption, dropsData } = writer;
  return { request: { encoder: 'code128', data: caption && codewords, options: { raw: true } }, caption, dropsData };
}

/** A printer works out the check digit of a key, and puts it in the place of whatever stands there. */
function withCheckDigit(element: string): string {
  const digits = element.replace(/[() ]/g, '');
  const length = KEY_LENGTHS[digits.slice(0, 2)];
  if (length === undefined || !/^\d+$/.test(digits.slice(0, length)) || digits.length < length) return element;
  const checkDigit = checkDigitOf(digits.slice(2, length));
  if (digits.length === length) return element.trimEnd() + checkDigit;
  let seen = 0;
  return element.replace(/[^() ]/g, (character) => (seen++ === length ? checkDigit : character));
}

/** Mode D: GS1-128, whose parentheses and spaces are only for the caption. */
function asGs1(data: string): Code128 {
  const groups = data
    .replace(/^(>[9:;])?(>8)?/, '')
    .split('>8')
    .map((group) =>
      group
        .split(/(?=\()/)
        .map(withCheckDigit)
        .join(''),
    );
  const encoded = groups.map((group) => `^FNC1${group.replace(/[() ]/g, '').replaceAll('^', '^^')}`).join('');
  return { request: { encoder: 'code128', data: encoded, options: { parsefnc: true } }, caption: groups.join('') };
}

export function code128Of(data: string, mode: string, addsCheckDigit: boolean): Code128 {
  const digits = data.replace(/>./g, '').replace(/\D/g, '');
  if (mode === 'D') return asGs1(data);
  if (mode === 'U') {
    const padded = digits.slice(0, UCC_CASE_DIGITS).padEnd(UCC_CASE_DIGITS, '0');
    return inChosenSets(`>;>8${padded}${checkDigitOf(padded)}`);
  }
  const checked = addsCheckDigit && /^(>.|\d)+$/.test(data) ? data + checkDigitOf(digits) : data;
  if (mode === 'A') return { request: { encoder: 'code128', data: checked }, caption: checked };
  // A check digit that is asked for after whole pairs has no place in set C. Nothing of the data is lost with it.
  const code = inChosenSets(checked);
  return { ...code, dropsData: code.dropsData && inChosenSets(data).dropsData };
}
