import type { LabelDocument } from '../../../../index.ts';
import { printedSizeOf } from '../../../../internal/documents.ts';
import type { SizeMm } from '../../media.ts';
import { SIZE_LIMITS_MM } from '../../template/template.ts';
import { isSideways, resizedLabel, type Rotation } from './geometry.ts';

const MM_PER_INCH = 25.4;

export interface Stock extends SizeMm {
  /** As it is sold, where that is not in millimetres. */
  readonly inches?: string;
}

function metric(widthMm: number, heightMm: number): Stock {
  return { widthMm, heightMm };
}

function imperial(width: number, height: number): Stock {
  const toMm = (inches: number): number => Math.round(inches * MM_PER_INCH);
  return { widthMm: toMm(width), heightMm: toMm(height), inches: `${width} × ${height} in` };
}

/** Rolls that are easy to buy: the width across the roll, then the length of one label. */
export const STOCKS: readonly Stock[] = [
  metric(30, 20),
  metric(40, 30),
  metric(50, 25),
  metric(50, 30),
  metric(58, 40),
  metric(60, 40),
  metric(70, 38),
  metric(70, 40),
  metric(70, 50),
  metric(70, 100),
  metric(70, 150),
  metric(100, 50),
  metric(100, 150),
  imperial(1.25, 1),
  imperial(2, 1),
  imperial(2.25, 1.25),
  imperial(3, 2),
  imperial(4, 2),
  imperial(4, 3),
  imperial(4, 6),
];

/** Fits the design to labels of this size, whichever way it is turned on them. */
export function onStock(label: LabelDocument, { widthMm, heightMm }: SizeMm): LabelDocument {
  const across = Math.min(widthMm, SIZE_LIMITS_MM.widthMm.max);
  const size = isSideways(label.rotation) ? { widthMm: heightMm, heightMm: across } : { widthMm: across, heightMm };
  return resizedLabel(label, size);
}

/** The design keeps its size and needs other stock, unless it is empty or no roll would take it that way round. */
export function turnedOnPaper(label: LabelDocument, rotation: Rotation): LabelDocument {
  const turned = { ...label, rotation };
  const { widthMm } = printedSizeOf(turned);
  const { min, max } = SIZE_LIMITS_MM.widthMm;
  const keepsSize = label.items.length > 0 && widthMm >= min && widthMm <= max;
  return keepsSize ? turned : onStock(turned, printedSizeOf(label));
}
