import { strFromU8, strToU8, zipSync } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { Formats } from '../../../fields/formats.ts';
import { invalid, messageOf } from '../../../model/error.ts';
import { columnLetter } from '../columns.ts';
import { MAX_COLUMNS, MAX_ROWS, TOP_ROWS, type SheetRow } from '../sheet.ts';
import { tidyCell } from './csv-rows.ts';
import { attributeOf, formatsOfStyles, numberText, type NumberFormat } from './number-formats.ts';
import { unpackWorkbook } from './workbook-archive.ts';

export interface Tab {
  readonly name: string;
  readonly isHidden: boolean;
  readonly rows: readonly SheetRow[];
}

/** Rows times columns, over all sheets. The reader fills in every empty cell. */
const MAX_CELLS = 10_000_000;
const EXCEL_LAST_ROW = 1_048_576;
/** A row's tag, or a whole cell. Rows and cells may leave their address out, and then follow the one before. */
const ROW_OR_CELL = /<((?:\w+:)?)row\b([^>]*)>|<((?:\w+:)?)c\b([^>]*?)(?:\/>|>([^]*?)<\/\3c>)/g;
const STORED_VALUE = /(<(?:\w+:)?v\b[^>]*>)([^<]+)/;
const LETTERS = 26;
const MS_PER_DAY = 86_400_000;

export function isZip(content: Uint8Array | string): content is Uint8Array {
  return typeof content !== 'string' && strFromU8(content.subarray(0, 4), true) === 'PK\x03\x04';
}

function columnNumber(address: string): number {
  const letters = /^[A-Z]*/.exec(address)?.[0] ?? '';
  return [...letters].reduce((number, letter) => number * LETTERS + parseInt(letter, 36) - 9, 0);
}

/**
 * read-excel-file reads an error such as #N/A as an empty cell, knows no number formats, needs every cell's address,
 * and has no limits. So one pass over a sheet's XML comes first: errors become text, a formatted number gets its
 * style's index after a space, and the size is measured.
 */
function prepareSheet(xml: string, formats: readonly (NumberFormat | undefined)[]): { xml: string; cellCount: number } {
  const at = { row: 0, column: 0 };
  const size = { filledRows: 0, lastRow: 0, columns: 0 };
  const prepareCell = (prefix: string, attributes: string, inner = ''): string => {
    const address = /\sr=["']([^"']*)/.exec(attributes)?.[1];
    at.column = address ? columnNumber(address) : at.column + 1;
    if (!/>[^<]/.test(inner)) return '';
    if (at.row > size.lastRow) size.filledRows++;
    size.lastRow = at.row;
    size.columns = Math.max(size.columns, at.column);
    if (size.filledRows > MAX_ROWS + TOP_ROWS) invalid(`There are over ${MAX_ROWS} rows. Split them up.`);
    if (at.column > MAX_COLUMNS) invalid(`Row ${at.row} has over ${MAX_COLUMNS} cells. Remove some columns.`);

    const type = /\st=["'](\w+)/.exec(attributes)?.[1] ?? 'n';
    const style = /\ss=["'](\d+)/.exec(attributes)?.[1] ?? '0';
    const hasFormat = type === 'n' && formats[Number(style)] !== undefined;
    const content = hasFormat ? inner.replace(STORED_VALUE, `$1$2 ${style}`) : inner;
    const ownAddress = address ?? columnLetter(at.column - 1) + at.row;
    const styling = hasFormat || style === '0' ? '' : ` s="${style}"`;
    return `<${prefix}c r="${ownAddress}" t="${type === 'e' ? 'str' : type}"${styling}>${content}</${prefix}c>`;
  };
  const prepared = xml.replace(
    ROW_OR_CELL,
    (tag, _rowPrefix, rowAttributes: string | undefined, prefix: string, attributes: string, inner?: string) => {
      if (rowAttributes === undefined) return prepareCell(prefix, attributes, inner);
      at.row = Number(/\sr=["'](\d+)/.exec(rowAttributes)?.[1] ?? at.row + 1);
      at.column = 0;
      if (at.row > EXCEL_LAST_ROW) invalid(`There are over ${MAX_ROWS} rows. Split them up.`);
      return /\sr=/.test(rowAttributes) ? tag : tag.replace('row', `row r="${at.row}"`);
    },
  );
  return { xml: prepared, cellCount: size.lastRow * size.columns };
}

/** A workbook's dates have no time zone. The reader gives them as UTC, cut to the millisecond below. */
function dateText(date: Date): string {
  const rounded = new Date(Math.round(date.getTime() / 1000) * 1000);
  if (Number.isNaN(rounded.getTime())) return '#VALUE!';
  const [day = '', time = ''] = rounded.toISOString().split('T');
  const clock = time.replace(/(:00)?\.000Z$/, '');
  // A time with no date is stored as a time on Excel's day 0.
  if (rounded.getUTCFullYear() < 1900) return clock;
  return rounded.getTime() % MS_PER_DAY === 0 ? day : `${day} ${clock}`;
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return dateText(cell);
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  return typeof cell === 'string' ? tidyCell(cell.replace(/\r\n?/g, '\n')) : '';
}

function hiddenTabs(workbookXml: string): (string | undefined)[] {
  const tags = workbookXml.match(/<(?:\w+:)?sheet\s[^>]*>/g) ?? [];
  return tags.filter((tag) => /hidden/i.test(attributeOf(tag, 'state') ?? '')).map((tag) => attributeOf(tag, 'name'));
}

/** The sheets of an .xlsx file that hold anything, with every cell as text. */
export async function readWorkbook(bytes: Uint8Array, language: string): Promise<Tab[]> {
  const parts = unpackWorkbook(bytes);
  const textOf = (name: string): string => strFromU8(parts[name] ?? new Uint8Array());
  const formats = formatsOfStyles(textOf('xl/styles.xml'));
  let cellCount = 0;
  for (const name of Object.keys(parts).filter((name) => name.startsWith('xl/worksheets/'))) {
    const prepared = prepareSheet(textOf(name), formats);
    cellCount += prepared.cellCount;
    if (cellCount > MAX_CELLS) invalid(`It spans over ${MAX_CELLS / 1e6} million cells. Save the one sheet as CSV.`);
    parts[name] = strToU8(prepared.xml);
  }
  // LibreOffice writes "true" where the reader looks for "1", and the dates would be four years out.
  const workbookXml = textOf('xl/workbook.xml').replace('date1904="true"', 'date1904="1"');
  parts['xl/workbook.xml'] = strToU8(workbookXml);

  const { decimalMark } = new Formats(language);
  const parseNumber = (marked: string): string => {
    const [stored = '', style] = marked.trim().split(/\s+/);
    return numberText(stored, formats[Number(style)], decimalMark);
  };
  // Left unpacked, since the reader would unpack in a worker from a blob, which the app's policy forbids.
  const archive = new Blob([zipSync(parts, { level: 0 })]);
  const sheets = await readXlsxFile(archive, { parseNumber }).catch((error: unknown) =>
    invalid(`This workbook (.xlsx) is damaged (${messageOf(error)}). Save it again, or save the sheet as CSV.`),
  );
  const hidden = hiddenTabs(workbookXml);
  // A sheet that is only a chart has no data.
  const tabs = sheets.map(({ sheet: name, data = [] }) => {
    const rows = data.map((row, index) => ({ number: index + 1, cells: row.map(cellText), hasBrokenQuotes: false }));
    return { name, isHidden: hidden.includes(name), rows: rows.filter(({ cells }) => cells.some(Boolean)) };
  });
  return tabs.filter(({ rows }) => rows.length > 0);
}
