import type { Alignment } from '../layout/row.ts';
import { meaningOf } from './arguments.ts';
import { PTR_BC_CENTER, PTR_BC_LEFT, PTR_BC_RIGHT } from './constants.ts';
import { toDots } from './map-mode.ts';

/** The constants for bitmaps have the same values. */
const SIDES = { [PTR_BC_LEFT]: 'left', [PTR_BC_CENTER]: 'center', [PTR_BC_RIGHT]: 'right' } as const;

/** In page mode, left means at the horizontal position, which is `indentDots`. */
export function alignmentOf(value: number, mapMode: number, indentDots: number): Exclude<Alignment, 'left'> {
  if (Number.isFinite(value) && value >= 0) return indentDots + toDots(value, mapMode);
  const side = meaningOf('alignment', value, SIDES, 'the constant for left, centre or right, or a distance from 0 up');
  return side === 'left' ? indentDots : side;
}
