import { describe, expect, test } from 'vitest';
import { Delivery } from '../../../src/link/delivery/delivery.ts';
import { OposError } from '../../../src/model/error.ts';
import { bench, jobOf, paperOf, pictureSheet, planned, textSheet, TIMED, wrapPort } from './bench.ts';

const threePages = (options) => jobOf([textSheet(1, 400), textSheet(2, 400), textSheet(3, 400)], options);
const printCommands = ({ commands }) => commands.filter((command) => /^P\d/.test(command));

/** Strikes while the nth page is half way out. */
const inMidPage = (rig, ordinal, name, forMs = 5000) =>
  rig.onPrintCommand(ordinal, () => rig.clock.after(200, () => rig.strike(name, forMs)));

describe('a fault of the printer', () => {
  test.each([
    ['paper-out', 'paper-out', 'Load a new roll'],
    ['cover-open', 'cover-open', 'Close it'],
    ['overheat', 'overheated', 'let it cool'],
    ['label-not-found', 'label-not-found', 'paper setting'],
  ])('%s before a job fails it with nothing sent', async (fault, reason, advice) => {
    const { printer, print } = await bench(TIMED);
    printer.setFault(fault, true);
    const error = await print(await threePages());
    expect(error).toMatchObject({ reason, outcome: 'not-printed', message: expect.stringContaining(advice) });
    expect(printer.commands).not.toContain('CB');
  });

  test('paper-out 40% into a picture leaves the next job clean', async () => {
    const { printer, print, check } = await bench(TIMED);
    await check();
    printer.afterBytes(0.4 * 72 * 500, () => printer.setFault('paper-out', true));
    expect(await print(await jobOf([pictureSheet(1, 500)]))).toMatchObject({
      reason: 'paper-out',
      outcome: 'not-printed',
    });
    printer.setFault('paper-out', false);
    const next = await jobOf([textSheet(2)]);
    expect(await print(next)).toBeUndefined();
    expect([paperOf(printer), printer.problems]).toEqual([next.intended, []]);
  });

  test.each([
    ['a timed printer', TIMED],
    ['a printer too quick to be seen', {}],
  ])('a page that %s reprints after paper-out is not sent again', async (_, options) => {
    const { printer, print, clock } = await bench({ ...options, rollLengthDots: 1000 });
    const job = await threePages();
    expect(await print(job)).toMatchObject({ reason: 'paper-out', outcome: 'held', pagesPrinted: 2 });
    expect(await print(job)).toMatchObject({ reason: 'paper-out', outcome: 'held', pagesPrinted: 2 });
    printer.setFault('paper-out', false);
    await clock.advance(2000);
    printer.setFault('cover-open', true);
    expect(await print(job)).toBeUndefined();
    expect(paperOf(printer)).toEqual(job.intended);
    expect(printCommands(printer)).toHaveLength(3);
  });

  test('another job waits for a held page, and settles it', async () => {
    const { printer, print } = await bench({ ...TIMED, rollLengthDots: 1000 });
    const [held, next] = [await threePages(), await jobOf([textSheet(4)])];
    await print(held);
    expect(await print(next)).toMatchObject({ reason: 'paper-out', outcome: 'not-printed' });
    printer.setFault('paper-out', false);
    await print(next);
    expect([paperOf(printer), held.pagesPrinted]).toEqual([[...held.intended, ...next.intended], 3]);
  });

  test.each(['drop', 'drop-silently'])(
    'a page lost to firmware that would %s it waits for a decision',
    async (afterFault) => {
      const rig = await bench({ ...TIMED, firmware: { afterFault } });
      inMidPage(rig, 2, 'paper-out');
      const job = await threePages();
      await rig.print(job);
      await rig.clock.advance(6000);
      for (let tries = 0; tries < 2; tries++) {
        expect(await rig.print(job)).toMatchObject({ reason: 'unconfirmed', outcome: 'uncertain', pagesPrinted: 1 });
      }
      job.settleDoubt('print-again');
      expect(await rig.print(job)).toBeUndefined();
      expect(paperOf(rig.printer)).toEqual(job.intended);
    },
  );

  test('a page that was dropped before the first reply is not called held', async () => {
    const rig = await bench({ ...TIMED, firmware: { afterFault: 'drop' } });
    rig.onPrintCommand(1, () => rig.printer.afterBytes(5, () => rig.strike('cover-open', 5000)));
    expect(await rig.print(await threePages())).toMatchObject({ reason: 'cover-open', outcome: 'uncertain' });
  });

  test('a print command that waited out a fault is confirmed, even unseen', async () => {
    const rig = await bench({ firmware: { queries: 'overtake' } });
    rig.onPrintCommand(1, () => rig.strike('cover-open', 5000));
    const job = await threePages();
    expect(await rig.print(job)).toMatchObject({ outcome: 'held' });
    await rig.clock.advance(6000);
    expect(await rig.print(job)).toBeUndefined();
    expect(paperOf(rig.printer)).toEqual(job.intended);
  });

  test('the promise of a reprint is not trusted once a reply was missed', async () => {
    const rig = await bench({ ...TIMED, firmware: { afterFault: 'drop-silently' } });
    rig.onPrintCommand(1, () =>
      rig.printer.afterBytes(11, () => {
        rig.printer.injectReadError('ParityError');
        rig.strike('paper-out', 5000);
      }),
    );
    const job = await threePages();
    await rig.print(job);
    await rig.clock.advance(6000);
    expect(await rig.print(job)).toMatchObject({ outcome: 'uncertain', pagesPrinted: 0 });
  });

  test('a printer with one image buffer is kept free to report paper-out', async () => {
    const rig = await bench({ ...TIMED, firmware: { doubleBuffering: false } });
    inMidPage(rig, 2, 'paper-out');
    expect(await rig.print(await threePages())).toMatchObject({ reason: 'paper-out', outcome: 'held' });
  });
});

