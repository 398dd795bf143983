import { openDB, type IDBPDatabase, type IDBPTransaction } from 'idb';
import { msg } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';
import { Emitter } from '../../runtime/emitter.ts';

const DATABASE_NAME = 'sato-printer-labels';
/** Tabs of 0.1.0 and 0.2.0 ask for this version at every read, so raising it would stop their kiosks. */
const DATABASE_VERSION = 1;
/** `templates` is keyed by name. `work` holds everything else, and each kind of record in it has its own keys. */
const STORES = ['templates', 'work'] as const;

export type Transaction<Mode extends IDBTransactionMode = 'readwrite'> = IDBPTransaction<unknown, typeof STORES, Mode>;

/** Fires with a kind of record, when this tab or another has changed one. */
export const storeChanged = new Emitter<[kind: string]>();

let connection: Promise<IDBPDatabase> | undefined;
let otherTabs: BroadcastChannel | undefined;

/** The connection stays open, so that a write starts at once and a reload just after it loses nothing. */
async function connect(): Promise<IDBPDatabase> {
  if (!otherTabs) {
    // 0.2.0 uses this channel in the same way, so its tabs and ours hear each other.
    otherTabs = new BroadcastChannel(DATABASE_NAME);
    otherTabs.onmessage = ({ data }: MessageEvent<string>) => storeChanged.emit(data);
  }
  const database: IDBPDatabase = await openDB(DATABASE_NAME, DATABASE_VERSION, {
    upgrade: (created) => STORES.forEach((store) => created.createObjectStore(store)),
    // A later release wants to upgrade the database, and must not have to wait for this tab.
    blocking() {
      database.close();
      connection = undefined;
    },
    terminated: () => (connection = undefined),
  });
  return database;
}

async function transact<Mode extends IDBTransactionMode, Result>(
  mode: Mode,
  durability: IDBTransactionDurability,
  use: (transaction: Transaction<Mode>) => Promise<Result>,
): Promise<Result> {
  let transaction: Transaction<Mode> | undefined;
  try {
    transaction = (await (connection ??= connect())).transaction(STORES, mode, { durability });
    const [result] = await Promise.all([use(transaction), transaction.done]);
    return result;
  } catch (cause) {
    if (!transaction) connection = undefined;
    try {
      transaction?.abort();
    } catch {
      // The browser has already ended it.
    }
    if (cause instanceof OposError) throw cause;
    const wording = msg(
      'Your work cannot be kept in this browser. Allow this site to store data, or free some disk space.',
    );
    throw new OposError('storage', wording, { cause });
  }
}

export function read<Result>(use: (transaction: Transaction<'readonly'>) => Promise<Result>): Promise<Result> {
  return transact('readonly', 'default', use);
}

/**
 * Reads and writes as one act: no other tab comes in between, and nothing is written if `use` throws.
 * Every tab is then told that these kinds of record have changed. What tabs share is on disk by then.
 */
export async function write<Result>(
  kinds: readonly string[],
  use: (transaction: Transaction) => Promise<Result>,
): Promise<Result> {
  const result = await transact('readwrite', kinds.length > 0 ? 'strict' : 'default', use);
  for (const kind of kinds) {
    otherTabs?.postMessage(kind);
    storeChanged.emit(kind);
  }
  return result;
}

/** `crypto.randomUUID` is missing on a page that is served without HTTPS. */
export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join('-');
}
