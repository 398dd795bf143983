import { misuse, shown } from '../model/error.ts';
import {
  PTR_BC_CENTER,
  PTR_BC_LEFT,
  PTR_BC_RIGHT,
  PTR_RP_BARCODE,
  PTR_RP_BITMAP,
  PTR_RP_LEFT90,
  PTR_RP_NORMAL,
  PTR_RP_RIGHT90,
  PTR_RP_ROTATE180,
  PTR_S_RECEIPT,
} from './constants.ts';
import type { Alignment } from '../layout/row.ts';
import { toDots } from './map-mode.ts';
import type { Rotation } from '../model/box.ts';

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

/** The constants for bitmaps have the same values. */
const SIDES = { [PTR_BC_LEFT]: 'left', [PTR_BC_CENTER]: 'center', [PTR_BC_RIGHT]: 'right' } as const;

/** In page mode, left means at the horizontal position, which is `indentDots`. */
export function alignmentOf(value: number, mapMode: number, indentDots: number): Exclude<Alignment, 'left'> {
  if (Number.isFinite(value) && value >= 0) return indentDots + toDots(value, mapMode);
  const side = meaningOf('alignment', value, SIDES, 'the constant for left, centre or right, or a distance from 0 up');
  return side === 'left' ? indentDots : side;
}

const ROTATIONS: Readonly<Partial<Record<number, Rotation>>> = {
  [PTR_RP_NORMAL]: 0,
  [PTR_RP_RIGHT90]: 90,
  [PTR_RP_ROTATE180]: 180,
  [PTR_RP_LEFT90]: 270,
};

export function rotationOf(name: string, value: number): Rotation {
  return meaningOf(name, value, ROTATIONS, 'PTR_RP_NORMAL, RIGHT90, LEFT90 or ROTATE180');
}

export interface RotationMode {
  readonly rotation: 90 | 180 | 270;
  readonly takes: { readonly barcode: boolean; readonly bitmap: boolean };
}

/** The argument of `rotatePrint`. Undefined for PTR_RP_NORMAL. */
export function rotationMode(value: number): RotationMode | undefined {
  const rotation = rotationOf('rotation', value & ~(PTR_RP_BARCODE | PTR_RP_BITMAP));
  const takes = { barcode: (value & PTR_RP_BARCODE) !== 0, bitmap: (value & PTR_RP_BITMAP) !== 0 };
  return rotation === 0 ? undefined : { rotation, takes };
}
