import type { LabelDocument } from '../../../index.ts';
import { printedSizeOf } from '../../../internal/documents.ts';
import { msg, type Message } from '../../../messages/message.ts';
import { DOTS_PER_MM, HEAD_WIDTH_DOTS, MM_PER_INCH } from '../../../model/paper.ts';
import type { SizeMm } from '../../templates/media.ts';
import { SIZE_LIMITS_MM } from '../../templates/template.ts';
import { isSideways, scaledLabel, type Rotation } from './geometry.ts';

export interface Stock extends SizeMm {
  /** The size as it is sold, where that is not in millimetres. */
  readonly inches?: Message;
}

function metric(widthMm: number, heightMm: number): Stock {
  return { widthMm, heightMm };
}

function imperial(width: number, height: number): Stock {
  const toMm = (inches: number): number => Number((inches * MM_PER_INCH).toFixed(1));
  return {
    widthMm: toMm(width),
    heightMm: toMm(height),
    inches: msg('{width, number} × {height, number} in', { width, height }),
  };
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
  // This roll fits a PV3, whose head is a little narrower.
  { ...imperial(3, 2), widthMm: HEAD_WIDTH_DOTS.PV3 / DOTS_PER_MM },
  imperial(4, 2),
  imperial(4, 3),
  imperial(4, 6),
];

/** Fits the design to labels of this size, whichever way it is turned on them. */
export function onStock(label: LabelDocument, { widthMm, heightMm }: SizeMm, resize = scaledLabel): LabelDocument {
  return resize(label, isSideways(label.rotation) ? { widthMm: heightMm, heightMm: widthMm } : { widthMm, heightMm });
}

/**
 * Turns the design on the roll. It keeps its size and needs other stock, unless it is empty, is already on the stock
 * that is `loaded`, or would fit no roll that way round.
 */
export function turnedOnPaper(label: LabelDocument, rotation: Rotation, loaded?: SizeMm): LabelDocument {
  const turned = { ...label, rotation };
  const stock = printedSizeOf(label);
  const { widthMm } = printedSizeOf(turned);
  const { min, max } = SIZE_LIMITS_MM.widthMm;
  const isOnLoaded = loaded !== undefined && isSameSize(stock, loaded);
  const keepsStock = label.items.length === 0 || isOnLoaded || widthMm < min || widthMm > max;
  return keepsStock ? onStock(turned, stock) : turned;
}

export function isSameSize(a: SizeMm, b: SizeMm): boolean {
  return a.widthMm === b.widthMm && a.heightMm === b.heightMm;
}
