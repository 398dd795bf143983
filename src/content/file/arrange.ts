import { msg } from '../../messages/message.ts';
import { box, contains, intersection, turnedSize, type Box, type Rotation, type Size } from '../../model/box.ts';
import { invalid } from '../../model/error.ts';
import { mmToDots, type Paper } from '../../model/paper.ts';
import { snapBarcodes, type PackedPatch } from './bars.ts';
import { isAtLeast, longAxisOf } from './geometry.ts';
import { findLabels, SMALLEST_OFFICE_PAGE_MM, type Label, type LeftOut } from './labels/find-labels.ts';
import { isBarcode } from './layout/layout.ts';
import { parsePageRange } from './options.ts';
import { fitPage, MAX_EXCESS_DOTS, printedArea, type PageFit } from './page-fit.ts';
import type { SourceFile, SourcePage, View } from './source.ts';
import { atOfficeSize, surveyPage, withMargin, type Survey } from './survey.ts';
import { chooseTurn } from './turn.ts';
import type { CropRectangle, FileOptions } from './types.ts';

/** A part of a page that prints by itself: on a label, or on a length of paper. */
export interface CutOut {
  readonly area: Box;
  readonly fit: PageFit;
  readonly view: View;
  /** They draw its barcodes again, on whole dots. */
  readonly patches: readonly PackedPatch[];
  readonly hasThinBars: boolean;
}

export interface ArrangedPage {
  /** Counted through all the files, from 1. */
  readonly number: number;
  readonly page: SourcePage;
  /** A picture that prints whole and as it is needs none. */
  readonly survey: Survey | undefined;
  /** None for a blank page. */
  readonly cutOuts: readonly CutOut[];
  /** Set where the cut-outs are labels that were found on an office page. */
  readonly leftOut?: readonly LeftOut[];
}

/** Gives the survey of a page, by its number. A caller that arranges the same files again can keep them. */
export type Surveyor = (page: SourcePage, number: number) => Promise<Survey>;

/** What prints of a page. */
interface Cropping {
  readonly areas: readonly Box[];
  /** How much may be taken off the edges of an area, so that it keeps its true size. */
  readonly maxExcessDots: number;
  /** The page was made for this label, and is right as it lies. */
  readonly isMadeToFit?: boolean;
  readonly leftOut?: readonly LeftOut[];
}

/** A frame may be so much larger than our label, and be left off so that what is in it keeps its true size. */
const MAX_OVERSIZE_OF_FRAME = 1.08;

function fitsAtTrueSize(
  size: Size,
  paper: Paper,
  maxExcessDots: number,
  turns: readonly Rotation[] = [0, 90],
): boolean {
  return turns.some((turn) => fitPage(size, turn, paper, { maxExcessDots }).scale === 1);
}

function rectangleArea({ xMm, yMm, widthMm, heightMm }: CropRectangle, page: Box, number: number): Box {
  const area = box(mmToDots(xMm), mmToDots(yMm), mmToDots(widthMm), mmToDots(heightMm));
  return intersection(area, page) ?? invalid(msg('A crop lies outside page {number}.', { number }));
}

function withoutOversizeFrame(area: Box, ink: Label['ink'], ownLabel: Size): Box {
  const own = turnedSize(ownLabel, longAxisOf(area) === longAxisOf(ownLabel) ? 0 : 90);
  const [widthDots, heightDots] = [Math.min(area.widthDots, own.widthDots), Math.min(area.heightDots, own.heightDots)];
  const xDots = area.xDots + ((area.widthDots - widthDots) >> 1);
  const middle = box(xDots, area.yDots + ((area.heightDots - heightDots) >> 1), widthDots, heightDots);
  const oversize = Math.max(area.widthDots / widthDots, area.heightDots / heightDots);
  return oversize <= MAX_OVERSIZE_OF_FRAME && contains(middle, ink) ? middle : area;
}

/** `hasTrueSize` is false for most pictures, which therefore cannot be searched for things of a label's size. */
function cropByItself(survey: Survey, ink: Box, hasTrueSize: boolean, paper: Paper, maxExcessDots: number): Cropping {
  const { layout } = survey;
  const trimmed = { areas: [withMargin(ink, survey)], maxExcessDots };
  if (paper.labelLengthDots === undefined || !hasTrueSize) return trimmed;
  // A page that was made for this label keeps its own margins.
  if (fitsAtTrueSize(layout.page, paper, MAX_EXCESS_DOTS)) {
    const isMadeToFit = fitsAtTrueSize(layout.page, paper, MAX_EXCESS_DOTS, [0]);
    return { areas: [layout.page], maxExcessDots: MAX_EXCESS_DOTS, isMadeToFit };
  }
  const fits = (seen: Box): boolean => fitsAtTrueSize(withMargin(seen, survey), paper, maxExcessDots);
  if (fits(ink) || !isAtLeast(layout.page, SMALLEST_OFFICE_PAGE_MM)) return trimmed;
  const ownLabel = { widthDots: paper.widthDots, heightDots: paper.labelLengthDots };
  const found = findLabels(layout, ownLabel);
  if (!found) return trimmed;
  const areas = found.labels.map(({ area, ink }) =>
    fits(area) ? withMargin(area, survey) : withoutOversizeFrame(withMargin(area, survey), ink, ownLabel),
  );
  return { areas, maxExcessDots, leftOut: found.leftOut };
}

