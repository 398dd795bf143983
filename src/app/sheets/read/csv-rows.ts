import { decodeHTMLStrict } from 'entities/decode';
import Papa from 'papaparse';
import type { SheetRow } from '../sheet.ts';

type Quotes = 'closed' | 'open' | 'broken';

/** One way that exports keep a spreadsheet from taking 00123 for a number. */
const TEXT_FORMULA = /^="([^"]*)"$/;
/** The other way: an apostrophe before a code or a formula's sign. The one in "'t Hoekje" is part of the name. */
const TEXT_APOSTROPHE = /^'(?=[=+@-]|[\dA-Z][\dA-Z._/-]*$|[\d\s.,-]+$)/;

/** What a database writes for no value. A person may be called Null, but not NULL. */
const NO_VALUE = /^(NULL|null|NaN|\\N)$/;

function parseLine(line: string, delimiter: string): { cells: string[]; quotes: Quotes } {
  if (!line.includes('"')) return { cells: line.split(delimiter), quotes: 'closed' };
  // People put spaces around quoted cells, which then would not count as quoted.
  const padded = new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*)*") *`, 'g');
  const { data, errors } = Papa.parse<string[]>(line.replace(padded, '$1$2'), { delimiter, newline: '\n' });
  const isOpen = errors.every(({ code }) => code === 'MissingQuotes');
  return { cells: data[0] ?? [], quotes: errors.length === 0 ? 'closed' : isOpen ? 'open' : 'broken' };
}

/** Web shops keep their names as HTML, so an export may say `Belt &amp; Buckle`. */
export function tidyCell(cell: string): string {
  return decodeHTMLStrict(cell).trim().replace(TEXT_FORMULA, '$1').replace(TEXT_APOSTROPHE, '').replace(NO_VALUE, '');
}

/** The index after the line that closes a quoted cell, or nothing if no line closes it properly. */
function endOfOpenRow(lines: readonly string[], start: number, delimiter: string): number | undefined {
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? '';
    const quotes = line.includes('"') ? parseLine(`"${line}`, delimiter).quotes : 'open';
    if (quotes !== 'open') return quotes === 'closed' ? index + 1 : undefined;
  }
  return undefined;
}

/** The rows that hold anything. They are parsed one by one, so that a broken quote spoils its own row and no other. */
export function* rowsIn(lines: readonly string[], delimiter: string): Generator<SheetRow> {
  for (let start = 0, number = 1; start < lines.length; number++) {
    const first = lines[start] ?? '';
    let parsed = parseLine(first, delimiter);
    const end = parsed.quotes === 'open' ? endOfOpenRow(lines, start, delimiter) : undefined;
    if (end !== undefined) parsed = parseLine(lines.slice(start, end).join('\n'), delimiter);
    const hasBrokenQuotes = parsed.quotes !== 'closed';
    const cells = (hasBrokenQuotes ? first.split(delimiter) : parsed.cells).map(tidyCell);
    start = hasBrokenQuotes || end === undefined ? start + 1 : end;
    if (cells.some(Boolean)) yield { number, cells, hasBrokenQuotes };
  }
}
