import type { Content, ReceiptBlock, ReceiptDocument, RenderOptions, TextBlock } from '../../index.ts';
import { FONT_A } from '../../internal/documents.ts';
import { setupFor } from '../../model/setup.ts';
import { t } from '../language.ts';
import { hanLanguage } from '../templates/region.ts';
import { totalOfForm, type Draft, type ReceiptForm } from './draft.ts';
import { CUT, printDataOf, withoutTags } from './tags.ts';

const MAX_TITLE_PART_CHARS = 28;
const GAP: ReceiptBlock = { type: 'feed', mm: 2 };
const RULE: ReceiptBlock = { type: 'rule' };
const COLUMNS = [{}, { width: 'auto', align: 'right' }] as const;

export interface Receipt {
  /** What names it in the list of jobs. */
  readonly title: string;
  /** Undefined when there is nothing to print. */
  readonly content: Content | undefined;
}

/** The lines that have words or figures. */
function linesOf(text: string): string[] {
  const lines = text.split('\n').filter((line) => /[\p{L}\p{N}]/u.test(line));
  return lines.map((line) => line.replace(/[\s\p{Control}]+/gu, ' ').trim());
}

function titleOf(parts: readonly (string | undefined)[]): string {
  const shown = [...new Set(parts)].flatMap((part) => {
    const characters = Array.from(part ?? '');
    return characters.length > MAX_TITLE_PART_CHARS
      ? `${characters.slice(0, MAX_TITLE_PART_CHARS).join('').trimEnd()}…`
      : part || [];
  });
  return shown.join(' · ') || t('Receipt');
}

/** A shop's receipts all have one heading, so the total, the items and the last line of the details tell them apart. */
function titleOfForm(form: ReceiptForm): string {
  const names = form.items.flatMap(({ name }) => linesOf(name));
  const total = form.hasTotal && names.length > 0 ? totalOfForm(form) : undefined;
  const parts = [...linesOf(form.heading).slice(0, 2), total, names.join(', '), linesOf(form.details).at(-1)];
  return titleOf(parts.some(Boolean) ? parts : linesOf(form.closing).slice(0, 1));
}

/** The first line, the last price, which is the total if there is one, and the first line that has a price. */
function titleOfText(text: string): string {
  const [first, ...rest] = linesOf(text);
  const priced = rest.filter((line) => /\p{Nd}[.,]\p{Nd}|\p{Sc}/u.test(line));
  return titleOf(priced.length > 0 ? [first, priced.at(-1), priced[0]] : [first, ...rest.slice(0, 2)]);
}

function centred(text: string, look: Partial<TextBlock> = {}): ReceiptBlock[] {
  return text.trim() ? [{ type: 'text', text: text.trim(), align: 'center', ...look }] : [];
}

function itemBlocks(form: ReceiptForm): ReceiptBlock[] {
  const { items, hasLargeItems, hasTotal, totalName } = form;
  const rows = items.filter(({ name, amount }) => (name + amount).trim()).map(({ name, amount }) => [name, amount]);
  if (rows.length === 0) return [];
  const table: ReceiptBlock = { type: 'table', columns: [...COLUMNS], rows, size: hasLargeItems ? 'large' : 'normal' };
  if (!hasTotal) return [RULE, table, RULE];
  const total = [totalName, totalOfForm(form)];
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
  const foot: ReceiptBlock[] = symbology && data?.trim() ? [GAP, { type: 'barcode', symbology, data }] : [];
  if (!draft.usesTags) {
    const blocks = [...head, ...formBlocks(form), ...foot];
    const title = titleOfForm(form);
    return {
      title,
      content: blocks.length > 0 ? documentOf(blocks, { font: form.font, language: hanLanguage() }) : undefined,
    };
  }
  const printData = printDataOf(text, Math.floor(setupFor(paper).paper.widthDots / FONT_A.widthDots));
  const title = titleOfText(withoutTags(text));
  const endsCut = foot.length === 0 && printData.endsWith(CUT);
  const ending = endsCut ? '' : CUT;
  if (head.length + foot.length === 0) return { title, content: printData ? printData + ending : undefined };
  // Print data cannot hold a picture or a barcode, so it goes between two documents. See content/sequence/kind.ts.
  const sequence = [documentOf(head, { cut: false }), printData, documentOf(foot, { cut: false }), ending];
  return { title, content: { sequence } };
}
