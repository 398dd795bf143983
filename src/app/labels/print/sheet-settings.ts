import { html, nothing, type TemplateResult } from 'lit';
import { say } from '../../language.ts';
import { ENCODING_NAMES } from '../../text-files/encoding.ts';
import { choicesOf, selectField, type Choices } from '../../ui/fields.ts';
import { notice } from '../../ui/notice.ts';
import { roleOf } from '../../sheets/column-names.ts';
import {
  columnLetter,
  columnsInRole,
  columnsOf,
  isFixed,
  type ColumnChoice,
  type Matching,
} from '../../sheets/columns.ts';
import { matchingFor, unmatchedFields } from '../../sheets/matching.ts';
import type { Sheet } from '../../sheets/sheet.ts';
import { DELIMITER_NAMES, type SheetSource } from '../../sheets/source.ts';
import { fieldTitle, inputFieldsOf, type Template } from '../../templates/template.ts';
import { valueField } from './value-field.ts';

type Reread = (changes: Partial<SheetSource>) => unknown;
type Choose = (changes: Partial<Matching>) => unknown;

const MAX_SHOWN_CHARS = 40;

export function shortened(text: string, maxChars = MAX_SHOWN_CHARS): string {
  return text.length > maxChars ? `${text.slice(0, maxChars)}…` : text;
}

/** While the encoding is in doubt nothing prints, since every letter with an accent could be another. */
export function needsEncoding({ guess }: Sheet): boolean {
  return guess?.isSure === false;
}

export function encodingQuestion(sheet: Sheet, reread: Reread): unknown {
  if (!needsEncoding(sheet)) return nothing;
  const readings = sheet.guess?.readings.map(
    ([encoding, words]) =>
      html`<button class="button reading" @click=${() => reread({ encoding })}>
        <bdi>${words}</bdi> <span class="hint">${say(ENCODING_NAMES[encoding])}</span>
      </button>`,
  );
  return notice(
    'warning',
    html`<div class="stack tight">
      <p><strong>Which of these reads right?</strong> The file does not say which alphabet it uses.</p>
      ${readings}
    </div>`,
  );
}

export function tabField({ tabs = [], tab }: Sheet, reread: Reread): unknown {
  const choices = tabs.map((name) => [name, name] as const);
  return tabs.length > 1 ? selectField('Sheet', choices, tab, (tab) => reread({ tab, headerRow: undefined })) : nothing;
}

/** How the file was read, for a person to check and correct. */
export function readingForm({ encoding, guess, delimiter, top, header }: Sheet, reread: Reread): TemplateResult {
  const headerRows: Choices<number | 'none'> = [
    ['none', 'None'],
    ...top.map(({ number, cells }) => [number, `Row ${number}: ${shortened(cells.join(', '))}`] as const),
  ];
  const hint = guess && `It reads “${guess.readings[0]?.[1]}”.`;
  return html`<div class="fields sheet-fields">
    ${selectField('Header', headerRows, header?.number ?? 'none', (headerRow) => reread({ headerRow }))}
    ${delimiter && selectField('Separator', choicesOf(DELIMITER_NAMES), delimiter, (delimiter) => reread({ delimiter }))}
    ${encoding && selectField('Encoding', choicesOf(ENCODING_NAMES), encoding, (encoding) => reread({ encoding }), hint)}
  </div>`;
}

export function columnName({ header, rows }: Sheet, column: number): string {
  return shortened((header ?? rows[0])?.cells[column] ?? '');
}

/** A sale price where a row has one, and else the usual price. Nothing if the sheet has no sale prices. */
export function withSalePrices(sheet: Sheet, field: string, choice: ColumnChoice | undefined): number[] | undefined {
  const [sale] = columnsInRole(sheet.header?.cells ?? [], 'salePrice');
  const isOffered = roleOf(field) === 'price' && sale !== undefined && typeof choice === 'number' && choice !== sale;
  return isOffered && sheet.rows.some(({ cells }) => cells[sale]) ? [sale, choice] : undefined;
}

function fieldSelect(
  sheet: Sheet,
  field: string,
  current: ColumnChoice | undefined,
  suggested: ColumnChoice | undefined,
  choose: Choose,
): TemplateResult {
  const joiner = roleOf(field) === 'variant' ? ' + ' : ', or else ';
  const groups = [current, suggested].filter((choice) => columnsOf(choice).length > 1);
  const choices: Choices<ColumnChoice | undefined> = [
    ...(current === undefined ? [[undefined, 'Choose…'] as const] : []),
    ...groups.slice(0, 1).map(
      (group) =>
        [
          group,
          columnsOf(group)
            .map((column) => columnName(sheet, column))
            .join(joiner),
        ] as const,
    ),
    ...columnChoices(sheet),
    [isFixed(current) ? current : { text: '' }, 'The same on every label'],
    ['none', 'Leave empty'],
  ];
  const change = (chosen: ColumnChoice | undefined): unknown =>
    chosen !== undefined && choose({ fields: new Map([[field, chosen]]) });
  return selectField(fieldTitle(field), choices, current, change, current === undefined ? 'Needs a column' : undefined);
}

function columnChoices(sheet: Sheet): Choices<number> {
  return Array.from({ length: sheet.columnCount }, (_, index) => [
    index,
    `${columnLetter(index)}: ${columnName(sheet, index)}`,
  ]);
}

/** Which column fills each field. */
export function matchingForm(template: Template, sheet: Sheet, matching: Matching, choose: Choose): TemplateResult {
  const suggested = matchingFor(template, sheet, { chosen: {} }).fields;
  const selects = inputFieldsOf(template).map((field) =>
    fieldSelect(sheet, field, matching.fields.get(field), suggested.get(field), choose),
  );
  const quantities: Choices<number | 'none'> = [['none', 'One for each row'], ...columnChoices(sheet)];
  return html`<div class="fields sheet-fields">
    ${selects} ${selectField('Number of labels', quantities, matching.quantity, (quantity) => choose({ quantity }))}
  </div>`;
}

/** The values that are the same on every label. They stay in sight, since last week's batch number may be among them. */
export function fixedValueFields(template: Template, { fields }: Matching, choose: Choose): TemplateResult[] {
  return [...fields].flatMap(([field, choice]) => {
    const change = (text: string): unknown => choose({ fields: new Map([[field, { text }]]) });
    return isFixed(choice) ? valueField(template, field, choice.text, change, { placeholder: 'For every label' }) : [];
  });
}

export function unmatchedNotice(template: Template, matching: Matching): unknown {
  const titles = unmatchedFields(template, matching).map(fieldTitle);
  return titles.length > 0 ? notice('warning', `Choose a column for ${titles.join(', ')}.`) : nothing;
}
