import { inflateSync } from 'fflate';
import { CHARACTERS, GLYPHS } from 'virtual:printer-rom';
import { blankBitmap, bytesPerRow, setBlack, type Bitmap } from '../../model/bitmap.ts';
import type { Size } from '../../model/box.ts';
import { latin1Bytes } from '../../model/bytes.ts';
import { frameBitmap, paint } from '../paint.ts';

const INVISIBLE = /[\p{Cf}\p{Zs}]/u;
const MAX_CACHED_GLYPHS = 4096;
const WIDTH_PER_BOLD_DOT = 20;
const RGBA_BYTES = 4;
const BLACK_ALPHA = 112;

const cache = new Map<string, Bitmap>();
const unpackedFonts = new Map<string, Uint8Array>();

function builtInGlyph(character: string, { widthDots, heightDots }: Size): Bitmap | undefined {
  const cellName = `${widthDots}x${heightDots}`;
  const packed = GLYPHS[cellName];
  const index = CHARACTERS.indexOf(character);
  if (packed === undefined || index < 0) return undefined;
  const font = unpackedFonts.get(cellName) ?? inflateSync(latin1Bytes(atob(packed)));
  unpackedFonts.set(cellName, font);
  const glyphBytes = bytesPerRow(widthDots) * heightDots;
  return { widthDots, heightDots, bytes: font.subarray(index * glyphBytes, (index + 1) * glyphBytes) };
}

function drawWithSystemFont(character: string, { widthDots, heightDots }: Size): Bitmap | undefined {
  if (typeof OffscreenCanvas === 'undefined') return undefined;
  const context = new OffscreenCanvas(widthDots, heightDots).getContext('2d', { willReadFrequently: true });
  if (!context) return undefined;
  context.font = `${heightDots - 2}px sans-serif`;
  context.textAlign = 'center';
  // An ideograph hangs an eighth of its height below the baseline.
  context.fillText(character, widthDots / 2, Math.round(heightDots * 0.85), widthDots);
  const { data } = context.getImageData(0, 0, widthDots, heightDots);
  const glyph = blankBitmap(widthDots, heightDots);
  for (let dot = 0; dot < widthDots * heightDots; dot++) {
    const alpha = data[(dot + 1) * RGBA_BYTES - 1] ?? 0;
    if (alpha >= BLACK_ALPHA) setBlack(glyph, dot % widthDots, Math.floor(dot / widthDots));
  }
  return glyph;
}

function drawRegular(character: string, cell: Size): Bitmap {
  const blank = blankBitmap(cell.widthDots, cell.heightDots);
  if (INVISIBLE.test(character)) return blank;
  const drawn = builtInGlyph(character, cell) ?? drawWithSystemFont(character, cell);
  if (drawn) return drawn;
  paint(blank, frameBitmap(cell.widthDots - 4, cell.heightDots - 4, 1), 2, 2);
  return blank;
}

/** Strikes again a little to the right, as thermal printers do, but leaves a white dot in every gap. */
function embolden(regular: Bitmap): Bitmap {
  const bold = blankBitmap(regular.widthDots, regular.heightDots);
  const extraDots = Math.ceil(regular.widthDots / WIDTH_PER_BOLD_DOT);
  for (let xDots = 1; xDots <= extraDots; xDots++) paint(bold, regular, xDots, 0);
  paint(bold, regular, -1, 0, 'erase');
  paint(bold, regular, 0, 0);
  return bold;
}

/** A stand-in for the printer's own glyph, exactly as large as the cell. */
export function glyphOf(character: string, cell: Size, isBold: boolean): Bitmap {
  const key = `${character} ${cell.widthDots} ${cell.heightDots} ${isBold}`;
  let glyph = cache.get(key);
  if (!glyph) {
    glyph = isBold ? embolden(glyphOf(character, cell, false)) : drawRegular(character, cell);
    if (cache.size >= MAX_CACHED_GLYPHS) cache.clear();
    cache.set(key, glyph);
  }
  return glyph;
}
