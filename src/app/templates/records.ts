// What a template has besides its design and its counter. Its file holds none of this.
import type { Matching } from '../sheets/columns.ts';
import type { SheetInUse } from '../sheets/source.ts';
import { SharedRecords } from '../store/shared-records.ts';

/** The sheet in which a template's kiosk looks up what is scanned. */
export interface ProductList extends SheetInUse {
  readonly keptAtMs: number;
}

/** What a person chose for each row of headers, the latest first. */
interface ColumnChoices {
  readonly choices: readonly (readonly [headers: string, chosen: Partial<Matching>])[];
}

export const productLists = new SharedRecords<ProductList>('products');
export const columnChoices = new SharedRecords<ColumnChoices>('columns');
