import { msg } from '../../messages/message.ts';
import type { Bitmap } from '../../model/bitmap.ts';
import type { Size } from '../../model/box.ts';
import { OposError } from '../../model/error.ts';
import { createContext, hasCanvas } from '../canvas.ts';
import { fitToGrid } from './grid-fit.ts';
import { toDots, type Samples } from './samples.ts';
import type { Design, EmSize } from './typefaces.ts';

/** Text, and the fonts to draw it from. */
export interface ShapedText {
  readonly text: string;
  /** The font families, as a CSS list. */
  readonly families: string;
  readonly design: Design;
}

/** Text, and all that decides its shape. */
export interface Lettering extends ShapedText, EmSize {
  readonly direction: 'ltr' | 'rtl';
  readonly slant: number;
}

/** The edges of the ink, in dots from the start of the baseline. */
interface Extent {
  readonly advance: number;
  readonly left: number;
  readonly right: number;
  readonly ascent: number;
  readonly descent: number;
}

/** Where the start of the baseline goes along one axis, and how much the text shrinks there. */
interface Position {
  readonly origin: number;
  readonly scale: number;
  /** The scale only rounds the width to whole dots, so strokes stay as thick as those of other letters. */
  readonly keepsStems?: boolean;
}

/** Text is drawn about this large and then reduced, so that no system's hinting or smoothing shapes the dots. */
const EM_SAMPLES = 160;
const MAX_CANVAS_SIDE = 16_000;
/** The size at which fonts are asked for and measured. A transform does the rest. */
const NOMINAL_PX = 250;

let shared: OffscreenCanvasRenderingContext2D | undefined;

export function requireCanvas(): void {
  if (hasCanvas()) return;
  throw new OposError(
    'unprintable',
    msg('This text has to be drawn, and there is no canvas here. Print from a browser.'),
  );
}

function contextFor(
  { families, design, direction }: Lettering,
  width = 1,
  height = 1,
): OffscreenCanvasRenderingContext2D {
  requireCanvas();
  if (!shared || shared.canvas.width < width || shared.canvas.height < height) shared = createContext(width, height);
  // Otherwise the page's language would pick other letter forms on the main thread than in the worker.
  Object.assign(shared, { lang: 'en' });
  shared.font = `${design.weight} ${NOMINAL_PX}px ${families}`;
  shared.direction = direction;
  shared.textAlign = 'left';
  shared.textRendering = 'geometricPrecision';
  return shared;
}

export function measure(lettering: Lettering): Extent {
  const { text, emWidthDots, emHeightDots, slant, design } = lettering;
  const ink = contextFor(lettering).measureText(text);
  const { actualBoundingBoxAscent: ascent, actualBoundingBoxDescent: descent } = ink;
  const across = emWidthDots / NOMINAL_PX;
  const up = emHeightDots / NOMINAL_PX;
  return {
    advance: (ink.width + design.smear * NOMINAL_PX + slant * (ascent - descent)) * across,
    left: -(ink.actualBoundingBoxLeft + slant * descent) * across,
    right: (ink.actualBoundingBoxRight + design.smear * NOMINAL_PX + slant * ascent) * across,
    ascent: ascent * up,
    descent: descent * up,
  };
}

/** Moves ink that would be cut off, from `before` the origin to `after` it, and shrinks it if that is not enough. */
function keepInside(origin: number, before: number, after: number, room: number): Position {
  const scale = Math.min(1, room / (before + after));
  return { origin: Math.min(Math.max(origin, before * scale), room - after * scale), scale };
}

function placeAcross({ advance, left, right }: Extent, widthDots: number): Position {
  // A glyph much wider than its cell leaves a little room, or it would run into its neighbours.
  const marginDots = advance > widthDots * 1.1 ? Math.min(0.5, widthDots / 24) : 0;
  const { origin, scale } = keepInside((widthDots - advance) / 2, -left, right, widthDots - 2 * marginDots);
  return { origin: origin + marginDots, scale };
}

/**
 * A letter whose accent would be cut off is made shorter. Moving it down would break the baseline, which shows more.
 */
