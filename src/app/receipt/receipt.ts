import { totalOf } from '../../fields/money.ts';
import type { Content, ReceiptBlock, ReceiptDocument, RenderOptions, TextBlock } from '../../index.ts';
import { FONT_A } from '../../internal/documents.ts';
import { setupFor } from '../../model/setup.ts';
import type { Draft, ReceiptForm } from './draft.ts';
import { CUT, printDataOf, withoutTags } from './tags.ts';

const GAP: ReceiptBlock = { type: 'feed', mm: 2 };
const RULE: ReceiptBlock = { type: 'rule' };
const COLUMNS = [{}, { width: 'auto', align: 'right' }] as const;

export interface Receipt {
  /** What names it in the list of jobs. */
  readonly title: string;
  /** Undefined when there is nothing to print. */
  readonly content: Content | undefined;
}

function titleOf(text: string): string {
  const line = text.split('\n').find((words) => /[\p{L}\p{N}]/u.test(words));
  return line?.replace(/[\s\p{Control}]+/gu, ' ').trim() ?? 'Receipt';
}

function centred(text: string, look: Partial<TextBlock> = {}): ReceiptBlock[] {
  return text.trim() ? [{ type: 'text', text: text.trim(), align: 'center', ...look }] : [];
}

function itemBlocks({ items, hasLargeItems, hasTotal, totalName }: ReceiptForm): ReceiptBlock[] {
  const rows = items.filter(({ name, amount }) => (name + amount).trim()).map(({ name, amount }) => [name, amount]);
  if (rows.length === 0) return [];
  const table: ReceiptBlock = { type: 'table', columns: [...COLUMNS], rows, size: hasLargeItems ? 'large' : 'normal' };
  if (!hasTotal) return [RULE, table, RULE];
  const total = [totalName, totalOf(items.map(({ amount }) => amount))];
  return [RULE, table, RULE, { ...table, rows: [total], size: 'large', bold: true }, GAP];
}

function formBlocks(form: ReceiptForm): ReceiptBlock[] {
  return [
    ...centred(form.heading, { size: 'large', bold: true }),
    ...centred(form.details),
    ...itemBlocks(form),
    ...centred(form.closing),
  ];
}

function documentOf(blocks: ReceiptBlock[], settings: Partial<ReceiptDocument>): ReceiptDocument {
  return { version: 1, type: 'receipt', blocks, ...settings };
}

/** Throws when the amounts cannot be added up. */
export function receiptOf(draft: Draft, paper: RenderOptions): Receipt {
  const { form, text, logo, symbology, barcodeData: data } = draft;
  const head: ReceiptBlock[] = logo ? [{ type: 'image', src: logo, dither: false }] : [];
  const foot: ReceiptBlock[] = symbology && data ? [GAP, { type: 'barcode', symbology, data }] : [];
  if (!draft.usesTags) {
    const blocks = [...head, ...formBlocks(form), ...foot];
    const title = titleOf([form.heading, form.details, form.items[0]?.name, form.closing].join('\n'));
    return { title, content: blocks.length > 0 ? documentOf(blocks, { font: form.font }) : undefined };
  }
  const printData = printDataOf(text, Math.floor(setupFor(paper).paper.widthDots / FONT_A.widthDots));
  const title = titleOf(withoutTags(text));
  const endsCut = foot.length === 0 && printData.endsWith(CUT);
  const ending = endsCut ? '' : CUT;
  if (head.length + foot.length === 0) return { title, content: printData ? printData + ending : undefined };
  // Print data cannot hold a picture or a barcode, so it goes between two documents. See print/sequence/kind.ts.
  const sequence = [documentOf(head, { cut: false }), printData, documentOf(foot, { cut: false }), ending];
  return { title, content: { sequence } as unknown as Content };
}
