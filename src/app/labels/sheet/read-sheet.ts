import { invalid } from '../../../model/error.ts';
import { MAX_LABELS_PER_JOB } from '../../../model/limits.ts';
import { timeSlicer } from '../../../runtime/system-clock.ts';
import { countNamedFields, findHeader } from './columns.ts';
import { decodeSheet, tidyLines, type Encoding } from '../../text-files/encoding.ts';
import { rowsIn, type SheetRow } from './rows.ts';
import { DELIMITER_NAMES, type Delimiter, type SheetSource } from './source.ts';

export interface Sheet {
  /** Absent for pasted text. */
  readonly encoding: Encoding | undefined;
  /** Where the encoding is a guess: some words by which a person can judge it. */
  readonly guessedWords: string | undefined;
  readonly delimiter: Delimiter;
  /** The rows that could be the header. */
  readonly top: readonly SheetRow[];
  readonly header: SheetRow | undefined;
  /** Those below the header. */
  readonly rows: readonly SheetRow[];
  /** How many cells a row should have. */
  readonly columnCount: number;
}

const TOP_ROWS = 30;
const MAX_COLUMNS = 1000;
const DELIMITERS = Object.keys(DELIMITER_NAMES) as Delimiter[];
/** Excel takes this first line as an instruction, and does not show it. */
const SEPARATOR_LINE = /^"?sep=([\t;,|])/i;
const NON_ASCII_WORDS = /[^\n\t;,|"]{0,20}[^\0-\x7f][^\n\t;,|"]{0,20}/;

function topRows(lines: readonly string[], delimiter: Delimiter): SheetRow[] {
  const rows: SheetRow[] = [];
  for (const row of rowsIn(lines, delimiter)) if (rows.push(row) === TOP_ROWS) break;
  return rows;
}

/** The one that brings out the most field names, or else the first that splits most rows. */
function findDelimiter(lines: readonly string[], fields: readonly string[], isPasted: boolean): Delimiter {
  const candidates = DELIMITERS.map((delimiter) => {
    const top = topRows(lines, delimiter);
    const header = findHeader(top, fields);
    const named = header ? countNamedFields(header, fields) : 0;
    const split = top.filter(({ cells }) => cells.length > 1).length;
    // One pasted column has no tabs, and its commas are its own.
    const splitsMost = split * 2 > top.length || (isPasted && delimiter === '\t');
    return { delimiter, named, splitsMost: Number(splitsMost) };
  });
  const [best] = candidates.sort((a, b) => b.named - a.named || b.splitsMost - a.splitsMost);
  return best?.delimiter ?? ',';
}

/** The header's, unless most rows end in empty cells that it lacks, or it does so itself. */
function countColumns(header: SheetRow | undefined, rows: readonly SheetRow[]): number {
  const sample = rows.slice(0, TOP_ROWS).sort((a, b) => a.cells.length - b.cells.length);
  const usual = sample[sample.length >> 1]?.cells ?? [];
  if (!header) return usual.length;
  const filledCount = (cells: readonly string[]): number => cells.findLastIndex(Boolean) + 1;
  const isPadding = filledCount(usual) <= header.cells.length && filledCount(header.cells) <= usual.length;
  return isPadding ? usual.length : header.cells.length;
}

/** `fields` are the names to look for in a header. */
export async function readSheet(source: SheetSource, fields: readonly string[]): Promise<Sheet> {
  const { content, headerRow } = source;
  const isPasted = typeof content === 'string';
  const { text, encoding, isGuess } = isPasted ? { text: tidyLines(content) } : decodeSheet(content, source.encoding);
  const declared = SEPARATOR_LINE.exec(text)?.[1] as Delimiter | undefined;
  const lines = text.split('\n').slice(declared ? 1 : 0);
  const delimiter = source.delimiter ?? declared ?? findDelimiter(lines, fields, isPasted);

  const yieldIfDue = timeSlicer();
  const all: SheetRow[] = [];
  for (const row of rowsIn(lines, delimiter)) {
    if (all.length > MAX_LABELS_PER_JOB + TOP_ROWS)
      invalid(`There are over ${MAX_LABELS_PER_JOB} rows. Split them up.`);
    if (row.cells.length > MAX_COLUMNS)
      invalid(`Row ${row.number} has over ${MAX_COLUMNS} cells. Remove some columns.`);
    // A spreadsheet copies a cell such as "Big" box just as it is.
    all.push(isPasted && delimiter === '\t' ? { ...row, hasBrokenQuotes: false } : row);
    await yieldIfDue();
  }
  if (all.length === 0) invalid('There are no rows in it. Choose a file, or copy cells, with a row for each label.');

  const top = all.slice(0, TOP_ROWS);
  const header = headerRow === undefined ? findHeader(top, fields) : top.find(({ number }) => number === headerRow);
  const rows = header ? all.slice(all.indexOf(header) + 1) : all;
  const guessedWords = isGuess ? NON_ASCII_WORDS.exec(text)?.[0].trim() : undefined;
  return { encoding, guessedWords, delimiter, top, header, rows, columnCount: countColumns(header, rows) };
}
