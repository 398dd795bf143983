// What a person has said about a sheet's columns, and how that carries over to the next export.
import { idOf } from '../templates/identity.ts';
import { columnChoices, productLists } from '../templates/records.ts';
import type { Template } from '../templates/template.ts';
import { keyOf } from './column-names.ts';
import { indexesOf, type ColumnChoice, type Matching } from './columns.ts';
import { sheetInHand } from './sheet-in-hand.ts';
import type { Sheet } from './sheet.ts';

export type Chosen = Partial<Matching>;

const MAX_REMEMBERED_SHEETS = 20;

export function mergeChoices(earlier: Chosen, later: Chosen): Chosen {
  return { ...earlier, ...later, fields: new Map([...(earlier.fields ?? []), ...(later.fields ?? [])]) };
}

/** Tells two columns of one name apart by their order. */
function identitiesOf(headers: readonly string[]): string[] {
  const counts = new Map<string, number>();
  return headers.map(keyOf).map((key) => {
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return `${counts.get(key)} ${key}`;
  });
}

/**
 * The choices that still hold under other headers. A choice of columns holds while their headers are there. One that
 * names no column, or a column with no header, holds while all the former headers are there.
 */
export function carryChoices(chosen: Chosen, former: readonly string[], headers: readonly string[]): Chosen {
  const identities = identitiesOf(headers);
  const places = identitiesOf(former).map((identity) => identities.indexOf(identity));
  const hasLostNone = !places.includes(-1);
  const carry = (choice: ColumnChoice): ColumnChoice | undefined => {
    const indexes = indexesOf(choice);
    const isNamed = indexes.length > 0 && indexes.every((index) => former[index]);
    const moved = indexes.map((index) => places[index] ?? -1);
    if (moved.includes(-1) || !(isNamed || hasLostNone)) return undefined;
    return typeof choice === 'number' ? moved[0] : indexes.length > 0 ? moved : choice;
  };
  const fields = [...(chosen.fields ?? [])].flatMap(([field, choice]) => {
    const carried = carry(choice);
    return carried === undefined ? [] : [[field, carried] as const];
  });
  const quantity = chosen.quantity === undefined ? undefined : (carry(chosen.quantity) as Chosen['quantity']);
  return { fields: new Map(fields), ...(quantity === undefined ? {} : { quantity }) };
}

/** What a person chose for this template before. The very same headers count most, and then the latest choice. */
export async function recallChoices(template: Template, { header }: Sheet): Promise<Chosen> {
  // Without storage the sheet can still be printed.
  const record = await columnChoices.read(idOf(template)).catch(() => undefined);
  if (!header || !record) return {};
  const key = JSON.stringify(header.cells);
  return record.choices
    .toSorted(([a], [b]) => Number(b === key) - Number(a === key))
    .map(([former, chosen]) =>
      former === key ? chosen : carryChoices(chosen, JSON.parse(former) as string[], header.cells),
    )
    .reduceRight(mergeChoices, {});
}

export async function rememberChoices(template: Template, { header }: Sheet, chosen: Chosen): Promise<void> {
  if (!header) return;
  const key = JSON.stringify(header.cells);
  await columnChoices.change(idOf(template), (kept) => {
    const others = (kept?.choices ?? []).filter(([headers]) => headers !== key);
    return { choices: [[key, chosen] as const, ...others].slice(0, MAX_REMEMBERED_SHEETS) };
  });
}

/** A field that is renamed keeps its column. So does its old name, since the renaming may be undone or discarded. */
export async function passChoicesOn(template: Template, from: string, to: string): Promise<void> {
  const passedOn = (chosen: Chosen): Chosen => {
    const choice = chosen.fields?.get(from);
    return choice === undefined ? chosen : mergeChoices(chosen, { fields: new Map([[to, choice]]) });
  };
  const { sheet } = sheetInHand;
  if (sheet?.chosen.fields?.has(from)) sheetInHand.useSheet({ ...sheet, chosen: passedOn(sheet.chosen) });
  const id = idOf(template);
  await columnChoices.change(
    id,
    (kept) => kept && { choices: kept.choices.map(([key, chosen]) => [key, passedOn(chosen)]) },
  );
  await productLists.change(id, (list) => list && { ...list, chosen: passedOn(list.chosen) });
}
