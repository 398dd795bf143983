import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { beforeEach, expect, test } from 'vitest';
import { findTemplate } from '../../../src/app/templates/built-in.ts';
import { nextNumber, setNextNumber, takeNumbers } from '../../../src/app/templates/counter.ts';
import { idOf, newIdentity } from '../../../src/app/templates/identity.ts';
import { library } from '../../../src/app/templates/library.ts';
import { productLists } from '../../../src/app/templates/records.ts';
import { parseTemplate } from '../../../src/app/templates/template.ts';

const NUMBER = { type: 'text', xMm: 0, yMm: 0, widthMm: 40, heightMm: 10, text: '{{counter}}' };

const file = (name, widthMm = 50) =>
  parseTemplate({
    format: 'sato-printer-label-template',
    version: 1,
    name,
    label: { version: 1, type: 'label', widthMm, heightMm: 25, items: [NUMBER] },
  });
const fresh = (name) => ({ ...file(name), identity: newIdentity() });
const rename = (template, name) => library.update({ ...template, name }, template);
const names = () => library.saved.map(({ name }) => name);
const listOf = async (template) => (await productLists.read(idOf(template)))?.source;

/** Opens the database as 0.1.0 and 0.2.0 do for each read or write. */
async function asEarlierRelease(use) {
  const database = await openDB('sato-printer-labels', 1);
  const result = await use(database);
  database.close();
  return result;
}

const takeAsEarlierRelease = (key) =>
  asEarlierRelease(async (database) => {
    const { next } = (await database.get('work', `counter:${key}`)) ?? { next: 1 };
    await database.put('work', { next: next + 1, version: 1 }, `counter:${key}`);
    return next;
  });

beforeEach(async () => {
  await library.load();
  await asEarlierRelease((database) => Promise.all([database.clear('work'), database.clear('templates')]));
  await library.load();
});

test('what 0.2.0 stored keeps its counter, list and link through a rename, while a tab of 0.2.0 counts on', async () => {
  await asEarlierRelease(async (database) => {
    await database.put('templates', file('Tools'), 'tools');
    await database.put('work', { next: 40, version: 1 }, 'counter:tools');
    await database.put('work', { source: 'tools.csv', version: 1 }, 'products:tools');
  });
  const [stored] = await library.load();
  const renamed = await rename(stored, 'Machines');
  const taken = [
    await takeNumbers(renamed, 2),
    await takeAsEarlierRelease('tools'),
    await takeNumbers(renamed, 1),
    await takeAsEarlierRelease('machines'),
    await takeNumbers(stored, 1),
  ];
  expect(taken).toEqual([40, 42, 43, 44, 45]);
  expect([names(), await listOf(renamed), library.linked('TOOLS')?.name]).toEqual([
    ['Machines'],
    'tools.csv',
    'Machines',
  ]);
});

test('a new label starts at 1, also under the former name of another, and two may swap names', async () => {
  const first = await library.add(fresh('A'));
  await takeNumbers(first, 500);
  const parked = await rename(first, 'Spare');
  const second = await library.add(fresh('A'));
  expect(await takeNumbers(second, 3)).toBe(1);
  const swapped = [await rename(second, 'B'), await rename(parked, 'A')];
  expect(await Promise.all(swapped.map(nextNumber))).toEqual([4, 501]);
  expect(idOf(library.linked('A'))).toBe(idOf(first));
});

test('a built-in template counts with what was made from it', async () => {
  const builtIn = library.linked('Asset tag', '2');
  const own = await library.add({ ...builtIn, name: 'Our assets' });
  expect([await takeNumbers(own, 5), await takeNumbers(builtIn, 1), await takeNumbers(own, 1)]).toEqual([1, 6, 7]);
  expect(idOf(own)).not.toBe(idOf(builtIn));
});

test('the link of a built-in template follows it when it is saved under its translated name', async () => {
  const builtIn = library.linked('Food', '3');
  // A translation stands in for the English name, as it does when the app runs in another language.
  const translated = Object.assign(findTemplate('Food', [], '3'), { name: 'Speisen' });
  const saved = await library.add({ ...builtIn, name: 'Speisen' }).finally(() => (translated.name = 'Food'));
  expect(library.linked('Food', '3')).toEqual(saved);
});

test('a file that is imported after a rename or a deletion repeats no number', async () => {
  const first = await library.add(file('Tools'));
  await setNextNumber(first, 70);
  const renamed = await rename(first, 'Machines');
  const again = await library.add(file('Tools'));
  expect([await takeNumbers(again, 1), await takeNumbers(renamed, 1)]).toEqual([70, 71]);
  await library.delete(renamed);
  expect(await nextNumber(await library.add(file('Machines')))).toBe(72);
});

test('a save never replaces a template that the person has not seen', async () => {
  const seen = await library.add(file('A'));
  const other = await library.add(file('B'));
  await library.update({ ...seen, ...file('A', 60) }, seen);
  await expect(library.update({ ...seen, ...file('A', 70) }, seen)).rejects.toThrow('saved in another tab');
  await expect(library.add(file('b', 70))).rejects.toThrow('saved in another tab');
  await expect(rename(other, ' a')).rejects.toThrow('Another template is called “A”');
  await asEarlierRelease((database) => database.put('templates', { ...file('C'), version: 99 }, 'c'));
  await expect(library.add(file('C'))).rejects.toThrow('A newer version');
  expect(library.saved.map(({ label }) => label.widthMm)).toEqual([60, 50]);
});

test('a deletion and a replaced list can be undone, unless that would lose something later', async () => {
  const template = await library.add(file('A'));
  const keep = (source) => productLists.change(idOf(template), () => ({ source }));
  await keep('good.csv');
  const undoBad = await keep('bad.csv');
  await undoBad();
  const undoDelete = await library.delete(template);
  expect([names(), await listOf(template)]).toEqual([[], undefined]);
  await undoDelete();
  expect([names(), await listOf(template)]).toEqual([['A'], 'good.csv']);

  const undoMonday = await keep('monday.csv');
  await keep('tuesday.csv');
  await expect(undoMonday()).rejects.toThrow('changed again');
  await expect(undoDelete()).rejects.toThrow('changed again');
});

test('a later release can upgrade the database while this one has it open', async () => {
  (await openDB('sato-printer-labels', 2)).close();
  await expect(library.load()).rejects.toMatchObject({ reason: 'storage' });
  await new Promise((resolve) => (indexedDB.deleteDatabase('sato-printer-labels').onsuccess = resolve));
  expect(await library.load()).toEqual([]);
});
