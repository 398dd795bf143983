import { fieldsOf } from '../../internal/documents.ts';
import { rolesOf, type Role } from '../sheets/column-names.ts';
import { inputFieldsOf, type Template, type Values } from '../templates/template.ts';

/** A label that closes up its empty lines is made to do without these. */
const OFTEN_EMPTY: readonly (Role | undefined)[] = ['variant', 'street2', 'state'];

/** The values on a kiosk's screen. What is typed stays from one scan to the next, and what is scanned does not. */
export class KioskForm {
  values: Values;
  readonly #blank: Values;
  /** The fields that a label needs before a scan prints it, the barcodes' first. */
  readonly #scanOrder: string[];
  readonly #scanned: Set<string>;

  /** `former` is the form of the template as it was before a change. What was entered there stays. */
  constructor(template: Template, former?: KioskForm) {
    const { label, sample } = template;
    const barcodes = label.items.filter(({ type }) => type === 'barcode');
    const closesUp = label.items.some((item) => item.type === 'text' && item.dropEmptyLines);
    const roles = rolesOf(inputFieldsOf(template));
    const isNeeded = (field: string): boolean => !(closesUp && OFTEN_EMPTY.includes(roles.get(field)));
    this.#scanOrder = fieldsOf([...barcodes, ...label.items], sample).filter(isNeeded);
    this.#blank = Object.fromEntries(inputFieldsOf(template).map((field) => [field, '']));
    this.values = Object.fromEntries(Object.keys(this.#blank).map((field) => [field, former?.values[field] ?? '']));
    this.#scanned = new Set(former ? [...former.#scanned].filter((field) => Object.hasOwn(this.#blank, field)) : []);
  }

  get isBlank(): boolean {
    const values = Object.values(this.values);
    return values.length > 0 && values.every((value) => !value.trim());
  }

  get #nextEmpty(): string | undefined {
    return this.#scanOrder.find((field) => !this.values[field]?.trim());
  }

  /** The field that a scan would fill. */
  get target(): string | undefined {
    return this.#nextEmpty ?? this.#scanOrder[0];
  }

  type(field: string, value: string): void {
    this.values = { ...this.values, [field]: value };
  }

  /** Gives the label's values if the scan completes it, and is then ready for the next label at once. */
  scan(field: string, text: string): Values | undefined {
    this.type(field, text);
    this.#scanned.add(field);
    if (this.#nextEmpty !== undefined) return undefined;
    const complete = this.values;
    for (const scanned of this.#scanned) this.type(scanned, '');
    this.#scanned.clear();
    return complete;
  }

  clear(): void {
    this.values = this.#blank;
    this.#scanned.clear();
  }
}
