import { openDB, type IDBPDatabase } from 'idb';
import { OposError } from '../../model/error.ts';
import type { SheetInUse } from './sheet/source.ts';
import { nameKey, parseTemplate, type Template, type Values } from './template/template.ts';

const DATABASE_NAME = 'sato-printer-labels';
const DATABASE_VERSION = 1;

/** What is on the labels screen. The sheet is kept apart, so that an edit does not write it again. */
interface Work {
  draft: { readonly template: Template; readonly original: Template; readonly typed: Values };
  sheet: SheetInUse | undefined;
}

async function withDatabase<Result>(use: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
  let database: IDBPDatabase | undefined;
  try {
    database = await openDB(DATABASE_NAME, DATABASE_VERSION, {
      upgrade: (created) => ['templates', 'work'].forEach((store) => created.createObjectStore(store)),
    });
    return await use(database);
  } catch (cause) {
    const message = 'Labels cannot be kept in this browser. Allow this site to store data, or free some disk space.';
    throw new OposError('storage', message, { cause });
  } finally {
    database?.close();
  }
}

/** By name. One that cannot be read, as from a later release, is left out and left alone. */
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

export function deleteTemplate({ name }: Template): Promise<void> {
  return withDatabase((database) => database.delete('templates', nameKey(name)));
}

export function loadWork<Part extends keyof Work>(part: Part): Promise<Work[Part] | undefined> {
  return withDatabase((database) => database.get('work', part) as Promise<Work[Part] | undefined>);
}

export async function keepWork<Part extends keyof Work>(part: Part, value: Work[Part]): Promise<void> {
  await withDatabase((database) => database.put('work', value, part));
}
