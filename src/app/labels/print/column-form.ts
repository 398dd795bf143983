// Which column fills each field, for a person to check and correct.
import { html, nothing, type TemplateResult } from 'lit';
import { t } from '../../language.ts';
import type { Chosen } from '../../sheets/choices.ts';
import { roleOf } from '../../sheets/column-names.ts';
import { columnLetter, columnsOf, indexesOf, isFixed, type ColumnChoice, type Matching } from '../../sheets/columns.ts';
import { isDiscount } from '../../sheets/discounts.ts';
import { matchingFor, unmatchedFields, type Match } from '../../sheets/matching.ts';
import { shortened } from '../../sheets/product-view.ts';
import type { Sheet } from '../../sheets/sheet.ts';
import { fieldTitle, inputFieldsOf, type Template } from '../../templates/template.ts';
import { selectField, type Choices } from '../../ui/fields.ts';
import { notice } from '../../ui/notice.ts';
import { valueField } from '../../templates/value-field.ts';

export type Choose = (changes: Chosen) => unknown;

export function chosenFor(field: string, choice: ColumnChoice): Chosen {
  return { fields: new Map([[field, choice]]) };
}

/** A column with no header goes by its first cell, or else by its letter. */
function columnName({ header, rows }: Sheet, index: number): string {
  return shortened((header ?? rows[0])?.cells[index] || columnLetter(index));
}

export function choiceName(sheet: Sheet, field: string, choice: ColumnChoice): string {
  const names = indexesOf(choice).map((index) => columnName(sheet, index));
  const [column] = indexesOf(choice).flatMap((index) => columnsOf(sheet)[index] ?? []);
  const [discount = '', price] = names;
  if (price && column && isDiscount(column)) return t('{price} less {discount}', { price, discount });
  const takesFirstFilled = roleOf(field) === 'price' || roleOf(field) === 'barcode';
  if (!takesFirstFilled) return names.join(' + ');
  return names.reduce((first, second) => t('{first}, or else {second}', { first, second }));
}

function singleColumns(sheet: Sheet): Choices<number> {
  return Array.from({ length: sheet.columnCount }, (_, index) => [
    index,
    `${columnLetter(index)}: ${columnName(sheet, index)}`,
  ]);
}

function fieldSelect(
  sheet: Sheet,
  field: string,
  current: ColumnChoice | undefined,
  suggested: readonly (ColumnChoice | undefined)[],
  choose: Choose,
): TemplateResult {
  const others = suggested.filter((choice) => indexesOf(choice).join() !== indexesOf(current).join());
  const groups = [...new Set([current, ...others])].flatMap((choice) =>
    choice !== undefined && indexesOf(choice).length > 1 ? [[choice, choiceName(sheet, field, choice)] as const] : [],
  );
  const choices: Choices<ColumnChoice | undefined> = [
    ...(current === undefined ? [[undefined, t('Choose…')] as const] : []),
    ...groups,
    ...singleColumns(sheet),
    [isFixed(current) ? current : { text: '' }, t('The same on every label')],
    ['none', t('Leave empty')],
  ];
  const change = (chosen: ColumnChoice | undefined): unknown =>
    chosen !== undefined && choose(chosenFor(field, chosen));
  return selectField(
    fieldTitle(field),
    choices,
    current,
    change,
    current === undefined ? t('Needs a column') : undefined,
  );
}

export function columnForm(template: Template, sheet: Sheet, match: Match, choose: Choose): TemplateResult {
  const unaided = matchingFor(template, sheet, { chosen: {} });
  const selects = inputFieldsOf(template).map((field) => {
    const current = match.questions.has(field) ? undefined : match.fields.get(field);
    return fieldSelect(sheet, field, current, unaided.questions.get(field) ?? [unaided.fields.get(field)], choose);
  });
  const quantities: Choices<number | 'none'> = [['none', t('One for each row')], ...singleColumns(sheet)];
  return html`<div class="fields sheet-fields">
    ${selects} ${selectField(t('Number of labels'), quantities, match.quantity, (quantity) => choose({ quantity }))}
  </div>`;
}

/** The values that are the same on every label. They stay in sight, since last week's batch number may be among them. */
export function fixedValueFields(template: Template, { fields }: Matching, choose: Choose): TemplateResult[] {
  return [...fields].flatMap(([field, choice]) => {
    const change = (text: string): unknown => choose(chosenFor(field, { text }));
    return isFixed(choice)
      ? valueField(template, field, choice.text, change, { placeholder: t('For every label') })
      : [];
  });
}

/** What was chosen stays in sight too, since it may have been chosen for an earlier file. */
export function choiceNotes(sheet: Sheet, { fields, quantity }: Matching, chosen: Chosen): unknown {
  const notes = [...fields].flatMap(([field, choice]) => {
    if (!chosen.fields?.has(field) || isFixed(choice)) return [];
    const title = fieldTitle(field);
    if (choice === 'none') return t('{field} is left empty, as you chose.', { field: title });
    return t('{field} comes from “{column}”, as you chose.', {
      field: title,
      column: choiceName(sheet, field, choice),
    });
  });
  if (quantity !== 'none') {
    notes.push(t('The column “{column}” gives the number of labels.', { column: columnName(sheet, quantity) }));
  }
  return notes.length > 0 ? html`<p class="hint">${notes.join(' ')}</p>` : nothing;
}

export function unmatchedNotice(template: Template, match: Match): unknown {
  const titles = unmatchedFields(template, match).map(fieldTitle);
  return titles.length > 0
    ? notice('warning', t('Choose a column for {fields}.', { fields: { and: titles } }))
    : nothing;
}
