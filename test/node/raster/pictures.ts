import { PLAIN_STYLE } from '../../../src/layout/text-style.ts';
import { blankBitmap, isBlack, setBlack } from '../../../src/model/bitmap.ts';
import { box } from '../../../src/model/box.ts';

export const size = (widthDots, heightDots) => ({ widthDots, heightDots });
export const FIT = { maxWidthDots: 576, tooWide: 'refuse' };

/** A bitmap as rows of `#` and `.`. */
export function rowsOf(bitmap, area = box(0, 0, bitmap.widthDots, bitmap.heightDots)) {
  const row = (y) => Array.from({ length: area.widthDots }, (_, x) => (isBlack(bitmap, area.xDots + x, y) ? '#' : '.'));
  return Array.from({ length: area.heightDots }, (_, y) => row(area.yDots + y).join(''));
}

export function bitmapOf(rows) {
  const bitmap = blankBitmap(rows[0].length, rows.length);
  rows.forEach((row, y) => [...row].forEach((dot, x) => dot === '#' && setBlack(bitmap, x, y)));
  return bitmap;
}

export function turnClockwise(rows, degrees = 90) {
  if (degrees === 0) return rows;
  const turned = Array.from(rows[0], (_, x) =>
    rows
      .map((row) => row[x])
      .reverse()
      .join(''),
  );
  return turnClockwise(turned, degrees - 90);
}

export function inkShare(bitmap, area) {
  const dots = rowsOf(bitmap, area).join('');
  return dots.replaceAll('.', '').length / dots.length;
}

/** `colorAt` gives a grey level, or red, green, blue and alpha. */
export function pixelsOf(width, height, colorAt) {
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let index = 0; index < width * height; index++) {
    const color = colorAt(index % width, Math.floor(index / width));
    if (Array.isArray(color)) data.set(color, index * 4);
    else data[index * 4] = data[index * 4 + 1] = data[index * 4 + 2] = color;
  }
  return { width, height, data };
}

export const STYLE = PLAIN_STYLE;
