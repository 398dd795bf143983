import { fieldsOf } from '../../../print/document/fields.ts';
import { checkDocument } from '../../../print/document/schema.ts';
import type { LabelDocument } from '../../../print/document/types.ts';
import { invalid, messageOf } from '../../../model/error.ts';
import { MAX_LABEL_LENGTH_DOTS } from '../../../model/limits.ts';
import { DOTS_PER_MM, HEAD_WIDTH_DOTS } from '../../../model/paper.ts';
import { readJsonFile } from '../../text-files/json.ts';

export const TEMPLATE_HEADER = { format: 'sato-printer-label-template', version: 1 } as const;
const MAX_NAME_CHARS = 64;
export const SIZE_LIMITS_MM = {
  widthMm: { min: 12, max: HEAD_WIDTH_DOTS.PV4 / DOTS_PER_MM },
  heightMm: { min: 4, max: MAX_LABEL_LENGTH_DOTS / DOTS_PER_MM },
};
const MAX_FILE_BYTES = 20_000_000;

/** A text for each field. */
export type Values = Readonly<Record<string, string>>;

/** The same in storage and in a file. */
export interface Template extends Readonly<typeof TEMPLATE_HEADER> {
  readonly name: string;
  /** Without data. */
  readonly label: LabelDocument;
  readonly sample: Values;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Names are told apart as people do it, and not by case or spacing. */
export function nameKey(name: string): string {
  return name.normalize().trim().replace(/\s+/g, ' ').toLowerCase();
}

/** A field's name as a form shows it. */
export function fieldTitle(field: string): string {
  return field.replaceAll('_', ' ').replace(/^\p{Ll}/u, (first) => first.toUpperCase());
}

/** For each of the label's fields, the value in the first source that has one. */
export function valuesFor({ items }: LabelDocument, ...sources: Values[]): Values {
  const valueOf = (field: string): string => sources.find((source) => Object.hasOwn(source, field))?.[field] ?? '';
  return Object.fromEntries(fieldsOf(items).map((field) => [field, valueOf(field)]));
}

function checkLabel(value: unknown): LabelDocument {
  const checked = checkDocument(value);
  if (checked.type !== 'label') invalid('It holds a receipt, not a label.');
  for (const side of ['widthMm', 'heightMm'] as const) {
    const { min, max } = SIZE_LIMITS_MM[side];
    if (checked[side] < min || checked[side] > max) invalid(`${side}: must be from ${min} to ${max}.`);
  }
  const linked = checked.items.findIndex((item) => item.type === 'image' && !item.src.startsWith('data:'));
  if (linked >= 0) invalid(`items[${linked}].src: must be a data: URL, since this app fetches nothing.`);
  const label = { ...checked };
  delete label.data;
  delete label.quantityField;
  return label;
}

/** Checks a record from storage or from a file. */
export function parseTemplate(value: unknown): Template {
  if (!isRecord(value) || value.format !== TEMPLATE_HEADER.format) {
    invalid('It is not a label template. Choose a file made by Export on this screen.');
  }
  const { version, name, sample = {} } = value;
  if (typeof version === 'number' && version > TEMPLATE_HEADER.version) {
    invalid(`It has format version ${version}, and this app reads ${TEMPLATE_HEADER.version}. Update the app.`);
  }
  if (version !== TEMPLATE_HEADER.version) invalid(`version: must be the number ${TEMPLATE_HEADER.version}.`);
  const plainName = typeof name === 'string' ? name.replace(/[\s\p{Control}]+/gu, ' ').trim() : '';
  if (!plainName || plainName.length > MAX_NAME_CHARS) {
    invalid(`A template needs a name of 1 to ${MAX_NAME_CHARS} characters.`);
  }
  if (!isRecord(sample) || Object.values(sample).some((text) => typeof text !== 'string')) {
    invalid('sample: must give each field a text in quotes.');
  }
  const label = checkLabel(value.label ?? invalid('label: is missing.'));
  return { ...TEMPLATE_HEADER, name: plainName, label, sample: valuesFor(label, sample as Values) };
}

export async function readTemplateFile(file: File): Promise<Template> {
  try {
    return parseTemplate(await readJsonFile(file, 'label template', MAX_FILE_BYTES));
  } catch (error) {
    return invalid(`“${file.name}” was not imported. ${messageOf(error)}`);
  }
}
