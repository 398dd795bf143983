import { msg } from '../../../messages/message.ts';
import { otherFormatOf, tidyLines } from '../../text-files/encoding.ts';
import { decodeOrGuess } from '../../text-files/guess-encoding.ts';
import { countNamedFields, findHeader } from './header.ts';
import {
  DELIMITER_NAMES,
  MAX_COLUMNS,
  MAX_ROWS,
  TOP_ROWS,
  type Delimiter,
  type Sheet,
  type SheetRow,
} from '../sheet.ts';
import type { SheetSource } from '../source.ts';
import { rowsIn } from './csv-rows.ts';
import { refuseFormat, refuseRowCount, refuseRowLength } from './refusals.ts';

const DELIMITERS = Object.keys(DELIMITER_NAMES) as Delimiter[];
/** Excel takes this first line as an instruction, and does not show it. */
const SEPARATOR_LINE = /^"?sep=([\t;,|])/i;
const SNIFFED_CHARS = 4096;
/** Control characters that no text has. */
// eslint-disable-next-line no-control-regex
const BINARY = /[\x01-\x03\x05-\x08\x0e-\x19]/g;
const MAX_BINARY_SHARE = 0.05;
const MARKUP_OR_JSON = /^\s*(<(\?xml|!doctype|html|table)|\{\s*"|\[\s*\{)/i;

/** Refuses what cannot be a table of text, by saying what it is. */
function decodeFile(bytes: Uint8Array, { encoding }: SheetSource, language: string): ReturnType<typeof decodeOrGuess> {
  const format = otherFormatOf(bytes);
  if (format) refuseFormat(format);
  const decoded = decodeOrGuess(bytes, encoding, language);
  const head = decoded.text.slice(0, SNIFFED_CHARS);
  const isBinary = (head.match(BINARY)?.length ?? 0) > head.length * MAX_BINARY_SHARE;
  // Under a chosen encoding the text is shown however it looks, so that another can be chosen.
  if (isBinary && !encoding) refuseFormat(msg('This is not a text file.'));
  if (MARKUP_OR_JSON.test(head)) refuseFormat(msg('This is a web page, XML or JSON.'));
  return decoded;
}

function topRows(lines: readonly string[], delimiter: Delimiter): SheetRow[] {
  const rows: SheetRow[] = [];
  for (const row of rowsIn(lines, delimiter)) if (rows.push(row) === TOP_ROWS) break;
  return rows;
}

/** The share of rows that have the most usual number of cells, if that is more than one and they are most rows. */
function regularity(rows: readonly SheetRow[]): number {
  const lengths = rows.filter(({ hasBrokenQuotes }) => !hasBrokenQuotes).map(({ cells }) => cells.length);
  const split = lengths.filter((length) => length > 1);
  if (split.length * 2 <= rows.length) return 0;
  return Math.max(...split.map((length) => split.filter((other) => other === length).length)) / rows.length;
}

/** The separator that brings out the most field names, or else the one that gives the most regular table. */
function findDelimiter(lines: readonly string[], fields: readonly string[], isPasted: boolean): Delimiter {
  // Someone who lines up columns by hand puts a tab after each comma.
  const isAligned = /,\t/.test(lines[0] ?? '') && !/(^|[^,\t])\t/.test(lines[0] ?? '');
  if (isAligned) return ',';
  const candidates = DELIMITERS.map((delimiter) => {
    const top = topRows(lines, delimiter);
    const header = findHeader(top, fields);
    const named = header ? countNamedFields(header, fields) : 0;
    // One pasted column has no tabs, and its commas are its own.
    return { delimiter, named, regular: isPasted && delimiter === '\t' ? 1 : regularity(top) };
  });
  const [best] = candidates.sort((a, b) => b.named - a.named || b.regular - a.regular);
  return best?.delimiter ?? ',';
}

/** Every row of a CSV file or of pasted cells, the header among them. */
export function readCsv(
  source: SheetSource,
  fields: readonly string[],
  language: string,
): Pick<Sheet, 'rows' | 'encoding' | 'guess' | 'delimiter'> {
  const { content } = source;
  const isPasted = typeof content === 'string';
  const { text, encoding, guess } = isPasted ? { text: tidyLines(content) } : decodeFile(content, source, language);
  const declared = SEPARATOR_LINE.exec(text)?.[1] as Delimiter | undefined;
  const lines = text.split('\n').slice(declared ? 1 : 0);
  const delimiter = source.delimiter ?? declared ?? findDelimiter(lines, fields, isPasted);

  const rows: SheetRow[] = [];
  for (const row of rowsIn(lines, delimiter)) {
    if (rows.length > MAX_ROWS + TOP_ROWS) refuseRowCount();
    if (row.cells.length > MAX_COLUMNS) refuseRowLength(row.number);
    // A spreadsheet copies a cell such as "Big" box just as it is, with its quotes undoubled.
    rows.push(isPasted && delimiter === '\t' ? { ...row, hasBrokenQuotes: false } : row);
  }
  return { rows, encoding, guess, delimiter };
}
