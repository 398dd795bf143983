import type { LabelItem } from '../../../index.ts';
import { frameOf } from '../../../internal/documents.ts';
import type { SizeMm } from '../../templates/media.ts';
import { endOf, MARGIN_MM, type Axis } from './geometry.ts';

/** Where nothing is near enough to snap to, a drag goes in steps of this length, as the arrow keys do. */
export const STEP_MM = 0.5;

export interface Snap {
  readonly shiftMm: number;
  /** The line that an edge has met, if it has. */
  readonly guideMm?: number;
}

/** The label's margins and middle, and the edges and middles of the items that stay. */
export function guidesAlong(axis: Axis, others: readonly LabelItem[], label: SizeMm): number[] {
  const lengthMm = label[axis.length];
  const ofItems = others
    .map(frameOf)
    .flatMap((frame) => [frame[axis.start], frame[axis.start] + frame[axis.length] / 2, endOf(frame, axis)]);
  return [lengthMm / 2, MARGIN_MM, lengthMm - MARGIN_MM, ...ofItems];
}

/** Adjusts a shift so that one of the moving edges meets the nearest guide within reach. */
export function snapped(
  shiftMm: number,
  edgesMm: readonly number[],
  guidesMm: readonly number[],
  reachMm: number,
): Snap {
  let best: Snap = { shiftMm: Math.round(shiftMm / STEP_MM) * STEP_MM };
  let bestMissMm = reachMm;
  for (const guideMm of guidesMm) {
    for (const edgeMm of edgesMm) {
      const missMm = Math.abs(edgeMm + shiftMm - guideMm);
      if (missMm >= bestMissMm) continue;
      best = { shiftMm: guideMm - edgeMm, guideMm };
      bestMissMm = missMm;
    }
  }
  return best;
}
