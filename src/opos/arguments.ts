import { misuse, shown } from '../model/error.ts';
import { PTR_S_RECEIPT } from './constants.ts';

export function checkInteger(name: string, value: number, min: number, max = Infinity): number {
  if (!Number.isInteger(value) || value < min || value > max) {
    misuse(
      `${name} must be a whole number from ${min}${max === Infinity ? ' up' : ` to ${max}`}, not ${shown(value)}.`,
    );
  }
  return value;
}

/** Lengths may be fractions, since `recLineWidth / 2` is a whole number in C but not in JavaScript. */
export function checkLength(name: string, value: number, min: number): number {
  if (!Number.isFinite(value) || value < min) misuse(`${name} must be a number from ${min} up, not ${shown(value)}.`);
  return value;
}

/** What a constant stands for. `expected` names the constants in the error. */
export function meaningOf<Meaning>(
  name: string,
  value: number,
  meanings: Readonly<Partial<Record<number, Meaning>>>,
  expected: string,
): Meaning {
  return (
    (typeof value === 'number' ? meanings[value] : undefined) ??
    misuse(`${name} must be ${expected}, not ${shown(value)}.`)
  );
}

export function checkOneOf(name: string, value: number, allowed: readonly number[], expected: string): number {
  return allowed.includes(value) ? value : misuse(`${name} must be ${expected}, not ${shown(value)}.`);
}

export function checkStation(station: number): void {
  checkOneOf('station', station, [PTR_S_RECEIPT], 'PTR_S_RECEIPT, the only one that this printer has');
}
