/* eslint-disable messages/no-bare-words -- A document of the wrong form is a programmer's to mend. */
import * as v from 'valibot';
import { literal, optional, strictObject as object } from 'valibot';
import { CAPTION_POSITIONS, SYMBOLOGIES } from '../../model/barcode.ts';
import { MAX_LABEL_LENGTH_DOTS, MAX_LABELS_PER_JOB, MAX_TEXT_CHARS } from '../../model/limits.ts';
import { DOTS_PER_MM } from '../../model/paper.ts';
import { msg } from '../../messages/message.ts';
import { formError, refuse } from './fault.ts';
import { MAX_ITEM_CHARS } from './templates.ts';
import { isLocale } from '../../fields/formats.ts';
import type { LabelData, PrintDocument } from './types.ts';

const FORMAT_VERSION = 1;
const MAX_MM = MAX_LABEL_LENGTH_DOTS / DOTS_PER_MM;
const DOT_MM = 1 / DOTS_PER_MM;
const MAX_COLUMNS = 16;
const MAX_LIST_LENGTH = 20_000;
const MAX_LABEL_ITEMS = 500;
const MAX_LABEL_SPANS = 500;
const MAX_FONTS = 16;
const MIN_TYPE_MM = 1.5;
const MAX_SHOWN_CHARS = 40;

const FIELD_KINDS = ['price', 'percentage', 'size', 'days', 'allergens', 'text'] as const;

type Schema<Value> = v.GenericSchema<unknown, Value>;

function numberFrom(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(v.number(), v.minValue(min), v.maxValue(max));
}

function wholeFrom(min: number, max: number): v.GenericSchema<number> {
  return v.pipe(numberFrom(min, max), v.integer());
}

function textOf(maxChars: number): v.GenericSchema<string> {
  return v.pipe(v.string(), v.maxLength(maxChars, `may hold ${maxChars} characters at most.`));
}

function listOf<Entry>(entry: Schema<Entry>, maxLength = MAX_LIST_LENGTH): Schema<Entry[]> {
  const list = v.array(entry);
  const tooLong = v.never(`may hold ${maxLength} entries at most.`);
  // The length is checked first, so that a huge list is not walked.
  return v.lazy((input) => (Array.isArray(input) && input.length > maxLength ? tooLong : list));
}

function isObject(input: unknown): input is object {
  return typeof input === 'object' && input !== null;
}

/** Picks by the input's shape. A union would try both, and lose the path of a fault inside the object or list. */
function plainOr<Plain, Nested>(plain: Schema<Plain>, nested: Schema<Nested>): Schema<Plain | Nested> {
  return v.lazy((input) => (isObject(input) ? nested : plain));
}

const text = textOf(MAX_TEXT_CHARS);
const numberOrNull = v.nullable(v.pipe(v.number(), v.finite()));
const textValue = v.lazy((input) => (typeof input === 'number' || input === null ? numberOrNull : text));
const itemText = textOf(MAX_ITEM_CHARS);
const url = v.pipe(v.string(), v.nonEmpty('must not be empty.'));
const flag = optional(v.boolean());
const length = numberFrom(DOT_MM, MAX_MM);
const align = optional(v.picklist(['left', 'center', 'right']));
const rotation = optional(v.picklist([0, 90, 180, 270]));
const font = optional(v.string());
const lettering = { font, bold: flag, italic: flag, underline: flag, strike: flag };
const emphasis = { ...lettering, reverse: flag };
const look = { ...emphasis, size: optional(v.picklist(['small', 'normal', 'wide', 'tall', 'large', 'huge'])) };
const richText = plainOr(textValue, listOf(plainOr(textValue, object({ text: textValue, ...look }))));
const picture = { src: url, dither: flag };
const barcode = {
  symbology: v.picklist(SYMBOLOGIES),
  data: itemText,
  caption: optional(v.picklist(CAPTION_POSITIONS)),
  align,
};
const base = {
  version: literal(FORMAT_VERSION),
  language: optional(v.picklist(['ja', 'ko', 'zh-Hans', 'zh-Hant'])),
  locale: optional(v.pipe(v.string(), v.check(isLocale, 'must be a language tag such as "en-GB".'))),
  font,
  fonts: optional(v.pipe(v.record(v.string(), url), v.maxEntries(MAX_FONTS, `may hold ${MAX_FONTS} fonts at most.`))),
};

const rule = object({ type: literal('rule'), style: optional(v.picklist(['solid', 'dashed', 'double', 'thick'])) });
const shareOrAuto = v.custom<`${number}%` | 'auto'>(
  (width) => typeof width === 'string' && /^(auto|(100|[1-9]\d?)(\.\d+)?%)$/.test(width),
  'must be a number, a share such as "25%", or "auto".',
);
const columnWidth = v.lazy((width) => (typeof width === 'number' ? wholeFrom(1, 100) : shareOrAuto));
const cell = plainOr(textValue, object({ text: richText, align, span: optional(wholeFrom(1, MAX_COLUMNS)), ...look }));
const cells = listOf(cell, MAX_COLUMNS);

