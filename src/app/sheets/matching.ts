import { idOf } from '../templates/identity.ts';
import { columnChoices } from '../templates/records.ts';
import { inputFieldsOf, type Template } from '../templates/template.ts';
import { matchColumns, type Matching } from './columns.ts';
import { optionalFieldsOf } from './row-check.ts';
import type { Sheet } from './sheet.ts';
import type { SheetInUse } from './source.ts';

const MAX_REMEMBERED_SHEETS = 20;

/** Choices are by a column's place, so they hold only for the very same headers. */
function headersKey({ header }: Sheet): string | undefined {
  return header && JSON.stringify(header.cells);
}

export function mergeChoices(earlier: Partial<Matching>, later: Partial<Matching>): Partial<Matching> {
  return { ...earlier, ...later, fields: new Map([...(earlier.fields ?? []), ...(later.fields ?? [])]) };
}

/** What a person chose the last time that this template met these headers. */
export async function recallChoices(template: Template, sheet: Sheet): Promise<Partial<Matching>> {
  // Without storage the sheet can still be printed.
  const record = await columnChoices.read(idOf(template)).catch(() => undefined);
  return record?.choices.find(([headers]) => headers === headersKey(sheet))?.[1] ?? {};
}

export async function rememberChoices(template: Template, sheet: Sheet, chosen: Partial<Matching>): Promise<void> {
  const key = headersKey(sheet);
  if (key === undefined) return;
  await columnChoices.change(idOf(template), (kept) => {
    const others = (kept?.choices ?? []).filter(([headers]) => headers !== key);
    return { choices: [[key, chosen] as const, ...others].slice(0, MAX_REMEMBERED_SHEETS) };
  });
}

export function matchingFor(
  template: Template,
  sheet: Sheet,
  { chosen, trustsQuantity }: Omit<SheetInUse, 'source'>,
): Matching {
  return matchColumns(sheet, inputFieldsOf(template), { chosen, trustsQuantity, optional: optionalFieldsOf(template) });
}

export function unmatchedFields(template: Template, { fields }: Matching): string[] {
  return inputFieldsOf(template).filter((field) => !fields.has(field));
}
