// Carriers and shops send labels on A4 or Letter: beside instructions, under a browser's header, several to a sheet.
import type { Bitmap } from '../../../model/bitmap.ts';
import { bottomOf, box, contains, intersection, type Box, type Size } from '../../../model/box.ts';
import { DOTS_PER_MM } from '../../../model/paper.ts';
import { nextTask } from '../../../runtime/system-clock.ts';
import { DOWN, middleOf } from './axes.ts';
import { findBarcodeSquares } from './barcodes.ts';
import { separateCutLines } from './cut-lines.ts';
import { groupMarks, type Sheet } from './groups.ts';
import { isFrame, type Mark } from './marks.ts';

/** The short side and the long side. */
type SidesMm = readonly [number, number];

/** 4 by 6 inches, and A6. */
const PARCEL_LABEL_MM: SidesMm = [105, 153];
/** A5. A smaller page is itself the label, and is shrunk rather than cut up. */
const SMALLEST_OFFICE_PAGE_MM: SidesMm = [138, 205];
/** How much larger than our label something may be. */
const MAX_OVERSIZE = {
  /** And print at its true size. */
  unnoticed: 1.005,
  /** And be taken for a label without being split further. */
  usual: 1.04,
  /** And have only its frame taken off. */
  frameOnly: 1.08,
  /** And be a label still, if it has a frame or no gap to split at. It is then shrunk. */
  doubtless: 1.25,
};
/** Cutting elsewhere than the lines suggest must keep so much more ink. */
const WORTH_IGNORING_LINES = 1.02;
/** Of the area of our label. A frame this large is a whole label, and a group that small is a detail of a letter. */
const MIN_FRAME_SHARE = 0.6;
const MIN_GROUP_SHARE = 0.25;
const MIN_BARCODE_SHARE = 0.007;
/** A receipt for the sender often has a barcode too, but less of it than the label has. */
const MIN_SHARE_OF_MOST_BARCODE = 0.45;
/** Of the page's ink. A sheet of small labels holds little else. */
const MIN_INK_SHARE_OF_SMALL_LABELS = 0.85;
const MIN_SMALL_LABELS = 2;
/** A browser prints the title, address and date within this distance of the top and the bottom. */
const HEADER_MM = 11;
const MIN_HEADER_GAP_MM = 1;

export interface FoundLabels {
  /** In reading order, in the pixels of the survey. */
  readonly areas: readonly Box[];
  readonly leavesInkOut: boolean;
}

const areaOf = ({ widthDots, heightDots }: Size): number => widthDots * heightDots;
const inkOf = (marks: readonly Mark[]): number => marks.reduce((sum, { inkPixels }) => sum + inkPixels, 0);

function sidesOf({ widthDots, heightDots }: Size, perMm: number): SidesMm {
  return [Math.min(widthDots, heightDots) / perMm, Math.max(widthDots, heightDots) / perMm];
}

function fitsWithin([short, long]: SidesMm, [maxShort, maxLong]: SidesMm, oversize = 1): boolean {
  return short <= maxShort * oversize && long <= maxLong * oversize;
}

function isSmall(labelMm: SidesMm): boolean {
  return !fitsWithin(PARCEL_LABEL_MM, labelMm, MAX_OVERSIZE.doubtless);
}

/** Leaves out a line of text that stands alone at the very top or bottom of the page. */
function withoutHeaders(
  marks: readonly Mark[],
  { page, pixelsPerMm }: Sheet,
  barcodes: readonly Box[],
): readonly Mark[] {
  const depth = HEADER_MM * pixelsPerMm;
  const bands = [0, page.heightDots - depth].map((top) => box(0, top, page.widthDots, depth));
  const gap = MIN_HEADER_GAP_MM * pixelsPerMm;
  const headers = bands.filter((band) => {
    const widened = box(0, band.yDots - gap, page.widthDots, depth + 2 * gap);
    const isAlone = marks.every((mark) => contains(band, mark) || !intersection(widened, mark));
    return isAlone && !barcodes.some((square) => intersection(square, band));
  });
  return marks.filter((mark) => !headers.some((band) => contains(band, mark)));
}

function inReadingOrder(areas: readonly Box[]): Box[] {
  const rows: Box[][] = [];
  for (const area of areas.toSorted((a, b) => a.yDots - b.yDots)) {
    const first = rows.at(-1)?.[0];
    if (first && middleOf(area, DOWN) < bottomOf(first)) rows.at(-1)?.push(area);
    else rows.push([area]);
  }
  return rows.flatMap((row) => row.sort((a, b) => a.xDots - b.xDots));
}

/** A page's survey, with what has been read from it. */
interface SurveyedPage {
  readonly bitmap: Bitmap;
  readonly pixelsPerMm: number;
  readonly barcodes: readonly Box[];
  readonly cutLines: readonly Box[];
  readonly marks: readonly Mark[];
}

interface Finding {
  readonly areas: readonly Box[];
  /** Of the page's ink, cut lines aside. */
  readonly inkShare: number;
}

/** Keeps the candidates that have about as much barcode as the one with the most. */
function withBarcodes(candidates: readonly Box[], barcodes: readonly Box[], leastPixels: number): Box[] {
  const amounts = candidates.map((area) =>
    barcodes.reduce((sum, square) => sum + (intersection(square, area) ? areaOf(square) : 0), 0),
  );
  const least = Math.max(leastPixels, Math.max(...amounts) * MIN_SHARE_OF_MOST_BARCODE);
  return candidates.filter((_, index) => (amounts[index] ?? 0) >= least);
}