describe('a broken link', () => {
  test('that died unnoticed while idle is opened again for the next job', async () => {
    const { printer, print, check, strike } = await bench(TIMED);
    await check();
    strike('silence', 1000);
    const job = await threePages();
    expect(await print(job)).toBeUndefined();
    expect(paperOf(printer)).toEqual(job.intended);
  });

  test.each(['unplug', 'silence', 'power-off'])(
    'by %s in mid picture is mended, and the job carries on',
    async (fault) => {
      const rig = await bench(TIMED);
      rig.onPrintCommand(1, () => rig.printer.afterBytes(9000, () => rig.strike(fault, 4000)));
      const job = await jobOf([textSheet(1), pictureSheet(2, 300), textSheet(3)]);
      expect(await rig.print(job)).toBeUndefined();
      expect(paperOf(rig.printer)).toEqual(job.intended);
    },
  );

  test.each(['unplug', 'silence', 'power-off'])(
    'by %s while a page prints leaves that page uncertain',
    async (fault) => {
      const rig = await bench(TIMED);
      inMidPage(rig, 2, fault);
      const job = await threePages();
      expect(await rig.print(job)).toMatchObject({ outcome: 'uncertain', pagesPrinted: 1 });
      expect(printCommands(rig.printer)).toHaveLength(2);
      job.settleDoubt(fault === 'power-off' ? 'print-again' : 'printed');
      expect(await rig.print(job)).toBeUndefined();
      expect(paperOf(rig.printer)).toEqual(job.intended);
    },
  );

  test('leaves no doubt about a run that is still printing when it comes back', async () => {
    const rig = await bench(TIMED);
    inMidPage(rig, 1, 'unplug', 500);
    const job = await jobOf([planned(textSheet(1, 160), 12), textSheet(2)]);
    expect(await rig.print(job)).toBeUndefined();
    expect(paperOf(rig.printer)).toEqual(job.intended);
  });

  test('that cuts "P12" to "P1" is uncertain, although the printer is seen printing', async () => {
    const rig = await bench({ ...TIMED, paperSpeedMmPerS: 25 });
    rig.onPrintCommand(1, () => rig.printer.afterBytes(2, () => rig.strike('unplug', 500)));
    expect(await rig.print(await jobOf([planned(textSheet(1, 160), 12)]))).toMatchObject({ outcome: 'uncertain' });
  });

  test('that is known to be down before the print command leaves no doubt', async () => {
    const { printer, print, clock } = await bench(TIMED);
    const beforePrint = () => (printer.setFault('unplug', true), clock.sleep(10));
    expect(await print(await threePages({ beforePrint }))).toMatchObject({
      reason: 'disconnected',
      outcome: 'not-printed',
    });
  });

  test('that stays down fails the job within 15 s, and is tried ever more slowly', async () => {
    const rig = await bench(TIMED);
    await rig.check();
    rig.printer.afterBytes(100, () => rig.printer.setFault('unplug', true));
    expect(await rig.print(await threePages())).toMatchObject({ reason: 'disconnected', outcome: 'not-printed' });
    expect(rig.clock.nowMs()).toBeLessThan(15_000);
    const attemptsBefore = rig.disconnections();
    await rig.clock.advance(60_000);
    expect(rig.disconnections() - attemptsBefore).toBeLessThan(20);
    rig.printer.setFault('unplug', false);
    await rig.clock.advance(5000);
    expect(rig.link.status).toMatchObject({ faults: [] });
  });

  test('a restart that ends while data is still on a slow cable does not pass for a printed page', async () => {
    const rig = await bench({ baudRate: 9600, paperSpeedMmPerS: 127 }, { baudRate: 9600 });
    rig.onPrintCommand(1, () => rig.clock.after(300, () => rig.strike('power-off', 3000)));
    const error = await rig.print(await jobOf([textSheet(1, 600), pictureSheet(2, 200)]));
    expect(error).toMatchObject({ outcome: 'uncertain', pagesPrinted: 0 });
  });

  test('a restart during a slow write to the spool does not print a blank page', async () => {
    const { printer, print, clock, strike } = await bench(TIMED);
    let writes = 0;
    const beforePrint = async () => writes++ === 0 && (strike('power-off', 3000), clock.sleep(4000));
    const job = await threePages({ beforePrint });
    expect(await print(job)).toBeUndefined();
    expect(paperOf(printer)).toEqual(job.intended);
  });

  test('a glitch that eats text and raises a read error has the page built again', async () => {
    const { printer, print, check, strike, clock } = await bench(TIMED);
    await check();
    printer.afterBytes(300, () => {
      strike('silence', 25);
      clock.after(30, () => printer.injectReadError('BreakError'));
    });
    const job = await jobOf([textSheet(1, 600)]);
    expect(await print(job)).toBeUndefined();
    expect(paperOf(printer)).toEqual(job.intended);
  });
});

