// Puts the barcodes of a PDF or a shrunk picture on whole dots. Rectangles here are in the dots of the view.
import { blankBitmap, isBlack, setBlack, type Bitmap } from '../../model/bitmap.ts';
import { bottomOf, box, contains, intersection, rightOf, type Box, type Size } from '../../model/box.ts';
import { mmToDots } from '../../model/paper.ts';
import type { Artwork, Rect } from '../../raster/bars/profile.ts';
import { findBarcode, hasClearEnds, snapBars, type Patch, type Snapped } from '../../raster/bars/snap.ts';
import { blit } from '../../raster/blit.ts';
import { ACROSS, areaOf, boxAround, DOWN, holdsMiddleOf, otherAxis, scaled, widened } from './geometry.ts';
import { MIN_QUIET_MM } from './layout/barcodes.ts';
import { erase } from './layout/marks.ts';
import type { Piece } from './layout/layout.ts';
import type { SourcePage, View } from './source.ts';
import { withMargin, type Survey } from './survey.ts';

/** A patch, packed to be kept until its page is printed. */
export interface PackedPatch extends Box {
  readonly bitmap: Bitmap;
}

/** How many times finer than the printer's dots a barcode is drawn, to find its edges. */
const MAGNIFICATION = 4;
const MAX_CLOSE_UP_PIXELS = 4_000_000;
/** At its true size a barcode is as its maker meant it, and is left alone unless its bars are finer than this. */
const MIN_SOUND_MODULE_DOTS = 1.9;
/** No matrix code has smaller modules than this, at its true size. */
const MIN_MATRIX_MODULE_DOTS = 1.5;
/** A barcode that grows keeps so far from the edge of the paper. */
const PAPER_MARGIN_DOTS = mmToDots(2);

/** They are kept with the survey, so that a change of options in the app does not draw them again. */
const closeUps = new WeakMap<Piece, Bitmap>();

function withQuietEnds(barcode: Piece): Box {
  const along = barcode.readAlong;
  if (!along) return widened(barcode, 1);
  const [across, quietDots] = [otherAxis(along), mmToDots(MIN_QUIET_MM) - 2];
  return along.box(
    along.start(barcode) - quietDots,
    along.length(barcode) + 2 * quietDots,
    across.start(barcode),
    across.length(barcode),
  );
}

async function closeUpOf(barcode: Piece, area: Box, page: SourcePage): Promise<Bitmap> {
  const [widthDots, heightDots] = [ACROSS, DOWN].map(
    (axis) => axis.length(area) * ((barcode.readAlong ?? axis) === axis ? MAGNIFICATION : 1),
  ) as [number, number];
  let bitmap = closeUps.get(barcode);
  if (!bitmap) {
    const drawing = await page.draw({ area, widthDots, heightDots, mayShade: false, alsoPlain: true });
    closeUps.set(barcode, (bitmap = drawing.plain ?? drawing.bitmap));
  }
  return bitmap;
}

/** The page with nothing on it but the close-up, which covers `place`. */
function artworkOf(closeUp: Bitmap, place: Rect): Artwork {
  return (part, width, height) => {
    const samples = (count: number, from: 'left' | 'top', to: 'right' | 'bottom', pixels: number): number[] =>
      Array.from({ length: count }, (_, index) => {
        const dots = part[from] + ((index + 0.5) * (part[to] - part[from])) / count;
        const pixel = Math.floor(((dots - place[from]) * pixels) / (place[to] - place[from]));
        return pixel < pixels ? pixel : -1;
      });
    const columns = samples(width, 'left', 'right', closeUp.widthDots);
    const dark = new Uint8Array(width * height);
    samples(height, 'top', 'bottom', closeUp.heightDots).forEach((y, row) => {
      for (let column = 0; y >= 0 && column < width; column++) {
        const x = columns[column] ?? -1;
        if (x >= 0 && isBlack(closeUp, x, y)) dark[row * width + column] = 1;
      }
    });
    return { width, height, dark };
  };
}

