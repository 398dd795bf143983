import type { Align, ReceiptBlock, Span } from '../../print/document/types.ts';
import { invalid } from '../../model/error.ts';
import { parseEscapes, type Escape } from '../../print/escapes/parser.ts';
import { attributeChange, NORMAL, type TextAttributes } from '../../print/escapes/attributes.ts';

const TAB_COLUMNS = 8;
const SIZES: Partial<Record<string, Span['size']>> = {
  '1x1': 'normal',
  '2x1': 'wide',
  '1x2': 'tall',
  '2x2': 'large',
  '3x3': 'huge',
};

function refuse(what: string): never {
  return invalid(`${what} cannot go with a logo or a barcode. Take it out, or remove the logo and the barcode.`);
}

function spanOf(text: string, { bold, italic, reverse, underlineDots, scaleX, scaleY }: TextAttributes): Span {
  const size = SIZES[`${scaleX}x${scaleY}`] ?? refuse(`Type ${scaleX} times as wide and ${scaleY} times as tall`);
  return { text, bold, italic, reverse, underline: underlineDots > 0, size };
}

function paperMove({ name, count }: Escape): ReceiptBlock {
  if (name === 'P' || name === 'fP') return { type: 'cut' };
  if (name === 'lF') return { type: 'feed', lines: count ?? 1 };
  return refuse(`<ESC|${count ?? ''}${name}>`);
}

/** Parts that are aligned differently share the line as the cells of a table. */
function textBlock(parts: ReadonlyMap<Align, Span[]>): ReceiptBlock {
  const [first, second] = parts;
  if (!second) return { type: 'text', text: first?.[1] ?? '', align: first?.[0] };
  return {
    type: 'table',
    columns: [...parts.keys()].map((align) => ({ align, width: align === 'right' ? 'auto' : undefined })),
    rows: [[...parts.values()].map((text) => ({ text }))],
  };
}

/** A line with escapes as blocks of a document, since only a document can carry a picture or a barcode. */
export function lineBlocks(line: string): ReceiptBlock[] {
  const blocks: ReceiptBlock[] = [];
  const parts = new Map<Align, Span[]>();
  let attributes = NORMAL;
  for (const token of parseEscapes(line)) {
    const spans = parts.get(attributes.side) ?? [];
    if (token.kind === 'text' || token.kind === 'tab') {
      const column = spans.reduce((sum, { text }) => sum + text.length, 0);
      const text = token.kind === 'text' ? token.text : ' '.repeat(TAB_COLUMNS - (column % TAB_COLUMNS));
      parts.set(attributes.side, [...spans, spanOf(text, attributes)]);
    } else if (token.kind === 'escape') {
      const change = attributeChange(token);
      attributes = { ...attributes, ...change };
      if (change) continue;
      if (parts.size > 0) blocks.push(textBlock(parts));
      parts.clear();
      blocks.push(paperMove(token));
    }
  }
  return parts.size > 0 || blocks.length === 0 ? [...blocks, textBlock(parts)] : blocks;
}