/** `heedsLines` cuts first along the cut lines and the middle of the sheet. */
function findOfSize(surveyed: SurveyedPage, labelMm: SidesMm, heedsLines: boolean): Finding {
  const { bitmap, pixelsPerMm, barcodes, marks } = surveyed;
  const fits = (area: Box, oversize: number): boolean => fitsWithin(sidesOf(area, pixelsPerMm), labelMm, oversize);
  const labelPixels = labelMm[0] * labelMm[1] * pixelsPerMm ** 2;
  const couldBeLabel = (area: Box, minShare: number): boolean =>
    areaOf(area) >= labelPixels * minShare && fits(area, MAX_OVERSIZE.doubtless);
  const sheet: Sheet = {
    page: box(0, 0, bitmap.widthDots, bitmap.heightDots),
    pixelsPerMm,
    cutLines: heedsLines ? surveyed.cutLines : [],
    mayFold: heedsLines && !isSmall(labelMm),
    fitsLabel: (area) => fits(area, MAX_OVERSIZE.usual),
  };

  const allFrames = marks.filter((mark) => couldBeLabel(mark, MIN_FRAME_SHARE) && isFrame(bitmap, mark));
  const frames = allFrames.filter((frame) => !allFrames.some((other) => other !== frame && contains(other, frame)));
  const loose = marks.filter((mark) => !frames.some((frame) => contains(frame, mark)));
  const groups = groupMarks(withoutHeaders(loose, sheet, barcodes), sheet);
  const candidates = [...frames, ...groups.filter((group) => couldBeLabel(group, MIN_GROUP_SHARE))];
  const areas =
    barcodes.length > 0
      ? withBarcodes(candidates, barcodes, labelPixels * MIN_BARCODE_SHARE)
      : frames.filter((frame) => sheet.fitsLabel(frame));
  const inside = marks.filter((mark) => areas.some((area) => contains(area, mark)));
  return { areas, inkShare: inkOf(inside) / inkOf(marks) };
}

/** A label can lie across the middle of the sheet, or have a dashed line of its own. Cutting there would lose ink. */
async function findBest(surveyed: SurveyedPage, labelMm: SidesMm): Promise<Finding> {
  await nextTask();
  const heeding = findOfSize(surveyed, labelMm, true);
  if (heeding.inkShare === 1) return heeding;
  await nextTask();
  const ignoring = findOfSize(surveyed, labelMm, false);
  return ignoring.inkShare > heeding.inkShare * WORTH_IGNORING_LINES ? ignoring : heeding;
}

/** A frame that is a little larger than our label is left out, so that what is in it keeps its true size. */
function withinLabel(area: Box, { marks, pixelsPerMm }: SurveyedPage, labelMm: SidesMm): Box {
  const whole = box(area.xDots, area.yDots, area.widthDots, area.heightDots);
  const sides = sidesOf(area, pixelsPerMm);
  if (fitsWithin(sides, labelMm, MAX_OVERSIZE.unnoticed) || !fitsWithin(sides, labelMm, MAX_OVERSIZE.frameOnly))
    return whole;
  const inner = marks.filter((mark) => mark !== area && contains(area, mark));
  const [shortPixels, longPixels] = [Math.floor(labelMm[0] * pixelsPerMm), Math.floor(labelMm[1] * pixelsPerMm)];
  const widthDots = Math.min(area.widthDots, area.widthDots > area.heightDots ? longPixels : shortPixels);
  const heightDots = Math.min(area.heightDots, area.widthDots > area.heightDots ? shortPixels : longPixels);
  const xDots = area.xDots + ((area.widthDots - widthDots) >> 1);
  const middle = box(xDots, area.yDots + ((area.heightDots - heightDots) >> 1), widthDots, heightDots);
  return inner.every((mark) => contains(middle, mark)) ? middle : whole;
}

/** Finds the labels in the survey of a page. Nothing if it is no office page, or has none that can be told. */
export async function findLabels(bitmap: Bitmap, dotsPerPixel: number, label: Size): Promise<FoundLabels | undefined> {
  const pixelsPerMm = DOTS_PER_MM / dotsPerPixel;
  if (!fitsWithin(SMALLEST_OFFICE_PAGE_MM, sidesOf(bitmap, pixelsPerMm))) return undefined;
  const ownMm = sidesOf(label, DOTS_PER_MM);
  const parcelMm: SidesMm = [Math.max(ownMm[0], PARCEL_LABEL_MM[0]), Math.max(ownMm[1], PARCEL_LABEL_MM[1])];
  const barcodes = findBarcodeSquares(bitmap);
  await nextTask();
  const longestPixels = parcelMm[1] * MAX_OVERSIZE.doubtless * pixelsPerMm;
  const surveyed = { bitmap, pixelsPerMm, barcodes, ...separateCutLines(bitmap, longestPixels, pixelsPerMm) };

  // Looking for small labels would cut a parcel label to pieces, so they count only where they fill the sheet.
  const small = isSmall(ownMm) ? await findBest(surveyed, ownMm) : undefined;
  const fillsSheet = small && small.areas.length >= MIN_SMALL_LABELS && small.inkShare >= MIN_INK_SHARE_OF_SMALL_LABELS;
  const { areas, inkShare } = fillsSheet ? small : await findBest(surveyed, parcelMm);
  if (areas.length === 0) return undefined;
  return { areas: inReadingOrder(areas.map((area) => withinLabel(area, surveyed, ownMm))), leavesInkOut: inkShare < 1 };
}
