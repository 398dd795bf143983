import type { SpanStyle } from '../../../layout/prose/clusters.ts';
import { glyphsOf, outerWidthDots, type Glyph } from '../../../layout/prose/glyphs.ts';
import { isAmount } from '../../../layout/prose/numbers.ts';
import type { Paragraph } from '../../../layout/prose/paragraph-reader.ts';
import { spacedLines, type WrappedLine } from '../../../layout/prose/wrapped-lines.ts';
import { lineWidthDots, shortened, wordWidthsDots, wrapGlyphs } from '../../../layout/prose/wrap.ts';
import { FONT_B, LINE_GAP_DOTS, typeHeightDots } from '../../../layout/text-style.ts';
import { msg } from '../../../messages/message.ts';
import { warning, type Warn } from '../../../model/warning.ts';
import { formError } from '../fault.ts';
import { spansIn, styled, type TextContext } from '../rich-text.ts';
import type { Align, TableBlock, TableCell, TextValue } from '../types.ts';

/** A cell with its look worked out, before its text is measured. */
export interface ReadCell {
  readonly path: string;
  readonly column: number;
  readonly span: number;
  readonly align: Align;
  readonly style: SpanStyle;
  readonly paragraphs: readonly Paragraph[];
  /** Set on a cell that is cut short rather than wrapped. */
  readonly ellipsis?: Paragraph;
}

export interface SizedCell extends ReadCell {
  readonly glyphs: readonly (readonly Glyph[])[];
  /** The cell's width with each paragraph on one line. */
  readonly naturalDots: number;
  /** The least width that cuts no number, and no word that the table is wide enough for. */
  readonly minDots: number;
}

export function widest(widthsDots: readonly number[]): number {
  return widthsDots.reduce((most, dots) => Math.max(most, dots), 0);
}

export async function readCells(
  row: readonly (TextValue | TableCell)[],
  table: TableBlock,
  columnStyles: readonly SpanStyle[],
  text: TextContext,
  rowPath: string,
): Promise<ReadCell[]> {
  const { columns, direction } = table;
  const cells: ReadCell[] = [];
  let column = 0;
  for (const [index, given] of row.entries()) {
    const isPlain = typeof given !== 'object' || given === null;
    const cell: TableCell = isPlain ? { text: given } : given;
    const { span = 1 } = cell;
    const path = `${rowPath}[${index}]`;
    const [format, columnStyle] = [columns[column], columnStyles[column]];
    if (!format || !columnStyle || column + span > columns.length) {
      throw formError(path, `reaches past the last of the table's ${columns.length} columns.`);
    }
    const style = isPlain ? columnStyle : styled(columnStyle, cell, text.fonts);
    const align = cell.align ?? format.align ?? (direction === 'rtl' ? 'right' : 'left');
    const paragraphs = await text.read(spansIn(cell.text, style, text.fonts));
    const [ellipsis] = format.wrap === false ? await text.read([{ text: '…', style }]) : [];
    cells.push({ path, column, span, align, style, paragraphs, ellipsis });
    column += span;
  }
  return cells;
}

/** The sizes to try for a wide amount: ever narrower type, down to the smallest that a receipt has. */
const NARROWER: readonly ((style: SpanStyle) => SpanStyle)[] = [
  (style) => ({ ...style, scaleX: Math.min(style.scaleX, 2), scaleY: Math.min(style.scaleY, 2) }),
  (style) => ({ ...style, scaleX: 1, scaleY: Math.min(style.scaleY, 2) }),
  (style) => ({ ...style, scaleX: 1, scaleY: 1, cell: FONT_B }),
];

/** An amount that is wider than the whole table is made narrower, if that keeps it in one piece. */
function narrowedAmount({ clusters }: Paragraph, tableDots: number): Glyph[] | undefined {
  for (const narrower of NARROWER) {
    const styles = new Map(clusters.map(({ style }) => [style, narrower(style)]));
    const glyphs = glyphsOf(clusters, (style) => styles.get(style) ?? style);
    if (lineWidthDots(glyphs) <= tableDots) return glyphs;
  }
  return undefined;
}

function minDotsOf(glyphs: readonly Glyph[], paragraph: Paragraph, cell: ReadCell, tableDots: number): number {
  const unbroken = wordWidthsDots(glyphs, ['between-words', 'at-hyphen']);
  if (cell.ellipsis) {
    const wholeDots = lineWidthDots(glyphs);
    if (isAmount(paragraph.text) && wholeDots <= tableDots) return wholeDots;
    return Math.min(wholeDots, lineWidthDots(glyphsOf(cell.ellipsis.clusters)));
  }
  if (widest(unbroken) <= tableDots) return widest(unbroken);
  const pieces = glyphs.flatMap((glyph) => (glyph.cluster.syllables ? glyphsOf(glyph.cluster.syllables) : glyph));
  return widest([...unbroken, ...pieces.map(outerWidthDots)].filter((dots) => dots <= tableDots));
}

export function sizeCell(cell: ReadCell, tableDots: number, warn: Warn): SizedCell {
  const sized = cell.paragraphs.map((paragraph) => {
    let glyphs = glyphsOf(paragraph.clusters);
    let naturalDots = lineWidthDots(glyphs);
    const narrowed = naturalDots > tableDots && isAmount(paragraph.text) && narrowedAmount(paragraph, tableDots);
    if (narrowed) {
      const wording = msg('"{text}" is wider than the paper, so it prints in narrower type.', { text: paragraph.text });
      warn(warning('shrunk', wording, cell.path));
      glyphs = narrowed;
      naturalDots = lineWidthDots(narrowed);
    }
    return { glyphs, naturalDots, minDots: minDotsOf(glyphs, paragraph, cell, tableDots) };
  });
  return {
    ...cell,
    glyphs: sized.map(({ glyphs }) => glyphs),
    naturalDots: widest(sized.map(({ naturalDots }) => naturalDots)),
    minDots: widest(sized.map(({ minDots }) => minDots)),
  };
}

function cutShort(glyphs: readonly Glyph[], widthDots: number, ellipsis: Paragraph, level: number): Glyph[] {
  const [mark] = glyphsOf(ellipsis.clusters);
  if (!mark) return [];
  return shortened(glyphs, widthDots, (last) => {
    // On the grid the mark takes the look of the span that it ends. Off it, it was measured in the cell's look only.
    const style = last.style.font || mark.style.font ? mark.style : last.style;
    const [restyled = mark] = glyphsOf([{ ...mark.cluster, level }], () => style);
    return restyled;
  });
}

export function cellLines(cell: SizedCell, widthDots: number): WrappedLine[] {
  const { ellipsis, paragraphs, align, style } = cell;
  const spacing = { gapDots: LINE_GAP_DOTS, emptyLineDots: typeHeightDots(style) };
  return cell.glyphs.flatMap((glyphs, index) => {
    const level = paragraphs[index]?.isRightToLeft ? 1 : 0;
    const lines = ellipsis ? [cutShort(glyphs, widthDots, ellipsis, level)] : wrapGlyphs(glyphs, widthDots);
    return spacedLines(lines, align, spacing);
  });
}