function pack({ xDots, yDots, width, height, dark }: Patch): PackedPatch {
  const bitmap = blankBitmap(width, height);
  dark.forEach((isDark, pixel) => isDark && setBlack(bitmap, pixel % width, Math.floor(pixel / width)));
  return { ...box(xDots, yDots, width, height), bitmap };
}

const rectOf = (area: Box): Rect => ({
  left: area.xDots,
  top: area.yDots,
  right: rightOf(area),
  bottom: bottomOf(area),
});

/** `paper` is the room that the view lies in the middle of. `isScaled` is false at the true size. */
export async function snapBarcodes(
  page: SourcePage,
  survey: Survey,
  view: View,
  paper: Size,
  isScaled: boolean,
): Promise<Pick<Snapped, 'isThin'> & { patches: PackedPatch[] }> {
  const { area } = view;
  const [across, down] = [view.widthDots / area.widthDots, view.heightDots / area.heightDots];
  const inView = (onPage: Box): Rect =>
    rectOf(scaled({ ...onPage, xDots: onPage.xDots - area.xDots, yDots: onPage.yDots - area.yDots }, across, down));
  const [spareX, spareY] = [ACROSS, DOWN].map((axis) => (axis.length(paper) - axis.length(view)) / 2) as [
    number,
    number,
  ];
  const room = rectOf(widened(box(-spareX, -spareY, paper.widthDots, paper.heightDots), -PAPER_MARGIN_DOTS));
  const pieces = survey.layout.pieces.filter((piece) => holdsMiddleOf(area, piece));
  const marks = [...pieces, ...survey.layout.rules.filter((rule) => intersection(rule, area))].map(inView);

  const patches: PackedPatch[] = [];
  let isThin = false;
  for (const piece of pieces.filter(({ kind, readAlong }) => readAlong ?? (kind === 'matrix' && isScaled))) {
    const around = withMargin(withQuietEnds(piece), survey);
    const isTooLarge = areaOf(around) * MAGNIFICATION ** (piece.readAlong ? 1 : 2) > MAX_CLOSE_UP_PIXELS;
    if (isTooLarge || !contains(widened(area, 2 * survey.marginDots + 1), piece)) continue;
    const artwork = artworkOf(await closeUpOf(piece, around, page), inView(around));
    const barcode = findBarcode(artwork, inView(around));
    if (!barcode || (!isScaled && barcode.moduleSize >= MIN_SOUND_MODULE_DOTS)) continue;
    // All that is in a picture lies on the lattice of its pixels, such as the hexagons of a MaxiCode.
    if (piece.kind === 'matrix' && barcode.moduleSize < MIN_MATRIX_MODULE_DOTS * across) continue;
    if (piece.kind === 'matrix' && !barcode.isMatrix && !hasClearEnds(barcode, marks)) continue;
    const snapped = snapBars(artwork, barcode, { paper: room, marks });
    const packed = snapped.patches.map(pack);
    patches.push(...packed);
    marks.push(...packed.map(rectOf));
    isThin ||= snapped.isThin;
  }
  return { patches, isThin };
}

/** The drawing with the patches on it. Where they reach beyond it, it grows by as much on both sides. */
export function withPatches(drawing: Bitmap, patches: readonly PackedPatch[]): Bitmap {
  if (patches.length === 0) return drawing;
  const reach = boxAround(patches);
  const [left, top] = [ACROSS, DOWN].map((axis) =>
    Math.max(0, -axis.start(reach), axis.end(reach) - axis.length(drawing)),
  ) as [number, number];
  const patched = blankBitmap(drawing.widthDots + 2 * left, drawing.heightDots + 2 * top);
  blit(patched, drawing, left, top);
  for (const patch of patches) {
    const place = { ...patch, xDots: patch.xDots + left, yDots: patch.yDots + top };
    erase(patched, place);
    blit(patched, patch.bitmap, place.xDots, place.yDots);
  }
  return patched;
}
