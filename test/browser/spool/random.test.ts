import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { mount, until, wordLabels, wordsPrinted } from '../../support/element.ts';

const SEED = 8;
const FAULTS = ['paper-out', 'cover-open', 'unplug', 'power-off'];
const STEP = fc.record({
  action: fc.constantFrom(
    ...'print print print repeat pause resume cancel move setting fault mend mend disk'.split(' '),
  ),
  pick: fc.nat(),
  restMs: fc.integer({ min: 0, max: 60 }),
});

test('three elements on one printer, under random calls and faults, print each page once', async () => {
  const { element: first, device } = mount({}, { paperSpeedMmPerS: 300 });
  const { name, port } = first;
  const elements = [first, mount({ name, port }).element, mount({ name, port }).element];
  const put = vi.spyOn(IDBObjectStore.prototype, 'put');
  onTestFinished(() => put.mockRestore());
  const jobs = [];
  const calls = [];
  const cancelledIds = new Set();
  const print = (element, { id, words }) =>
    calls.push(
      element.print(wordLabels(words), { id }).catch(({ reason }) => reason === 'cancelled' && cancelledIds.add(id)),
    );
  // A job that is cancelled while it is being accepted is never stored.
  const stateOf = (id) =>
    first.jobs.find((job) => job.id === id)?.state ?? (cancelledIds.has(id) ? 'withdrawn' : 'missing');
  const mend = () => FAULTS.forEach((fault) => device.setFault(fault, false));

  for (const { action, pick, restMs } of fc.sample(STEP, { seed: SEED, numRuns: 50, unbiased: true })) {
    const element = elements[pick % elements.length];
    const job = jobs.at(-1 - (pick % 2));
    if (action === 'print') {
      const id = `j${jobs.length}`;
      jobs.push({ id, words: Array.from({ length: 1 + (pick % 4) }, (_, page) => `${id}p${page}`) });
      print(element, jobs.at(-1));
    } else if (action === 'repeat' && job) print(element, job);
    else if (['pause', 'resume', 'cancel'].includes(action) && job) element[action](job.id).catch(() => {});
    else if (action === 'move') document.body[element.isConnected ? 'removeChild' : 'append'](element);
    else if (action === 'setting') element.density = pick % 20;
    else if (action === 'fault') device.setFault(FAULTS[pick % FAULTS.length], true);
    else if (action === 'mend') mend();
    else if (action === 'disk') put.mockThrowOnce(new DOMException('', 'UnknownError'));
    await new Promise((resolve) => setTimeout(resolve, restMs));
  }

  mend();
  put.mockRestore();
  document.body.append(...elements);
  const onPaper = () =>
    wordsPrinted(
      device,
      jobs.flatMap(({ words }) => words),
    );
  await until(async () => {
    for (const { id, state, pagesPrinted } of first.jobs) {
      if (state === 'paused') await first.resume(id);
      if (state !== 'uncertain') continue;
      const isOut = (await onPaper()).includes(`${id}p${pagesPrinted}`);
      await first.settle(id, isOut ? 'printed' : 'print-again');
    }
    return jobs.map(({ id }) => stateOf(id)).filter((state) => !['printed', 'cancelled', 'withdrawn'].includes(state));
  }).toEqual([]);
  await Promise.all(calls);

  const paper = await onPaper();
  for (const { id, words } of jobs) {
    const own = paper.filter((word) => words.includes(word));
    const state = stateOf(id);
    if (state === 'withdrawn') expect(own, id).toEqual([]);
    expect(own, id).toEqual(state === 'printed' ? words : words.slice(0, own.length));
    // Others may pass a job whose last page is in doubt, and cut in nowhere else.
    expect(paper.join(), id).toContain(own.slice(0, -1).join());
  }
});
