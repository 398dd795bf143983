import { html, nothing, type TemplateResult } from 'lit';
import { choicesOf, selectField, type Choices } from '../../ui/fields.ts';
import { notice } from '../../ui/notice.ts';
import { columnLetter, type ColumnChoice, type Matching } from '../sheet/columns.ts';
import { ENCODING_NAMES } from '../../text-files/encoding.ts';
import type { Sheet } from '../sheet/read-sheet.ts';
import { DELIMITER_NAMES, type SheetSource } from '../sheet/source.ts';
import { fieldTitle } from '../template/template.ts';

const MAX_SHOWN_CHARS = 40;

function shortened(text: string): string {
  return text.length > MAX_SHOWN_CHARS ? `${text.slice(0, MAX_SHOWN_CHARS)}…` : text;
}

/** How the text was read, for a person to check and correct. */
export function readingForm(sheet: Sheet, change: (changes: Partial<SheetSource>) => unknown): TemplateResult {
  const { encoding, guessedWords, delimiter, top, header } = sheet;
  const headerRows: Choices<number | 'none'> = [
    ['none', 'None'],
    ...top.map(({ number, cells }) => [number, `Row ${number}: ${shortened(cells.join(', '))}`] as const),
  ];
  const guess = html`The file does not say what its encoding is. Read as ${encoding && ENCODING_NAMES[encoding]}, it has
  “<strong>${guessedWords}</strong>”. If that looks wrong, choose another.`;
  return html`
    ${guessedWords === undefined ? nothing : notice('warning', guess)}
    <div class="fields sheet-reading">
      ${encoding && selectField('Encoding', choicesOf(ENCODING_NAMES), encoding, (encoding) => change({ encoding }))}
      ${selectField('Separator', choicesOf(DELIMITER_NAMES), delimiter, (delimiter) => change({ delimiter }))}
      ${selectField('Header', headerRows, header?.number ?? 'none', (headerRow) => change({ headerRow }))}
    </div>
  `;
}

/** Which column fills each field. */
export function matchingForm(
  { header, rows, columnCount }: Sheet,
  fields: readonly string[],
  matching: Matching,
  choose: (changes: Partial<Matching>) => unknown,
): TemplateResult {
  const columns = Array.from({ length: columnCount }, (_, index) => {
    const name = (header ?? rows[0])?.cells[index] ?? '';
    return [index, `${columnLetter(index)}: ${shortened(name)}`] as const;
  });
  const fieldSelect = (field: string): TemplateResult => {
    const column = matching.fields.get(field);
    const choices: Choices<ColumnChoice | undefined> = [[undefined, 'Choose…'], ...columns, ['none', 'Leave empty']];
    const change = (chosen: ColumnChoice | undefined): unknown =>
      choose(chosen === undefined ? {} : { fields: new Map([[field, chosen]]) });
    return selectField(fieldTitle(field), choices, column, change, column === undefined ? 'Needs a column' : undefined);
  };
  const quantities: Choices<ColumnChoice> = [['none', 'One for each row'], ...columns];
  return html`<fieldset>
    <legend>Columns</legend>
    <div class="fields">
      ${fields.map(fieldSelect)}
      ${selectField('Number of labels', quantities, matching.quantity, (quantity) => choose({ quantity }))}
    </div>
  </fieldset>`;
}
