import { msg } from '../../../messages/message.ts';
import { invalid } from '../../../model/error.ts';
import { countNamedFields, findHeader, mayBeData } from './header.ts';
import { MAX_ROWS, TOP_ROWS, type Sheet, type SheetRow } from '../sheet.ts';
import type { SheetSource } from '../source.ts';
import { readCsv } from './csv.ts';
import { packRows } from './packed-rows.ts';
import { refuseRowCount } from './refusals.ts';
import { isZip, readWorkbook, type Tab } from './workbook.ts';

export type PackedSheet = Omit<Sheet, 'rows'> & { readonly packedRows: readonly Uint8Array[] };

/** What a sheet is read for. */
export interface Reading {
  /** The names to look for in a header. */
  readonly fields: readonly string[];
  /** The browser's language, which helps to guess an encoding. */
  readonly language: string;
  /** The label's locale. A workbook's numbers are written in it, so that the label reads them back unchanged. */
  readonly locale: string;
}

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

function readTable(
  source: SheetSource,
  { fields, language, locale }: Reading,
): Omit<Sheet, 'top' | 'header' | 'columnCount'> {
  if (!isZip(source.content)) return readCsv(source, fields, language);
  const tabs = readWorkbook(source.content, locale);
  const tab = tabs.find(({ name }) => name === source.tab) ?? likeliestTab(tabs, fields);
  return { rows: tab?.rows ?? [], tab: tab?.name, tabs: tabs.map(({ name }) => name) };
}

export function parseSheet(source: SheetSource, reading: Reading): PackedSheet {
  const { fields } = reading;
  const { rows: all, ...detected } = readTable(source, reading);
  if (all.length === 0)
    invalid(msg('There are no rows in it. Choose a file, or copy cells, with a row for each label.'));
  const { headerRow } = source;
  const top = all.slice(0, TOP_ROWS);
  const header = headerRow === undefined ? findHeader(top, fields) : top.find(({ number }) => number === headerRow);
  const rows = header ? all.slice(all.indexOf(header) + 1) : all;
  if (rows.length > MAX_ROWS) refuseRowCount();
  const columnCount = countColumns(header, rows);
  const mayLackHeader = headerRow === undefined && header !== undefined && mayBeData(header, top, fields);
  return { ...detected, top, header, mayLackHeader, columnCount, packedRows: packRows(rows, columnCount) };
}
