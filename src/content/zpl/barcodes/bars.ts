import type { Bars } from '../../../barcode/exact.ts';
import { fillMark, type Figure, type Mark, type ScalableSymbol } from '../draw/figure.ts';
import { captionFont, isTooLarge, sizeFont, type SizedFont } from '../draw/fonts.ts';
import { asciiLetters, lineMarks, setLetters, widthOf } from '../draw/letters.ts';
import type { BarcodeContent } from '../label.ts';
import type { LinearCode, RetailLook } from './linear.ts';

const QUIET_MODULES = 10;
/** The room between the bars and the cells of their caption, and how far the guard bars of an EAN reach below. */
const GAP_DOTS = { below: 6, above: 8, retail: 4 };
const GUARD_DOTS = 13;
/** The bars of a postal code are a module wide, and this far apart. */
const POSTAL_SPACE_MODULES = 1.5;
/** Makes up for 2.3 × 10 being less than 23. */
const ROUNDING_SLACK = 1e-6;

function centredLine(text: string, font: SizedFont, middleDots: number, topDots: number): Mark[] {
  const letters = asciiLetters(text.replace(/[^ -~]/g, ' '), font);
  return lineMarks(setLetters(letters, middleDots - widthOf(letters) / 2 + 1), font, topDots);
}

function retailDigits(digits: string, { groups }: RetailLook, moduleDots: number, topDots: number): Mark[] {
  let end = 0;
  return groups.flatMap(([count, middle]) =>
    centredLine(digits.slice(end, (end += count)), captionFont(moduleDots), middle * moduleDots, topDots),
  );
}

/** A linear barcode with its caption. Its frame holds the bars alone, as a printer's does. */
export function linearSymbol(code: LinearCode, bars: Bars, content: BarcodeContent, dpi: number): ScalableSymbol {
  const { parameters: given, defaults, command } = content;
  const { heightAt = 1, retail, caption } = code;
  const heightDots = given.dots(heightAt) || defaults.heightDots;
  const hasCaption = command === 'BL' || (given.yes(heightAt + 1) ?? !code.isCaptionOptional);
  const isAbove = given.yes(heightAt + 2) ?? code.isCaptionAbove;
  const widthsInModules = bars.widths.map((width, index) => {
    if (bars.reaches) return index % 2 === 0 ? 1 : POSTAL_SPACE_MODULES;
    return code.hasRatio && width > 1 ? defaults.wideRatio : width;
  });

  function captionMarks(moduleDots: number, widthDots: number): Mark[] {
    if (retail && !isAbove) return retailDigits(caption, retail, moduleDots, heightDots + GAP_DOTS.retail);
    // Paired digits with parentheses and spaces among them can be wider than their bars.
    const fitting = Math.max(1, widthDots / widthOf(asciiLetters(caption, captionFont(1))));
    const chosen = content.captionFont && sizeFont(content.captionFont, dpi);
    const font = chosen && !isTooLarge(chosen) ? chosen : captionFont(Math.min(moduleDots, fitting));
    const topDots = isAbove ? -GAP_DOTS.above - font.heightDots : heightDots + GAP_DOTS.below;
    return centredLine(caption, font, widthDots / 2, topDots);
  }

  function figureAt(paperDots: number, scale: number): Figure {
    const marks: Mark[] = [];
    let endOnPaper = 0;
    widthsInModules.forEach((modules, index) => {
      const start = endOnPaper;
      endOnPaper += Math.floor(modules * paperDots + ROUNDING_SLACK);
      if (index % 2 === 1) return;
      const [top, bottom] = bars.reaches?.[index / 2] ?? [0, 1];
      const isGuard = retail?.guards.some(([from, to]) => start >= from * paperDots && start < to * paperDots);
      const lengthDots = (bottom - top) * heightDots + (isGuard ? GUARD_DOTS : 0);
      marks.push(fillMark(start / scale, top * heightDots, (endOnPaper - start) / scale, lengthDots));
    });
    const widthDots = endOnPaper / scale;
    if (hasCaption) marks.push(...captionMarks(paperDots / scale, widthDots));
    return { widthDots, heightDots, baselineDots: heightDots, marks };
  }

  return { moduleDots: defaults.moduleDots, quietModules: QUIET_MODULES, figureAt };
}
