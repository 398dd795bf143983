import { bwipp_code128 } from 'bwipp';
import { invalid } from '../model/error.ts';
import { checkCharacters, describeCharacter } from './data-rules.ts';
import { drawLinear } from './modules.ts';
import type { Input, Plan } from './plan.ts';

type CodeSet = 'A' | 'B' | 'C';

/** Characters of one code set, or a value that stands for no character. */
type Piece = { readonly set: CodeSet; readonly characters: string } | number;

const START = { A: 103, B: 104, C: 105 };
const SWITCH_TO = { A: 101, B: 100, C: 99 };
const SHIFT = 98;
const FNC1 = 102;
/** The values of `{1` to `{4` in each set. */
const FUNCTIONS: Record<CodeSet, Record<string, number>> = {
  A: { 1: FNC1, 2: 97, 3: 96, 4: 101 },
  B: { 1: FNC1, 2: 97, 3: 96, 4: 100 },
  C: { 1: FNC1 },
};

const OPENING_SELECTOR = /^\{[ABC]/;
/** A shift with its character, another special, or a run of characters. */
const TOKEN = /\{S(?<shifted>\{\{|[^{])|\{(?!\{)(?<special>.?)|(?:\{\{|[^{])+/gsu;

function isCodeSet(letter: string | undefined): letter is CodeSet {
  return letter === 'A' || letter === 'B' || letter === 'C';
}

function functionValue(special: string, set: CodeSet): number {
  const value = FUNCTIONS[set][special];
  if (value !== undefined) return value;
  if (set === 'C' && /[S234]/.test(special)) invalid(`Code set C has no {${special}. Switch to {A or {B before it.`);
  if (special === 'S') invalid('In Code 128, {S must be followed by the character to shift.');
  invalid('In Code 128, a brace must begin {A, {B, {C, {S or {1 to {4. Write {{ for the brace itself.');
}

function parse(data: string): Piece[] {
  const pieces: Piece[] = [];
  let set: CodeSet | undefined;
  for (const { 0: token, groups: { shifted, special } = {} } of data.matchAll(TOKEN)) {
    if (isCodeSet(special)) {
      if (special !== set) pieces.push((set ? SWITCH_TO : START)[special]);
      set = special;
    } else if (!set) {
      invalid('Parsed Code 128 must start with {A, {B or {C, to choose a code set.');
    } else if (shifted !== undefined && set !== 'C') {
      pieces.push(SHIFT, { set: set === 'A' ? 'B' : 'A', characters: shifted.replace('{{', '{') });
    } else if (shifted !== undefined || special !== undefined) {
      pieces.push(functionValue(special ?? 'S', set));
    } else {
      pieces.push({ set, characters: token.replaceAll('{{', '{') });
    }
  }
  return pieces;
}

function valueOf(character: string, set: 'A' | 'B'): number {
  const code = character.charCodeAt(0);
  if (set === 'A' ? code < 0x60 : code >= 0x20 && code < 0x80) return code < 0x20 ? code + 64 : code - 32;
  const remedy = code < 0x80 ? `Switch to {${set === 'A' ? 'B' : 'A'} before it.` : 'It takes ASCII characters only.';
  invalid(`Code set ${set} cannot hold ${describeCharacter(character)}. ${remedy}`);
}

/** Set C written as digits. */
function digitsAsWritten(characters: string): string {
  checkCharacters('Code set C', characters, /\D/u, 'digits only');
  return characters.length % 2 === 1 ? `0${characters}` : characters;
}

/** Set C written as one character for each value. */
function digitsOfCodes(characters: string): string {
  checkCharacters('Code set C', characters, /[^\0-c]/u, 'digits, or characters with the codes 0 to 99');
  return Array.from(characters, (character) => String(character.charCodeAt(0)).padStart(2, '0')).join('');
}

function planPieces(name: string, pieces: readonly Piece[], digitsOf: (characters: string) => string): Plan {
  const values: number[] = [];
  let text = '';
  for (const piece of pieces) {
    if (typeof piece === 'number') {
      values.push(piece);
    } else if (piece.set === 'C') {
      const digits = digitsOf(piece.characters);
      for (let index = 0; index < digits.length; index += 2) values.push(Number(digits.slice(index, index + 2)));
      text += digits;
    } else {
      for (const character of piece.characters) values.push(valueOf(character, piece.set));
      text += piece.characters;
    }
  }
  if (text === '') invalid('Code 128 needs some data after its code set.');
  const codewords = values.map((value) => `^${String(value).padStart(3, '0')}`).join('');
  return { text, draw: () => drawLinear(name, bwipp_code128, codewords, { raw: true }) };
}

export function planCode128Parsed({ name, data }: Input): Plan {
  return planPieces(name, parse(data), digitsAsWritten);
}

export function planCode128({ name, data }: Input): Plan {
  if (!OPENING_SELECTOR.test(data)) {
    checkCharacters(name, data, /[^\0-\xff]/u, 'ASCII and Latin-1 characters only');
    return { text: data, isSizedByPattern: true, draw: () => drawLinear(name, bwipp_code128, data) };
  }
  // Programs write set C in both ways. Values that all lie from 48 to 57 are far less likely than plain digits.
  const pieces = parse(data);
  const hasCodes = pieces.some(
    (piece) => typeof piece !== 'number' && piece.set === 'C' && /\D/.test(piece.characters),
  );
  return planPieces(name, pieces, hasCodes ? digitsOfCodes : digitsAsWritten);
}
