import { blankBitmap, setBlack, type Bitmap } from '../../model/bitmap.ts';
import { box, type Box } from '../../model/box.ts';
import type { TextStyle } from '../../model/page.ts';
import { fill } from '../paint.ts';
import { drawBlock, FIRST_BLOCK } from './blocks.ts';

const FIRST_LINE = 0x2500;
/** How many light lines, side by side, would fill a cell. */
const LINES_TO_A_CELL = 6;
const NONE = 0;
const LIGHT = 1;
const HEAVY = 2;
const DOUBLE = 3;
/** The characters from U+2500, sixteen to a row. Each has the weight of its arm that goes left, up, right and down. */
const ARMS = [
  '1010 2020 0101 0202 1010 2020 0101 0202 1010 2020 0101 0202 0011 0021 0012 0022',
  '1001 2001 1002 2002 0110 0120 0210 0220 1100 2100 1200 2200 0111 0121 0211 0112',
  '0212 0221 0122 0222 1101 2101 1201 1102 1202 2201 2102 2202 1011 2011 1021 2021',
  '1012 2012 1022 2022 1110 2110 1120 2120 1210 2210 1220 2220 1111 2111 1121 2121',
  '1211 1112 1212 2211 1221 2112 1122 2221 2122 2212 1222 2222 1010 2020 0101 0202',
  '3030 0303 0031 0013 0033 3001 1003 3003 0130 0310 0330 3100 1300 3300 0131 0313',
  '0333 3101 1303 3303 3031 1013 3033 3130 1310 3330 3131 1313 3333 0011 1001 1100',
  '0110 0000 0000 0000 1000 0100 0010 0001 2000 0200 0020 0002 1020 0102 2010 0201',
];
/** The lines with two, three and four dashes. */
const DASHED = ['╌╍╎╏', '┄┅┆┇', '┈┉┊┋'];
const ROUNDED = '╭╮╯╰';

/** The length of the cell one way, and the thickness of a light line that lies across that way. */
interface Span {
  readonly lengthDots: number;
  readonly lineDots: number;
}

/** No font's lines reach the edges of every cell exactly, so these are drawn by rule. */
export function isBoxCharacter(grapheme: string): boolean {
  return /^[\u2500-\u259f]$/.test(grapheme);
}

/** Thickness follows the type's width, so that it is the same both ways and at any line pitch that has room for it. */
function spansOf({ cell, scaleX, scaleY }: TextStyle, columns = 1): [across: Span, down: Span] {
  const lineIn = (lengthDots: number): number => Math.max(1, Math.floor(lengthDots / LINES_TO_A_CELL));
  const lineDots = lineIn(cell.widthDots) * scaleX;
  const heightDots = cell.heightDots * scaleY;
  return [
    { lengthDots: cell.widthDots * scaleX * columns, lineDots },
    { lengthDots: heightDots, lineDots: Math.min(lineDots, lineIn(heightDots)) },
  ];
}

/** Where a line of the weight lies, through the middle. A double line counts with its gap. */
function bandOf({ lengthDots, lineDots }: Span, weight: number): [start: number, end: number] {
  const thicknessDots = lineDots * Math.max(LIGHT, weight);
  const start = ((lengthDots - lineDots) >> 1) - ((thicknessDots - lineDots) >> 1);
  return [start, start + thicknessDots];
}

/** The arm numbered `side`, from its edge of the cell to the far side of a crossing line of weight `reach`. */
function armBox([across, down]: [Span, Span], side: number, weight: number, reach: number): Box {
  const isLevel = side % 2 === 0;
  const along = isLevel ? across : down;
  const [near, far] = bandOf(along, reach);
  const [from, to] = side < 2 ? [0, far] : [near, along.lengthDots];
  const [start, end] = bandOf(isLevel ? down : across, weight);
  return isLevel ? box(from, start, to - from, end - start) : box(start, from, end - start, to - from);
}

