import { afterEach, expect, test, vi } from 'vitest';
import { Link } from '../../../src/link/link.ts';
import { givenPortSource } from '../../../src/link/ports/port-source.ts';
import { localLocks } from '../../../src/runtime/locks.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { dotsOf, linedSheet, textSheet } from '../../simulation/sheets.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { jobOf, TIMED, wrapPort } from './bench.ts';

afterEach(() => vi.restoreAllMocks());

/** A site whose pages come and go, with one printer, one storage and one job's record. */
function site(printerOptions = TIMED) {
  const clock = new FakeClock();
  vi.spyOn(Date, 'now').mockImplementation(() => clock.nowMs());
  const printer = new VirtualPrinter({ clock, ...printerOptions });
  const items = new Map();
  const storage = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
  let pageState = { isGone: true };
  const port = wrapPort(printer.port);

  async function openPage() {
    const state = (pageState = { isGone: false });
    const window = new EventTarget();
    const ifAlive =
      (act) =>
      (...args) =>
        state.isGone ? undefined : act(...args);
    const environment = {
      clock: { nowMs: () => clock.nowMs(), after: (ms, callback) => clock.after(ms, ifAlive(callback)) },
      locks: localLocks(),
      storage: { ...storage, setItem: ifAlive(storage.setItem), removeItem: ifAlive(storage.removeItem) },
      window,
    };
    const held = {};
    // The page gets streams of its own, so that the port can be closed under it as a browser does.
    const ownPort = Object.assign(Object.create(port), {
      async open(options) {
        await port.open(options);
        Object.assign(held, { reader: port.readable.getReader(), writer: port.writable.getWriter() });
        const pull = async (queue) => {
          const { value } = await held.reader.read();
          if (state.isGone) return new Promise(() => {});
          queue.enqueue(value);
        };
        const write = ifAlive((bytes) => held.writer.write(bytes).catch(() => {}));
        Object.defineProperties(ownPort, {
          readable: { value: new ReadableStream({ pull }) },
          writable: { value: new WritableStream({ write }) },
        });
      },
    });
    const link = new Link({ ...givenPortSource(environment, ownPort), key: async () => 'till' }, {}, environment);
    await link.claim(0);
    return {
      /** Prints as the spool does, keeping the record. */
      async print(sheets, record) {
        const job = await jobOf(sheets, {
          resume: { ...record },
          beforePrint: async (pagesInDoubt) =>
            void Object.assign(record, { pagesPrinted: job.pagesPrinted, pagesInDoubt }),
        });
        return { job, result: link.print(job).catch((error) => error) };
      },
      async leave({ isCrash = false } = {}) {
        if (!isCrash) window.dispatchEvent(new Event('pagehide'));
        pageState.isGone = true;
        await clock.run(Promise.all([held.reader.cancel(), held.writer.abort()]));
        held.reader.releaseLock();
        held.writer.releaseLock();
        await clock.run(port.close());
      },
    };
  }
  return { clock, printer, openPage };
}

const newRecord = (id) => ({ id, pagesPrinted: 0, pagesInDoubt: 0 });
const RECEIPTS = { 'in one piece': () => [textSheet(2, 900)], 'in strips': () => [linedSheet(2, 1100, 0.06)] };

/** Leaves a page some time into a job, and lets the next page finish it. */
async function interrupted(sheets, afterMs, { awayMs = 1500, isCrash, whileAway } = {}) {
  const { clock, printer, openPage } = site();
  const first = await openPage();
  await clock.run((await first.print([linedSheet(1, 1100, 0.06)], newRecord('warm'))).result);
  printer.clearPaper();
  const record = newRecord('job');
  await first.print(sheets, record);
  await clock.advance(afterMs);
  await first.leave({ isCrash });
  whileAway?.(printer);
  await clock.advance(awayMs);
  const { job, result } = await (await openPage()).print(sheets, record);
  const error = await clock.run(result);
  return { error, isWhole: printer.pages.length > 0 && dotsOf(printer.paper()) === job.intended[0], job };
}

test.each(Object.keys(RECEIPTS))(
  'a receipt %s comes out once, whenever its page is left',
  async (kind) => {
    const outcomes = [];
    for (let afterMs = 20; afterMs < 1600; afterMs += 97) {
      const { error, isWhole } = await interrupted(RECEIPTS[kind](), afterMs);
      if (error || !isWhole) outcomes.push(`${afterMs} ms: ${error?.reason ?? 'wrong paper'}`);
    }
    expect(outcomes).toEqual([]);
  },
  180_000,
);

test.each([
  ['crashed', { isCrash: true }],
  ['was left over ten seconds ago', { awayMs: 11_000 }],
  ['was left as the paper ran out', { awayMs: 100, whileAway: (printer) => printer.setFault('paper-out', true) }],
])('a receipt whose page %s is not taken for printed', async (_, options) => {
  const { error, job } = await interrupted(RECEIPTS['in one piece'](), 500, options);
  expect([error.outcome === 'not-printed', job.pagesPrinted]).toEqual([false, 0]);
});

test('the first receipt of the next page goes in strips, unless the printer has turned out slow to start', async () => {
  for (const [firmware, isInStrips] of [
    [{}, true],
    [{ startDelayMs: 100 }, false],
  ]) {
    const { clock, printer, openPage } = site({ ...TIMED, firmware });
    const first = await openPage();
    await clock.run((await first.print([linedSheet(1, 1100, 0.06)], newRecord('first'))).result);
    await first.leave();
    printer.clearPaper();
    const { job, result } = await (await openPage()).print([linedSheet(2, 1100, 0.06)], newRecord('second'));
    expect(await clock.run(result)).toBeUndefined();
    expect([printer.pages.length > 1, dotsOf(printer.paper()) === job.intended[0]]).toEqual([isInStrips, true]);
  }
});
