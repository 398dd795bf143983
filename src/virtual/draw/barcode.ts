import { box } from '../../model/box.ts';
import type { Fields } from '../fields.ts';
import type { Drawing } from '../image-buffer.ts';
import { fill, paint } from '../paint.ts';
import { Refusal } from '../problems.ts';
import { LONGEST_PAGE_DOTS } from '../settings.ts';
import { FONTS } from './fonts.ts';
import { blankDrawing, placeTurned } from './placement.ts';
import { SYMBOLOGIES } from './symbologies.ts';
import { setLine } from './text.ts';

const MAX_BAR_DOTS = 255;
const CAPTION_GAP_DOTS = 2;

/** `B1`: a barcode of one row, with its text if asked. */
export function drawBarcode(fields: Fields): Drawing {
  const origin = { xDots: fields.position('x'), yDots: fields.position('y') };
  const type = fields.integer('type', 0, 16);
  const narrowDots = fields.integer('narrow width', 1, MAX_BAR_DOTS);
  const wideDots = fields.integer('wide width', 1, MAX_BAR_DOTS);
  const heightDots = fields.integer('height', 1, LONGEST_PAGE_DOTS);
  const quarterTurns = fields.integer('rotation', 0, 3);
  const captionMode = fields.integer('text position', 0, 8);
  const quietDots = fields.hasParameter ? fields.integer('quiet zone', 0, 20) * narrowDots : 0;
  const data = fields.data();
  const encode = SYMBOLOGIES[type];
  if (!encode) throw new Refusal('not-drawn', `The virtual printer does not draw barcodes of type ${type}.`);
  const { widths, text } = encode(data);
  const widthsDots = Array.from(widths, (width) => (width === 'w' ? wideDots : Number(width) * narrowDots));
  const barsDots = widthsDots.reduce((sum, dots) => sum + dots);

  // Odd modes put the text below and even ones above, in four sizes.
  const captionFont = [undefined, FONTS[0], FONTS[1], FONTS[2], FONTS[3]][Math.ceil(captionMode / 2)];
  const caption = setLine(captionFont ? Array.from(text, (character) => ({ character, cell: captionFont.cell })) : []);
  const captionDots = captionFont ? caption.heightDots + CAPTION_GAP_DOTS : 0;
  const isBelow = captionMode % 2 === 1;

  const bitmap = blankDrawing(Math.max(barsDots, caption.widthDots), heightDots + captionDots);
  const centred = (widthDots: number): number => (bitmap.widthDots - widthDots) >> 1;
  const barsTopDots = isBelow ? 0 : captionDots;
  let xDots = centred(barsDots);
  widthsDots.forEach((widthDots, index) => {
    if (index % 2 === 0) fill(bitmap, box(xDots, barsTopDots, widthDots, heightDots));
    xDots += widthDots;
  });
  paint(bitmap, caption, centred(caption.widthDots), isBelow ? heightDots + CAPTION_GAP_DOTS : 0);
  const pivot = { xDots: centred(barsDots) - quietDots, yDots: barsTopDots };
  return {
    kind: 'shape',
    ...placeTurned(bitmap, pivot, quarterTurns, origin),
    blend: 'or',
    hasStandIns: captionMode > 0,
  };
}
