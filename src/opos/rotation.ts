import type { Rotation } from '../model/box.ts';
import { meaningOf } from './arguments.ts';
import type { RotationMode } from './print-modes.ts';
import * as OPOS from './constants.ts';

const ROTATIONS: Readonly<Partial<Record<number, Rotation>>> = {
  [OPOS.PTR_RP_NORMAL]: 0,
  [OPOS.PTR_RP_RIGHT90]: 90,
  [OPOS.PTR_RP_ROTATE180]: 180,
  [OPOS.PTR_RP_LEFT90]: 270,
};

export function rotationOf(name: string, value: number): Rotation {
  return meaningOf(name, value, ROTATIONS, 'PTR_RP_NORMAL, RIGHT90, LEFT90 or ROTATE180');
}

/** The argument of `rotatePrint`. Undefined for PTR_RP_NORMAL. */
export function rotationMode(value: number): RotationMode | undefined {
  const rotation = rotationOf('rotation', value & ~(OPOS.PTR_RP_BARCODE | OPOS.PTR_RP_BITMAP));
  const takes = { barcode: (value & OPOS.PTR_RP_BARCODE) !== 0, bitmap: (value & OPOS.PTR_RP_BITMAP) !== 0 };
  return rotation === 0 ? undefined : { rotation, takes };
}
