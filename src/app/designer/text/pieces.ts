// A label's text as the text editor sees it: words and fields, each with a look.
import type { LabelSpan, LabelText } from '../../../index.ts';
import { parseTemplateText } from '../../../internal/documents.ts';
import { writeField, type Field } from '../../../fields/syntax.ts';

export type Look = Omit<LabelSpan, 'text'>;

export interface Chip {
  /** The field as it is written in the template, braces included. */
  readonly written: string;
  /** It stands for two fields on the label: the price's whole part, and its cents, raised. */
  readonly hasSmallCents: boolean;
}

export interface Piece {
  readonly content: string | Chip;
  readonly look: Look;
}

const AROUND_FIELDS = /(\{\{[^{}]+\}\})/;
const WHOLE_PART = / \| whole\}\}$/;

/** Undefined for anything but one field. */
export function fieldIn(written: string): Field | undefined {
  const [field, more] = parseTemplateText(written);
  return typeof field === 'object' && more === undefined ? field : undefined;
}

export function chipOf(field: Field, hasSmallCents = false): Chip {
  return { written: writeField(field), hasSmallCents };
}

function partOf(written: string, part: 'whole' | 'cents'): string {
  return written.replace(/\}\}$/, ` | ${part}}}`);
}

function isSameLook(a: Look, b: Look): boolean {
  const keys = Object.keys({ ...a, ...b }) as (keyof Look)[];
  return keys.every((key) => a[key] === b[key]);
}

/** The one piece that stands for both, if they are the two halves of a price with small cents. */
function asOnePrice(whole: Piece | undefined, cents: Piece): Piece | undefined {
  if (typeof whole?.content !== 'object' || typeof cents.content !== 'object') return undefined;
  const written = whole.content.written.replace(WHOLE_PART, '}}');
  const isPair = written !== whole.content.written && cents.content.written === partOf(written, 'cents');
  if (!isPair || !isSameLook(centsLook(whole.look), cents.look)) return undefined;
  return { content: { written, hasSmallCents: true }, look: whole.look };
}

function centsLook(look: Look): Look {
  return { ...look, raised: true, ...(look.scale !== undefined && { scale: look.scale / 2 }) };
}

export function piecesOf(text: LabelText['text']): Piece[] {
  const pieces: Piece[] = [];
  for (const span of typeof text === 'string' ? [text] : text) {
    const { text: spanText, ...look } = typeof span === 'string' ? { text: span } : span;
    for (const part of spanText.split(AROUND_FIELDS).filter(Boolean)) {
      const piece = { content: fieldIn(part) ? { written: part, hasSmallCents: false } : part, look };
      const price = asOnePrice(pieces.at(-1), piece);
      if (price) pieces.pop();
      pieces.push(price ?? piece);
    }
  }
  return pieces;
}

function spansOfPiece({ content, look }: Piece): [text: string, look: Look][] {
  if (typeof content === 'string') return [[content, look]];
  if (!content.hasSmallCents) return [[content.written, look]];
  return [
    [partOf(content.written, 'whole'), look],
    [partOf(content.written, 'cents'), centsLook(look)],
  ];
}

/** A plain string where no piece has a look of its own. */
export function textOf(pieces: readonly Piece[]): LabelText['text'] {
  const runs: { text: string; look: Look }[] = [];
  for (const [text, look] of pieces.flatMap(spansOfPiece)) {
    const last = runs.at(-1);
    if (last && isSameLook(last.look, look)) last.text += text;
    else runs.push({ text, look });
  }
  const spans = runs.map(({ text, look }) => (isSameLook(look, {}) ? text : { text, ...look }));
  const [only = '', second] = spans;
  return typeof only === 'string' && second === undefined ? only : spans;
}

/** Takes one property of the look away from every piece, so that the item's own applies to all. */
export function withoutOwn(text: LabelText['text'], property: keyof Look): LabelText['text'] {
  const strip = (look: Look): Look => Object.fromEntries(Object.entries(look).filter(([key]) => key !== property));
  return textOf(piecesOf(text).map(({ content, look }) => ({ content, look: strip(look) })));
}
