import { OposError, type LabelDocument } from '../../index.ts';
import { checkDocument, fieldsOf, printedSizeOf } from '../../internal/documents.ts';
import { DOTS_PER_MM, HEAD_WIDTH_DOTS } from '../../model/paper.ts';
import { MAX_LABEL_LENGTH_DOTS } from '../../model/limits.ts';
import { msg, wordingOf, type Message } from '../../messages/message.ts';
import { invalid, misuse } from '../../model/error.ts';
import { say } from '../language.ts';
import { readJsonFile } from '../text-files/json.ts';

export const TEMPLATE_HEADER = { format: 'sato-printer-label-template', version: 1 } as const;
/** A label with `kinds` or a `locale` needs version 2. Any other is written as version 1, which every release reads. */
const LATEST_VERSION = 2;
export const MAX_NAME_CHARS = 64;
export const SIZE_LIMITS_MM = {
  widthMm: { min: 12, max: HEAD_WIDTH_DOTS.PV4 / DOTS_PER_MM },
  heightMm: { min: 4, max: MAX_LABEL_LENGTH_DOTS / DOTS_PER_MM },
};
const MAX_FILE_BYTES = 20_000_000;
/** Fields keep their English names in every language, so that sheets and links fit them. Only their titles change. */
const FIELD_TITLES = new Map(
  Object.entries({
    name: msg('Name'),
    variant: msg('Variant'),
    price: msg('Price'),
    barcode: msg('Barcode'),
    size: msg('Size'),
    unit: msg('Unit'),
    percent: msg('Percent'),
    ingredients: msg('Ingredients'),
    allergens: msg('Allergens'),
    days: msg('Days'),
    street: msg('Street'),
    postcode: msg('Postcode'),
    city: msg('City'),
    country: msg('Country'),
    best_before: msg('Best before'),
    use_by: msg('Use by'),
    batch: msg('Batch'),
    weight: msg('Weight'),
    code: msg('Code'),
    date: msg('Date'),
    months: msg('Months'),
    hours: msg('Hours'),
    minutes: msg('Minutes'),
    sku: msg('SKU'),
    count: msg('Count'),
    street2: msg('Second address line'),
    state: msg('State or province'),
  }),
);

/** A text for each field. */
export type Values = Readonly<Record<string, string>>;

/** What makes a template the same one in this browser, whatever it is called. */
export interface Identity {
  readonly id: string;
  /** The keys of the names that it was saved under, the present one first. A kiosk link may hold any of them. */
  readonly names: readonly string[];
  /** It numbers its labels past all of these, and moves them all. Templates that share one never share a number. */
  readonly counters: readonly string[];
}

