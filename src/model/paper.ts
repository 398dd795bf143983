import { misuse, shown } from './error.ts';
import { MAX_LABEL_LENGTH_DOTS } from './limits.ts';

export const DOTS_PER_MM = 8;
export const MM_PER_INCH = 25.4;
export const HEAD_WIDTH_DOTS = { PV3: 576, PV4: 832 } as const;

export type PrinterModel = keyof typeof HEAD_WIDTH_DOTS;

export interface Media {
  readonly kind: 'continuous' | 'gap' | 'mark';
  /** The head's full width when absent. Wider media prints at the head's width. */
  readonly widthMm?: number;
  /** Length of one label. Needed for gap and mark media. */
  readonly lengthMm?: number;
  /** The gap between labels, or the thickness of the mark. 3 when absent. */
  readonly gapMm?: number;
  /** On a roll, what is left blank at each side of `widthMm`. None when absent. */
  readonly marginMm?: number;
}

/** Media in a given printer, in dots. */
export interface Paper {
  readonly kind: Media['kind'];
  readonly headDots: number;
  /** The printable width, centred under the head. */
  readonly widthDots: number;
  /** Paper that the head cannot reach, on each side. It stays blank. */
  readonly marginDots: number;
  /** Undefined on continuous paper. */
  readonly labelLengthDots: number | undefined;
  readonly gapDots: number;
}

const DEFAULT_GAP_MM = 3;
/** The margin when the paper's width is not given. It is what a roll of 3 inches leaves beside a PV3's head. */
const ASSUMED_MARGIN_MM = 2;
const MIN_WIDTH_MM = 12;
const MAX_WIDTH_MM = 120;
const MIN_LENGTH_MM = 4;
const MAX_GAP_MM = 30;
const MAX_MARGIN_MM = 10;

/** The least and the most that each size of `Media` may be. */
export const MEDIA_RANGES_MM = {
  widthMm: [MIN_WIDTH_MM, MAX_WIDTH_MM],
  lengthMm: [MIN_LENGTH_MM, MAX_LABEL_LENGTH_DOTS / DOTS_PER_MM],
  gapMm: [0, MAX_GAP_MM],
  marginMm: [0, MAX_MARGIN_MM],
} as const;

export function mmToDots(mm: number): number {
  return Math.round(mm * DOTS_PER_MM);
}

export function isPrinterModel(value: unknown): value is PrinterModel {
  return typeof value === 'string' && Object.hasOwn(HEAD_WIDTH_DOTS, value);
}

function measure(name: keyof typeof MEDIA_RANGES_MM, mm: unknown): number {
  const [minMm, maxMm] = MEDIA_RANGES_MM[name];
  if (typeof mm !== 'number' || !(mm >= minMm && mm <= maxMm)) {
    misuse(`media.${name} must be a number from ${minMm} to ${maxMm}, not ${shown(mm)}.`);
  }
  return mmToDots(mm);
}

export function paperFor(model: PrinterModel, media: Media = { kind: 'continuous' }): Paper {
  const kind = (media as Media | null)?.kind;
  if (kind !== 'continuous' && kind !== 'gap' && kind !== 'mark') {
    misuse(`media.kind must be "continuous", "gap" or "mark", not ${shown(kind)}.`);
  }
  const headDots = HEAD_WIDTH_DOTS[model];
  const widthMm = media.widthMm ?? headDots / DOTS_PER_MM + 2 * ASSUMED_MARGIN_MM;
  const fullWidthDots = measure('widthMm', widthMm);
  const blankDots = kind === 'continuous' ? 2 * measure('marginMm', media.marginMm ?? 0) : 0;
  const widthDots = Math.min(headDots, Math.max(mmToDots(MIN_WIDTH_MM), fullWidthDots - blankDots));
  const marginDots = (fullWidthDots - widthDots) >> 1;
  if (kind === 'continuous') return { kind, headDots, widthDots, marginDots, labelLengthDots: undefined, gapDots: 0 };
  return {
    kind,
    headDots,
    widthDots,
    marginDots,
    labelLengthDots: measure('lengthMm', media.lengthMm),
    gapDots: measure('gapMm', media.gapMm ?? DEFAULT_GAP_MM),
  };
}
