import type { LabelItem } from '../../index.ts';
import { fieldsOf } from '../../internal/documents.ts';
import { msg } from '../../messages/message.ts';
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

/** What a template asks of its values beyond being printable. */
export class RowChecker {
  readonly #template: Template;
  readonly #withoutCheckDigits: readonly LabelItem[];
  readonly #names: readonly string[];
  readonly #optionalCodes: readonly string[];

  /** `products` are the whole sheet's, since some faults show only beside the other rows. */
  constructor(template: Template, products: readonly Product[]) {
    const { label } = template;
    const fields = inputFieldsOf(template);
    const firstRows = products.slice(0, ROWS_AT_A_TIME).map(({ values }) => values);
    this.#template = template;
    this.#withoutCheckDigits = barcodesWithoutCheckDigits(label, firstRows);
    this.#names = fields.filter((field) => roleOf(field) === 'name');
    this.#optionalCodes = optionalFieldsOf(template);
  }

  /** Only the rows that have anything to say are in the result. */
  async check(products: readonly Product[]): Promise<Flags> {
    const readable = products.filter(({ faults }) => faults.length === 0);
    const rows = readable.map(({ values }) => values);
    const { faults, doubts, warnings } = await judgeValues(this.#template.label, rows, this.#withoutCheckDigits);
    const about = (findings: typeof faults, index: number): string[] =>
      findings.filter(({ row }) => row === undefined || row === index).map(describeFault);

    const flags = new Map<Product, Flag>();
    for (const product of products) {
      if (product.faults.length > 0) flags.set(product, { severity: 'fault', reasons: product.faults });
    }
    for (const [index, product] of readable.entries()) {
      const found = {
        fault: about(faults, index),
        doubt: [...this.doubtsOf(product.values), ...about(doubts, index)],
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
    const empty = this.#names.filter((field) => !values[field]);
    return empty.map((field) => describeFault({ field, wording: msg('It is empty.') }));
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
