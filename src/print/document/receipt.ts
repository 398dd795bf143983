import { checkRequestLength, type FlowPart } from '../../layout/flow.ts';
import { linesBlock, wrapWords } from '../../layout/paragraph.ts';
import { blockRow, feedRow, type Row } from '../../layout/row.ts';
import { FONT_A, LINE_GAP_DOTS, typeHeightDots } from '../../layout/text-style.ts';
import { invalid } from '../../model/error.ts';
import { MAX_TEXT_CHARS } from '../../model/limits.ts';
import type { TextStyle } from '../../model/page.ts';
import { mmToDots, type Paper } from '../../model/paper.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { barcodeRow } from './barcodes.ts';
import { at } from './fault.ts';
import { pictureBlock, type ImageLoader } from './pictures.ts';
import { baseStyle, paragraphsOf, styled } from './rich-text.ts';
import { ruleBlock } from './rule.ts';
import { tableBlocks } from './table.ts';
import type { ReceiptBlock, ReceiptDocument, TextBlock } from './types.ts';

const LINE_PITCH_DOTS = FONT_A.heightDots + LINE_GAP_DOTS;
const CUT: FlowPart = { kind: 'cut', feedsFirst: true };

interface Context {
  readonly paper: Paper;
  readonly style: TextStyle;
  readonly loadImage: ImageLoader;
}

/** Of a block, or of any row, cell or span in it. */
function countChars(part: unknown): number {
  if (typeof part !== 'object' || part === null) return String(part ?? '').length;
  if (Array.isArray(part)) return part.reduce((sum: number, entry) => sum + countChars(entry), 0);
  const { text, rows } = part as { text?: unknown; rows?: unknown };
  return countChars(text ?? rows ?? '');
}

function* textRows(block: TextBlock, { paper: { widthDots }, style }: Context): Generator<Row> {
  const blockStyle = styled(style, block);
  const format = {
    widthDots,
    side: block.align ?? 'left',
    gapDots: LINE_GAP_DOTS,
    emptyLineDots: typeHeightDots(blockStyle),
  };
  for (const paragraph of paragraphsOf(block.text, blockStyle)) {
    for (const line of wrapWords(paragraph, widthDots)) yield blockRow(linesBlock([line], format), 'left');
  }
}

async function blockParts(block: ReceiptBlock, context: Context, path: string): Promise<Iterable<FlowPart>> {
  const { paper, style, loadImage } = context;
  switch (block.type) {
    case 'text':
      return textRows(block, context);
    case 'table':
      return (function* () {
        for (const row of tableBlocks(block, style, paper.widthDots, path)) yield blockRow(row, 'left');
      })();
    case 'rule':
      return [blockRow(ruleBlock(block, paper.widthDots), 'left')];
    case 'image': {
      const widthDots = block.widthMm && mmToDots(block.widthMm);
      const fit = { widthDots, maxWidthDots: paper.widthDots, maxHeightDots: paper.labelLengthDots };
      return [blockRow(await pictureBlock(block, fit, loadImage, path), block.align ?? 'center')];
    }
    case 'barcode':
      return [await at(`${path}.data`, () => barcodeRow(block, paper))];
    case 'feed':
      return [feedRow((block.lines ?? (block.mm === undefined ? 1 : 0)) * LINE_PITCH_DOTS + mmToDots(block.mm ?? 0))];
    case 'cut':
      return [CUT];
  }
}

export async function receiptFlow(receipt: ReceiptDocument, paper: Paper, loadImage: ImageLoader): Promise<FlowPart[]> {
  const context = { paper, style: baseStyle(receipt.language), loadImage };
  const yieldIfDue = timeSlicer();
  const parts: FlowPart[] = [];
  let lengthDots = 0;
  let chars = 0;
  for (const [index, block] of receipt.blocks.entries()) {
    const path = `blocks[${index}]`;
    await at(path, async () => {
      chars += countChars(block);
      if (chars > MAX_TEXT_CHARS)
        invalid(`A receipt may hold ${MAX_TEXT_CHARS} characters at most. Print it in parts.`);
      for (const part of await blockParts(block, context, path)) {
        checkRequestLength((lengthDots += part.kind === 'row' ? part.heightDots : 0));
        parts.push(part);
        await yieldIfDue();
      }
    });
  }
  return receipt.cut === false || parts.at(-1) === CUT ? parts : [...parts, CUT];
}