const block = v.variant('type', [
  object({ type: literal('text'), text: richText, align, ...look }),
  object({
    type: literal('table'),
    columns: listOf(object({ width: optional(columnWidth), align, wrap: flag, ...look }), MAX_COLUMNS),
    rows: listOf(v.lazy((row) => (Array.isArray(row) ? cells : rule))),
    direction: optional(v.picklist(['ltr', 'rtl'])),
    ...look,
  }),
  rule,
  object({ type: literal('image'), ...picture, widthMm: optional(length), align }),
  object({ type: literal('barcode'), ...barcode, widthMm: optional(length), heightMm: optional(length) }),
  object({ type: literal('feed'), lines: optional(wholeFrom(0, 1000)), mm: optional(numberFrom(0, 1000)) }),
  object({ type: literal('cut') }),
]);

const position = { xMm: numberFrom(0, MAX_MM), yMm: numberFrom(0, MAX_MM), rotation };
const frame = { ...position, widthMm: length, heightMm: length };
const sizeMm = optional(numberFrom(MIN_TYPE_MM, MAX_MM));
const labelSpan = plainOr(
  itemText,
  object({ text: itemText, ...lettering, scale: optional(numberFrom(0.1, 10)), raised: flag }),
);

const item = v.variant('type', [
  object({
    type: literal('text'),
    ...frame,
    ...emphasis,
    text: plainOr(itemText, listOf(labelSpan, MAX_LABEL_SPANS)),
    boldWords: optional(itemText),
    dropEmptyLines: flag,
    sizeMm,
    shrink: flag,
    align,
    verticalAlign: optional(v.picklist(['top', 'middle', 'bottom'])),
  }),
  object({ type: literal('barcode'), ...frame, ...barcode, optional: flag }),
  object({ type: literal('image'), ...frame, ...picture }),
  object({ type: literal('line'), ...position, lengthMm: length, thicknessMm: optional(length) }),
  object({ type: literal('box'), ...frame, thicknessMm: optional(length), filled: flag }),
]);

// The values are checked row by row as they are filled in, so that a long list does not hold up the page.
const labelData = v.pipe(
  v.custom<LabelData | LabelData[]>(isObject, 'must be an object or a list of them.'),
  v.check(
    (data) => !Array.isArray(data) || data.length <= MAX_LABELS_PER_JOB,
    `may hold ${MAX_LABELS_PER_JOB} rows at most.`,
  ),
);
const counterNumber = wholeFrom(0, Number.MAX_SAFE_INTEGER);
const counterStep = v.pipe(v.number(), v.safeInteger('must be a whole number.'), v.notValue(0, 'must not be 0.'));
const counter = object({
  start: counterNumber,
  step: optional(counterStep),
  count: optional(wholeFrom(0, MAX_LABELS_PER_JOB)),
});

const printDocument = v.variant('type', [
  object({ type: literal('receipt'), ...base, blocks: listOf(block), cut: flag }),
  object({
    type: literal('label'),
    ...base,
    widthMm: length,
    heightMm: length,
    rotation,
    items: listOf(item, MAX_LABEL_ITEMS),
    data: optional(labelData),
    kinds: optional(v.record(v.string(), v.picklist(FIELD_KINDS))),
    quantityField: optional(v.string()),
    counter: optional(counter),
  }),
]);

/** Makes every property required at every depth, so that two types differ even by an optional property. */
type Complete<Type> = Type extends string | number | boolean | null
  ? Type
  : { [Key in keyof Type]-?: Complete<Exclude<Type[Key], undefined>> };
type Fitting<Narrow extends Wide, Wide> = Narrow;
type Accepted = Complete<v.InferOutput<typeof printDocument>>;
type Declared = Complete<PrintDocument>;

/** Fails to compile unless the schema accepts just what `types.ts` declares, where the properties are documented. */
export type SchemaAgreesWithTypes = [Fitting<Accepted, Declared>, Fitting<Declared, Accepted>];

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

function pathOf({ path }: v.BaseIssue<unknown>): string {
  const steps = (path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return steps.join('').slice(1);
}

/** Throws for the first fault in the document's form. What depends on the paper or the data is found by layout. */
export function checkDocument(value: unknown): PrintDocument {
  const version = isObject(value) && 'version' in value ? value.version : undefined;
  if (typeof version === 'number' && version > FORMAT_VERSION) {
    refuse(
      'version',
      msg('The document has version {version}, and this release reads {known}. Update it.', {
        version,
        known: FORMAT_VERSION,
      }),
    );
  }
  const result = v.safeParse(printDocument, value, { abortEarly: true, message: explain });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = pathOf(issue);
  throw formError(path, path ? issue.message : `A document ${issue.message}`);
}
