import { invalid } from '../model/error.ts';
import { checkCharacters, checkNotRounded, verifyCheckDigit } from './data-rules.ts';
import type { Input } from './plan.ts';

/** An application identifier (AI) and its value. */
export interface Gs1Field {
  readonly ai: string;
  readonly value: string;
}

/** AIs of a predefined length, which need no separator after them: how they start, their digits, their value's digits. */
const FIXED_LENGTHS: readonly (readonly [start: RegExp, aiDigits: number, valueDigits: number])[] = [
  [/^00/, 2, 18],
  [/^0[1-3]/, 2, 14],
  [/^04/, 2, 16],
  [/^1[1-9]/, 2, 6],
  [/^20/, 2, 2],
  [/^3[1-6]/, 4, 6],
  [/^41/, 3, 13],
];
const HAS_CHECK_DIGIT = /^(0[0-3]|41)/;
/** A field ends at `{1`, at the GS that scanners send for it, and before a parenthesis that is not escaped. */
const FIELD_END = new RegExp(String.raw`\{1|\x1d|(?<!\{)(?=\()`);
const ESCAPED_PARENTHESIS = /\{([()])/g;

function fixedLengthsOf(text: string): (typeof FIXED_LENGTHS)[number] | undefined {
  return FIXED_LENGTHS.find(([start]) => start.test(text));
}

function checked(name: string, ai: string, written: string): Gs1Field {
  if (/(?<!\{)\)/.test(written)) invalid(`${name} has a parenthesis that closes nothing. Write {) for the character.`);
  const value = written.replace(ESCAPED_PARENTHESIS, '$1');
  checkCharacters(
    name,
    value,
    /[^ -"%-?A-Z_a-z]/u,
    `letters, digits, spaces and ! " % & ' ( ) * + , - . / : ; < = > ? _`,
  );
  if (value === '') invalid(`The application identifier (${ai}) needs a value after it.`);
  const fixed = fixedLengthsOf(ai);
  if (!fixed) return { ai, value };
  const [, aiDigits, valueDigits] = fixed;
  if (ai.length !== aiDigits) invalid(`(${ai}) is not an application identifier: it should have ${aiDigits} digits.`);
  if (value.length !== valueDigits || /\D/.test(value)) {
    invalid(`The application identifier (${ai}) needs ${valueDigits} digits after it, not "${value}".`);
  }
  if (HAS_CHECK_DIGIT.test(ai)) verifyCheckDigit(value);
  return { ai, value };
}

/** A run with no separator in it: any number of fields of predefined length, then at most one other. */
function splitRun(name: string, run: string): Gs1Field[] {
  if (run === '') return [];
  const [, marked, rest] = /^\((\d{2,4})\)(.*)$/s.exec(run) ?? [];
  if (marked !== undefined && rest !== undefined) return [checked(name, marked, rest)];
  // The length of any other AI changes nothing in the bars, except that prices (39xx) have a shorter form.
  const [, aiDigits = /^39\d\d./.test(run) ? 4 : 2, valueDigits = Infinity] = fixedLengthsOf(run) ?? [];
  const ai = run.slice(0, aiDigits);
  if (!/^\d{2,}$/.test(ai)) invalid(`Each field of ${name} must start with an application identifier, such as (01).`);
  const end = aiDigits + valueDigits;
  return [checked(name, ai, run.slice(aiDigits, end)), ...splitRun(name, run.slice(end))];
}

export function parseGs1({ name, data }: Input): { fields: Gs1Field[]; text: string } {
  checkNotRounded(data);
  const runs = data.split(FIELD_END);
  const fields = runs.flatMap((run) => splitRun(name, run));
  if (fields.length === 0) invalid(`${name} needs an application identifier, such as (01), and its value.`);
  return { fields, text: runs.join('').replace(ESCAPED_PARENTHESIS, '$1') };
}
