import { openDB, type IDBPDatabase } from 'idb';
import { OposError } from '../../index.ts';
import { Emitter } from '../../runtime/emitter.ts';
import type { Matching } from '../sheets/columns.ts';
import type { SheetInUse } from '../sheets/source.ts';
import { nameKey, parseTemplate, type Template, type Values } from '../templates/template.ts';

const DATABASE_NAME = 'sato-printer-labels';
const DATABASE_VERSION = 1;
/** The store for all but the templates. Each kind of record in it has its own keys. */
const RECORDS = 'work';
const RECORD_VERSION = 1;

export interface Draft {
  readonly template: Template;
  /** The template as it was opened or last saved. */
  readonly original: Template;
  readonly typed: Values;
}

/** The sheet in which a template's kiosk looks up what is scanned. */
export interface ProductList extends SheetInUse {
  readonly keptAtMs: number;
}

/** What each template has besides its design. It is kept by the template's name, and is not in its file. */
interface TemplateRecords {
  counter: { readonly next: number };
  products: ProductList;
  /** What a person chose for each row of headers, the latest first. */
  columns: { readonly choices: readonly (readonly [headers: string, chosen: Partial<Matching>])[] };
}

/** What is on the Labels screen. The sheet is kept apart, so that an edit does not write it again. */
interface ScreenRecords {
  draft: Draft;
  sheet: SheetInUse | undefined;
}

export type TemplateRecordKind = keyof TemplateRecords;

/** Fires when this tab or another has changed a template's counter or product list. */
export const recordChanged = new Emitter<[TemplateRecordKind]>();
let otherTabs: BroadcastChannel | undefined;

function channel(): BroadcastChannel {
  if (!otherTabs) {
    otherTabs = new BroadcastChannel(DATABASE_NAME);
    otherTabs.onmessage = ({ data }: MessageEvent<TemplateRecordKind>) => recordChanged.emit(data);
  }
  return otherTabs;
}

async function withDatabase<Result>(use: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
  let database: IDBPDatabase | undefined;
  try {
    database = await openDB(DATABASE_NAME, DATABASE_VERSION, {
      upgrade: (created) => ['templates', RECORDS].forEach((store) => created.createObjectStore(store)),
    });
    return await use(database);
  } catch (cause) {
    const message = 'Labels cannot be kept in this browser. Allow this site to store data, or free some disk space.';
    throw new OposError('storage', message, { cause });
  } finally {
    database?.close();
  }
}

/** Sorted by name. A template that cannot be read, such as one of a later release, is left out and left alone. */
export async function listTemplates(): Promise<Template[]> {
  const records = await withDatabase((database): Promise<unknown[]> => database.getAll('templates'));
  return records.flatMap((record) => {
    try {
      return parseTemplate(record);
    } catch {
      return [];
    }
  });
}

export async function saveTemplate(template: Template): Promise<void> {
  await withDatabase((database) => database.put('templates', template, nameKey(template.name)));
}

/** Its counter stays, so that a template imported again does not repeat its numbers. */
export async function deleteTemplate({ name }: Template): Promise<void> {
  await withDatabase((database) => database.delete('templates', nameKey(name)));
  await changeRecord('products', name, () => undefined);
}

export function loadScreen<Part extends keyof ScreenRecords>(part: Part): Promise<ScreenRecords[Part] | undefined> {
  return withDatabase((database) => database.get(RECORDS, part) as Promise<ScreenRecords[Part] | undefined>);
}

export async function keepScreen<Part extends keyof ScreenRecords>(
  part: Part,
  value: ScreenRecords[Part],
): Promise<void> {
  await withDatabase((database) => database.put(RECORDS, value, part));
}

function keyOf(kind: TemplateRecordKind, templateName: string): string {
  return `${kind}:${nameKey(templateName)}`;
}

export function loadRecord<Kind extends TemplateRecordKind>(
  kind: Kind,
  templateName: string,
): Promise<TemplateRecords[Kind] | undefined> {
  // Whoever reads a record may show it, and so must hear when another tab changes it.
  channel();
  return withDatabase(
    (database) => database.get(RECORDS, keyOf(kind, templateName)) as Promise<TemplateRecords[Kind] | undefined>,
  );
}

/** Reads and writes in one transaction, so no other tab comes in between. It is on disk when this resolves. */
export async function changeRecord<Kind extends TemplateRecordKind>(
  kind: Kind,
  templateName: string,
  change: (kept: TemplateRecords[Kind] | undefined) => TemplateRecords[Kind] | undefined,
): Promise<void> {
  const key = keyOf(kind, templateName);
  await withDatabase(async (database) => {
    const { store, done } = database.transaction(RECORDS, 'readwrite', { durability: 'strict' });
    const changed = change((await store.get(key)) as TemplateRecords[Kind] | undefined);
    await Promise.all([changed ? store.put({ ...changed, version: RECORD_VERSION }, key) : store.delete(key), done]);
  });
  channel().postMessage(kind);
  recordChanged.emit(kind);
}
