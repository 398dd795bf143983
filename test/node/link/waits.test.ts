import { describe, expect, test } from 'vitest';
import { bench, jobOf, paperOf, textSheet, TIMED, wrapPort } from './bench.ts';

const twoPages = () => jobOf([textSheet(1), textSheet(2)]);
const STUCK_FLAGS = [
  ['label-waiting', 'label-waiting'],
  ['printing', 'still-printing'],
  ['paused', 'paused'],
];

/** Starts a delivery, and lets a minute pass. */
async function startAndWait({ link, clock }, job) {
  const started = { result: 'pending' };
  started.done = link.print(job).then(
    () => (started.result = 'printed'),
    (error) => (started.result = error),
  );
  await clock.advance(60_000);
  return started;
}

describe.each(STUCK_FLAGS)('a printer that keeps "%s" set', (stuckFlag, reason) => {
  const options = { ...TIMED, firmware: { stuckFlag } };

  test('says what it waits for, and prints on from the moment that a person carries on', async () => {
    const rig = await bench(options);
    const { link, printer, clock } = rig;
    const told = [];
    link.changed.on(() => told.push(link.waitingFor));
    const job = await twoPages();
    const started = await startAndWait(rig, job);
    expect([started.result, told.at(-1), printer.pages]).toEqual(['pending', reason, []]);
    await expect(clock.run(link.checkReady(), 200)).rejects.toMatchObject({ reason: 'busy' });

    link.carryOn();
    expect(await clock.run(started.done, 5000)).toBe('printed');
    expect([paperOf(printer), link.settings.ignoredStatus]).toEqual([job.intended, [reason]]);
    expect(await rig.print(await twoPages())).toBeUndefined();
    expect([printer.pages.length, link.waitingFor]).toEqual([4, undefined]);
  });

  test('is not ready to a check that queued behind a delivery before its wait began', async () => {
    const { link, clock } = await bench(options);
    void link.print(await twoPages());
    await expect(clock.run(link.checkReady(), 5000)).rejects.toMatchObject({ reason: 'busy' });
  });

  test('is not ready, even with no job', async () => {
    const { link, clock } = await bench(options);
    await expect(clock.run(link.checkReady(), 5000)).rejects.toThrow(/carry on/i);
  });

  test.each([
    ['stopping the delivery', (job) => (job.isStopped = true)],
    ['a release', (_, link) => link.release()],
  ])('is left at once by %s', async (_, end) => {
    const rig = await bench(options);
    const job = await twoPages();
    const started = await startAndWait(rig, job);
    await rig.clock.run(Promise.all([end(job, rig.link), started.done]), 100);
    expect(started.result).toMatchObject({ reason: 'cancelled', outcome: 'not-printed' });
  });
});

test('a printer that is paused under a page gives no verdict until it has gone on', async () => {
  const rig = await bench(TIMED);
  rig.onPrintCommand(1, () => rig.printer.setFault('paused', true));
  const job = await twoPages();
  const started = await startAndWait(rig, job);
  expect([started.result, rig.link.waitingFor, job.pagesPrinted, job.isUncertain]).toEqual([
    'pending',
    'paused',
    0,
    false,
  ]);
  rig.printer.setFault('paused', false);
  expect(await rig.clock.run(started.done)).toBe('printed');
  expect(paperOf(rig.printer)).toEqual(job.intended);
});

describe('a wait that has a long limit', () => {
  const neverOpens = (port) => wrapPort(port, { open: () => new Promise(() => {}) });
  const inMidPicture = (fault) => (rig) => rig.printer.afterBytes(100, () => rig.printer.setFault(fault, true));
  const underPage = (fault) => (rig) => rig.onPrintCommand(1, () => rig.printer.setFault(fault, true));

  test.each([
    ['for XON', { xonXoff: true }, inMidPicture('busy')],
    ['for XON under a page', { xonXoff: true }, underPage('busy')],
    ['for a reply', {}, inMidPicture('silence')],
    ['for a reply under a page', {}, underPage('silence')],
    ['for a broken link to come back', {}, inMidPicture('unplug')],
    ['for a handshake', {}, (rig) => rig.printer.setFault('silence', true)],
    ['for the paper of a printer that shows nothing', { firmware: { progressFlags: 'none' } }, () => {}],
    ['for a port to open', {}, () => {}, neverOpens],
  ])(
    '%s ends within about two seconds of being abandoned, and so does the release',
    async (_, options, cause, wrap) => {
      const rig = await bench({ ...TIMED, ...options }, {}, { wrap });
      const { link, clock } = rig;
      cause(rig);
      const job = await jobOf([textSheet(1, 1200), textSheet(2)]);
      const printing = link.print(job).catch((error) => error);
      await clock.advance(600);
      job.abandon();
      const [error] = await clock.run(Promise.all([printing, link.release()]), 2200);
      expect(error.reason).toBe('cancelled');
      expect(await link.isClaimedElsewhere()).toBe(false);
    },
  );

  test('for a port to open ends by itself', async () => {
    const { check } = await bench({}, {}, { wrap: neverOpens });
    expect(await check()).toMatchObject({ reason: 'port-busy' });
  });

  test('ends for a check whose signal aborts, and for a delivery that waits its turn', async () => {
    const rig = await bench({ ...TIMED, firmware: { stuckFlag: 'paused' } });
    const first = await startAndWait(rig, await twoPages());
    const cancel = new AbortController();
    const second = await twoPages();
    const waits = [rig.link.check(cancel.signal), rig.link.print(second)].map((wait) =>
      wait.catch(({ reason }) => reason),
    );
    cancel.abort();
    second.isStopped = true;
    expect(await rig.clock.run(Promise.all(waits), 10)).toEqual(['cancelled', 'cancelled']);
    expect(first.result).toBe('pending');
  });
});

test('a page that was abandoned is still followed, and counted when it is out', async () => {
  const rig = await bench({ ...TIMED, paperSpeedMmPerS: 30 });
  const job = await jobOf([textSheet(1, 1200), textSheet(2)]);
  rig.onPrintCommand(1, () => job.abandon());
  expect(await rig.print(job)).toMatchObject({ reason: 'cancelled', pagesPrinted: 0 });
  await rig.clock.advance(5000);
  expect([job.pagesPrinted, job.pagesInDoubt, rig.printer.pages.length]).toEqual([1, 0, 1]);
});