/** A double line is a thick one with its middle taken out, which makes its corners and crossings come right. */
function drawArms(glyph: Bitmap, spans: [Span, Span], arms: readonly number[]): void {
  const armAt = (side: number): number => arms[side % 4] ?? NONE;
  const crossing = (side: number): number => Math.max(armAt(side + 1), armAt(side + 3));
  const sides = [0, 1, 2, 3].filter((side) => armAt(side) !== NONE);
  for (const side of sides) fill(glyph, armBox(spans, side, armAt(side), crossing(side)));
  for (const side of sides) if (armAt(side) === DOUBLE) fill(glyph, armBox(spans, side, LIGHT, LIGHT), 'white');
  for (const side of sides) {
    const stopsAtDoubleLine = armAt(side + 2) === NONE && armAt(side + 1) === armAt(side + 3);
    if (armAt(side) <= HEAVY && !stopsAtDoubleLine) fill(glyph, armBox(spans, side, armAt(side), crossing(side)));
  }
}

function cutDashes(glyph: Bitmap, dashes: number, isLevel: boolean): void {
  const { widthDots, heightDots } = glyph;
  const pitchDots = (isLevel ? widthDots : heightDots) / dashes;
  const gapDots = Math.max(1, Math.round(pitchDots / 3));
  for (let dash = 1; dash <= dashes; dash++) {
    const start = Math.round(dash * pitchDots) - gapDots;
    fill(glyph, isLevel ? box(start, 0, gapDots, heightDots) : box(0, start, widthDots, gapDots), 'white');
  }
}

/** Replaces the corner between two light arms with a quarter of a ring. */
function roundCorner(glyph: Bitmap, [across, down]: [Span, Span], goesLeft: boolean, goesUp: boolean): void {
  const [left, right] = bandOf(across, LIGHT);
  const [top, bottom] = bandOf(down, LIGHT);
  const reach = Math.min(left / across.lineDots, top / down.lineDots);
  const width = Math.floor((reach + 1) * across.lineDots);
  const height = Math.floor((reach + 1) * down.lineDots);
  const corner = box(goesLeft ? right - width : left, goesUp ? bottom - height : top, width, height);
  fill(glyph, corner, 'white');
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const isInside = (insetX: number, insetY: number): boolean =>
        Math.hypot((x + 0.5) / (width - insetX), (y + 0.5) / (height - insetY)) <= 1;
      if (!isInside(0, 0) || isInside(across.lineDots, down.lineDots)) continue;
      setBlack(glyph, corner.xDots + (goesLeft ? x : width - 1 - x), corner.yDots + (goesUp ? y : height - 1 - y));
    }
  }
}

function drawDiagonal(glyph: Bitmap, lineDots: number, isRising: boolean): void {
  const { widthDots, heightDots } = glyph;
  const runDots = Math.max(lineDots, Math.ceil(widthDots / heightDots));
  for (let y = 0; y < heightDots; y++) {
    const x = Math.round(((y + 0.5) * widthDots) / heightDots - runDots / 2);
    fill(glyph, box(x, isRising ? heightDots - 1 - y : y, runDots, 1));
  }
}

export function drawBoxCharacter(character: string, style: TextStyle): Bitmap {
  const spans = spansOf(style);
  const [across, down] = spans;
  const glyph = blankBitmap(across.lengthDots, down.lengthDots);
  const code = character.charCodeAt(0);
  if (code >= FIRST_BLOCK) {
    drawBlock(glyph, character);
    return glyph;
  }
  const arms = Array.from(ARMS.join(' ').split(' ')[code - FIRST_LINE] ?? '', Number);
  const [left, up] = arms;
  drawArms(glyph, spans, arms);
  const dashed = DASHED.findIndex((characters) => characters.includes(character));
  if (dashed >= 0) cutDashes(glyph, dashed + 2, left !== NONE);
  if (ROUNDED.includes(character)) roundCorner(glyph, spans, left !== NONE, up !== NONE);
  if ('╱╳'.includes(character)) drawDiagonal(glyph, across.lineDots, true);
  if ('╲╳'.includes(character)) drawDiagonal(glyph, across.lineDots, false);
  return glyph;
}

/** What prints for a grapheme that no font has: a hollow box, one dot inside its cell. */
export function drawMissingBox(columns: number, style: TextStyle): Bitmap {
  const [across, down] = spansOf(style, columns);
  const glyph = blankBitmap(across.lengthDots, down.lengthDots);
  const inset = (x: number, y: number): Box => box(x, y, across.lengthDots - 2 * x, down.lengthDots - 2 * y);
  fill(glyph, inset(1, 1));
  fill(glyph, inset(1 + across.lineDots, 1 + down.lineDots), 'white');
  return glyph;
}