/** In storage and in a file, a template has no `identity` and no `builtInName`. `parseTemplate` gives that form. */
export interface Template {
  readonly format: typeof TEMPLATE_HEADER.format;
  readonly version: 1 | 2;
  readonly identity?: Identity;
  /** A built-in template's name in English, which is the same in every edition and language. */
  readonly builtInName?: string;
  readonly name: string;
  /** The design alone, with no `data`. */
  readonly label: LabelDocument;
  readonly sample: Values;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Two names that differ only in case or spacing are the same name. */
export function nameKey(name: string): string {
  return name.normalize().trim().replace(/\s+/g, ' ').toLowerCase();
}

/** True if both have the same name, design and sample. */
export function isSameTemplate(a: Template, b: Template): boolean {
  const textOf = ({ name, label, sample }: Template): string => JSON.stringify([name, label, sample]);
  return a === b || textOf(a) === textOf(b);
}

/** A field's name as a form shows it. */
export function fieldTitle(field: string): string {
  const known = FIELD_TITLES.get(field);
  return known ? say(known) : field.replaceAll('_', ' ').replace(/^\p{Ll}/u, (first) => first.toUpperCase());
}

/** The fields that a person or a sheet fills. One called `today` or `counter` is among them if it has a sample. */
export function inputFieldsOf({ label, sample }: Template): string[] {
  return fieldsOf(label.items, sample);
}

/** For each of the label's fields, the value in the first source that has one. */
export function valuesFor({ items }: LabelDocument, ...sources: Values[]): Values {
  const valueOf = (field: string): string => sources.find((source) => Object.hasOwn(source, field))?.[field] ?? '';
  const known = Object.fromEntries(sources.flatMap((source) => Object.entries(source)));
  return Object.fromEntries(fieldsOf(items, known).map((field) => [field, valueOf(field)]));
}

/** Names the item and the property at `items[3].sizeMm`, which a person can find in the designer. */
function faultAt(path: string, reason: Message): Message {
  const index = /^items\[(\d+)\]/.exec(path)?.[1];
  const item = Number(index) + 1;
  const property = /(\w+?)(?:Mm)?$/.exec(path)?.[1]?.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  if (property === undefined) return msg('Item {item} is wrong: {reason}', { item, reason });
  return index === undefined
    ? msg('The “{property}” of the label is wrong: {reason}', { property, reason })
    : msg('The “{property}” of item {item} is wrong: {reason}', { property, item, reason });
}

function checkedDocument(value: unknown): ReturnType<typeof checkDocument> {
  try {
    return checkDocument(value);
  } catch (error) {
    if (!(error instanceof OposError) || !error.path) throw error;
    return invalid(faultAt(error.path, error.wording));
  }
}

function checkLabel(value: unknown): LabelDocument {
  const checked = checkedDocument(value);
  if (checked.type !== 'label') invalid(msg('It holds a receipt, not a label.'));
  const size = printedSizeOf(checked);
  for (const side of ['widthMm', 'heightMm'] as const) {
    const { min, max } = SIZE_LIMITS_MM[side];
    if (size[side] >= min && size[side] <= max) continue;
    invalid(
      side === 'widthMm'
        ? msg('A label must be from {min} to {max} mm wide.', { min, max })
        : msg('A label must be from {min} to {max} mm high.', { min, max }),
    );
  }
  const pictures = checked.items.flatMap((item) => (item.type === 'image' ? item.src : []));
  if ([...pictures, ...Object.values(checked.fonts ?? {})].some((url) => !url.startsWith('data:'))) {
    invalid(msg('Its pictures and fonts must be inside the file, as data: URLs, since this app fetches nothing.'));
  }
  const label = { ...checked };
  delete label.data;
  delete label.quantityField;
  return label;
}

/** Checks a record from storage or from a file. */
export function parseTemplate(value: unknown): Template {
  if (!isRecord(value) || value.format !== TEMPLATE_HEADER.format) {
    invalid(msg('It is not a label template. Choose a file made by Export on this screen.'));
  }
  const { version, name, sample = {} } = value;
  if (typeof version === 'number' && version > LATEST_VERSION) {
    invalid(
      msg('It has format version {version}, and this app reads {known}. Update the app.', {
        version,
        known: LATEST_VERSION,
      }),
    );
  }
  if (version !== 1 && version !== LATEST_VERSION) misuse(`Its version must be the number 1 or ${LATEST_VERSION}.`);
  const plainName = typeof name === 'string' ? name.replace(/[\s\p{Control}]+/gu, ' ').trim() : '';
  if (!plainName || plainName.length > MAX_NAME_CHARS) {
    invalid(msg('A template needs a name of 1 to {max} characters.', { max: MAX_NAME_CHARS }));
  }
  if (!isRecord(sample) || Object.values(sample).some((text) => typeof text !== 'string')) {
    invalid(msg('Its sample must give each field a text in quotes.'));
  }
  const label = checkLabel(value.label ?? invalid(msg('It holds no label.')));
  const needed = Object.entries(label).some(([key, part]) => ['kinds', 'locale'].includes(key) && part) ? 2 : 1;
  return { ...TEMPLATE_HEADER, version: needed, name: plainName, label, sample: valuesFor(label, sample as Values) };
}

export async function readTemplateFile(file: File): Promise<Template> {
  try {
    return parseTemplate(await readJsonFile(file, MAX_FILE_BYTES));
  } catch (error) {
    return invalid(msg('“{name}” was not imported. {reason}', { name: file.name, reason: wordingOf(error) }));
  }
}