function placeDown({ ascent, descent }: Extent, baselineDots: number, heightDots: number): Position {
  const scale = ascent > baselineDots + 0.5 ? baselineDots / ascent : 1;
  const isInside = descent * scale <= heightDots - baselineDots + 0.25;
  return isInside ? { origin: baselineDots, scale } : keepInside(baselineDots, ascent, descent, heightDots);
}

/** Draws the lettering in the middle of a bitmap, whole. */
export function drawCentred(lettering: Lettering, size: Size, baselineDots: number): Bitmap {
  const extent = measure(lettering);
  const across = placeAcross(extent, size.widthDots);
  return drawOutline(lettering, extent, size, across, placeDown(extent, baselineDots, size.heightDots));
}

/** The lettering on a canvas that has `perDotX` by `perDotY` samples to a dot. */
function sample(
  lettering: Lettering,
  size: Size,
  across: Position,
  down: Position,
  perDotX: number,
  perDotY: number,
): Samples {
  const { text, design, slant } = lettering;
  const width = size.widthDots * perDotX;
  const height = size.heightDots * perDotY;
  const context = contextFor(lettering, width, height);
  const scaleX = (lettering.emWidthDots * across.scale * perDotX) / NOMINAL_PX;
  const scaleY = (lettering.emHeightDots * down.scale * perDotY) / NOMINAL_PX;
  context.resetTransform();
  context.clearRect(0, 0, width, height);
  context.setTransform(scaleX, 0, -slant * scaleX, scaleY, across.origin * perDotX, down.origin * perDotY);
  context.fillText(text, 0, 0);
  if (design.smear) context.fillText(text, design.smear * NOMINAL_PX, 0);
  return samplesOf(context.getImageData(0, 0, width, height));
}

/** Draws large lettering just as its outline falls on the dots. */
export function drawUnfitted(lettering: Lettering, size: Size, across: Position, down: Position): Bitmap {
  const edgesOf = (dots: number): number[] => Array.from({ length: dots + 1 }, (_, dot) => dot);
  return toDots(sample(lettering, size, across, down, 1, 1), edgesOf(size.widthDots), edgesOf(size.heightDots));
}

function samplesPerDot(emDots: number, sideDots: number): number {
  return Math.max(1, Math.min(Math.round(EM_SAMPLES / emDots), Math.floor(MAX_CANVAS_SIDE / sideDots)));
}

/** Draws the lettering many times finer than the dots, and reduces it with its strokes on whole dots. */
export function drawOutline(
  lettering: Lettering,
  extent: Extent,
  size: Size,
  across: Position,
  down: Position,
): Bitmap {
  const { design } = lettering;
  const emWidthDots = lettering.emWidthDots * across.scale;
  const emHeightDots = lettering.emHeightDots * down.scale;
  const perDotX = samplesPerDot(lettering.emWidthDots, size.widthDots);
  const perDotY = samplesPerDot(lettering.emHeightDots, size.heightDots);
  const samples = sample(lettering, size, across, down, perDotX, perDotY);

  const columns = fitToGrid(samples, 'x', {
    perDot: perDotX,
    emDots: lettering.emWidthDots,
    stemDots: design.stem * (across.keepsStems ? lettering.emWidthDots : emWidthDots),
    ink: { start: 0, end: size.widthDots },
    startLinesDots: [],
    endLinesDots: [],
  });
  const rows = fitToGrid(samples, 'y', {
    perDot: perDotY,
    emDots: lettering.emHeightDots,
    stemDots: design.bar * emHeightDots,
    ink: { start: down.origin - extent.ascent * down.scale, end: down.origin + extent.descent * down.scale },
    startLinesDots: design.topLines.map((line) => down.origin - line * emHeightDots),
    endLinesDots: design.topLines.length > 0 ? [down.origin] : [],
  });
  return toDots(samples, columns, rows);
}

/** A system font may be in colour, so only dark pixels count as ink. */
function samplesOf({ width, height, data }: ImageData): Samples {
  const ink = new Uint8Array(width * height);
  for (let index = 0; index < ink.length; index++) {
    ink[index] = ((data[index * 4 + 3] ?? 0) * (256 - (data[index * 4 + 1] ?? 0))) >> 8;
  }
  return { width, height, ink };
}
