import { quantityOf } from '../../../print/document/fields.ts';
import type { LabelDocument, LabelItem } from '../../../print/document/types.ts';
import { messageOf } from '../../../model/error.ts';
import { nextTask } from '../../../runtime/system-clock.ts';
import type { Values } from '../template/template.ts';
import { barcodesWithoutCheckDigits, judgeValues } from '../value-faults.ts';
import type { ColumnChoice, Matching } from './columns.ts';
import { UNREADABLE } from '../../text-files/encoding.ts';
import type { Sheet } from './read-sheet.ts';
import type { SheetRow } from './rows.ts';

export interface BatchRow {
  readonly number: number;
  readonly values: Values;
  readonly quantity: number;
  /** Why the row cannot print. */
  readonly reasons: readonly string[];
}

export interface Batch {
  readonly rows: readonly BatchRow[];
  readonly badRows: readonly BatchRow[];
  /** Of the good rows. */
  readonly labelCount: number;
}

/** No field can have this name. */
const QUANTITY_FIELD = '{quantity}';
const ESCAPE = '\x1b';
const ROWS_AT_A_TIME = 250;
const FORMULA_ERROR = /^#(N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|#{3,})$/;

/** A fault of the row as a whole, which leaves none of its cells to be trusted. */
function shapeFault(row: SheetRow, { header, columnCount }: Sheet, used: readonly number[]): string | undefined {
  const { cells } = row;
  if (row.hasBrokenQuotes) return 'A quotation mark is not closed, or stands undoubled inside a quoted cell.';
  const counts = `It has ${cells.length} ${cells.length === 1 ? 'cell' : 'cells'} where ${columnCount} are expected.`;
  const isPadded = cells.length <= (header?.cells.length ?? 0);
  if (cells.length > columnCount && !isPadded) return `${counts} Put quotes around a value that holds the separator.`;
  if (used.some((column) => column >= cells.length)) return `${counts} Add the missing ones, even if empty.`;
  if (used.length === 0) return undefined;
  if (used.every((column) => !cells[column])) return 'It has none of the values that the label shows.';
  return used.every((column) => cells[column] === header?.cells[column]) ? 'It repeats the header.' : undefined;
}

function cellFault(value: string): string | undefined {
  if (value.includes(UNREADABLE)) return 'A character cannot be read. Choose another encoding, or type it again.';
  if (value.includes(ESCAPE)) return 'It holds an escape sequence. Type it again.';
  return FORMULA_ERROR.test(value) ? `The spreadsheet shows ${value} instead of a value.` : undefined;
}

function readRow(row: SheetRow, sheet: Sheet, { fields, quantity }: Matching): BatchRow {
  const { number, cells } = row;
  const cellAt = (column: ColumnChoice): string => (column === 'none' ? '' : (cells[column] ?? ''));
  const values = Object.fromEntries(Array.from(fields, ([field, column]) => [field, cellAt(column)]));
  const used = [...fields.values(), quantity].filter((column) => column !== 'none');
  const fault = shapeFault(row, sheet, used);
  if (fault) return { number, values, quantity: 0, reasons: [fault] };
  const reasons = Object.entries(values).flatMap(([field, value]) => {
    const reason = cellFault(value);
    return reason ? [`${field}: ${reason}`] : [];
  });
  try {
    const count =
      quantity === 'none' ? 1 : quantityOf({ [QUANTITY_FIELD]: cellAt(quantity).normalize('NFKC') }, QUANTITY_FIELD);
    return { number, values, quantity: count, reasons: count > 0 ? reasons : [] };
  } catch (error) {
    return { number, values, quantity: 0, reasons: [...reasons, messageOf(error)] };
  }
}

async function withValueFaults(
  label: LabelDocument,
  rows: BatchRow[],
  withoutCheckDigits: LabelItem[],
): Promise<BatchRow[]> {
  const due = rows.filter(({ quantity, reasons }) => quantity > 0 && reasons.length === 0);
  const found = new Map(due.map((row) => [row, new Set<string>()]));
  const { faults } = await judgeValues(
    label,
    due.map(({ values }) => values),
    withoutCheckDigits,
  );
  for (const { row, field, message } of faults) {
    const blamed = row === undefined ? due : due.slice(row, row + 1);
    for (const entry of blamed) found.get(entry)?.add(field ? `${field}: ${message}` : message);
  }
  return rows.map((row) => ({ ...row, reasons: [...(found.get(row) ?? row.reasons)] }));
}

/** Checks every row against the label. Each of its fields must have been matched. */
export async function checkBatch(
  label: LabelDocument,
  sheet: Sheet,
  matching: Matching,
  signal?: AbortSignal,
): Promise<Batch> {
  const sample = sheet.rows.slice(0, ROWS_AT_A_TIME).map((row) => readRow(row, sheet, matching).values);
  const withoutCheckDigits = barcodesWithoutCheckDigits(label, sample);
  const rows: BatchRow[] = [];
  while (rows.length < sheet.rows.length) {
    await nextTask();
    signal?.throwIfAborted();
    const part = sheet.rows.slice(rows.length, rows.length + ROWS_AT_A_TIME);
    const read = part.map((row) => readRow(row, sheet, matching));
    rows.push(...(await withValueFaults(label, read, withoutCheckDigits)));
  }
  const labelCount = rows.reduce((sum, { quantity, reasons }) => sum + (reasons.length > 0 ? 0 : quantity), 0);
  return { rows, badRows: rows.filter(({ reasons }) => reasons.length > 0), labelCount };
}

/** The good rows as one job. */
export function batchDocument(label: LabelDocument, { rows }: Batch): LabelDocument {
  const data = rows
    .filter(({ quantity, reasons }) => quantity > 0 && reasons.length === 0)
    .map(({ values, quantity }) => ({ ...values, [QUANTITY_FIELD]: quantity }));
  return { ...label, data, quantityField: QUANTITY_FIELD };
}
