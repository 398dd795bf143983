import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { textKind } from '../../../src/content/text/kind.ts';
import { JobStore } from '../../../src/spool/job-store.ts';
import { mount, shownText, until, wordLabels } from '../../support/element.ts';
import { pngOf, wordsOn } from '../../support/paper.ts';

function spyOn(target, method) {
  const spy = vi.spyOn(target, method);
  onTestFinished(() => spy.mockRestore());
  return spy;
}

describe('downloads', () => {
  const withLogo = (text) => ({
    version: 1,
    type: 'receipt',
    blocks: [
      { type: 'image', src: `/${text}.png` },
      { type: 'text', text },
    ],
  });
  const logo = () => new Response(new Blob([pngOf(16, 16)]));

  test('jobs pass those whose images have stalled, which print when the images come', async () => {
    const { element, device } = mount();
    const network = Promise.withResolvers();
    spyOn(globalThis, 'fetch').mockImplementation(() => network.promise.then(logo));
    const stalled = ['slow', 'slower'].map((text) => element.print(withLogo(text)));
    await element.print('plain');
    expect(wordsOn(device)).toEqual(['plain']);
    network.resolve();
    await Promise.all(stalled);
    expect(wordsOn(device).sort()).toEqual(['plain', 'slow', 'slower']);
  });

  test('a job whose image comes at once keeps its place', async () => {
    const { element, device } = mount();
    spyOn(globalThis, 'fetch').mockImplementation(async () => logo());
    await Promise.all([element.print(withLogo('receipt')), element.print('coupon')]);
    expect(wordsOn(device)).toEqual(['receipt', 'coupon']);
  });
});

describe('cancel', () => {
  test('ends a job that is still being accepted, which is never stored', async () => {
    const { element, device } = mount();
    const fetch = spyOn(globalThis, 'fetch').mockImplementation(() => new Promise(() => {}));
    const stuck = { version: 1, type: 'receipt', blocks: [{ type: 'image', src: '/never.png' }] };
    const failure = element.print(stuck, { id: 'stuck' }).catch((error) => error);
    await until(() => fetch.mock.calls.length).toBe(1);
    expect(await element.cancel('stuck')).toMatchObject({ id: 'stuck', state: 'cancelled' });
    expect(await failure).toMatchObject({ reason: 'cancelled', outcome: 'not-printed' });
    await element.print('next');
    expect([element.jobs.length, wordsOn(device)]).toEqual([1, ['next']]);
  });

  test.each([
    ['planned', () => new Promise(() => {})],
    ['laid out', async () => [{ copies: 1, layOut: () => new Promise(() => {}) }]],
  ])('frees the queue from a job that hangs while it is %s', async (_step, hang) => {
    const { element, device } = mount({ port: undefined });
    await element.submit({ text: 'stuck' }, { id: 'stuck' });
    const plan = spyOn(textKind, 'plan').mockImplementationOnce(hang);
    element.port = device.port;
    await until(() => plan.mock.calls.length).toBe(1);
    await element.cancel('stuck');
    await element.print('next');
    expect(wordsOn(device)).toEqual(['next']);
  });
});

describe('expiry', () => {
  test('a job that has waited too long fails with no printer at all, and prints when it is retried', async () => {
    const { element, device } = mount({ port: undefined });
    await expect(element.print('late', { id: 'late', expiresAfterMs: 50 })).rejects.toMatchObject({
      reason: 'expired',
    });
    element.port = device.port;
    await element.print('fresh', { expiresAfterMs: 60_000 });
    expect(wordsOn(device)).toEqual(['fresh']);
    await element.resume('late');
    await until(() => element.jobs[0].state).toBe('printed');
    expect(wordsOn(device)).toEqual(['fresh', 'late']);
  });

  test('a job that has begun does not expire', async () => {
    const { element, device } = mount({}, { paperSpeedMmPerS: 200 });
    const printing = element.print(wordLabels(['a', 'b', 'c'], 40), { expiresAfterMs: 60_000 });
    await until(() => element.jobs[0]?.state).toBe('printing');
    spyOn(Date, 'now').mockReturnValue(Date.now() + 120_000);
    await printing;
    expect(device.pages).toHaveLength(3);
  });

  test('a job that a second page submits again is stored once, and is not revived', async () => {
    const { element, device } = mount();
    await element.print('first');
    const { spooled } = element;
    const handover = { id: 'kept', askedAtMs: Date.now() - 120_000 };
    const submit = () => spooled.submit(spooled.spool, 'stale', { expiresAfterMs: 60_000 }, handover);
    await submit();
    await until(() => element.jobs[1]?.error?.reason).toBe('expired');
    expect(await submit()).toMatchObject({ state: 'failed', title: '' });
    expect(wordsOn(device)).toEqual(['first']);
  });
});

