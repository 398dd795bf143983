import { turnBlock } from '../../../layout/block.ts';
import { inkOf as glyphInkOf } from '../../../layout/prose/glyphs.ts';
import type { Measurer } from '../../../layout/prose/measurer.ts';
import { blankBitmap, bytesPerRow, isBlack, setBlack, type Bitmap } from '../../../model/bitmap.ts';
import { bottomOf, box, intersection, rightOf, turnedSize, type Box, type Size } from '../../../model/box.ts';
import type { Page, PageItem, PlacedGlyph, TextItem } from '../../../model/page.ts';
import { drawItems, prepareImage } from '../../../raster/client.ts';
import { fill } from '../../../raster/paint.ts';
import { viewOf } from '../../../raster/view.ts';
import { grownBox, onLabel, type Mark, type OutlineMark, type PlacedField, type TextMark } from '../draw/figure.ts';
import { styleOf } from '../draw/letters.ts';
import type { Label } from '../label.ts';
import type { Fit } from './fit.ts';

/** A mark that shows, with its box in the paper's dots. */
interface ShownMark {
  readonly mark: Mark;
  readonly field: PlacedField;
  readonly box: Box;
}

/** Edges that lie whole dots apart must round the same way, whatever the error of their arithmetic. */
const ROUNDING_SLACK = 1e-4;
const RGBA_BYTES = 4;
const WHITE = 255;

const toDot = (dots: number): number => Math.round(dots - ROUNDING_SLACK);

/** Fills are rounded edge by edge, so that neighbours still meet. Anything else keeps its size wherever it lies. */
function boxOnPaper(from: Box, scale: number, keepsSize: boolean): Box {
  const [xDots, yDots] = [toDot(from.xDots * scale), toDot(from.yDots * scale)];
  const widthDots = keepsSize ? toDot(from.widthDots * scale) : toDot(rightOf(from) * scale) - xDots;
  const heightDots = keepsSize ? toDot(from.heightDots * scale) : toDot(bottomOf(from) * scale) - yDots;
  return box(xDots, yDots, Math.max(1, widthDots), Math.max(1, heightDots));
}

function shownMarks({ fields, scale, lengthDots }: Fit, widthDots: number): ShownMark[] {
  const page = box(0, 0, widthDots, lengthDots);
  return fields.flatMap((field) =>
    field.figure.marks
      .map((mark) => ({ mark, field, box: boxOnPaper(onLabel(field, mark.box), scale, mark.kind === 'picture') }))
      .filter((shown) => intersection(shown.box, page)),
  );
}

/** How many dots have to be worked on to draw a label. Only fills and text are cut to the page before they are drawn. */
export function dotsToDraw(fit: Fit, widthDots: number): number {
  const page = box(0, 0, widthDots, fit.lengthDots);
  return shownMarks(fit, widthDots).reduce((sum, { mark, box: whole }) => {
    const drawn = (mark.kind === 'fill' || mark.kind === 'text' ? intersection(whole, page) : undefined) ?? whole;
    return sum + drawn.widthDots * drawn.heightDots;
  }, 0);
}

function outlineBitmap({ spansAt, box: from }: OutlineMark & Mark, { widthDots, heightDots }: Size): Bitmap {
  const bitmap = blankBitmap(widthDots, heightDots);
  const [across, down] = [widthDots / from.widthDots, heightDots / from.heightDots];
  for (let yDots = 0; yDots < heightDots; yDots++) {
    for (const [leftDots, rightDots] of spansAt((yDots + 0.5) / down)) {
      const startDots = Math.round(leftDots * across);
      fill(bitmap, box(startDots, yDots, Math.max(1, Math.round(rightDots * across) - startDots), 1));
    }
  }
  return bitmap;
}

/** Each dot takes the colour of the one in `from` that `columnOf` and its row's share of the height point to. */
function resampled(from: Bitmap, { widthDots, heightDots }: Size, columnOf: (xDots: number) => number): Bitmap {
  const bitmap = blankBitmap(widthDots, heightDots);
  const stride = bytesPerRow(widthDots);
  const rowOf = (yDots: number): number => Math.floor((yDots * from.heightDots) / heightDots);
  for (let yDots = 0; yDots < heightDots; yDots++) {
    const row = rowOf(yDots);
    if (row === rowOf(yDots - 1)) bitmap.bytes.copyWithin(yDots * stride, (yDots - 1) * stride, yDots * stride);
    else
      for (let xDots = 0; xDots < widthDots; xDots++)
        if (isBlack(from, columnOf(xDots), row)) setBlack(bitmap, xDots, yDots);
  }
  return bitmap;
}

