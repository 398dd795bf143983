import { timeSlicer } from '../../../runtime/system-clock.ts';
import type { SheetRow } from '../sheet.ts';

/** Some rows, whose cells are indexes into the texts of this part and of all parts before it. */
interface Part {
  readonly newTexts: readonly string[];
  readonly rows: readonly (Omit<SheetRow, 'cells'> & { readonly cells: readonly number[] })[];
}

const CELLS_IN_A_PART = 10_000;

/**
 * Packs rows for the way from the worker to the page, as JSON in small parts, which the page can take over uncopied and
 * unpack bit by bit. Each text is sent once, since a small workbook may repeat a long one in every row.
 */
export function packRows(rows: readonly SheetRow[], columnCount: number): Uint8Array[] {
  const indexes = new Map<string, number>();
  const rowsInAPart = Math.ceil(CELLS_IN_A_PART / (columnCount + 1));
  return Array.from({ length: Math.ceil(rows.length / rowsInAPart) }, (_, partIndex) => {
    const newTexts: string[] = [];
    const indexOf = (text: string): number => {
      const known = indexes.get(text);
      if (known !== undefined) return known;
      newTexts.push(text);
      return indexes.set(text, indexes.size).size - 1;
    };
    const own = rows.slice(partIndex * rowsInAPart, (partIndex + 1) * rowsInAPart);
    const part: Part = { rows: own.map((row) => ({ ...row, cells: row.cells.map(indexOf) })), newTexts };
    return new TextEncoder().encode(JSON.stringify(part));
  });
}

export async function unpackRows(parts: readonly Uint8Array[]): Promise<SheetRow[]> {
  const yieldIfDue = timeSlicer();
  const texts: string[] = [];
  const rows: SheetRow[] = [];
  for (const bytes of parts) {
    const part = JSON.parse(new TextDecoder().decode(bytes)) as Part;
    for (const text of part.newTexts) texts.push(text);
    for (const row of part.rows) rows.push({ ...row, cells: row.cells.map((index) => texts[index] ?? '') });
    await yieldIfDue();
  }
  return rows;
}
