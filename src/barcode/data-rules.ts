import { invalid } from '../model/error.ts';
import type { Input } from './plan.ts';

const ROUNDED_NUMBER = /^\d(?:[.,]\d+)?E\+\d+$/i;
const VISIBLE = /[\p{L}\p{N}\p{P}\p{S}]/u;

export function describeCharacter(character: string): string {
  if (character === ' ') return 'a space';
  if (VISIBLE.test(character)) return `"${character}"`;
  return `the character U+${(character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

export function refuseAsTooLong(name: string): never {
  invalid(`The data is too long for ${name}. Shorten it.`);
}

/** `forbidden` matches any one character that the symbology lacks, and `allowed` says in words what it has. */
export function checkCharacters(name: string, data: string, forbidden: RegExp, allowed: string): void {
  const character = forbidden.exec(data)?.[0];
  if (character !== undefined) invalid(`${name} cannot hold ${describeCharacter(character)}. It takes ${allowed}.`);
}

export function checkNotRounded(data: string): void {
  if (!ROUNDED_NUMBER.test(data)) return;
  invalid(`A spreadsheet has rounded this number to ${data}. Format its column as text and enter the digits again.`);
}

export function checkAllDigits({ name, data }: Input): void {
  checkNotRounded(data);
  checkCharacters(name, data, /\D/u, 'digits only');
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
  if (!digits.endsWith(expected)) invalid(`The check digit of ${digits} should be ${expected}.`);
}

/** All `length` digits of a number whose last is a check digit: added when it is missing, verified when not. */
export function withCheckDigit(input: Input, length: number): string {
  const { name, data } = input;
  checkAllDigits(input);
  if (data.length === length - 1) return data + checkDigitOf(data);
  if (data.length !== length) invalid(`${name} needs ${length - 1} or ${length} digits, not ${data.length}.`);
  verifyCheckDigit(data);
  return data;
}
