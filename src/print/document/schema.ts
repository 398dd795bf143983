import * as v from 'valibot';
import { SYMBOLOGIES } from '../../model/barcode.ts';
import { MAX_LABEL_LENGTH_DOTS, MAX_LABELS_PER_JOB, MAX_TEXT_CHARS } from '../../model/limits.ts';
import { DOTS_PER_MM } from '../../model/paper.ts';
import { refuse } from './fault.ts';
import { MAX_ITEM_CHARS } from './fields.ts';
import type { LabelDocument, PrintDocument } from './types.ts';

const FORMAT_VERSION = 1;
const MAX_MM = MAX_LABEL_LENGTH_DOTS / DOTS_PER_MM;
const DOT_MM = 1 / DOTS_PER_MM;
const MAX_COLUMNS = 16;
const MAX_LIST_LENGTH = 20_000;
const MAX_LABEL_ITEMS = 500;
const MAX_SHOWN_CHARS = 40;

const { optional, strictObject: object, literal } = v;

function numberFrom(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.minValue(min), v.maxValue(max));
}

function wholeFrom(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(numberFrom(min, max), v.integer());
}

function listOf(entry: v.GenericSchema, maxLength = MAX_LIST_LENGTH): v.GenericSchema {
  // The length is checked first, so that a huge list is not walked.
  return v.lazy((list) =>
    Array.isArray(list) && list.length > maxLength ? v.never(`may hold ${maxLength} entries at most.`) : v.array(entry),
  );
}

// Choosing by the input's shape, rather than trying a union, keeps the path of a fault inside the choice.
function stringOr(other: v.GenericSchema): v.GenericSchema {
  return v.lazy((input) => (typeof input === 'object' && input ? other : text));
}

function textOf(maxChars: number): v.GenericSchema<string> {
  return v.pipe(v.string(), v.maxLength(maxChars, `may hold ${maxChars} characters at most.`));
}

const text = textOf(MAX_TEXT_CHARS);
const itemText = textOf(MAX_ITEM_CHARS);
const flag = optional(v.boolean());
const length = numberFrom(DOT_MM, MAX_MM);
const align = optional(v.picklist(['left', 'center', 'right']));
const emphasis = { bold: flag, italic: flag, underline: flag, reverse: flag };
const look = { ...emphasis, size: optional(v.picklist(['small', 'normal', 'wide', 'tall', 'large', 'huge'])) };
const richText = stringOr(listOf(stringOr(object({ text, ...look }))));
const picture = { src: v.pipe(v.string(), v.nonEmpty('must not be empty.')), dither: flag };
const barcode = {
  symbology: v.picklist(SYMBOLOGIES),
  data: itemText,
  caption: optional(v.picklist(['none', 'above', 'below'])),
  align,
};
const base = { version: literal(FORMAT_VERSION), language: optional(v.picklist(['ja', 'ko', 'zh-Hans', 'zh-Hant'])) };

const rule = object({ type: literal('rule'), style: optional(v.picklist(['solid', 'dashed', 'double', 'thick'])) });
const share = v.pipe(
  v.string(),
  v.regex(/^(auto|(100|[1-9]\d?)(\.\d+)?%)$/, 'must be a number, a share such as "25%", or "auto".'),
);
const columnWidth = v.lazy((width) => (typeof width === 'number' ? wholeFrom(1, 100) : share));
const cell = stringOr(object({ text: richText, align, span: optional(wholeFrom(1, MAX_COLUMNS)), ...look }));

const block = v.variant('type', [
  object({ type: literal('text'), text: richText, align, ...look }),
  object({
    type: literal('table'),
    columns: listOf(object({ width: optional(columnWidth), align, wrap: flag, ...look }), MAX_COLUMNS),
    rows: listOf(v.lazy((row) => (Array.isArray(row) ? listOf(cell, MAX_COLUMNS) : rule))),
    ...look,
  }),
  rule,
  object({ type: literal('image'), ...picture, widthMm: optional(length), align }),
  object({ type: literal('barcode'), ...barcode, widthMm: optional(length), heightMm: optional(length) }),
  object({ type: literal('feed'), lines: optional(wholeFrom(0, 1000)), mm: optional(numberFrom(0, 1000)) }),
  object({ type: literal('cut') }),
]);

const position = {
  xMm: numberFrom(0, MAX_MM),
  yMm: numberFrom(0, MAX_MM),
  rotation: optional(v.picklist([0, 90, 180, 270])),
};
const frame = { ...position, widthMm: length, heightMm: length };

const item = v.variant('type', [
  object({
    type: literal('text'),
    ...frame,
    ...emphasis,
    text: itemText,
    sizeMm: optional(numberFrom(1.5, 50)),
    shrink: flag,
    align,
    verticalAlign: optional(v.picklist(['top', 'middle', 'bottom'])),
  }),
  object({ type: literal('barcode'), ...frame, ...barcode }),
  object({ type: literal('image'), ...frame, ...picture }),
  object({ type: literal('line'), ...position, lengthMm: length, thicknessMm: optional(length) }),
  object({ type: literal('box'), ...frame, thicknessMm: optional(length), filled: flag }),
]);

const printDocument = v.variant('type', [
  object({ type: literal('receipt'), ...base, blocks: listOf(block), cut: flag }),
  object({
    type: literal('label'),
    ...base,
    widthMm: length,
    heightMm: length,
    items: listOf(item, MAX_LABEL_ITEMS),
    // Rows are checked one by one as they are filled in, which need not hold up the page.
    data: optional(
      v.custom((data) => typeof data === 'object' && data !== null, 'must be an object or a list of them.'),
    ),
    quantityField: optional(v.string()),
  }),
]);

function explain({ type, expected, received, input }: v.BaseIssue<unknown>): string {
  if (type === 'strict_object' && expected === 'never') return 'is not a property that this may have.';
  if (input === undefined) return 'is missing.';
  const wanted = expected
    ?.replace(/^\((.*)\)$/, '$1')
    .replace('>=', 'at least ')
    .replace('<=', 'at most ');
  const article = wanted && /^(string|number|boolean|Array|Object)$/.test(wanted) ? 'of type ' : '';
  return `must be ${type === 'integer' ? 'a whole number' : article + wanted}, not ${received.slice(0, MAX_SHOWN_CHARS)}.`;
}

/** Throws for the first fault in the document's form. What depends on the paper or the data is found by layout. */
export function checkDocument(value: unknown): PrintDocument {
  const { version } = (value ?? {}) as { version?: unknown };
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    refuse('version', `the document has version ${version}, and this release reads ${FORMAT_VERSION}. Update it.`);
  }
  const [issue] = v.safeParse(printDocument, value, { abortEarly: true, message: explain }).issues ?? [];
  if (issue) {
    const path = (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
    refuse(path.join('').slice(1), path.length > 0 ? issue.message : `A document ${issue.message}`);
  }
  const { data } = value as LabelDocument;
  if (Array.isArray(data) && data.length > MAX_LABELS_PER_JOB)
    refuse('data', `may hold ${MAX_LABELS_PER_JOB} rows at most.`);
  return value as PrintDocument;
}
