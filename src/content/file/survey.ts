import { box, intersection, type Box } from '../../model/box.ts';
import { DOTS_PER_MM } from '../../model/paper.ts';
import type { Drawing, SourcePage } from './source.ts';

/** A page drawn small, to see where its ink is. It is never printed. */
export interface Survey extends Drawing {
  readonly dotsPerPixel: number;
}

const MAX_SURVEY_PIXELS = 1_200_000;
const MAX_SURVEY_SIDE = 16_000;
/** A4 and Letter. */
const OFFICE_PAGES_MM = [
  [210, 297],
  [215.9, 279.4],
] as const;
/** 150 is left out: A4 at that resolution has the pixels of an A6 label at 300. */
const USUAL_PIXELS_PER_INCH = [96, 100, 200, 300, 600];
const MAX_ROUNDING_PIXELS = 3;
const MM_PER_INCH = 25.4;

export async function surveyPage(page: SourcePage): Promise<Survey> {
  const { widthDots, heightDots } = page;
  const dotsPerPixel = Math.max(
    page.kind === 'pdf' ? 2 : 1,
    Math.ceil(Math.sqrt((widthDots * heightDots) / MAX_SURVEY_PIXELS)),
    Math.ceil(Math.max(widthDots, heightDots) / MAX_SURVEY_SIDE),
  );
  const drawing = await page.draw({
    area: box(0, 0, widthDots, heightDots),
    widthDots: Math.ceil(widthDots / dotsPerPixel),
    heightDots: Math.ceil(heightDots / dotsPerPixel),
    mayShade: true,
  });
  return { ...drawing, dotsPerPixel };
}

/** How far an area is widened on each side, for the faint edge of ink that a small drawing loses. */
export function surveyMarginDots({ dotsPerPixel }: Survey): number {
  return dotsPerPixel > 1 ? dotsPerPixel : 0;
}

/** The part of the page that a part of its survey stands for. */
export function areaOnPage(pixels: Box, survey: Survey, page: SourcePage): Box {
  const scaleX = page.widthDots / survey.bitmap.widthDots;
  const scaleY = page.heightDots / survey.bitmap.heightDots;
  const marginDots = surveyMarginDots(survey);
  const whole = box(0, 0, page.widthDots, page.heightDots);
  const widened = box(
    Math.round(pixels.xDots * scaleX) - marginDots,
    Math.round(pixels.yDots * scaleY) - marginDots,
    Math.round(pixels.widthDots * scaleX) + 2 * marginDots,
    Math.round(pixels.heightDots * scaleY) + 2 * marginDots,
  );
  return intersection(widened, whole) ?? whole;
}

/** A picture with the very pixels of a scanned or exported office page is given that page's size. */
export function atOfficeSize(page: SourcePage): SourcePage {
  if (page.kind !== 'picture') return page;
  const sides = [page.widthDots, page.heightDots].sort((a, b) => a - b);
  const hasPixelsOf = (sidesMm: readonly number[], pixelsPerInch: number): boolean =>
    sidesMm.every(
      (mm, index) => Math.abs((mm / MM_PER_INCH) * pixelsPerInch - (sides[index] ?? 0)) <= MAX_ROUNDING_PIXELS,
    );
  const pixelsPerInch = USUAL_PIXELS_PER_INCH.find((each) => OFFICE_PAGES_MM.some((mm) => hasPixelsOf(mm, each)));
  if (!pixelsPerInch) return page;
  const dotsPerPixel = (MM_PER_INCH * DOTS_PER_MM) / pixelsPerInch;
  const toPixels = (dots: number): number => Math.round(dots / dotsPerPixel);
  const whole = box(0, 0, page.widthDots, page.heightDots);
  return {
    kind: page.kind,
    widthDots: Math.round(page.widthDots * dotsPerPixel),
    heightDots: Math.round(page.heightDots * dotsPerPixel),
    draw({ area, ...view }) {
      const pixels = box(
        toPixels(area.xDots),
        toPixels(area.yDots),
        toPixels(area.widthDots),
        toPixels(area.heightDots),
      );
      return page.draw({ ...view, area: intersection(pixels, whole) ?? whole });
    },
  };
}
