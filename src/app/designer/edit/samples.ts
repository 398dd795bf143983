import type { LabelDocument, LabelItem, Symbology } from '../../../index.ts';
import { fieldsOf, parsedFieldsOf } from '../../../internal/documents.ts';
import { type Field } from '../../../fields/syntax.ts';
import { fieldTitle, valuesFor, type Values } from '../../templates/template.ts';

const ANY_CODE = '12345678';
const GTIN_14 = '09521234543213';
const GS1_FIELDS = `(01)${GTIN_14}`;
/** A bill of 31 lines with no amount, to the example account of the standard. */
const QR_BILL = `SPC\n0200\n1\nCH5800791123000889012\nS\nMuster AG\n\n\n8000\nZürich\nCH${'\n'.repeat(9)}CHF${'\n'.repeat(8)}NON\n\n\nEPD`;
/** Examples for the symbologies that cannot hold `ANY_CODE`. */
const CODES: Partial<Record<Symbology, string>> = {
  gtin: '2001234567893',
  ean13: '2001234567893',
  ean8: '20123451',
  upca: '412345678903',
  upce: '04252614',
  itf14: GTIN_14,
  'swiss-qr': QR_BILL,
  codabar: 'A1234B',
  'code128-parsed': '{C12345678',
  databar: GTIN_14,
  'databar-stacked': GTIN_14,
  'databar-expanded': GS1_FIELDS,
  'databar-expanded-stacked': GS1_FIELDS,
  'gs1-128': GS1_FIELDS,
  'gs1-datamatrix': GS1_FIELDS,
  'gs1-qr': GS1_FIELDS,
};
const DATE = '2028-03-31';
const PRICE = '4.95';
/** Examples for a field, by the first filter that it goes through. */
const SOURCES: Readonly<Record<string, string>> = {
  money: PRICE,
  percent_off: PRICE,
  divided_by: PRICE,
  times: PRICE,
  plus: PRICE,
  minus: PRICE,
  round: PRICE,
  ceil: PRICE,
  floor: PRICE,
  unit_price: PRICE,
  size: '250 g',
  number: '1.5',
  pad: '42',
  date: DATE,
  time: `${DATE} 14:30`,
  add_days: DATE,
  add_months: DATE,
  add_hours: `${DATE} 14:30`,
  add_minutes: `${DATE} 14:30`,
};
/** Examples for a field that is the argument of a filter, by that filter. */
const ARGUMENTS: Readonly<Record<string, string>> = {
  percent_off: '25',
  divided_by: '0.25',
  unit_price: '250 g',
  size: 'g',
  money: 'EUR',
};
const ANY_ARGUMENT = '3';

export function sampleCode(symbology: Symbology): string {
  return CODES[symbology] ?? ANY_CODE;
}

export function takesGs1Fields(symbology: Symbology): boolean {
  return CODES[symbology] === GS1_FIELDS;
}

function sourceSample(name: string, { filters: [first] }: Field, item: LabelItem): string {
  if (item.type !== 'barcode') return SOURCES[first?.name ?? ''] ?? fieldTitle(name);
  if (item.data === `{{${name}}}`) return sampleCode(item.symbology);
  if (item.data.includes(`(01){{${name}`)) return GTIN_14;
  return SOURCES[first?.name ?? ''] ?? ANY_CODE;
}

function samplesOf(item: LabelItem): [name: string, sample: string][] {
  return parsedFieldsOf([item]).flatMap((field) => {
    const ofArguments = field.filters.flatMap(({ name, args: [operand] }): [string, string][] =>
      operand && 'name' in operand ? [[operand.name, ARGUMENTS[name] ?? ANY_ARGUMENT]] : [],
    );
    if (!('name' in field.source)) return ofArguments;
    return [[field.source.name, sourceSample(field.source.name, field, item)], ...ofArguments];
  });
}

/** An example for each of the label's fields. One that `known` lacks gets a value that will print. */
export function sampleFor(label: LabelDocument, known: Values): Values {
  const names = fieldsOf(label.items, known);
  const fresh = label.items.flatMap(samplesOf).filter(([name]) => names.includes(name));
  // A field's own name will do as an example only until the field becomes a price or a date.
  const better = fresh.filter(([name, example]) => known[name] === fieldTitle(name) && example !== known[name]);
  return valuesFor(label, Object.fromEntries(better), known, Object.fromEntries(fresh));
}

/** `stem`, or `stem2` and so on if the label has such a field already. */
export function unusedField(stem: string, { items }: LabelDocument): string {
  const taken = fieldsOf(items);
  let field = stem;
  for (let number = 2; taken.includes(field); number++) field = stem + number;
  return field;
}