describe('a failed id that is printed again', () => {
  test('prints the corrected content', async () => {
    const { element, device } = mount({ port: undefined });
    const tooWide = element.print({ ...wordLabels(['wide']), widthMm: 100 }, { id: 'tag' }).catch((error) => error);
    await until(() => element.jobs.length).toBe(1);
    element.port = device.port;
    expect(await tooWide).toMatchObject({ outcome: 'not-printed' });
    const job = await element.print(wordLabels(['mended', 'too']), { id: 'tag', title: 'Mended' });
    expect(job).toMatchObject({ state: 'printed', pageCount: 2, title: 'Mended' });
    expect(wordsOn(device)).toEqual(['mended', 'too']);
  });

  test('does not repeat the labels that came out before it failed', async () => {
    const { element, device } = mount();
    const progress = { pageCount: 3, pagesPrinted: 2, pagesInDoubt: 0 };
    const failed = { id: 'tags', title: '', state: 'failed', createdAtMs: 0, copies: 1, ...progress };
    await new JobStore(element.name).add(failed, { content: wordLabels(['a', 'b', 'wrong']), images: new Map() });
    await expect(element.print(wordLabels(['a']), { id: 'tags' })).rejects.toThrow('under a new id');
    await element.print(wordLabels(['a', 'b', 'right']), { id: 'tags' });
    expect(wordsOn(device)).toEqual(['right']);
  });
});

describe('storage', () => {
  const full = () => {
    throw new DOMException('', 'QuotaExceededError');
  };

  test('while no job can be stored the element says so, and is ready again by itself', async () => {
    const { element } = mount();
    await element.print('first');
    const add = spyOn(IDBObjectStore.prototype, 'add').mockImplementation(full);
    await expect(element.print('refused')).rejects.toMatchObject({ reason: 'storage' });
    await until(() => shownText(element)).toMatch(/^Jobs cannot be stored The browser's storage is full/);
    add.mockRestore();
    await until(() => element.state).toBe('ready');
  });

  test('one job that does not fit is no fault of the printer', async () => {
    const { element } = mount();
    await element.print('first');
    const states = [];
    element.addEventListener('sato-state', ({ detail }) => states.push(detail.state));
    const { add } = IDBObjectStore.prototype;
    spyOn(IDBObjectStore.prototype, 'add').mockImplementation(function (value, key) {
      return value.title === 'too big' ? full() : add.call(this, value, key);
    });
    await expect(element.print('text', { title: 'too big' })).rejects.toMatchObject({ reason: 'storage' });
    await element.print('small');
    expect(states).not.toContain('fault');
  });

  test('accepting a job reads no more records when many are waiting', async () => {
    const { element } = mount({ port: undefined });
    for (let count = 0; count < 30; count++) await element.submit('waiting');
    await until(() => element.jobs.length).toBe(30);
    const wholeReads = spyOn(IDBIndex.prototype, 'getAll');
    const steps = spyOn(IDBCursor.prototype, 'continue');
    await element.submit('one more');
    await until(() => element.jobs.length).toBe(31);
    expect(wholeReads.mock.calls.filter(([queue]) => queue === element.name)).toEqual([]);
    expect(steps).toHaveBeenCalledTimes(1);
  });
});

test('a listener or a translation that is broken fails no job', async () => {
  const reportError = spyOn(globalThis, 'reportError').mockImplementation(() => {});
  const { element, device } = mount({ strings: { 'paper-out': undefined, printing: null, ready: 7 } });
  element.spooled.changed.on(() => {
    throw new Error('A broken view');
  });
  device.setFault('paper-out', true);
  const printing = element.print('patient');
  await until(() => shownText(element)).toMatch(/^Out of paper/);
  device.setFault('paper-out', false);
  expect(await printing).toMatchObject({ state: 'printed' });
  expect(wordsOn(device)).toEqual(['patient']);
  expect(reportError).toHaveBeenCalledWith(new Error('A broken view'));
});
