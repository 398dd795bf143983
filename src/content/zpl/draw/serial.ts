import type { Serial } from '../label.ts';

/** ^SN counts the last run of digits, or the last twelve of a longer one. */
const COUNTED_DIGITS = /\d{1,12}(?=\D*$)/;
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const DIGITS = '0123456789';
/** What each character of ^SF's mask counts through. A small letter in the mask counts in small letters. */
const ALPHABETS: Readonly<Partial<Record<string, string>>> = {
  D: DIGITS,
  H: `${DIGITS}ABCDEF`,
  O: DIGITS.slice(0, 8),
  A: LETTERS,
  N: DIGITS + LETTERS,
};

function countNumber(start: string, step: bigint, keepsZeros: boolean): string {
  return start.replace(COUNTED_DIGITS, (digits) => {
    const sum = BigInt(digits) + step;
    const wrap = 10n ** BigInt(digits.length);
    return String(sum < 0 ? ((sum % wrap) + wrap) % wrap : sum).padStart(digits.length, keepsZeros ? '0' : ' ');
  });
}

/** Adds as an odometer does. The mask and the increment line up with the end of the data, and `%` is passed over. */
function countMasked(start: string, mask: string, increment: string, steps: number): string {
  const characters = [...start];
  let carry = increment === '' ? steps : 0;
  for (let fromEnd = 1; fromEnd <= Math.min(mask.length, characters.length); fromEnd++) {
    const symbol = mask.at(-fromEnd) ?? '';
    const alphabet = ALPHABETS[symbol.toUpperCase()];
    if (!alphabet) continue;
    const valueOf = (character = ' '): number => Math.max(0, alphabet.indexOf(character.toUpperCase()));
    const sum = valueOf(characters.at(-fromEnd)) + valueOf(increment.at(-fromEnd)) * steps + carry;
    const next = alphabet.charAt(sum % alphabet.length);
    characters[characters.length - fromEnd] = symbol < 'a' ? next : next.toLowerCase();
    carry = Math.floor(sum / alphabet.length);
  }
  return characters.join('');
}

/** A serial field's data after so many labels. */
export function counted(start: string, serial: Serial | undefined, steps: number): string {
  if (!serial) return start;
  if ('step' in serial) return countNumber(start, serial.step * BigInt(steps), serial.keepsZeros);
  return steps === 0 ? start : countMasked(start, serial.mask, serial.increment, steps);
}
