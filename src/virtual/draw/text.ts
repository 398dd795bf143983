import type { Bitmap } from '../../model/bitmap.ts';
import type { Fields } from '../fields.ts';
import type { Drawing } from '../image-buffer.ts';
import type { Firmware } from '../options.ts';
import { boundsOf, fill, magnify, paint } from '../paint.ts';
import type { FirmwareSettings } from '../settings.ts';
import { decode, FONTS, type Letter } from './fonts.ts';
import { glyphOf } from './glyphs.ts';
import { blankDrawing, placeTurned } from './placement.ts';

const PLAIN = { timesX: 1, timesY: 1, spacingDots: 0, isReverse: false, isBold: false };
const MAX_SPACING_DOTS = 999;

export function setLine(letters: readonly Letter[], style = PLAIN): Bitmap {
  const { timesX, timesY, spacingDots, isReverse, isBold } = style;
  let [penDots, widthDots, heightDots] = [0, 0, 0];
  const placed = letters.map((letter) => {
    const xDots = penDots;
    widthDots = Math.max(widthDots, xDots + letter.cell.widthDots * timesX);
    heightDots = Math.max(heightDots, letter.cell.heightDots * timesY);
    penDots += letter.cell.widthDots * timesX + spacingDots;
    return { letter, xDots };
  });
  const line = blankDrawing(widthDots, heightDots);
  if (isReverse) fill(line, boundsOf(line));
  for (const { letter, xDots } of placed) {
    const glyph = magnify(glyphOf(letter.character, letter.cell, isBold), timesX, timesY);
    paint(line, glyph, xDots, 0, isReverse ? 'erase' : 'or');
  }
  return line;
}

/** Carries out the command `T`. */
export function drawText(fields: Fields, settings: FirmwareSettings, firmware: Firmware): Drawing {
  const origin = { xDots: fields.position('x'), yDots: fields.position('y') };
  const font = fields.choice('font', FONTS);
  const timesX = fields.integer('horizontal multiplier', 1, 9);
  const timesY = fields.integer('vertical multiplier', 1, 9);
  const spacingDots = fields.integer('spacing', -MAX_SPACING_DOTS, MAX_SPACING_DOTS);
  const quarterTurns = fields.integer('rotation', 0, 3);
  const isReverse = fields.choice('reverse flag', { N: false, R: true });
  const isBold = fields.choice('bold flag', { N: false, B: true });
  const alignments = { F: 'left', L: 'right', R: 'backwards' } as const;
  const alignment = fields.hasParameter ? fields.choice('alignment', alignments) : 'left';
  const letters = decode(fields.data(), font, settings);
  if (alignment === 'backwards') letters.reverse();
  const line = setLine(letters, { timesX, timesY, spacingDots, isReverse, isBold });
  const pivot = { xDots: alignment === 'right' ? line.widthDots : 0, yDots: 0 };
  return {
    kind: 'text',
    ...placeTurned(line, pivot, quarterTurns, origin),
    blend: firmware.textErasesBackground ? 'overwrite' : 'or',
    hasStandIns: letters.length > 0,
  };
}
