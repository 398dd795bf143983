import { invalid } from '../../../model/error.ts';
import { countNamedFields, findHeader } from '../columns.ts';
import { MAX_ROWS, TOP_ROWS, type Sheet, type SheetRow } from '../sheet.ts';
import type { SheetSource } from '../source.ts';
import { readCsv } from './csv.ts';
import { isZip, readWorkbook, type Tab } from './workbook.ts';

/** A sheet whose rows are JSON in small parts. The page can take those over uncopied, and unpack them bit by bit. */
export type PackedSheet = Omit<Sheet, 'rows'> & { readonly packedRows: readonly Uint8Array[] };

const CELLS_IN_A_PART = 10_000;

/** The header's count, unless the header and the usual row differ only by empty cells at their ends. */
function countColumns(header: SheetRow | undefined, rows: readonly SheetRow[]): number {
  const byLength = rows.slice(0, TOP_ROWS).sort((a, b) => a.cells.length - b.cells.length);
  const usual = byLength[Math.floor(byLength.length / 2)]?.cells ?? [];
  if (!header) return usual.length;
  const filledCount = (cells: readonly string[]): number => cells.findLastIndex(Boolean) + 1;
  const isPadding = filledCount(usual) <= header.cells.length && filledCount(header.cells) <= usual.length;
  return isPadding ? usual.length : header.cells.length;
}

/** The first visible sheet of those whose header names the most fields. */
function likeliestTab(tabs: readonly Tab[], fields: readonly string[]): Tab | undefined {
  const named = ({ rows }: Tab): number =>
    Math.max(...rows.slice(0, TOP_ROWS).map((row) => countNamedFields(row, fields)));
  return tabs.toSorted((a, b) => Number(a.isHidden) - Number(b.isHidden) || named(b) - named(a))[0];
}

async function readTable(
  source: SheetSource,
  fields: readonly string[],
  language: string,
): Promise<Omit<Sheet, 'top' | 'header' | 'columnCount'>> {
  if (!isZip(source.content)) return readCsv(source, fields, language);
  const tabs = await readWorkbook(source.content, language);
  const tab = tabs.find(({ name }) => name === source.tab) ?? likeliestTab(tabs, fields);
  return { rows: tab?.rows ?? [], tab: tab?.name, tabs: tabs.map(({ name }) => name) };
}

function packRows(rows: readonly SheetRow[], columnCount: number): Uint8Array[] {
  const rowsInAPart = Math.ceil(CELLS_IN_A_PART / (columnCount + 1));
  return Array.from({ length: Math.ceil(rows.length / rowsInAPart) }, (_, index) =>
    new TextEncoder().encode(JSON.stringify(rows.slice(index * rowsInAPart, (index + 1) * rowsInAPart))),
  );
}

/** `fields` are the names to look for in a header, and `language` is the browser's. */
export async function parseSheet(
  source: SheetSource,
  fields: readonly string[],
  language: string,
): Promise<PackedSheet> {
  const { rows: all, ...reading } = await readTable(source, fields, language);
  if (all.length === 0) invalid('There are no rows in it. Choose a file, or copy cells, with a row for each label.');
  const { headerRow } = source;
  const top = all.slice(0, TOP_ROWS);
  const header = headerRow === undefined ? findHeader(top, fields) : top.find(({ number }) => number === headerRow);
  const rows = header ? all.slice(all.indexOf(header) + 1) : all;
  if (rows.length > MAX_ROWS) invalid(`There are over ${MAX_ROWS} rows. Split them up.`);
  const columnCount = countColumns(header, rows);
  return { ...reading, top, header, columnCount, packedRows: packRows(rows, columnCount) };
}