describe('a job', () => {
  test('that is stopped ends at a page boundary, and can go on', async () => {
    const rig = await bench(TIMED);
    const job = await threePages();
    rig.onPrintCommand(1, () => (job.isStopped = true));
    expect(await rig.print(job)).toMatchObject({ reason: 'cancelled', outcome: 'not-printed', pagesPrinted: 1 });
    job.isStopped = false;
    await rig.print(job);
    expect(paperOf(rig.printer)).toEqual(job.intended);
  });

  test('whose second page cannot be made sees its first one out', async () => {
    const { print } = await bench(TIMED);
    const { pages } = await threePages();
    const job = new Delivery(async function* () {
      yield (await pages(0).next()).value;
      throw new OposError('bad-image', 'Unreadable.');
    });
    expect(await print(job)).toMatchObject({ reason: 'bad-image', outcome: 'not-printed', pagesPrinted: 1 });
  });

  test('resumes after its confirmed pages, but never past one in doubt', async () => {
    const { printer, print } = await bench(TIMED);
    const doubtful = await threePages({ resume: { pagesPrinted: 1, pagesInDoubt: 1 } });
    expect(await print(doubtful)).toMatchObject({ outcome: 'uncertain', pagesPrinted: 1 });
    const sure = await threePages({ resume: { pagesPrinted: 2, pagesInDoubt: 0 } });
    await print(sure);
    expect(paperOf(printer)).toEqual(sure.intended.slice(2));
  });
});

describe('a restart under hardware flow control, which holds queries back instead of losing them', () => {
  const withoutDsr = (port) =>
    wrapPort(port, { getSignals: async () => ({ ...(await port.getSignals()), dataSetReady: false }) });

  test.each([
    ['with DSR wired', undefined],
    ['with CTS alone', withoutDsr],
  ])('leaves the lost page uncertain, %s', async (_, wrap) => {
    const rig = await bench(TIMED, { flowControl: 'hardware' }, { wrap });
    inMidPage(rig, 2, 'power-off', 3000);
    expect(await rig.print(await threePages())).toMatchObject({ outcome: 'uncertain', pagesPrinted: 1 });
    expect(rig.printer.pages).toHaveLength(1);
  });
});

test('a printer that is switched off in mid job is missed within seconds where DSR is wired', async () => {
  const rig = await bench(TIMED);
  inMidPage(rig, 1, 'power-off', 600_000);
  expect(await rig.print(await threePages())).toMatchObject({ reason: 'no-answer', outcome: 'uncertain' });
  expect(rig.clock.nowMs()).toBeLessThan(20_000);
});