/** Whether a picture that is too large is most likely a label: it holds a barcode, or its ink is of our labels' size. */
function showsLabel({ layout, ink }: Survey, paper: Paper): boolean {
  if (layout.pieces.some(isBarcode)) return true;
  return paper.labelLengthDots !== undefined && ink !== undefined && fitsAtTrueSize(ink, paper, MAX_EXCESS_DOTS);
}

async function cutOut(
  { page, survey }: Pick<ArrangedPage, 'page' | 'survey'>,
  area: Box,
  { maxExcessDots, isMadeToFit }: Cropping,
  { rotation = 0, widthMm, dither = true }: FileOptions,
  paper: Paper,
): Promise<CutOut> {
  // The turn is chosen by the true size, so that asking for a width does not turn a page back.
  const turn =
    rotation !== 'auto'
      ? rotation
      : isMadeToFit
        ? 0
        : chooseTurn(area, survey?.layout.pieces ?? [], paper, maxExcessDots);
  const fit = fitPage(area, turn, paper, { widthDots: widthMm && mmToDots(widthMm), maxExcessDots });
  const view = { ...turnedSize(fit, turn), area: printedArea(area, fit), mayShade: dither };
  // A picture that does not shrink loses none of its pixels.
  if (!survey || (page.kind === 'picture' && fit.scale >= 1))
    return { area, fit, view, patches: [], hasThinBars: false };
  const room = { widthDots: paper.widthDots, heightDots: paper.labelLengthDots ?? fit.heightDots };
  const { patches, isThin } = await snapBarcodes(page, survey, view, turnedSize(room, turn), fit.scale !== 1);
  return { area, fit, view, patches, hasThinBars: isThin };
}

async function arrangePage(
  source: SourcePage,
  number: number,
  given: FileOptions,
  paper: Paper,
  surveyor: Surveyor,
): Promise<ArrangedPage> {
  const isPdf = source.kind === 'pdf';
  const pictureExcessDots = paper.labelLengthDots === undefined ? 0 : MAX_EXCESS_DOTS;
  const mustShrink = !fitsAtTrueSize(source, paper, pictureExcessDots, [
    given.rotation === 90 || given.rotation === 270 ? 90 : 0,
  ]);
  let page = given.crop === 'none' ? source : atOfficeSize(source);
  const needsSurvey = isPdf || mustShrink || (given.crop ?? 'none') !== 'none';
  let survey = needsSurvey ? await surveyor(page, number) : undefined;
  const isLikePdf = isPdf || (mustShrink && survey !== undefined && showsLabel(survey, paper));
  const { crop = isLikePdf ? 'auto' : 'none', rotation = isLikePdf ? 'auto' : 0 } = given;
  if (crop === 'none' && page !== source) [page, survey] = [source, undefined];

  const whole = box(0, 0, page.widthDots, page.heightDots);
  let cropping: Cropping = { areas: [whole], maxExcessDots: isPdf ? MAX_EXCESS_DOTS : pictureExcessDots };
  if (survey && !survey.ink) return { number, page, survey, cutOuts: [] };
  if (survey?.ink && crop !== 'none') {
    // An area that was read from the survey has a white margin to spare.
    const maxExcessDots = MAX_EXCESS_DOTS + 3 * survey.marginDots;
    const rectangles = crop === 'auto' ? [] : crop.filter((rectangle) => (rectangle.page ?? number) === number);
    cropping =
      rectangles.length > 0
        ? { areas: rectangles.map((rectangle) => rectangleArea(rectangle, whole, number)), maxExcessDots }
        : cropByItself(survey, survey.ink, isPdf || page !== source, paper, maxExcessDots);
  }
  const cutOuts: CutOut[] = [];
  for (const area of cropping.areas)
    cutOuts.push(await cutOut({ page, survey }, area, cropping, { ...given, rotation }, paper));
  return { number, page, survey, cutOuts, leftOut: cropping.leftOut };
}

/** Decides, page by page, which parts of the files print, how large and which way round. */
export async function* arrangeFiles(
  files: readonly SourceFile[],
  options: FileOptions,
  paper: Paper,
  surveyor: Surveyor = surveyPage,
): AsyncGenerator<ArrangedPage, void> {
  const pageCount = files.reduce((sum, file) => sum + file.pageCount, 0);
  for (const number of parsePageRange([options.pages ?? ''].flat().join(), pageCount)) {
    let index = number - 1;
    for (const file of files) {
      if (index >= 0 && index < file.pageCount)
        yield arrangePage(await file.page(index), number, options, paper, surveyor);
      index -= file.pageCount;
    }
  }
}
