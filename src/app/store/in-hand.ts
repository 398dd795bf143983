import { wordingOf, type Message } from '../../messages/message.ts';
import { Emitter } from '../../runtime/emitter.ts';
import { newId, read, write } from './database.ts';
import { recallInTab, rememberInTab } from './preferences.ts';

const RECORD_VERSION = 1;
const PAGE_LOCK_PREFIX = 'sato-printer:page:';
/** A few records of closed pages are kept, because a tab that the browser has put to sleep looks closed too. */
const MAX_RECORDS_OF_CLOSED_PAGES = 8;

interface Held<Value> {
  readonly version: number;
  /** The page that wrote it. No other page changes its value. */
  readonly pageId: string;
  readonly value: Value;
  readonly keptAtMs: number;
  /** True if it holds work that is nowhere else. */
  readonly isOnlyCopy: boolean;
}

/** Where 0.1.0 and 0.2.0 kept this work, which was one place for all tabs. */
export interface EarlierWork<Value> {
  read(): Value | undefined | Promise<Value | undefined>;
  /** Called once the work is safe in its new place. */
  forget(): unknown;
}

interface InHandOptions<Value> {
  /** False for a value that costs nothing to lose, such as a template with no changes. */
  readonly isWork?: (value: Value) => boolean;
  readonly earlier?: EarlierWork<Value>;
}

let ownPageId: string | undefined;

/** A page holds a lock of its id until it closes, which shows other pages that its work is still in use. */
function thisPageId(): string {
  if (ownPageId === undefined) {
    ownPageId = newId();
    navigator.locks?.request(PAGE_LOCK_PREFIX + ownPageId, () => new Promise(() => {})).catch(() => {});
  }
  return ownPageId;
}

async function openPageIds(): Promise<Set<string | undefined>> {
  const locks = await navigator.locks?.query().catch(() => undefined);
  return new Set(locks?.held?.map(({ name }) => name?.replace(PAGE_LOCK_PREFIX, '')));
}

/** Earlier work that lies in the database under this key. */
export function earlierRecord<Stored, Value = Stored>(
  key: string,
  upgrade: (stored: Stored) => Value | Promise<Value>,
): EarlierWork<Value> {
  return {
    async read() {
      const stored = await read(
        (transaction) => transaction.objectStore('work').get(key) as Promise<Stored | undefined>,
      );
      return stored === undefined ? undefined : upgrade(stored);
    },
    forget: () => write([], (transaction) => transaction.objectStore('work').delete(key)),
  };
}

/** One tab's unfinished work of one kind, such as a draft. It outlives a reload, and no other tab can overwrite it. */
export class InHand<Value> {
  /** Fires when `fault` changes. */
  readonly changed = new Emitter();
  /** Why the latest value would not outlive a reload. */
  fault: Message | undefined;
  readonly #prefix: string;
  readonly #options: InHandOptions<Value>;
  #unwritten: Held<Value> | undefined;
  #isWriting = false;

  constructor(kind: string, options: InHandOptions<Value> = {}) {
    this.#prefix = `in-hand:${kind}:`;
    this.#options = options;
  }

  /**
   * Gives what this tab had before its reload. A new tab takes up the work that an earlier release or a closed tab
   * left, or else starts from a copy of the latest. Call it once, before `keep`. A failure goes to `fault`.
   */
  async load(): Promise<Value | undefined> {
    try {
      return await this.#load();
    } catch (error) {
      this.#setFault(wordingOf(error));
      return undefined;
    }
  }

  keep(value: Value): void {
    this.#unwritten = this.#held(value);
    if (!this.#isWriting) void this.#writeLatest();
  }

  async #load(): Promise<Value | undefined> {
    const formerPageId = recallInTab(this.#prefix);
    const { earlier } = this.#options;
    const earlierValue = formerPageId === undefined ? await earlier?.read() : undefined;
    if (earlierValue !== undefined) {
      if (await this.#write(this.#held(earlierValue))) await earlier?.forget();
      return earlierValue;
    }

    const openIds = await openPageIds();
    const range = IDBKeyRange.bound(this.#prefix, `${this.#prefix}\uffff`);
    const all = await read((transaction) => transaction.objectStore('work').getAll(range) as Promise<Held<Value>[]>);
    const isLeftBehind = (held: Held<Value>): boolean => held.isOnlyCopy && !openIds.has(held.pageId);
    const ranked = all
      .filter(({ version }) => version === RECORD_VERSION)
      .sort((a, b) => Number(isLeftBehind(b)) - Number(isLeftBehind(a)) || b.keptAtMs - a.keptAtMs);
    const former = ranked.find(({ pageId }) => pageId === formerPageId);
    const source = former ?? ranked[0];
    if (!source) return undefined;

    const takesOver = source === former || isLeftBehind(source);
    const closed = ranked.filter(({ pageId }) => !openIds.has(pageId));
    const spent = closed.filter(
      (held, rank) => held === former || (rank >= MAX_RECORDS_OF_CLOSED_PAGES && !held.isOnlyCopy),
    );
    const own = { ...source, pageId: thisPageId(), isOnlyCopy: takesOver && source.isOnlyCopy };
    await this.#write(own, { handedOver: takesOver ? source : undefined, spent });
    return source.value;
  }

  #held(value: Value): Held<Value> {
    const isOnlyCopy = value !== undefined && (this.#options.isWork?.(value) ?? true);
    return { version: RECORD_VERSION, pageId: thisPageId(), value, keptAtMs: Date.now(), isOnlyCopy };
  }

  /** Of the many changes in a drag, those that are out of date before their turn are not written. */
  async #writeLatest(): Promise<void> {
    this.#isWriting = true;
    for (let held = this.#unwritten; held; held = this.#unwritten) {
      this.#unwritten = undefined;
      await this.#write(held);
    }
    this.#isWriting = false;
  }

  async #write(
    held: Held<Value>,
    { handedOver, spent = [] }: { handedOver?: Held<Value>; spent?: Held<Value>[] } = {},
  ): Promise<boolean> {
    const keyOf = ({ pageId }: Held<Value>): string => this.#prefix + pageId;
    try {
      await write([], async (transaction) => {
        const work = transaction.objectStore('work');
        // The page of a duplicated tab is still open, and may have written again.
        const latest = handedOver && ((await work.get(keyOf(handedOver))) as Held<Value> | undefined);
        if (latest && latest.keptAtMs === held.keptAtMs)
          await work.put({ ...latest, isOnlyCopy: false }, keyOf(latest));
        await Promise.all([work.put(held, keyOf(held)), ...spent.map((old) => work.delete(keyOf(old)))]);
      });
    } catch (error) {
      this.#setFault(wordingOf(error));
      return false;
    }
    rememberInTab(this.#prefix, held.pageId);
    this.#setFault(undefined);
    return true;
  }

  #setFault(fault: Message | undefined): void {
    if (fault?.template === this.fault?.template) return;
    this.fault = fault;
    this.changed.emit();
  }
}
