import { fieldsOf } from '../../print/document/fields.ts';
import type { LabelDocument } from '../../print/document/types.ts';
import { valuesFor, type Values } from '../labels/template/template.ts';

/** The values on a kiosk's screen. What is typed stays from one scan to the next, and what is scanned does not. */
export class KioskForm {
  values: Values;
  readonly #label: LabelDocument;
  /** The barcodes' fields first. */
  readonly #scanOrder: string[];
  readonly #scanned = new Set<string>();

  constructor(label: LabelDocument) {
    this.#label = label;
    this.#scanOrder = fieldsOf([...label.items.filter(({ type }) => type === 'barcode'), ...label.items]);
    this.values = valuesFor(label);
  }

  get isBlank(): boolean {
    return this.#scanOrder.length > 0 && this.#scanOrder.every((field) => !this.values[field]?.trim());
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
    this.values = valuesFor(this.#label);
    this.#scanned.clear();
  }
}
