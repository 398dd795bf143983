import type { Block } from '../../layout/block.ts';
import { checkRequestLength, type FlowPart } from '../../layout/flow.ts';
import { glyphsOf } from '../../layout/prose/glyphs.ts';
import { missingGlyphWarning, type Paragraph } from '../../layout/prose/paragraph-reader.ts';
import { spacedLines, textBlock } from '../../layout/prose/wrapped-lines.ts';
import { wrapGlyphs } from '../../layout/prose/wrap.ts';
import { blockRow, feedRow, type Row } from '../../layout/row.ts';
import { FONT_A, LINE_GAP_DOTS, typeHeightDots } from '../../layout/text-style.ts';
import { msg } from '../../messages/message.ts';
import { MAX_TEXT_CHARS } from '../../model/limits.ts';
import { mmToDots } from '../../model/paper.ts';
import type { Warn } from '../../model/warning.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import type { PlanContext } from '../kind.ts';
import { barcodeRow } from './barcodes.ts';
import { at, refuse } from './fault.ts';
import { pictureBlock, warnIfBlank } from './pictures.ts';
import { sideOf, spansIn, styled, textContextOf, type TextContext } from './rich-text.ts';
import { ruleBlock } from './rule.ts';
import { readTable, tableBlocks } from './table/table.ts';
import type { ReceiptBlock, ReceiptDocument, TableBlock, TextBlock } from './types.ts';

const LINE_PITCH_DOTS = FONT_A.heightDots + LINE_GAP_DOTS;
const CUT: FlowPart = { kind: 'cut', feedsFirst: true };

/** Gives a block's rows. It is called once all the receipt's text is measured. */
type BlockSetter = () => Iterable<FlowPart> | AsyncIterable<FlowPart>;

/** Counts the characters of a block, or of any row, cell or span in it. */
function countChars(part: unknown): number {
  if (typeof part === 'string' || typeof part === 'number') return String(part).length;
  if (typeof part !== 'object' || part === null) return 0;
  if (Array.isArray(part)) return part.reduce((sum: number, entry) => sum + countChars(entry), 0);
  if ('rows' in part) return countChars(part.rows);
  return 'text' in part ? countChars(part.text) : 0;
}

function checkLength({ blocks }: ReceiptDocument): void {
  let chars = 0;
  const index = blocks.findIndex((block) => (chars += countChars(block)) > MAX_TEXT_CHARS);
  if (index < 0) return;
  refuse(
    `blocks[${index}]`,
    msg('A receipt may hold {max} characters at most. Print it in parts.', { max: MAX_TEXT_CHARS }),
  );
}

function* textRows(
  block: TextBlock,
  paragraphs: Paragraph[],
  emptyLineDots: number,
  widthDots: number,
): Generator<Row> {
  for (const paragraph of paragraphs) {
    const wrapped = wrapGlyphs(glyphsOf(paragraph.clusters), widthDots);
    const lines = spacedLines(wrapped, sideOf(paragraph, block.align), { gapDots: LINE_GAP_DOTS, emptyLineDots });
    for (const line of lines) yield blockRow(textBlock([line], widthDots), 'left');
  }
}

async function* rowsOf(blocks: AsyncIterable<Block>): AsyncGenerator<Row> {
  for await (const block of blocks) yield blockRow(block, 'left');
}

async function* partsOf(
  block: Exclude<ReceiptBlock, TextBlock | TableBlock>,
  { setup: { paper }, readFile, warn }: PlanContext,
  path: string,
): AsyncGenerator<FlowPart> {
  switch (block.type) {
    case 'rule':
      yield blockRow(ruleBlock(block, paper.widthDots), 'left');
      break;
    case 'image': {
      const widthDots = block.widthMm && mmToDots(block.widthMm);
      const fit = { widthDots, maxWidthDots: paper.widthDots, maxHeightDots: paper.labelLengthDots };
      const picture = await pictureBlock(block, fit, readFile, path);
      warnIfBlank(picture, path, warn);
      yield blockRow(picture, block.align ?? 'center');
      break;
    }
    case 'barcode': {
      const dataPath = `${path}.data`;
      const warnOfData: Warn = (warning) => warn({ ...warning, path: dataPath });
      yield await at(dataPath, () => barcodeRow(block, paper, warnOfData));
      break;
    }
    case 'feed': {
      const { mm, lines = mm === undefined ? 1 : 0 } = block;
      yield feedRow(lines * LINE_PITCH_DOTS + mmToDots(mm ?? 0));
      break;
    }
    case 'cut':
      yield CUT;
  }
}

async function readBlock(
  block: ReceiptBlock,
  text: TextContext,
  context: PlanContext,
  path: string,
): Promise<BlockSetter> {
  const { widthDots } = context.setup.paper;
  if (block.type === 'table') {
    const table = await readTable(block, text, path);
    return () => rowsOf(tableBlocks(table, widthDots, context.warn));
  }
  if (block.type !== 'text') return () => partsOf(block, context, path);
  const style = styled(text.style, block, text.fonts);
  const paragraphs = await text.read(spansIn(block.text, style, text.fonts));
  return () => {
    const warning = missingGlyphWarning(paragraphs);
    if (warning) context.warn({ ...warning, path: `${path}.text` });
    return textRows(block, paragraphs, typeHeightDots(style), widthDots);
  };
}

/** Reads all the text first, so that the worker measures it in one call. */
export async function receiptRows(receipt: ReceiptDocument, context: PlanContext): Promise<FlowPart[]> {
  checkLength(receipt);
  const text = await textContextOf(receipt, context.readFile);
  const setters: BlockSetter[] = [];
  for (const [index, block] of receipt.blocks.entries()) {
    setters.push(await readBlock(block, text, context, `blocks[${index}]`));
  }
  await text.measure();

  const yieldIfDue = timeSlicer();
  const parts: FlowPart[] = [];
  let lengthDots = 0;
  for (const [index, set] of setters.entries()) {
    await at(`blocks[${index}]`, async () => {
      for await (const part of set()) {
        if (part.kind === 'row') lengthDots += part.heightDots;
        checkRequestLength(lengthDots);
        parts.push(part);
        await yieldIfDue();
      }
    });
  }
  return receipt.cut === false || parts.at(-1) === CUT ? parts : [...parts, CUT];
}
