import type { Size } from '../../model/box.ts';
import { HEAD_WIDTH_DOTS, mmToDots, type Paper } from '../../model/paper.ts';
import type { PrintWarning, WarningCode } from '../../model/warning.ts';
import type { ArrangedPage } from './arrange.ts';
import type { FileOptions } from './types.ts';

const BARCODE_FONT =
  /bar ?code|code[ -]?(39|93|128)|[23][ -]?of[ -]?[59]|c39|ean[ -]?(8|13)|upc|itf|idautomation|pdf417/i;
/** Shrinking by less changes no bar that a scanner would notice. */
const MIN_UNREMARKED_SCALE = 0.995;

/** A5. */
const NARROWEST_SHEET_MM = 138;

type Remark = readonly [code: WarningCode, text: string];

/** Such as `Pages 1-3, 5`. */
function namePages(numbers: readonly number[]): string {
  const ranges: [first: number, last: number][] = [];
  for (const number of numbers.toSorted((a, b) => a - b)) {
    const range = ranges.at(-1);
    if (range?.[1] === number - 1) range[1] = number;
    else ranges.push([number, number]);
  }
  const list = ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(', ');
  return `${numbers.length === 1 ? 'Page' : 'Pages'} ${list}`;
}

function cropRemarks({ found, cutOuts }: ArrangedPage): Remark[] {
  if (!found) return [];
  const kept = cutOuts.length === 1 ? 'Cropped to the label.' : `Cut into ${cutOuts.length} labels.`;
  return [
    ['cropped', found.leavesInkOut ? `${kept} The rest of the page is left out: check that you do not need it.` : kept],
  ];
}

function sizeRemarks({ page, cutOuts }: ArrangedPage, { widthMm, dither }: FileOptions, paper: Paper): Remark[] {
  if (widthMm !== undefined) {
    const isNarrower = cutOuts.some(({ fit }) => fit.widthDots < mmToDots(widthMm) - 1);
    return isNarrower ? [['shrunk', `Printed narrower than ${widthMm} mm, to fit the paper.`]] : [];
  }
  // A photo has no true size, so its shrinking is no news.
  if (page.kind === 'picture' && dither !== false) return [];
  const scale = Math.min(...cutOuts.map(({ fit }) => fit.scale));
  if (scale >= MIN_UNREMARKED_SCALE) return [];
  const risk = `Shrunk to ${Math.floor(scale * 100)}% to fit the paper. Fine barcodes may not scan: try one before you rely on it.`;
  return [['shrunk', risk + adviceAgainstShrinking(page, paper)]];
}

function adviceAgainstShrinking(page: Size, { labelLengthDots, headDots }: Paper): string {
  const isSheet = Math.min(page.widthDots, page.heightDots) >= mmToDots(NARROWEST_SHEET_MM);
  if (!isSheet) return headDots < HEAD_WIDTH_DOTS.PV4 ? ' A PV4 prints wider.' : '';
  return labelLengthDots === undefined
    ? ' To print a label from this page alone, crop it or set the paper to labels.'
    : '';
}

function fontRemark(name: string): Remark {
  if (BARCODE_FONT.test(name)) {
    const fault = `The PDF lacks its barcode font “${name}”, so the barcode prints as letters and will not scan.`;
    return ['doubtful-code', `${fault} Export it with its fonts embedded.`];
  }
  return [
    'missing-glyph',
    `The PDF lacks its font “${name}”, so another stands in. Check the preview, or export it with its fonts embedded.`,
  ];
}

function remarksOn(arranged: ArrangedPage, options: FileOptions, paper: Paper): Remark[] {
  const { isDamaged, missingFonts = [] } = arranged.survey ?? {};
  const remarks = missingFonts.map(fontRemark);
  if (isDamaged)
    remarks.unshift([
      'skipped',
      'Part of the PDF could not be read, so something may be missing or wrong. Download or export it again.',
    ]);
  if (arranged.cutOuts.length === 0) return [...remarks, ['no-ink', 'Left out as blank, or too pale to print.']];
  return [...remarks, ...cropRemarks(arranged), ...sizeRemarks(arranged, options, paper)];
}

/** One warning for all the pages that it is true of. The pages are named if there are several to choose from. */
export function warningsOn(pages: readonly ArrangedPage[], options: FileOptions, paper: Paper): PrintWarning[] {
  const byText = new Map<string, { code: WarningCode; numbers: Set<number> }>();
  for (const page of pages) {
    for (const [code, text] of remarksOn(page, options, paper)) {
      const entry = byText.get(text) ?? { code, numbers: new Set() };
      byText.set(text, entry);
      entry.numbers.add(page.number);
    }
  }
  return Array.from(byText, ([text, { code, numbers }]) => ({
    code,
    message: pages.length > 1 ? `${namePages([...numbers])}: ${text}` : text,
  }));
}
