import { bwipp_code128 } from 'bwipp';
import { msg, type Message } from '../messages/message.ts';
import { misuse } from '../model/error.ts';
import { ASCII_ONLY, checkCharacters, DIGITS_ONLY, LATIN_1_ONLY, refuseCharacter } from './data-rules.ts';
import { gs1Doubt } from './gs1-fields.ts';
import { drawLinear } from './modules.ts';
import { patternOf, type Input, type Name, type SymbolPlan } from './plan.ts';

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
  if (set === 'C' && /[S234]/.test(special)) misuse(`Code set C has no {${special}. Switch to {A or {B before it.`);
  if (special === 'S') misuse('In Code 128, {S must be followed by the character to shift.');
  misuse('In Code 128, a brace must begin {A, {B, {C, {S or {1 to {4. Write {{ for the brace itself.');
}

function parse(data: string): Piece[] {
  const pieces: Piece[] = [];
  let set: CodeSet | undefined;
  for (const { 0: token, groups: { shifted, special } = {} } of data.matchAll(TOKEN)) {
    if (isCodeSet(special)) {
      if (special !== set) pieces.push((set ? SWITCH_TO : START)[special]);
      set = special;
    } else if (!set) {
      misuse('Parsed Code 128 must start with {A, {B or {C, to choose a code set.');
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

function nameOf(set: CodeSet): Message {
  return msg('Code set {set}', { set });
}

function valueOf(character: string, set: 'A' | 'B'): number {
  const code = character.charCodeAt(0);
  if (set === 'A' ? code < 0x60 : code >= 0x20 && code < 0x80) return code < 0x20 ? code + 64 : code - 32;
  const selector = set === 'A' ? '{B' : '{A';
  refuseCharacter(
    nameOf(set),
    character,
    code < 0x80 ? msg('Switch to {selector} before it.', { selector }) : ASCII_ONLY,
  );
}

/** Set C written as digits. */
function digitsAsWritten(characters: string): string {
  checkCharacters(nameOf('C'), characters, /\D/u, DIGITS_ONLY);
  return characters;
}

/** Set C written as one character for each value. */
function digitsOfCodes(characters: string): string {
  checkCharacters(nameOf('C'), characters, /[^\0-c]/u, msg('It takes digits, or characters with the codes 0 to 99.'));
  return Array.from(characters, (character) => String(character.charCodeAt(0)).padStart(2, '0')).join('');
}

/** The values of set C for an even number of digits. */
function pairValues(digits: string): number[] {
  return (digits.match(/../g) ?? []).map(Number);
}

/** The values for an odd number of digits: the last one goes in set B. */
function oddRunValues(digits: string, isLastPiece: boolean): number[] {
  const values = [...pairValues(digits.slice(0, -1)), SWITCH_TO.B, valueOf(digits.slice(-1), 'B')];
  return isLastPiece ? values : [...values, SWITCH_TO.C];
}

function planPieces(name: Name, pieces: readonly Piece[], digitsOf: (characters: string) => string): SymbolPlan {
  const values: number[] = [];
  let text = '';
  let doubt: Message | undefined;
  for (const piece of pieces) {
    if (typeof piece === 'number') {
      values.push(piece);
      continue;
    }
    const characters = piece.set === 'C' ? digitsOf(piece.characters) : piece.characters;
    if (piece.set !== 'C') {
      for (const character of characters) values.push(valueOf(character, piece.set));
    } else if (characters.length % 2 === 0) {
      values.push(...pairValues(characters));
    } else if (pieces.includes(FNC1)) {
      // A zero in front would shift every GS1 field after it.
      values.push(...oddRunValues(characters, piece === pieces.at(-1)));
    } else {
      // OPOS programs count on this zero, which other drivers add too.
      values.push(...pairValues(`0${characters}`));
      text += '0';
      doubt = msg(
        'Code set C takes digits in pairs, so {characters} will scan as 0{characters}. Put {selector} before its last digit.',
        { characters, selector: '{B' },
      );
    }
    text += characters;
  }
  if (text === '') misuse('Code 128 needs some data after its code set.');
  const codewords = values.map((value) => `^${String(value).padStart(3, '0')}`).join('');
  return { text, doubt, draw: () => drawLinear(name, bwipp_code128, codewords, { raw: true }) };
}

export function planCode128Parsed({ name, data }: Input): SymbolPlan {
  return planPieces(name, parse(data), digitsAsWritten);
}

export function planCode128({ name, data }: Input): SymbolPlan {
  if (!OPENING_SELECTOR.test(data)) {
    checkCharacters(name, data, /[^\0-\xff]/u, LATIN_1_ONLY);
    return {
      text: data,
      doubt: gs1Doubt(name, data, 'GS1-128'),
      sizeKey: patternOf(data),
      draw: () => drawLinear(name, bwipp_code128, data),
    };
  }
  // Programs write set C either as digits or as one character per value. Data that is all digits could be
  // either, and is far more likely to be meant as digits.
  const pieces = parse(data);
  const hasCodes = pieces.some(
    (piece) => typeof piece !== 'number' && piece.set === 'C' && /\D/.test(piece.characters),
  );
  return planPieces(name, pieces, hasCodes ? digitsOfCodes : digitsAsWritten);
}
