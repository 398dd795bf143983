import { Task, TaskStatus } from '@lit/task';
import type { ReactiveControllerHost } from 'lit';
import type { Product } from '../../sheets/products.ts';
import type { Flags } from '../../sheets/row-check.ts';
import { productsInRange, searchProducts } from '../../sheets/search.ts';
import { flaggedAmong, tally, type Tally } from '../../sheets/selection.ts';

interface Rows {
  readonly products: readonly Product[] | undefined;
  readonly flags: Flags | undefined;
}

const NO_FLAGS: Flags = new Map();

/** Which rows are listed, and which are printed: the ticked ones, or else all that the search finds. */
export class RowChoice {
  query = '';
  showsFlagged = false;
  skipsBadRows = false;
  printsDoubts = false;
  /** By their numbers in the sheet, so that ticks outlive a change of columns. */
  ticked: ReadonlySet<number> = new Set();
  /** Of the listed row that is previewed. */
  index = 0;
  readonly #rows: () => Rows;
  readonly #finding;
  readonly #summing;

  constructor(host: ReactiveControllerHost, rows: () => Rows) {
    this.#rows = rows;
    this.#finding = new Task(host, {
      args: () => [rows().products, this.query] as const,
      task: ([products = [], query], { signal }) => searchProducts(products, query, signal),
    });
    this.#summing = new Task(host, {
      args: () => [this.#finding.value, rows().flags, this.ticked, this.printsDoubts] as const,
      task: ([found = [], flags = NO_FLAGS, ticked, printsDoubts]) => {
        const chosen = ticked.size > 0 ? (rows().products ?? []).filter(({ number }) => ticked.has(number)) : found;
        return { flagged: flaggedAmong(found, flags), tally: tally(chosen, flags, printsDoubts) };
      },
    });
  }

  get found(): readonly Product[] {
    return (this.#rows().products && this.#finding.value) ?? [];
  }

  get flagged(): readonly Product[] {
    return (this.#rows().flags && this.#summing.value?.flagged) ?? [];
  }

  get listed(): readonly Product[] {
    return this.showsFlagged && this.flagged.length > 0 ? this.flagged : this.found;
  }

  get current(): Product | undefined {
    return this.listed[this.index] ?? this.listed[0];
  }

  /** Nothing until every row has been checked. */
  get tally(): Tally | undefined {
    return this.#rows().flags && this.#summing.value?.tally;
  }

  /** False for the moment after a change, in which the tally is still the last one. */
  get isSettled(): boolean {
    return [this.#finding, this.#summing].every(({ status }) => status === TaskStatus.COMPLETE);
  }

  /** For another sheet. */
  reset(): void {
    this.search('');
    this.ticked = new Set();
  }

  /** What was allowed for the last rows is asked again for these. */
  takeFlags(flags: Flags): void {
    this.skipsBadRows = false;
    this.printsDoubts = false;
    // A person who is already searching is not disturbed.
    if (this.query) return;
    this.show([...flags.values()].some(({ severity }) => severity !== 'note'));
  }

  search(query: string): void {
    this.query = query;
    this.show(false);
  }

  show(showsFlagged: boolean): void {
    this.showsFlagged = showsFlagged;
    this.index = 0;
  }

  tick(products: readonly Product[], isOn: boolean): void {
    const ticked = new Set(this.ticked);
    for (const { number } of products) ticked[isOn ? 'add' : 'delete'](number);
    this.ticked = ticked;
  }

  /** Ticks these rows and no others. Throws for a text that is no range. */
  tickRange(text: string): void {
    this.ticked = new Set(productsInRange(this.#rows().products ?? [], text).map(({ number }) => number));
  }
}
