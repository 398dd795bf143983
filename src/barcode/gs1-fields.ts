import { msg, type Message } from '../messages/message.ts';
import { invalid } from '../model/error.ts';
import { checkCharacters, checkNotRounded, verifyCheckDigit } from './data-rules.ts';
import type { Input, Name } from './plan.ts';

/** An application identifier (AI) and its value. */
export interface Gs1Field {
  readonly ai: string;
  readonly value: string;
}

/** The AIs whose values have a predefined length, and so need no separator after them. */
const FIXED_LENGTHS: readonly (readonly [start: RegExp, aiDigits: number, valueDigits: number])[] = [
  [/^00/, 2, 18],
  [/^0[1-3]/, 2, 14],
  [/^04/, 2, 16],
  [/^1[1-9]/, 2, 6],
  [/^20/, 2, 2],
  [/^3[1-6]/, 4, 6],
  [/^41/, 3, 13],
];
/** How many digits the other AIs have, by how they start. Those not listed have two. */
const LONGER_AIS: readonly (readonly [start: RegExp, aiDigits: number])[] = [
  [/^(2[3-5]|4[02]|71)\d./, 3],
  [/^(39|43|7[02]|8[0-2])\d\d./, 4],
];
const HAS_CHECK_DIGIT = /^(0[0-3]|41)/;
/** A field ends at `{1`, at the GS that scanners send for it, and before a parenthesis that is not escaped. */
const FIELD_END = new RegExp(String.raw`\{1|\x1d|(?<!\{)(?=\()`);
const ESCAPED_PARENTHESIS = /\{([()])/g;
/** An AI in parentheses, or the GS with which a scanner's output marks GS1 data. */
const GS1_START = new RegExp(String.raw`^(\(\d{2,4}\)|\x1d\d\d)`);

/** A shop's own use of an AI need not be one that GS1 lists, and `parse` lets a value hold parentheses. */
export const GS1_ENCODER_OPTIONS = { dontlint: true, parse: true };

function fixedLengthsOf(text: string): (typeof FIXED_LENGTHS)[number] | undefined {
  return FIXED_LENGTHS.find(([start]) => start.test(text));
}

function checked(name: Name, ai: string, written: string): Gs1Field {
  if (/(?<!\{)\)/.test(written)) {
    invalid(
      msg('{name} has a parenthesis that closes nothing. Write {escape} for the character.', { name, escape: '{)' }),
    );
  }
  const value = written.replace(ESCAPED_PARENTHESIS, '$1');
  checkCharacters(
    name,
    value,
    /[^ -"%-?A-Z_a-z]/u,
    msg('It takes letters, digits, spaces and {signs}.', { signs: `! " % & ' ( ) * + , - . / : ; < = > ? _` }),
  );
  if (value === '') invalid(msg('The application identifier ({ai}) needs a value after it.', { ai }));
  const fixed = fixedLengthsOf(ai);
  if (!fixed) return { ai, value };
  const [, aiDigits, valueDigits] = fixed;
  if (ai.length !== aiDigits) {
    invalid(msg('({ai}) is not an application identifier: it should have {aiDigits} digits.', { ai, aiDigits }));
  }
  if (value.length !== valueDigits || /\D/.test(value)) {
    invalid(
      msg('The application identifier ({ai}) needs {valueDigits} digits after it, not "{value}".', {
        ai,
        valueDigits,
        value,
      }),
    );
  }
  if (HAS_CHECK_DIGIT.test(ai)) verifyCheckDigit(value);
  return { ai, value };
}

/** A run with no separator in it: any number of fields of predefined length, then at most one other. */
function splitRun(name: Name, run: string): Gs1Field[] {
  if (run === '') return [];
  const [, marked, rest] = /^\((\d{2,4})\)(.*)$/s.exec(run) ?? [];
  if (marked !== undefined && rest !== undefined) return [checked(name, marked, rest)];
  const lengths = fixedLengthsOf(run) ?? LONGER_AIS.find(([start]) => start.test(run));
  const [, aiDigits = 2, valueDigits = Infinity] = lengths ?? [];
  const ai = run.slice(0, aiDigits);
  if (!/^\d{2,}$/.test(ai)) {
    invalid(msg('Each field of {name} must start with an application identifier, such as (01).', { name }));
  }
  const end = aiDigits + valueDigits;
  return [checked(name, ai, run.slice(aiDigits, end)), ...splitRun(name, run.slice(end))];
}

/** `text` is the data as it was written, less its separators. */
export function parseGs1({ name, data }: Pick<Input, 'name' | 'data'>): { fields: Gs1Field[]; text: string } {
  checkNotRounded(data);
  const runs = data.split(FIELD_END);
  const fields = runs.flatMap((run) => splitRun(name, run));
  if (fields.length === 0) {
    invalid(msg('{name} needs an application identifier, such as (01), and its value.', { name }));
  }
  return { fields, text: runs.join('').replace(ESCAPED_PARENTHESIS, '$1') };
}

/** The fields as bwip-js takes them. */
export function encoderText(fields: readonly Gs1Field[]): string {
  return fields.map(({ ai, value }) => `(${ai})${value.replaceAll('(', '^040').replaceAll(')', '^041')}`).join('');
}

function looksLikeGs1(name: Name, data: string): boolean {
  if (!GS1_START.test(data)) return false;
  try {
    // A telephone number such as (030) 123456 starts in the same way.
    return parseGs1({ name, data }).fields.every(({ value }) => !value.startsWith(' '));
  } catch {
    return false;
  }
}

/** For a symbology that is not GS1's: warns of data that seems meant for the one called `gs1Name`. */
export function gs1Doubt(name: Name, data: string, gs1Name: string): Message | undefined {
  if (!looksLikeGs1(name, data)) return undefined;
  return msg('This looks like GS1 data, but as {name} it will scan as plain text. Choose {gs1Name}.', {
    name,
    gs1Name,
  });
}
