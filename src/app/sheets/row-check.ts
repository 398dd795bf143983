import { namesInLists, unlistedAllergens } from '../../fields/bold-words.ts';
import type { LabelItem } from '../../index.ts';
import { fieldsOf } from '../../internal/documents.ts';
import { msg, wordingOf, type Message } from '../../messages/message.ts';
import { nextTask } from '../../runtime/system-clock.ts';
import { inputFieldsOf, type Template } from '../templates/template.ts';
import { barcodesWithoutCheckDigits, judgeValues, wordingOfFinding, type Finding } from '../templates/value-faults.ts';
import { mayLackZero } from './addresses.ts';
import { rolesOf, type Role } from './column-names.ts';
import type { Product } from './products.ts';

/** `fault`: the row cannot print. `doubt`: it prints only if a person says so. `note`: it prints. */
export type Severity = 'fault' | 'doubt' | 'note';

export interface Flag {
  readonly severity: Severity;
  readonly reasons: readonly Message[];
}

export type Flags = ReadonlyMap<Product, Flag>;

const ROWS_AT_A_TIME = 250;
/** A label prints without these, but is of no use. */
const NEEDED_ROLES: readonly (Role | undefined)[] = ['name', 'addressee', 'street', 'city'];
const EMPTY = msg('It is empty.');
const NO_BARCODE = msg('It is empty, so the label has no barcode.');

/** Puts a sheet's rows through the check that every label gets, and adds what only a sheet can get wrong. */
export class RowChecker {
  readonly #template: Template;
  readonly #withoutCheckDigits: readonly LabelItem[];
  readonly #neededFields: readonly string[];
  readonly #optionalCodes: readonly string[];
  readonly #fieldsByRole: ReadonlyMap<Role | undefined, string>;
  /** We have no dictionary of allergens, but a kitchen's own sheet is one. */
  readonly #allergens: readonly string[];

  /** `products` are the whole sheet's, since some faults show only beside the other rows. */
  constructor(template: Template, products: readonly Product[]) {
    const firstRows = products.slice(0, ROWS_AT_A_TIME).map(({ values }) => values);
    const roles = [...rolesOf(inputFieldsOf(template))];
    this.#template = template;
    this.#withoutCheckDigits = barcodesWithoutCheckDigits(template.label, firstRows);
    this.#neededFields = roles.flatMap(([field, role]) => (NEEDED_ROLES.includes(role) ? field : []));
    this.#optionalCodes = optionalFieldsOf(template);
    this.#fieldsByRole = new Map(roles.map(([field, role]) => [role, field]));
    this.#allergens = namesInLists([...new Set(products.map((product) => this.#valueOf(product, 'allergens')))]);
  }

  /** Only the rows that have anything to say are in the result. */
  async check(products: readonly Product[]): Promise<Flags> {
    const readable = products.filter(({ faults }) => faults.length === 0);
    const rows = readable.map(({ values }) => values);
    const { faults, doubts, warnings } = await judgeValues(this.#template.label, rows, this.#withoutCheckDigits);

    const flags = new Map<Product, Flag>();
    for (const product of products) {
      if (product.faults.length > 0) flags.set(product, { severity: 'fault', reasons: product.faults });
    }
    for (const [index, product] of readable.entries()) {
      const own = (findings: readonly Finding[]): Message[] =>
        findings.filter(({ row }) => row === undefined || row === index).map(wordingOfFinding);
      const empty = (fields: readonly string[], wording: Message): Message[] =>
        fields.filter((field) => !product.values[field]).map((field) => wordingOfFinding({ field, wording }));
      const fault = own(faults);
      const ofSheet = fault.length > 0 ? [] : [...this.#allergenDoubts(product), ...this.#postcodeDoubts(product)];
      const found = {
        fault,
        doubt: [...product.doubts, ...empty(this.#neededFields, EMPTY), ...own(doubts), ...ofSheet],
        note: [...empty(this.#optionalCodes, NO_BARCODE), ...own(warnings)],
      };
      const severity = (['fault', 'doubt', 'note'] as const).find((severity) => found[severity].length > 0);
      if (severity) flags.set(product, { severity, reasons: withoutRepeats(found[severity]) });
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

  #valueOf({ values }: Product, role: Role): string {
    return values[this.#fieldsByRole.get(role) ?? ''] ?? '';
  }

  #allergenDoubts(product: Product): Message[] {
    const [list, ingredients] = [this.#valueOf(product, 'allergens'), this.#valueOf(product, 'ingredients')];
    try {
      return unlistedAllergens(this.#allergens, list, ingredients).map((word) =>
        msg('“{word}” is an allergen in other rows, but this one does not list it.', { word }),
      );
    } catch (error) {
      return [wordingOf(error)];
    }
  }

  #postcodeDoubts(product: Product): Message[] {
    const data = this.#valueOf(product, 'postcode');
    if (!mayLackZero(data, this.#valueOf(product, 'country'), this.#template.label.locale)) return [];
    const wording = msg('{data} may have lost a leading zero. Give all {length} digits, as in 0{data}.', {
      data,
      length: data.length + 1,
    });
    return [wordingOfFinding({ field: this.#fieldsByRole.get('postcode'), wording })];
  }
}

function withoutRepeats(messages: readonly Message[]): Message[] {
  return [...new Map(messages.map((message) => [JSON.stringify(message), message])).values()];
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

/** What Print would do with some rows. */
export interface Tally {
  readonly printable: readonly Product[];
  readonly labelCount: number;
  readonly faultCount: number;
  readonly doubtCount: number;
  readonly noteCount: number;
}

export function tally(products: readonly Product[], flags: Flags, printsDoubts: boolean): Tally {
  const counts = { fault: 0, doubt: 0, note: 0 };
  const printable: Product[] = [];
  let labelCount = 0;
  for (const product of products) {
    const severity = flags.get(product)?.severity;
    if (severity) counts[severity]++;
    const isHeldBack = severity === 'fault' || (severity === 'doubt' && !printsDoubts);
    if (isHeldBack || product.quantity === 0) continue;
    printable.push(product);
    labelCount += product.quantity;
  }
  return { printable, labelCount, faultCount: counts.fault, doubtCount: counts.doubt, noteCount: counts.note };
}

/** The flagged rows, with those that print all the same at the end. */
export function flaggedAmong(products: readonly Product[], flags: Flags): Product[] {
  const flagged = products.filter((product) => flags.has(product));
  const isNote = (product: Product): boolean => flags.get(product)?.severity === 'note';
  return [...flagged.filter((product) => !isNote(product)), ...flagged.filter(isNote)];
}
