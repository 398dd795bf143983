import { msg, type Message } from '../../messages/message.ts';
import { HEAD_WIDTH_DOTS, mmToDots, type Paper } from '../../model/paper.ts';
import { warning, type PrintWarning, type WarningCode } from '../../model/warning.ts';
import type { ArrangedPage } from './arrange.ts';
import { chainsOf, isAtLeast } from './geometry.ts';
import { SMALLEST_OFFICE_PAGE_MM } from './labels/find-labels.ts';
import { isBarcode } from './layout/layout.ts';
import type { FileOptions } from './types.ts';

const BARCODE_FONT =
  /bar ?code|code[ -]?(39|93|128)|[23][ -]?of[ -]?[59]|c39|ean[ -]?(8|13)|upc|itf|idautomation|pdf417/i;
/** Shrinking by less changes no bar that a scanner would notice. */
const MIN_UNREMARKED_SCALE = 0.995;

type Remark = readonly [code: WarningCode, wording: Message];

/** Such as `1-3, 5`. */
function rangesOf(numbers: readonly number[]): string {
  const sorted = numbers.toSorted((a, b) => a - b);
  return chainsOf(sorted, (number, previous) => number === previous + 1)
    .map((range) => (range.length === 1 ? range[0] : `${range[0]}-${range.at(-1)}`))
    .join(', ');
}

function cropRemarks({ leftOut, cutOuts: { length: count } }: ArrangedPage): Remark[] {
  if (!leftOut || (leftOut.length === 0 && count === 1)) return [];
  if (leftOut.length === 0)
    return [['cropped', msg('Cut into {count, plural, one {# label} other {# labels}}.', { count })]];
  const wording = leftOut.some(({ isDoubtful }) => isDoubtful)
    ? msg(
        'Part of the page is left out, and it may belong to {count, plural, one {the label} other {the # labels}}. Check that you do not need it, or choose the crop yourself.',
        { count },
      )
    : msg(
        '{count, plural, one {Cropped to the label.} other {Cut into # labels.}} Only what lies beyond a cut line or a frame, or a browser’s header, is left out.',
        { count },
      );
  return [['cropped', wording]];
}

function shrinkingRemark(
  { page, survey }: ArrangedPage,
  percent: number,
  { labelLengthDots, headDots }: Paper,
): Message {
  if (page.kind === 'picture' && !survey?.layout.pieces.some(isBarcode)) {
    return msg('The picture is shrunk to {percent}% to fit the paper.', { percent });
  }
  const isSheet = page.kind === 'pdf' && isAtLeast(page, SMALLEST_OFFICE_PAGE_MM);
  if (isSheet && labelLengthDots === undefined) {
    return msg(
      'Shrunk to {percent}% to fit the paper. Fine barcodes may not scan: try one before you rely on it. To print a label from this page alone, crop it or set the paper to labels.',
      { percent },
    );
  }
  return !isSheet && headDots < HEAD_WIDTH_DOTS.PV4
    ? msg(
        'Shrunk to {percent}% to fit the paper. Fine barcodes may not scan: try one before you rely on it. A PV4 prints wider.',
        { percent },
      )
    : msg('Shrunk to {percent}% to fit the paper. Fine barcodes may not scan: try one before you rely on it.', {
        percent,
      });
}

function sizeRemarks(arranged: ArrangedPage, { widthMm }: FileOptions, paper: Paper): Remark[] {
  const { cutOuts } = arranged;
  if (widthMm !== undefined) {
    const isNarrower = cutOuts.some(({ fit }) => fit.widthDots < mmToDots(widthMm) - 1);
    return isNarrower ? [['shrunk', msg('Printed narrower than {widthMm} mm, to fit the paper.', { widthMm })]] : [];
  }
  const scale = Math.min(...cutOuts.map(({ fit }) => fit.scale));
  return scale < MIN_UNREMARKED_SCALE ? [['shrunk', shrinkingRemark(arranged, Math.floor(scale * 100), paper)]] : [];
}

function fontRemark(name: string): Remark {
  if (BARCODE_FONT.test(name)) {
    const wording = msg(
      'The PDF lacks its barcode font “{name}”, so the barcode prints as letters and will not scan. Export it with its fonts embedded.',
      { name },
    );
    return ['doubtful-code', wording];
  }
  const wording = msg(
    'The PDF lacks its font “{name}”, so another stands in. Check the preview, or export it with its fonts embedded.',
    { name },
  );
  return ['missing-glyph', wording];
}

function remarksOn(arranged: ArrangedPage, options: FileOptions, paper: Paper): Remark[] {
  const { isDamaged, missingFonts = [] } = arranged.survey ?? {};
  const remarks = missingFonts.map(fontRemark);
  if (isDamaged) {
    const wording = msg(
      'Part of the PDF could not be read, so something may be missing or wrong. Download or export it again.',
    );
    remarks.unshift(['skipped', wording]);
  }
  if (arranged.cutOuts.length === 0) return [...remarks, ['no-ink', msg('Left out as blank, or too pale to print.')]];
  remarks.push(...cropRemarks(arranged), ...sizeRemarks(arranged, options, paper));
  if (arranged.cutOuts.some(({ hasThinBars }) => hasThinBars)) {
    const wording = msg(
      'A barcode has bars under two dots wide and no room to grow, so it may not scan. Try it before you rely on it.',
    );
    remarks.push(['thin-bars', wording]);
  }
  return remarks;
}

/** One warning for all the pages that it is true of. The pages are named if there are several to choose from. */
export function warningsOn(pages: readonly ArrangedPage[], options: FileOptions, paper: Paper): PrintWarning[] {
  const alike = new Map<string, { remark: Remark; numbers: Set<number> }>();
  for (const page of pages) {
    for (const remark of remarksOn(page, options, paper)) {
      const key = JSON.stringify(remark);
      const entry = alike.get(key) ?? { remark, numbers: new Set() };
      alike.set(key, entry);
      entry.numbers.add(page.number);
    }
  }
  return Array.from(alike.values(), ({ remark: [code, remark], numbers }) => {
    if (pages.length === 1) return warning(code, remark);
    const [count, ranges] = [numbers.size, rangesOf([...numbers])];
    return warning(
      code,
      msg('{count, plural, one {Page {ranges}} other {Pages {ranges}}}: {remark}', { count, ranges, remark }),
    );
  });
}
