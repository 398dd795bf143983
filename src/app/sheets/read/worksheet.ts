import { msg } from '../../../messages/message.ts';
import { invalid } from '../../../model/error.ts';
import { MAX_COLUMNS, MAX_ROWS, TOP_ROWS, type SheetRow } from '../sheet.ts';
import { tidyCell } from './csv-rows.ts';
import type { NumberFormat } from './number-formats.ts';
import { refuseRowCount, refuseRowLength } from './refusals.ts';
import type { Attribute, XmlListener } from './workbook-archive.ts';

/** Rows times columns, over all of a workbook's sheets. A row has a place for each of its empty cells too. */
const MAX_CELLS = 10_000_000;
const EXCEL_LAST_ROW = 1_048_576;
const LETTERS = 26;
/** How a workbook writes a character that XML cannot hold, such as `_x000D_`. */
const ESCAPED_CHARACTER = /_x([\dA-F]{4})_/gi;

/** What a workbook's sheets share. */
export interface WorkbookTables {
  readonly texts: readonly string[];
  /** Gives the number format of the style that a cell's `s` attribute names. */
  readonly formatOf: (style: number) => NumberFormat;
  /** How many cells its sheets have taken so far. */
  cellCount: number;
}

/** Gathers a text that comes in runs, each in a style of its own. */
export class RichText {
  #text = '';
  #isPhonetic = false;

  /** Japanese cells hold their pronunciation too, which Excel does not show. */
  open(name: string): void {
    if (name === 'rPh') this.#isPhonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.#isPhonetic = false;
    if (name === 't' && !this.#isPhonetic) this.#text += text;
  }

  /** Gives the text so far, and starts the next one. */
  take(): string {
    const text = this.#text;
    this.#text = '';
    return plainText(text);
  }
}

function plainText(stored: string): string {
  const text = stored.replace(ESCAPED_CHARACTER, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return tidyCell(text.replace(/\r\n?/g, '\n'));
}

/** Both count from 1, so "B7" is column 2 of row 7. */
function placeOf(address: string): { column: number; row: number } {
  const [, letters = '', row] = /^([A-Z]*)(\d*)/i.exec(address) ?? [];
  const column = [...letters].reduce((number, letter) => number * LETTERS + parseInt(letter, 36) - 9, 0);
  return { column, row: Number(row) };
}

/** Reads one sheet's cells as texts. Rows and cells may leave their address out, and then follow the one before. */
export class WorksheetReader implements XmlListener {
  readonly #tables: WorkbookTables;
  readonly #cellsByRow = new Map<number, string[]>();
  readonly #inlineText = new RichText();
  #row = 0;
  #columnCount = 0;
  #cell = { column: 0, type: 'n', style: 0, stored: '' };

  constructor(tables: WorkbookTables) {
    this.#tables = tables;
  }

  open(name: string, attribute: Attribute): void {
    if (name === 'c') {
      const column = placeOf(attribute('r') ?? '').column || this.#cell.column + 1;
      this.#cell = { column, type: attribute('t') ?? 'n', style: Number(attribute('s') ?? 0), stored: '' };
    } else if (name === 'row') {
      this.#row = Number(attribute('r')) || this.#row + 1;
      this.#cell.column = 0;
      if (this.#row > EXCEL_LAST_ROW) refuseRowCount();
    } else if (name === 'mergeCell') {
      this.#fillMerged(attribute('ref') ?? '');
    } else {
      this.#inlineText.open(name);
    }
  }

  close(name: string, text: string): void {
    if (name === 'v') this.#cell.stored = text;
    else if (name === 'c') this.#keepCell(this.#cellText());
    else this.#inlineText.close(name, text);
  }

  /** The rows that hold anything, all of one length. */
  rows(): SheetRow[] {
    this.#countCells(this.#cellsByRow.size * this.#columnCount);
    return Array.from(this.#cellsByRow, ([number, filled]) => ({
      number,
      cells: Array.from({ length: this.#columnCount }, (_, column) => filled[column] ?? ''),
      hasBrokenQuotes: false,
    }));
  }

  #cellText(): string {
    const { type, style, stored } = this.#cell;
    const inline = this.#inlineText.take();
    if (!stored.trim()) return inline;
    if (type === 'n') return this.#tables.formatOf(style)(stored.trim());
    if (type === 'b') return Number(stored) ? 'TRUE' : 'FALSE';
    if (type === 'd')
      return stored
        .replace(/(:00)?(\.0+)?Z?$/, '')
        .replace(/T(00:00$)?/, ' ')
        .trim();
    if (type !== 's') return plainText(stored);
    const shared = this.#tables.texts[Number(stored)];
    if (shared === undefined) throw new RangeError(`No shared string has the index ${stored}.`);
    return shared;
  }

  #keepCell(text: string): void {
    const { column } = this.#cell;
    if (!text) return;
    if (column > MAX_COLUMNS) refuseRowLength(this.#row);
    const cells = this.#cellsByRow.get(this.#row) ?? [];
    cells[column - 1] = text;
    this.#cellsByRow.set(this.#row, cells);
    this.#columnCount = Math.max(this.#columnCount, column);
    if (this.#cellsByRow.size > MAX_ROWS + TOP_ROWS) refuseRowCount();
    this.#checkSize(this.#cellsByRow.size * this.#columnCount);
  }

  /** A cell that is merged down several rows belongs to each of them. Only the first stores its text. */
  #fillMerged(range: string): void {
    const [first, last] = range.split(':').map(placeOf);
    const text = first && this.#cellsByRow.get(first.row)?.[first.column - 1];
    if (!text || !last || !(last.row > first.row)) return;
    const lastRow = Math.min(last.row, this.#row);
    this.#countCells(lastRow - first.row);
    for (let row = first.row + 1; row <= lastRow; row++) {
      const cells = this.#cellsByRow.get(row);
      if (cells) cells[first.column - 1] = text;
    }
  }

  #countCells(count: number): void {
    this.#checkSize(count);
    this.#tables.cellCount += count;
  }

  #checkSize(addedCells: number): void {
    if (this.#tables.cellCount + addedCells <= MAX_CELLS) return;
    invalid(msg('It spans over {millions} million cells. Save the one sheet as CSV.', { millions: MAX_CELLS / 1e6 }));
  }
}
