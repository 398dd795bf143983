import Papa from 'papaparse';

export interface SheetRow {
  /** As a spreadsheet shows it: empty rows count, and a cell with line breaks is still one row. */
  readonly number: number;
  readonly cells: readonly string[];
  readonly hasBrokenQuotes: boolean;
}

/** A quote that is still open after so many lines was never meant to span them. */
const MAX_LINES_IN_ROW = 40;
/** The way that exports keep a spreadsheet from taking 00123 for a number. */
const TEXT_FORMULA = /^="([^"]*)"$/;

function parseLine(line: string, delimiter: string): { cells: string[]; quotes: 'closed' | 'open' | 'broken' } {
  if (!line.includes('"')) return { cells: line.split(delimiter), quotes: 'closed' };
  // People put spaces around quoted cells, which then would not count as quoted.
  const padded = new RegExp(`(^|[${delimiter}]) *("[^"]*(?:""[^"]*)*") *`, 'g');
  const { data, errors } = Papa.parse<string[]>(line.replace(padded, '$1$2'), { delimiter, newline: '\n' });
  const isOpen = errors.every(({ code }) => code === 'MissingQuotes');
  return { cells: data[0] ?? [], quotes: errors.length === 0 ? 'closed' : isOpen ? 'open' : 'broken' };
}

function tidyCell(cell: string): string {
  return cell.trim().replace(TEXT_FORMULA, '$1');
}

/** The rows that hold anything. Lines are parsed one by one, so a broken quote spoils its own row and no other. */
export function* rowsIn(lines: readonly string[], delimiter: string): Generator<SheetRow> {
  for (let start = 0, number = 1; start < lines.length; number++) {
    const first = lines[start] ?? '';
    let end = start + 1;
    let parsed = parseLine(first, delimiter);
    while (parsed.quotes === 'open' && end < Math.min(lines.length, start + MAX_LINES_IN_ROW)) {
      if (lines[end++]?.includes('"')) parsed = parseLine(lines.slice(start, end).join('\n'), delimiter);
    }
    const hasBrokenQuotes = parsed.quotes !== 'closed';
    const cells = (hasBrokenQuotes ? first.split(delimiter) : parsed.cells).map(tidyCell);
    start = hasBrokenQuotes ? start + 1 : end;
    if (cells.some(Boolean)) yield { number, cells, hasBrokenQuotes };
  }
}
