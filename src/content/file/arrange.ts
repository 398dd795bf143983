import { box, intersection, turnedSize, type Box, type Size } from '../../model/box.ts';
import { invalid } from '../../model/error.ts';
import { mmToDots, type Paper } from '../../model/paper.ts';
import { findLabels } from './labels/find-labels.ts';
import { boxOfInk } from './labels/marks.ts';
import { fitPage, MAX_EXCESS_DOTS, printedArea, type PageFit } from './page-fit.ts';
import { parsePageRange } from './page-range.ts';
import type { SourceFile, SourcePage, View } from './source.ts';
import { areaOnPage, atOfficeSize, surveyMarginDots, surveyPage, type Survey } from './survey.ts';
import type { CropRectangle, FileOptions } from './types.ts';

/** A part of a page that prints by itself: on a label, or on a length of paper. */
export interface CutOut {
  readonly area: Box;
  readonly fit: PageFit;
  readonly view: View;
}

export interface ArrangedPage {
  /** Counted through all the files, from 1. */
  readonly number: number;
  readonly page: SourcePage;
  /** A picture that prints whole needs none. */
  readonly survey: Survey | undefined;
  /** None for a blank page. */
  readonly cutOuts: readonly CutOut[];
  /** Set where the areas are labels that were found on an office page. */
  readonly found?: { readonly leavesInkOut: boolean };
}

/** Gives the survey of a page, by its number. A caller that arranges the same files again can keep them. */
export type Surveyor = (page: SourcePage, number: number) => Promise<Survey>;

function rectangleArea({ xMm, yMm, widthMm, heightMm }: CropRectangle, page: Size, number: number): Box {
  const area = box(mmToDots(xMm), mmToDots(yMm), mmToDots(widthMm), mmToDots(heightMm));
  return (
    intersection(area, box(0, 0, page.widthDots, page.heightDots)) ?? invalid(`A crop lies outside page ${number}.`)
  );
}

async function arrangePage(
  source: SourcePage,
  number: number,
  options: FileOptions,
  paper: Paper,
  surveyor: Surveyor,
): Promise<ArrangedPage> {
  const isPdf = source.kind === 'pdf';
  const { crop = isPdf ? 'auto' : 'none', rotation = isPdf ? 'auto' : 0, widthMm, dither = true } = options;
  const { labelLengthDots } = paper;
  const page = crop === 'none' ? source : atOfficeSize(source);
  const whole = box(0, 0, page.widthDots, page.heightDots);
  const survey = isPdf || crop !== 'none' ? await surveyor(page, number) : undefined;

  const cutOut = (area: Box, maxExcessDots: number): CutOut => {
    const fit = fitPage(area, rotation, paper, { widthDots: widthMm && mmToDots(widthMm), maxExcessDots });
    return { area, fit, view: { ...turnedSize(fit, fit.rotation), area: printedArea(area, fit), mayShade: dither } };
  };
  const isTrueSize = (area: Box, maxExcessDots: number): boolean =>
    fitPage(area, rotation, paper, { maxExcessDots }).scale === 1;
  const arranged = (cutOuts: CutOut[]): ArrangedPage => ({ number, page, survey, cutOuts });

  if (!survey) return arranged([cutOut(whole, labelLengthDots === undefined ? 0 : MAX_EXCESS_DOTS)]);
  const ink = boxOfInk(survey.bitmap);
  if (!ink) return arranged([]);
  if (crop === 'none') return arranged([cutOut(whole, MAX_EXCESS_DOTS)]);
  // An area that was read from the survey has a white margin to spare.
  const maxExcessDots = MAX_EXCESS_DOTS + 3 * surveyMarginDots(survey);
  const rectangles = crop === 'auto' ? [] : crop.filter((rectangle) => (rectangle.page ?? number) === number);
  if (rectangles.length > 0)
    return arranged(rectangles.map((each) => cutOut(rectangleArea(each, page, number), maxExcessDots)));

  const inked = areaOnPage(ink, survey, page);
  if (labelLengthDots === undefined) return arranged([cutOut(inked, maxExcessDots)]);
  // A page that was made for this label keeps its own margins.
  if (isPdf && isTrueSize(whole, MAX_EXCESS_DOTS)) return arranged([cutOut(whole, MAX_EXCESS_DOTS)]);
  const hasTrueSize = isPdf || page !== source;
  const label = { widthDots: paper.widthDots, heightDots: labelLengthDots };
  const found =
    hasTrueSize && !isTrueSize(inked, maxExcessDots)
      ? await findLabels(survey.bitmap, survey.dotsPerPixel, label)
      : undefined;
  if (!found) return arranged([cutOut(inked, maxExcessDots)]);
  return { ...arranged(found.areas.map((area) => cutOut(areaOnPage(area, survey, page), maxExcessDots))), found };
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
