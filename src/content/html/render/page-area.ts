import type { Rotation } from '../../../model/box.ts';
import { DOTS_PER_MM, MM_PER_INCH, type Paper } from '../../../model/paper.ts';
import { allRules, declarationsOf } from '../css.ts';

const PX_PER_INCH = 96;
/** At this scale, a millimetre of CSS is a millimetre of paper. */
export const TRUE_DOTS_PER_PX = (DOTS_PER_MM * MM_PER_INCH) / PX_PER_INCH;

const UNITS_PER_INCH: Record<string, number> = { in: 1, cm: 2.54, mm: MM_PER_INCH, q: 101.6, pt: 72, pc: 6, px: 96 };
/** An `@page` size that would shrink more than this was meant for office paper, and not for this label. */
const MIN_SCALE_OF_OWN_SIZE = 0.75;
/** Likewise a margin that takes more than this part of a side. */
const MAX_MARGIN_SHARE = 0.15;

/** The part of the paper that the page is laid out in. */
export interface PageArea {
  readonly widthDots: number;
  /** Undefined on continuous paper. */
  readonly heightDots: number | undefined;
  /** From the corner of the label as it is read, before `rotation` turns it onto the paper. */
  readonly xDots: number;
  readonly yDots: number;
  readonly rotation: Rotation;
  readonly dotsPerPx: number;
}

function lengthDots(css: string | undefined): number | undefined {
  const [, amount, unit = ''] = /^([\d.]+)([a-z]+)$/i.exec(css ?? '') ?? [];
  const perInch = UNITS_PER_INCH[unit.toLowerCase()];
  return perInch && (Number(amount) / perInch) * MM_PER_INCH * DOTS_PER_MM;
}

/** What the page's `@page` rules say, the later over the earlier. */
function pageDeclarations(sheets: readonly CSSStyleSheet[]): Record<string, string> {
  const declarations: Record<string, string> = {};
  for (const rule of sheets.flatMap((sheet) => [...allRules(sheet.cssRules)])) {
    const { selectorText, style, parentRule } = rule as CSSPageRule;
    if (selectorText !== '') continue;
    // Print rules have been made screen rules, and the other way round.
    if ((parentRule as CSSMediaRule | null)?.media?.mediaText.includes('print')) continue;
    Object.assign(declarations, declarationsOf(style));
  }
  return declarations;
}

/** A roll has margins of its own and no length, so `@page` counts only on labels. */
export function pageArea({ widthDots, labelLengthDots }: Paper, sheets: readonly CSSStyleSheet[]): PageArea {
  if (labelLengthDots === undefined) {
    return { widthDots, heightDots: undefined, xDots: 0, yDots: 0, rotation: 0, dotsPerPx: TRUE_DOTS_PER_PX };
  }
  const declarations = pageDeclarations(sheets);
  const sides = (declarations.size ?? '').split(' ').map(lengthDots);
  const [ownWidth = Infinity, ownHeight = ownWidth] = sides;
  const uprightScale = Math.min(1, widthDots / ownWidth, labelLengthDots / ownHeight);
  const turnedScale = Math.min(1, labelLengthDots / ownWidth, widthDots / ownHeight);
  const hasOwnSize = Math.max(uprightScale, turnedScale) >= MIN_SCALE_OF_OWN_SIZE;
  const isTurned = hasOwnSize && turnedScale > uprightScale * 1.1;

  const scale = hasOwnSize ? (isTurned ? turnedScale : uprightScale) : 1;
  const pageWidthDots = hasOwnSize ? ownWidth * scale : widthDots;
  const pageHeightDots = hasOwnSize ? ownHeight * scale : labelLengthDots;
  const marginDots = (side: string, withinDots: number): number => {
    const dots = (lengthDots(declarations[`margin-${side}`]) ?? 0) * scale;
    return dots <= withinDots * MAX_MARGIN_SHARE ? dots : 0;
  };
  const leftDots = marginDots('left', pageWidthDots);
  const topDots = marginDots('top', pageHeightDots);
  const spareDots = (isTurned ? labelLengthDots : widthDots) - pageWidthDots;
  return {
    widthDots: Math.round(pageWidthDots - leftDots - marginDots('right', pageWidthDots)),
    heightDots: Math.round(pageHeightDots - topDots - marginDots('bottom', pageHeightDots)),
    xDots: Math.round(spareDots / 2 + leftDots),
    yDots: Math.round(topDots),
    rotation: isTurned ? 90 : 0,
    dotsPerPx: TRUE_DOTS_PER_PX * scale,
  };
}
