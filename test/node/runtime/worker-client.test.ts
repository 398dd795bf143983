import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { WorkerClient } from '../../../src/runtime/worker-client.ts';

let workers;
let client;

class FakeWorker {
  constructor() {
    workers.push(this);
  }

  arrive() {
    this.onmessage({ data: { type: 'ready' } });
  }

  postMessage({ id }) {
    queueMicrotask(() => this.onmessage({ data: { type: 'result', id, result: 'worker' } }));
  }

  terminate() {}
}

beforeEach(() => {
  workers = [];
  client = new WorkerClient('raster', '/raster.worker.js', async () => ({ service: { where: () => 'main thread' } }));
  vi.useFakeTimers();
  vi.stubGlobal('Worker', FakeWorker);
  vi.stubGlobal('location', new URL('https://till.example/'));
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

test('a worker that is slow to download is done without, and then used', async () => {
  const first = client.call('where');
  await vi.advanceTimersByTimeAsync(10_000);
  expect([await first, await client.call('where')]).toEqual(['main thread', 'main thread']);
  workers[0].arrive();
  await vi.advanceTimersByTimeAsync(0);
  expect([await client.call('where'), workers.length]).toEqual(['worker', 1]);
});

test('a worker that would not start is warned of, and tried again later', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  const first = client.call('where');
  await vi.advanceTimersByTimeAsync(0);
  workers[0].onerror({ preventDefault() {} });
  expect([await first, await client.call('where'), workers.length]).toEqual(['main thread', 'main thread', 1]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining('the raster worker did not start')]]);

  await vi.advanceTimersByTimeAsync(60_000);
  const later = client.call('where');
  await vi.advanceTimersByTimeAsync(0);
  workers[1].arrive();
  expect(await later).toBe('worker');
});
