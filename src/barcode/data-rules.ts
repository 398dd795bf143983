import { msg, type Message } from '../messages/message.ts';
import { invalid } from '../model/error.ts';
import type { Input, Name } from './plan.ts';

const ROUNDED_NUMBER = /^\d(?:[.,]\d+)?E\+\d+$/i;
const VISIBLE = /[\p{L}\p{N}\p{P}\p{S}]/u;

export const ASCII_ONLY = msg('It takes ASCII characters only.');
export const LATIN_1_ONLY = msg('It takes ASCII and Latin-1 characters only.');
export const DIGITS_ONLY = msg('It takes digits only.');

export function refuseAsTooLong(name: Name): never {
  invalid(msg('The data is too long for {name}. Shorten it.', { name }));
}

/** `advice` is a sentence on what the symbology takes instead. */
export function refuseCharacter(name: Name, character: string, advice: Message): never {
  if (character === ' ') invalid(msg('{name} cannot hold a space. {advice}', { name, advice }));
  if (VISIBLE.test(character)) invalid(msg('{name} cannot hold "{character}". {advice}', { name, character, advice }));
  const code = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  invalid(msg('{name} cannot hold the character U+{code}. {advice}', { name, code, advice }));
}

/** `forbidden` matches any one character that the symbology lacks. */
export function checkCharacters(name: Name, data: string, forbidden: RegExp, advice: Message): void {
  const character = forbidden.exec(data)?.[0];
  if (character !== undefined) refuseCharacter(name, character, advice);
}

export function checkNotRounded(data: string): void {
  if (!ROUNDED_NUMBER.test(data)) return;
  invalid(
    msg('A spreadsheet has rounded this number to {data}. Format its column as text and enter the digits again.', {
      data,
    }),
  );
}

export function checkAllDigits({ name, data }: Input): void {
  checkNotRounded(data);
  checkCharacters(name, data, /\D/u, DIGITS_ONLY);
}

/** GS1's check digit: the weights are 3, 1, 3... from the right. */
export function checkDigitOf(digits: string): string {
  let sum = 0;
  for (let index = 0; index < digits.length; index++) {
    sum += Number(digits[index]) * ((digits.length - index) % 2 === 1 ? 3 : 1);
  }
  return String((10 - (sum % 10)) % 10);
}

export function hasRightCheckDigit(digits: string): boolean {
  return digits.endsWith(checkDigitOf(digits.slice(0, -1)));
}

export function verifyCheckDigit(digits: string, expected = checkDigitOf(digits.slice(0, -1))): void {
  if (!digits.endsWith(expected))
    invalid(msg('The check digit of {digits} should be {expected}.', { digits, expected }));
}

/** All `length` digits of a number whose last is a check digit: added when it is missing, verified when not. */
export function withCheckDigit(input: Input, length: number): string {
  const { name, data } = input;
  checkAllDigits(input);
  if (data.length === length - 1) return data + checkDigitOf(data);
  if (data.length !== length) {
    invalid(
      msg('{name} needs {short} or {length} digits, not {given}.', {
        name,
        short: length - 1,
        length,
        given: data.length,
      }),
    );
  }
  verifyCheckDigit(data);
  return data;
}
