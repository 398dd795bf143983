import { box, intersection, type Box } from '../../model/box.ts';
import { DOTS_PER_MM, MM_PER_INCH } from '../../model/paper.ts';
import { rounded, scaled, widened } from './geometry.ts';
import { readLayout, type Layout } from './layout/layout.ts';
import { boxOfInk } from './layout/marks.ts';
import type { Drawing, PageContents, SourcePage } from './source.ts';

/** A page drawn small, and what was learnt from that. It is never printed. */
export interface Survey extends Drawing {
  readonly missingFonts: readonly string[];
  readonly layout: Layout;
  /** The box around all the ink, in dots. Nothing for a blank page. */
  readonly ink: Box | undefined;
  /** How far an area is widened on each side, for the faint edge of ink that a small drawing loses. */
  readonly marginDots: number;
}

const MAX_SURVEY_PIXELS = 1_200_000;
const MAX_SURVEY_SIDE = 16_000;
const NO_CONTENTS: PageContents = { textRuns: [], pictures: [], missingFonts: [] };
/** A4 and Letter. */
const OFFICE_PAGES_MM = [
  [210, 297],
  [215.9, 279.4],
] as const;
/** 150 is left out: A4 at that resolution has the pixels of an A6 label at 300. */
const USUAL_PIXELS_PER_INCH = [96, 100, 200, 300, 600];
const MAX_ROUNDING_PIXELS = 3;

export async function surveyPage(page: SourcePage): Promise<Survey> {
  const { widthDots, heightDots } = page;
  const dotsPerPixel = Math.max(
    page.kind === 'pdf' ? 2 : 1,
    Math.ceil(Math.sqrt((widthDots * heightDots) / MAX_SURVEY_PIXELS)),
    Math.ceil(Math.max(widthDots, heightDots) / MAX_SURVEY_SIDE),
  );
  const contents = (await page.readContents?.()) ?? NO_CONTENTS;
  const {
    bitmap,
    plain = bitmap,
    isDamaged,
  } = await page.draw({
    area: box(0, 0, widthDots, heightDots),
    widthDots: Math.ceil(widthDots / dotsPerPixel),
    heightDots: Math.ceil(heightDots / dotsPerPixel),
    mayShade: true,
    alsoPlain: true,
  });
  const ink = boxOfInk(bitmap);
  return {
    bitmap,
    isDamaged,
    missingFonts: contents.missingFonts,
    layout: await readLayout(bitmap, plain, page, contents),
    ink: ink && scaled(ink, widthDots / bitmap.widthDots, heightDots / bitmap.heightDots),
    marginDots: dotsPerPixel > 1 ? dotsPerPixel : 0,
  };
}

/** The whole dots of the page that surely hold something which the survey saw. */
export function withMargin(seen: Box, { marginDots, layout: { page } }: Survey): Box {
  return intersection(rounded(widened(seen, marginDots)), page) ?? page;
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
  const whole = box(0, 0, page.widthDots, page.heightDots);
  return {
    kind: page.kind,
    widthDots: Math.round(page.widthDots * dotsPerPixel),
    heightDots: Math.round(page.heightDots * dotsPerPixel),
    draw: ({ area, ...view }) =>
      page.draw({ ...view, area: intersection(rounded(scaled(area, 1 / dotsPerPixel)), whole) ?? whole }),
  };
}
