import { msg } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { MAX_LABELS_PER_JOB } from '../../model/limits.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { checkPageCount } from '../plan.ts';
import type { LabelData, LabelDocument } from './types.ts';
import {
  checkedField,
  evaluate,
  FieldError,
  fieldValue,
  hasField,
  namesIn,
  type Scope,
} from '../../fields/evaluate.ts';
import { Formats } from '../../fields/formats.ts';
import type { Field } from '../../fields/syntax.ts';
import { explanationOf, type Explanation } from './fault.ts';
import { spellingsOf } from './templates.ts';

/** A run of labels that are all alike. */
export interface FilledRow {
  /** Index into the data. */
  readonly index: number;
  readonly copies: number;
  /** Each field's finished text, under the field's whole spelling. */
  readonly values: LabelData;
}

export interface LabelFault extends Explanation {
  /** Index into the data. Absent when the fault is the label's own, whatever the data. */
  readonly row?: number;
  /** Index into the items. Absent when the fault is the row's own. */
  readonly item?: number;
  /** The item's property that is at fault, unless it is its place. */
  readonly property?: 'text' | 'data';
  /** The name in the data that is to blame, where there is just one. */
  readonly field?: string;
}

/** One spelling, with the first item that has it. */
interface Use {
  readonly spelling: string;
  readonly field: Field;
  readonly place: Pick<LabelFault, 'item' | 'property'>;
}

export function quantityOf(row: LabelData, quantityField: string | undefined): number {
  if (quantityField === undefined) return 1;
  const text = fieldValue(row, quantityField).trim();
  // A spreadsheet may show a count as 2.00, but 2.000 could be two thousand.
  const quantity = /^\d+([.,]00?)?$/.test(text) ? parseInt(text, 10) : NaN;
  if (quantity <= MAX_LABELS_PER_JOB) return quantity;
  return invalid(
    msg('The quantity must be a whole number from 0 to {max}, not "{text}".', { max: MAX_LABELS_PER_JOB, text }),
  );
}

function findUses(
  { items }: LabelDocument,
  rows: readonly LabelData[],
  formats: Formats,
): { uses: Use[]; faults: LabelFault[] } {
  const uses = new Map<string, Use>();
  const faults: LabelFault[] = [];
  for (const [index, item] of items.entries()) {
    const place = { item: index, property: item.type === 'text' ? 'text' : 'data' } as const;
    for (const spelling of spellingsOf([item]).filter((spelling) => !uses.has(spelling))) {
      try {
        // A column may well be called "Size | colour". Then it is a name for every row, and no filter.
        const isName = spelling.includes('|') && rows.some((row) => hasField(row, spelling));
        const field = isName ? { source: { name: spelling }, filters: [] } : checkedField(spelling, formats);
        uses.set(spelling, { spelling, field, place });
      } catch (error) {
        faults.push({ ...place, ...explanationOf(error) });
      }
    }
  }
  return { uses: [...uses.values()], faults };
}

function fillRow(uses: readonly Use[], scope: Scope, row: number): { values: LabelData } | { fault: LabelFault } {
  const texts: [string, string][] = [];
  for (const { spelling, field, place } of uses) {
    try {
      texts.push([spelling, evaluate(field, scope)]);
    } catch (error) {
      const why = explanationOf(error);
      const blamed = error instanceof FieldError ? error.field : undefined;
      return { fault: blamed === undefined ? { row, ...place, ...why } : { row, field: blamed, ...why } };
    }
  }
  return { values: Object.fromEntries(texts) };
}

/**
 * Works out the fields of every label, in the order of printing. A row with a fault, or a quantity of 0, is left out.
 * Where the label shows the counter, each copy of a row comes back as a row of its own.
 */
export async function fillRows(
  label: LabelDocument,
  nowMs: number,
): Promise<{ rows: FilledRow[]; faults: LabelFault[] }> {
  const { data = {}, quantityField, locale } = label;
  const { start = 1, step = 1, count = 1 } = label.counter ?? {};
  const dataRows = Array.isArray(data) ? data : [data];
  const formats = new Formats(locale);
  const { uses, faults } = findUses(label, dataRows, formats);
  if (faults.length > 0) return { rows: [], faults };

  const showsCounter = uses.some(({ field }) => namesIn(field).includes('counter'));
  const rows: FilledRow[] = [];
  const yieldIfDue = timeSlicer();
  let labelsBefore = 0;
  for (const [index, row] of dataRows.entries()) {
    let quantity = Array.isArray(data) ? 1 : count;
    let quantityFault: LabelFault | undefined;
    try {
      if (quantityField !== undefined) quantity = quantityOf(row, quantityField);
    } catch (error) {
      quantityFault = { row: index, field: quantityField, ...explanationOf(error) };
    }
    const isNumbered = showsCounter && !hasField(row, 'counter');
    if (isNumbered) checkPageCount(rows.length + quantity);

    let fault: LabelFault | undefined;
    for (let copy = 0; copy < (isNumbered ? quantity : Math.min(1, quantity)) && !fault; copy++) {
      const counter = start + (labelsBefore + copy) * step;
      const filled = fillRow(uses, { data: row, nowMs, counter, formats }, index);
      if ('fault' in filled) fault = filled.fault;
      else if (!quantityFault) rows.push({ index, copies: isNumbered ? 1 : quantity, values: filled.values });
      await yieldIfDue();
    }
    fault ??= quantityFault;
    if (fault) faults.push(fault);
    labelsBefore += quantity;
  }
  return { rows, faults };
}
