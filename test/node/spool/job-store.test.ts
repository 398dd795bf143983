import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { JobStore } from '../../../src/spool/job-store.ts';
import { RECORD_VERSION } from '../../../src/spool/stored-job.ts';

beforeEach(() => void (globalThis.indexedDB = new IDBFactory()));
afterEach(() => vi.restoreAllMocks());

const bytesOf = (fill) => new Uint8Array(20_000).fill(fill);
const held = (content) => ({ content, images: new Map(), acceptedAtMs: 1 });
const job = (id, fields) => ({
  ...{ id, title: id, version: RECORD_VERSION, state: 'printed', createdAtMs: 1 },
  ...{ copies: 1, pageCount: 2, pagesPrinted: 0, pagesInDoubt: 0, ...fields },
});

async function withDatabase(use) {
  const database = await openDB('sato-printer-spool');
  return use(database).finally(() => database.close());
}

const storedFiles = () =>
  withDatabase(async (database) => (await database.getAllKeys('contents')).filter((key) => key[0] === 'file').length);

test('a large file is stored once across jobs and queues, comes back whole, and goes with its last job', async () => {
  const [till, kitchen] = [new JobStore('till'), new JobStore('kitchen')];
  const receipt = (total) => held({ total, fonts: [{ file: bytesOf(1) }], logo: 'x'.repeat(20_000) });
  const { job: first } = await till.add(job('a'), receipt(1));
  await till.add(job('b'), receipt(2));
  const picture = {
    ...held({ font: bytesOf(1) }),
    images: new Map([['/a.png', new Blob([bytesOf(2)], { type: 'image/png' })]]),
  };
  const { job: other } = await kitchen.add(job('c'), picture);
  expect(await storedFiles()).toBe(3);
  expect(await till.content(first)).toEqual(receipt(1));

  await till.eraseHistory();
  expect(await storedFiles()).toBe(2);
  const { content, images } = await kitchen.content(other);
  expect([content.font, images.get('/a.png').type]).toEqual([bytesOf(1), 'image/png']);
  expect(new Uint8Array(await images.get('/a.png').arrayBuffer())).toEqual(bytesOf(2));
  await kitchen.eraseHistory();
  expect(await withDatabase((database) => database.count('contents'))).toBe(0);
});

test('when the store is full the oldest history gives way, and waiting and failed jobs stay', async () => {
  const store = new JobStore('till');
  const states = ['failed', 'printed', 'queued', 'cancelled', 'printed', 'printed'];
  for (const [index, state] of states.entries()) await store.add(job(`job ${index}`, { state }), held('text'));
  vi.spyOn(IDBObjectStore.prototype, 'add').mockImplementationOnce(() => {
    throw new DOMException('', 'QuotaExceededError');
  });
  await store.add(job('new', { state: 'queued' }), held('text'));
  expect((await store.list()).map(({ id }) => id)).toEqual(['job 0', 'job 2', 'job 4', 'job 5', 'new']);
  expect(await store.find('job 1')).toMatchObject({ state: 'printed', title: '' });
});

test.each([
  [{ state: 'queued' }, 'reserved'],
  [{ state: 'printing', pagesInDoubt: 1 }, 'reserved'],
  [{ state: 'paused' }, 'reserved'],
  [{ state: 'uncertain', pagesInDoubt: 1 }, 'reserved'],
  [{ state: 'failed' }, 'cancelled'],
  [{ state: 'printed' }, 'printed'],
  [{ version: 1, state: 'queued' }, 'queued'],
  [{ version: 1, state: 'printing', pagesInDoubt: 1 }, 'printing'],
  [{ version: 1, state: 'printing', pagesInDoubt: 1, mayHaveStrips: true }, 'reserved'],
  [{ version: 1, state: 'printing', pagesPrinted: 1, mayHaveStrips: true }, 'printing'],
  [{ version: 1, state: 'uncertain', pagesInDoubt: 1, mayHaveStrips: true }, 'uncertain'],
])('an earlier release sees a job with %j as %s, and can cancel it', async (fields, seen) => {
  const store = new JobStore('till');
  await store.add(job('a', fields), held('text'));
  const [stored] = await withDatabase((database) => database.getAll('jobs'));
  expect([stored.state, (await store.find('a')).state]).toEqual([seen, fields.state]);
  await withDatabase((database) => database.put('jobs', { ...stored, state: 'cancelled' }));
  expect((await store.find('a')).state).toBe(fields.state === 'failed' ? 'failed' : 'cancelled');
});