/** A picture is enlarged dot by dot. It is reduced as any other image is, which keeps its thin lines. */
async function scaledBitmap(from: Bitmap, size: Size): Promise<Bitmap> {
  const { widthDots: width, heightDots: height } = from;
  if (size.widthDots === width && size.heightDots === height) return from;
  if (size.widthDots >= width || size.heightDots >= height) {
    return resampled(from, size, (xDots) => Math.floor((xDots * width) / size.widthDots));
  }
  const data = new Uint8ClampedArray(width * height * RGBA_BYTES).fill(WHITE);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const start = pixel * RGBA_BYTES;
    if (isBlack(from, pixel % width, Math.floor(pixel / width))) data[start] = data[start + 1] = data[start + 2] = 0;
  }
  const fit = { ...size, maxWidthDots: size.widthDots, tooWide: 'shrink', dither: 'threshold' } as const;
  return prepareImage({ width, height, data }, fit);
}

/** Sets each of our letters in the cell of Zebra's, and narrows one that is too wide for it. */
function textItem(mark: TextMark & Mark, shown: ShownMark, scale: number, page: Size, measurer: Measurer): TextItem {
  const { face, emHeightDots } = mark.type;
  const across = (scale * mark.box.widthDots) / mark.naturalWidthDots;
  const emWidthDots = mark.type.emWidthDots * across;
  const style = styleOf({ face, emWidthDots, emHeightDots: emHeightDots * scale });
  // Accents and the like reach out of the mark's box. A margin that is the same all round is the same when turned.
  const marginDots = Math.ceil((Math.max(emWidthDots, emHeightDots * scale) * 2) / 5);
  const placed = mark.cells.flatMap(({ text, xDots, widthDots }): PlacedGlyph | [] => {
    const { metrics } = measurer.want(text, face);
    const share = Math.min(1, widthDots / (metrics.advance * mark.type.emWidthDots));
    const narrowed = {
      ...metrics,
      advance: metrics.advance * share,
      left: metrics.left * share,
      right: metrics.right * share,
    };
    const startDots = Math.floor(xDots * across);
    const ink = glyphInkOf(narrowed, widthDots * across + 2 * (xDots * across - startDots), style);
    return ink ? { text, xDots: marginDots + startDots, ink } : [];
  });
  const { rotation, blend } = shown.field;
  const text = mark.cells.map((cell) => cell.text).join('');
  const item = { kind: 'text', box: grownBox(shown.box, marginDots), rotation, blend, text, style } as const;
  const view = viewOf(item, page)?.upright ?? box(0, 0, 0, 0);
  const shows = ({ xDots, ink }: PlacedGlyph): boolean =>
    xDots + ink.rightDots > view.xDots && xDots + ink.leftDots < rightOf(view);
  const baselineDots = marginDots + toDot(mark.baselineDots * scale);
  return { ...item, glyphs: { baselineDots, placed: placed.filter(shows) } };
}

async function itemOf(shown: ShownMark, scale: number, page: Size, measurer: Measurer): Promise<PageItem> {
  const { mark, field, box: onPaper } = shown;
  const { rotation, blend } = field;
  if (mark.kind === 'text') return textItem(mark, shown, scale, page, measurer);
  if (mark.kind === 'fill') return { kind: 'fill', color: 'black', box: onPaper, blend };
  const upright = turnedSize(onPaper, rotation);
  const bitmap = mark.kind === 'outline' ? outlineBitmap(mark, upright) : await scaledBitmap(mark.bitmap, upright);
  return { kind: 'image', bitmap, box: onPaper, rotation, blend };
}

async function mirrored(items: readonly PageItem[], page: Box): Promise<PageItem[]> {
  const bitmap = resampled(await drawItems(page, items), page, (xDots) => page.widthDots - 1 - xDots);
  return [{ kind: 'image', bitmap, box: page, rotation: 0 }];
}

export async function pageOf(label: Label, fit: Fit, widthDots: number, measurer: Measurer): Promise<Page> {
  const page = box(0, 0, widthDots, fit.lengthDots);
  const marks = shownMarks(fit, widthDots);
  for (const { mark } of marks) {
    if (mark.kind === 'text') for (const { text } of mark.cells) measurer.want(text, mark.type.face);
  }
  await measurer.measure();
  let items: PageItem[] = [];
  // The paper may be narrower than the head, which must not print beside it.
  for (const shown of marks) items.push({ ...(await itemOf(shown, fit.scale, page, measurer)), clip: page });
  if (label.isMirrored) items = await mirrored(items, page);
  const block = turnBlock({ widthDots, heightDots: fit.lengthDots, items }, label.isUpsideDown ? 180 : 0);
  return { kind: 'page', ...block, cutAfter: true };
}
