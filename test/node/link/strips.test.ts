import { describe, expect, test } from 'vitest';
import { mayHoldPictures } from '../../../src/slcs/wire-page.ts';
import { dotsOf, linedSheet } from '../../simulation/sheets.ts';
import { bench, jobOf, TIMED } from './bench.ts';

const RECEIPT_DOTS = 1100;
/** 20 mm of blank paper. */
const GAP = '\0'.repeat(160 * 72);
const receipt = (mark, options) => jobOf([linedSheet(mark, RECEIPT_DOTS, 0.06)], options);
const allPaper = (printer) => dotsOf(printer.paper());

/** A link that has seen one heavy page, and so knows its printer and its cable. */
async function warmBench(options = TIMED, settings = {}) {
  const rig = await bench(options, settings);
  await rig.print(await receipt(1));
  rig.printer.clearPaper();
  return rig;
}

test('a receipt whose cable takes as long as its paper is out in 1.3 x the longer, dot for dot, as one page', async () => {
  const { printer, print, clock } = await warmBench();
  const recorded = [];
  const job = await receipt(2, { beforePrint: async (copies) => recorded.push(copies) });
  const startMs = clock.nowMs();
  const bytesBefore = printer.bytesReceived;
  expect(await print(job)).toBeUndefined();
  const cableMs = (printer.bytesReceived - bytesBefore) / 11.52;
  expect(cableMs).toBeGreaterThan(900);
  expect((clock.nowMs() - startMs) / Math.max(cableMs, RECEIPT_DOTS / 1.016)).toBeLessThan(1.3);
  expect([allPaper(printer) === job.intended[0], job.pagesPrinted, recorded]).toEqual([true, 1, [1]]);
});

test.each([
  ['an instant printer', { baudRate: 115200 }],
  ['a fast cable', { paperSpeedMmPerS: 127 }],
  ['a printer that is slow to start', { ...TIMED, firmware: { startDelayMs: 100 } }],
])('%s gets whole pages', async (_, options) => {
  const { printer, print } = await warmBench(options);
  await print(await receipt(2));
  expect(printer.pages).toHaveLength(1);
});

describe('a page in strips', () => {
  test('is finished before a stop takes effect', async () => {
    const rig = await warmBench();
    const job = await jobOf([linedSheet(2, RECEIPT_DOTS, 0.06), linedSheet(3)]);
    rig.onPrintCommand(1, () => (job.isStopped = true));
    expect(await rig.print(job)).toMatchObject({ reason: 'cancelled', outcome: 'not-printed', pagesPrinted: 1 });
    expect(allPaper(rig.printer) === job.intended[0]).toBe(true);
  });

  test('goes on from its next strip after the printer was too hot, with no question', async () => {
    const rig = await warmBench();
    rig.onPrintCommand(2, () => rig.clock.after(50, () => rig.strike('overheat', 4000)));
    const job = await receipt(2);
    expect(await rig.print(job)).toMatchObject({ reason: 'overheated', outcome: 'uncertain', pagesPrinted: 0 });
    await rig.clock.advance(6000);
    expect([job.pagesInDoubt, job.isUncertain]).toEqual([1, false]);
    expect(await rig.print(job)).toBeUndefined();
    expect(allPaper(rig.printer) === job.intended[0]).toBe(true);
  });

  test.each([2, 4, 6])('is whole on the new roll, below a gap, if paper ends in strip %i', async (strip) => {
    const rig = await warmBench();
    rig.onPrintCommand(strip, () => rig.clock.after(50, () => rig.strike('paper-out', 4000)));
    const job = await receipt(2);
    expect(await rig.print(job)).toMatchObject({ reason: 'paper-out', pagesPrinted: 0 });
    rig.printer.clearPaper();
    await rig.clock.advance(6000);
    expect(await rig.print(job)).toBeUndefined();
    expect([allPaper(rig.printer).endsWith(GAP + job.intended[0]), job.pagesPrinted]).toEqual([true, 1]);
  });

  test('is not printed twice if the cover opens over its last strip', async () => {
    const rig = await warmBench();
    // The blank feed at its end is long enough to be a strip of its own.
    const job = await jobOf([{ ...linedSheet(2, 900, 0.08), heightDots: RECEIPT_DOTS }]);
    const stop = rig.link.wire.on(() => {
      if (!job.strips || job.strips.left.some((strip) => mayHoldPictures(strip))) return;
      stop();
      rig.clock.after(30, () => rig.strike('cover-open', 4000));
    });
    expect(await rig.print(job)).toMatchObject({ reason: 'cover-open', outcome: 'held' });
    await rig.clock.advance(6000);
    expect(await rig.print(job)).toBeUndefined();
    expect(allPaper(rig.printer) === job.intended[0]).toBe(true);
  });

  test('starts again from its top if the printer was off for a minute between two strips', async () => {
    const rig = await warmBench({ ...TIMED, baudRate: 38400 }, { baudRate: 38400 });
    const job = await receipt(2);
    const stop = rig.link.wire.on(() => {
      if (!job.strips || job.command) return;
      stop();
      rig.strike('power-off', 60_000);
    });
    expect(await rig.print(job)).toMatchObject({ reason: 'no-answer', outcome: 'not-printed' });
    await rig.clock.advance(60_000);
    rig.printer.clearPaper();
    expect(await rig.print(job)).toBeUndefined();
    expect(allPaper(rig.printer) === GAP + job.intended[0]).toBe(true);
  });

  test('of which one is lost is printed again from its top', async () => {
    const rig = await warmBench({ ...TIMED, firmware: { afterFault: 'drop' } });
    rig.onPrintCommand(2, () => rig.clock.after(50, () => rig.strike('paper-out', 4000)));
    const job = await receipt(2);
    await rig.print(job);
    await rig.clock.advance(6000);
    expect(job.isUncertain).toBe(true);
    job.settleDoubt('print-again');
    rig.printer.clearPaper();
    expect(await rig.print(job)).toBeUndefined();
    expect(allPaper(rig.printer) === GAP + job.intended[0]).toBe(true);
  });

  test('is not taken for printed by the next tab, although that sees a strip printing', async () => {
    const rig = await warmBench({ ...TIMED, paperSpeedMmPerS: 25 });
    const busy = await jobOf([linedSheet(3, RECEIPT_DOTS, 0)]);
    // Stands in for the dead tab's strip: the printer is at work when the resumed delivery first looks.
    await rig.clock.run(rig.link.release());
    await rig.printer.port.open({ baudRate: 115200 });
    const writer = rig.printer.port.writable.getWriter();
    const { body, trigger } = (await busy.pages(0).next()).value;
    await rig.clock.run(Promise.all([...[...body, trigger].map((bytes) => writer.write(bytes)), writer.close()]));
    writer.releaseLock();
    await rig.printer.port.close();

    await rig.link.claim(0);
    const resumed = await receipt(2, { resume: { pagesPrinted: 0, pagesInDoubt: 1 } });
    expect(await rig.print(resumed)).toMatchObject({ reason: 'unconfirmed', pagesPrinted: 0 });
    expect(rig.printer.pages).toHaveLength(1);

    const next = await receipt(4);
    rig.printer.clearPaper();
    await rig.print(next);
    expect(allPaper(rig.printer) === GAP + next.intended[0]).toBe(true);
  });
});
