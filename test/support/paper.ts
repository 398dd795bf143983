import { blankBitmap, isBlack, setBlack } from '../../src/model/bitmap.ts';
import { box } from '../../src/model/box.ts';
import { bitmapToPng } from '../../src/virtual/png.ts';
import { readBarcodes } from './zxing.ts';

const TEXT_COMMAND = /^T(\d+),(\d+),(\w),(\d),(\d),0,0,N,([NB]),'(.*)'$/s;

/** What went out in the printer's own fonts, placed from the top of the paper. Text is one character per byte. */
export function textsOn({ commands }) {
  const texts = [];
  let [topDots, lengthDots, printedCount] = [0, 0, 0];
  for (const command of commands) {
    if (command.startsWith('SL')) lengthDots = parseInt(command.slice(2));
    // A page that was built and then met a fault is cleared, and never reaches the paper.
    if (command === 'CB') texts.length = printedCount;
    if (/^P\d/.test(command)) [topDots, printedCount] = [topDots + lengthDots, texts.length];
    const [, x, y, font, scaleX, scaleY, weight, text] = TEXT_COMMAND.exec(command) ?? [];
    if (text) texts.push({ text, x: +x, y: topDots + +y, font, scale: `${scaleX}x${scaleY}`, bold: weight === 'B' });
  }
  return texts;
}

export const wordsOn = (device) => textsOn(device).map(({ text }) => text);
export const findText = (device, start) => textsOn(device).find(({ text }) => text.startsWith(start));
export const lengthOf = (device) => device.paper().heightDots;

export function bitmapOf(widthDots, heightDots, isInk) {
  const bitmap = blankBitmap(widthDots, heightDots);
  for (let y = 0; y < heightDots; y++) for (let x = 0; x < widthDots; x++) if (isInk(x, y)) setBlack(bitmap, x, y);
  return bitmap;
}

export const pngOf = (width, height, isInk = () => true) => bitmapToPng(bitmapOf(width, height, isInk));

export function crop(bitmap, { xDots, yDots, widthDots, heightDots }) {
  return bitmapOf(widthDots, heightDots, (x, y) => isBlack(bitmap, xDots + x, yDots + y));
}

/** Turned a quarter clockwise so many times. */
export function turned(bitmap, quarters) {
  if (quarters === 0) return bitmap;
  const { widthDots, heightDots } = bitmap;
  return turned(
    bitmapOf(heightDots, widthDots, (x, y) => isBlack(bitmap, y, heightDots - 1 - x)),
    quarters - 1,
  );
}

/** The smallest box around the ink of a bitmap, or of a part of it. Undefined where there is none. */
export function inkBox(bitmap, within = box(0, 0, bitmap.widthDots, bitmap.heightDots)) {
  let [left, top, right, bottom] = [Infinity, Infinity, -1, -1];
  for (let y = within.yDots; y < within.yDots + within.heightDots; y++) {
    for (let x = within.xDots; x < within.xDots + within.widthDots; x++) {
      if (!isBlack(bitmap, x, y)) continue;
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = y;
    }
  }
  return right < 0 ? undefined : box(left, top, right + 1 - left, bottom + 1 - top);
}

export const trimmed = (bitmap) => crop(bitmap, inkBox(bitmap));

/** A bitmap as a string, which compares faster than its bytes do. */
export const dotsOf = ({ widthDots, bytes }) => `${widthDots}:${bytes.join()}`;

/** The text of every barcode on the paper, sorted. */
export async function scan(device, options) {
  return (await readBarcodes(device.paper(), options)).map(({ text }) => text).sort();
}
