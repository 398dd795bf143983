import type { LabelItem } from '../../index.ts';
import { fieldsOf, parsedFieldsOf } from '../../internal/documents.ts';
import { Formats } from '../../fields/formats.ts';
import { isPricePhrase, readAmount } from '../../fields/amount.ts';
import { nextTask } from '../../runtime/system-clock.ts';
import { describeFault } from '../templates/proof.ts';
import { fieldTitle, inputFieldsOf, type Template, type Values } from '../templates/template.ts';
import { barcodesWithoutCheckDigits, judgeValues } from '../templates/value-faults.ts';
import { roleOf } from './column-names.ts';
import type { Product } from './products.ts';

/** `fault`: the row cannot print. `doubt`: it prints only if a person says so. `note`: it prints. */
export type Severity = 'fault' | 'doubt' | 'note';

export interface Flag {
  readonly severity: Severity;
  readonly reasons: readonly string[];
}

export type Flags = ReadonlyMap<Product, Flag>;

const ROWS_AT_A_TIME = 250;
/** `money` would print 1.30, and it may be 1299. */
const POINT_BEFORE_THREE_DIGITS = /^[1-9]\d{0,2}\.\d\d[1-9]$|^[1-9]\d{0,2}\.[05]00$/;

/** What a template asks of its values beyond being printable. */
export class RowChecker {
  readonly #template: Template;
  readonly #withoutCheckDigits: readonly LabelItem[];
  readonly #names: readonly string[];
  readonly #prices: readonly string[];
  readonly #formattedPrices: readonly string[];
  readonly #optionalCodes: readonly string[];
  readonly #decimalMark: string;

  /** `products` are the whole sheet's, since some faults show only beside the other rows. */
  constructor(template: Template, products: readonly Product[]) {
    const { label, sample } = template;
    const fields = inputFieldsOf(template);
    const firstRows = products.slice(0, ROWS_AT_A_TIME).map(({ values }) => values);
    this.#template = template;
    this.#withoutCheckDigits = barcodesWithoutCheckDigits(label, firstRows);
    this.#names = fields.filter((field) => roleOf(field) === 'name');
    this.#formattedPrices = parsedFieldsOf(label.items, sample).flatMap(({ source, filters }) =>
      'name' in source && filters.some(({ name }) => name === 'money') ? source.name : [],
    );
    const named = fields.filter((field) => roleOf(field) === 'price');
    this.#prices = named.length > 0 ? named : this.#formattedPrices.slice(0, 1);
    this.#optionalCodes = optionalFieldsOf(template);
    this.#decimalMark = new Formats(label.locale).decimalMark;
  }

  /** Only the rows that have anything to say are in the result. */
  async check(products: readonly Product[]): Promise<Flags> {
    const readable = products.filter(({ faults }) => faults.length === 0);
    const rows = readable.map(({ values }) => values);
    const { faults, warnings } = await judgeValues(this.#template.label, rows, this.#withoutCheckDigits);
    const about = (findings: typeof faults, index: number): string[] =>
      findings.filter(({ row }) => row === undefined || row === index).map(describeFault);

    const flags = new Map<Product, Flag>();
    for (const product of products) {
      if (product.faults.length > 0) flags.set(product, { severity: 'fault', reasons: product.faults });
    }
    for (const [index, product] of readable.entries()) {
      const found = {
        fault: about(faults, index),
        doubt: this.doubtsOf(product.values),
        note: [...this.#notesOf(product.values), ...about(warnings, index)],
      };
      const severity = (['fault', 'doubt', 'note'] as const).find((severity) => found[severity].length > 0);
      if (severity) flags.set(product, { severity, reasons: [...new Set(found[severity])] });
    }
    return flags;
  }

  /** Checks the rows that give any label, a few at a time. `onProgress` hears how many are done. */
  async checkAll(
    products: readonly Product[],
    signal?: AbortSignal,
    onProgress?: (done: number) => void,
  ): Promise<Flags> {
    const flags = new Map<Product, Flag>();
    for (let start = 0; start < products.length; start += ROWS_AT_A_TIME) {
      await nextTask();
      signal?.throwIfAborted();
      onProgress?.(start);
      const due = products.slice(start, start + ROWS_AT_A_TIME).filter(({ quantity }) => quantity > 0);
      for (const [product, flag] of await this.check(due)) flags.set(product, flag);
    }
    return flags;
  }

  doubtsOf(values: Values): string[] {
    const doubts = [
      ...this.#names.map((field) => ({ field, message: values[field] ? undefined : 'It is empty.' })),
      ...this.#prices.map((field) => ({ field, message: this.#priceDoubt(field, values[field] ?? '') })),
    ];
    return doubts.flatMap(({ field, message }) => (message ? describeFault({ field, message }) : []));
  }

  #priceDoubt(field: string, price: string): string | undefined {
    if (!price) return 'It is empty.';
    const amount = readAmount(price, this.#decimalMark);
    if (!amount) return isPricePhrase(price) ? undefined : `“${price}” is not a number.`;
    const number = Number(amount.value.toFixed(2));
    if (number <= 0) return number < 0 ? 'It is below zero.' : 'It is zero.';
    const isRounded = this.#decimalMark === '.' && this.#formattedPrices.includes(field);
    if (!isRounded || !POINT_BEFORE_THREE_DIGITS.test(price)) return undefined;
    return `${price} would print as ${number.toFixed(2)}. If it is ${price.replace('.', '')}, leave the point out.`;
  }

  #notesOf(values: Values): string[] {
    const missing = this.#optionalCodes.filter((field) => !values[field]);
    return missing.map((field) => `${fieldTitle(field)}: It is empty, so the label has no barcode.`);
  }
}

/** The fields that stand only in barcodes which the label can do without. */
export function optionalFieldsOf({ label, sample }: Template): string[] {
  const isOptional = (item: LabelItem): boolean => item.type === 'barcode' && item.optional === true;
  const needed = fieldsOf(
    label.items.filter((item) => !isOptional(item)),
    sample,
  );
  return fieldsOf(label.items.filter(isOptional), sample).filter((field) => !needed.includes(field));
}
