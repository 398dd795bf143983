import { Task, TaskStatus } from '@lit/task';
import type { ReactiveControllerHost } from 'lit';
import { wordingOf, type Message } from '../../../messages/message.ts';
import type { Product } from '../../sheets/products.ts';
import { flaggedAmong, tally, type Flags, type Tally } from '../../sheets/row-check.ts';
import { productsInRange, searchProducts } from '../../sheets/search.ts';
import { sheetInHand } from '../../sheets/sheet-in-hand.ts';
import type { SheetSource } from '../../sheets/source.ts';

interface Rows {
  readonly products: readonly Product[] | undefined;
  readonly flags: Flags | undefined;
}

/** What a person has typed and ticked for one sheet. */
class Entries {
  query = '';
  /** While it is not empty, it stands in for the ticks. */
  range = '';
  /** By their numbers in the sheet, so that ticks outlive a change of columns. */
  ticked: ReadonlySet<number> = new Set();
  showsFlagged = false;
  /** The place in the list of the row that is previewed. */
  index = 0;
}

const NO_FLAGS: Flags = new Map();
/** The screen is made anew after each visit to another step, and the entries must outlive that. */
const entriesBySource = new WeakMap<SheetSource, Entries>();

function ticksOf(products: readonly Product[], range: string): { ticked: ReadonlySet<number>; rangeFault?: Message } {
  try {
    return { ticked: new Set(productsInRange(products, range).map(({ number }) => number)) };
  } catch (error) {
    return { ticked: new Set(), rangeFault: wordingOf(error) };
  }
}

/** Which rows are listed, and which are printed: the ticked ones, or else all that the search finds. */
export class RowChoice {
  skipsBadRows = false;
  printsDoubts = false;
  readonly #rows: () => Rows;
  readonly #withoutSheet = new Entries();
  readonly #finding;
  readonly #summing;

  constructor(host: ReactiveControllerHost, rows: () => Rows) {
    this.#rows = rows;
    this.#finding = new Task(host, {
      args: () => [rows().products, this.entries.query] as const,
      task: ([products = [], query], { signal }) => searchProducts(products, query, signal),
    });
    this.#summing = new Task(host, {
      args: () =>
        [this.#finding.value, rows().flags, this.entries.ticked, this.entries.range, this.printsDoubts] as const,
      task: ([found = [], flags = NO_FLAGS, byHand, range, printsDoubts]) => {
        const { products = [] } = rows();
        const { ticked, rangeFault } = range.trim() ? ticksOf(products, range) : { ticked: byHand };
        const chosen = ticked.size > 0 || rangeFault ? products.filter(({ number }) => ticked.has(number)) : found;
        return { ticked, rangeFault, flagged: flaggedAmong(found, flags), tally: tally(chosen, flags, printsDoubts) };
      },
    });
  }

  get entries(): Entries {
    const source = sheetInHand.sheet?.source;
    if (source && !entriesBySource.has(source)) entriesBySource.set(source, new Entries());
    return (source && entriesBySource.get(source)) ?? this.#withoutSheet;
  }

  /** The rows that were ticked by hand or by the range. */
  get ticked(): ReadonlySet<number> {
    return this.entries.range.trim() ? (this.#summing.value?.ticked ?? new Set()) : this.entries.ticked;
  }

  /** Why the range gives no rows. Nothing prints meanwhile. */
  get rangeFault(): Message | undefined {
    return this.#rows().products && this.#summing.value?.rangeFault;
  }

  get found(): readonly Product[] {
    return (this.#rows().products && this.#finding.value) ?? [];
  }

  get flagged(): readonly Product[] {
    return (this.#rows().flags && this.#summing.value?.flagged) ?? [];
  }

  get listed(): readonly Product[] {
    return this.entries.showsFlagged && this.flagged.length > 0 ? this.flagged : this.found;
  }

  get current(): Product | undefined {
    return this.listed[this.entries.index] ?? this.listed[0];
  }

  /** Nothing until every row has been checked. */
  get tally(): Tally | undefined {
    return this.#rows().flags && this.#summing.value?.tally;
  }

  /** False for the moment after a change, in which the tally is still the last one. */
  get isSettled(): boolean {
    return [this.#finding, this.#summing].every(({ status }) => status === TaskStatus.COMPLETE);
  }

  /** What was allowed for the last rows is asked again for these. */
  takeFlags(flags: Flags): void {
    this.skipsBadRows = false;
    this.printsDoubts = false;
    // A person who is already picking rows is not disturbed.
    if (this.entries.query || this.ticked.size > 0) return;
    this.show([...flags.values()].some(({ severity }) => severity !== 'note'));
  }

  search(query: string): void {
    this.entries.query = query;
    this.show(false);
  }

  show(showsFlagged: boolean): void {
    Object.assign(this.entries, { showsFlagged, index: 0 });
  }

  tick({ number }: Product, isOn: boolean): void {
    const ticked = new Set(this.ticked);
    ticked[isOn ? 'add' : 'delete'](number);
    Object.assign(this.entries, { ticked, range: '' });
  }

  /** Ticks these rows and no others. An empty text unticks all. */
  tickRange(range: string): void {
    Object.assign(this.entries, { ticked: new Set(), range });
  }
}
