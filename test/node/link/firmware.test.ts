// One test for each way in which a real printer may differ from the usual virtual one.
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { Link } from '../../../src/link/link.ts';
import { givenPortSource } from '../../../src/link/ports/port-source.ts';
import { latin1Bytes, latin1Text } from '../../../src/model/bytes.ts';
import { setupFor } from '../../../src/model/setup.ts';
import { bench, jobOf, paperOf, pictureSheet, planned, relayReplies, textSheet, TIMED, wrapPort } from './bench.ts';

const PV3 = { model: 'PV3' };
/** A port with no signals, and no word on whether the printer is instant. */
const wrapPortAlone = (port) => wrapPort(port);
const printCommands = ({ commands }) => commands.filter((command) => /^P\d/.test(command));

/** Prints a mixed job twice, so that what was learnt from the first is used. No page may be reported before it is out. */
async function expectPrintsCleanly({ printer, print, disconnections }) {
  const intended = [];
  for (const mark of [10, 20]) {
    const before = intended.length;
    const early = [];
    const onProgress = () => before + job.pagesPrinted > printer.pages.length && early.push(job.pagesPrinted);
    const parts = [
      textSheet(mark, 32),
      planned(textSheet(mark + 1), 3),
      pictureSheet(mark + 2, 60),
      textSheet(mark + 3, 900),
    ];
    const job = await jobOf(parts, { onProgress });
    intended.push(...job.intended);
    expect([await print(job), early]).toEqual([undefined, []]);
  }
  expect([paperOf(printer), printer.problems, disconnections()]).toEqual([intended, [], 0]);
}

const VARIANTS = [
  ['reads idle for 50 ms after P', { startDelayMs: 50 }],
  ['reads idle for 300 ms after P', { startDelayMs: 300 }],
  ['never sets "building" or "printing"', { progressFlags: 'none' }],
  ['never sets "printing"', { progressFlags: 'building' }],
  ['never sets "building"', { progressFlags: 'printing' }],
  ['ignores queries while it prints', { queriesWhilePrinting: 'ignored' }],
  ['ignores queries while it prints, after a gap', { queriesWhilePrinting: 'ignored', startDelayMs: 200 }],
  ['answers only when the paper stops', { queriesWhilePrinting: 'delayed' }],
  ['ends a status reply with CR LF', { statusEnding: '\r\n' }],
  ['ends a status reply with NUL', { statusEnding: '\0' }],
  ['ignores ^cu', { ignoredQueries: ['^cu'] }],
  ['answers one query for each write', { queriesPerWrite: 'first' }],
  ['ignores ^PI0', { ignoredQueries: ['^PI0'] }, PV3],
  ['ignores every ^PI, and ends status with LF', { ignoredQueries: ['^PI0', '^PI2', '^PI4'], statusEnding: '\n' }, PV3],
  ['calls itself SPP-L3000', { modelName: 'SPP-L3000' }, PV3],
  ['always sets "stand-by"', { stuckFlag: 'stand-by' }],
  ['never answers', { answers: false }, { ...PV3, confirmation: 'time' }],
];

describe.each([
  ['on a cable', TIMED],
  ['at its slowest speed, over a radio', { ...TIMED, paperSpeedMmPerS: 25.4, replyLatencyMs: 60 }],
])('%s, pages are reported when they are out, with no question, by a printer that', (_, options) => {
  test.each(VARIANTS)('%s', async (_, firmware, settings = {}) => {
    await expectPrintsCleanly(await bench({ ...options, firmware }, settings));
  });
});

describe('a page that is dropped when paper ends is never reported printed by a printer that', () => {
  test.each(VARIANTS.slice(0, 8))('%s', async (_, variant) => {
    for (const afterFault of ['drop', 'drop-silently']) {
      const { printer, print, clock } = await bench({
        ...TIMED,
        rollLengthDots: 600,
        firmware: { ...variant, afterFault },
      });
      const job = await jobOf([textSheet(1, 400), textSheet(2, 400)]);
      expect(await print(job)).toMatchObject({ reason: 'paper-out', pagesPrinted: 1 });
      await clock.advance(3000);
      printer.setFault('paper-out', false);
      expect(await print(job)).toMatchObject({ outcome: 'uncertain', pagesPrinted: 1 });
      expect(job.isUncertain).toBe(true);
    }
  });
});

test('a printer that drops a query while it answers another costs one break in the link, and no question', async () => {
  const rig = await bench({ paperSpeedMmPerS: 127, replyLatencyMs: 30, firmware: { overlappingQueries: 'ignored' } });
  const job = await jobOf([textSheet(1, 600), pictureSheet(2), pictureSheet(3), textSheet(4), pictureSheet(5)]);
  expect(await rig.print(job)).toBeUndefined();
  expect([paperOf(rig.printer), rig.disconnections()]).toEqual([job.intended, 1]);
});

test('such a printer is not misjudged by two queries that had much data between them', async () => {
  const rig = await bench({ ...TIMED, model: 'PV4', replyLatencyMs: 60, firmware: { overlappingQueries: 'ignored' } });
  // The first page is all long chunks. The second ends in a short one, whose query follows close on the one before.
  const sheets = [38, 154].map((heightDots) => pictureSheet(heightDots, heightDots, 1, 832));
  const job = await jobOf(sheets, {}, setupFor({ model: 'PV4' }));
  expect([await rig.print(job), paperOf(rig.printer)]).toEqual([undefined, job.intended]);
});

test('a printer that reads idle between copies has them reported after the last', async () => {
  await expectPrintsCleanly(await bench({ ...TIMED, firmware: { restartDelayMs: 80 } }));
});

test('a printer that takes two seconds to begin its reprint is waited for', async () => {
  const rig = await bench({ ...TIMED, rollLengthDots: 600, firmware: { restartDelayMs: 2000 } });
  const job = await jobOf([textSheet(1, 400), textSheet(2, 400)]);
  expect(await rig.print(job)).toMatchObject({ reason: 'paper-out', outcome: 'held' });
  rig.printer.setFault('paper-out', false);
  expect([await rig.print(job), paperOf(rig.printer)]).toEqual([undefined, job.intended]);
});

test.each(['\0\r\n', '\0'.repeat(13)])('a text reply may end in %j, and come a byte at a time', async (ending) => {
  const wrap = (port, clock) =>
    relayReplies(port, (bytes, deliver) => {
      const padded = latin1Bytes(latin1Text(bytes).replace('\r\n', ending));
      padded.forEach((byte, index) => clock.after(index, () => deliver([byte])));
    });
  await expectPrintsCleanly(await bench({ paperSpeedMmPerS: 127, replyLatencyMs: 20 }, {}, { wrap }));
});

test("an adapter's own greeting is not taken for the printer's name", async () => {
  let banner = latin1Bytes('CONNECT 001122334455\r\n');
  const wrap = (port) =>
    relayReplies(port, (bytes, deliver) => {
      deliver([...banner, ...bytes]);
      banner = [];
    });
  const rig = await bench({ paperSpeedMmPerS: 127, replyLatencyMs: 20 }, {}, { wrap });
  await expectPrintsCleanly(rig);
  expect(rig.link.deviceName).toBe('PV3');
});

test('a printer that is silent while it prints is believed about a reprint, and not about a restart', async () => {
  const rig = await bench(
    { ...TIMED, rollLengthDots: 1500, firmware: { queriesWhilePrinting: 'ignored' } },
    {},
    { wrap: wrapPortAlone },
  );
  const job = await jobOf([1, 2, 3].map((mark) => textSheet(mark, 700)));
  expect(await rig.print(job)).toMatchObject({ reason: 'paper-out', outcome: 'held', pagesPrinted: 2 });
  rig.clock.after(3000, () => rig.printer.setFault('paper-out', false));
  await rig.clock.advance(5000);
  expect(await rig.print(job)).toBeUndefined();

  rig.onPrintCommand(1, () => rig.clock.after(100, () => rig.strike('power-off', 3000)));
  expect(await rig.print(await jobOf([textSheet(4, 700)]))).toMatchObject({ outcome: 'uncertain' });
});

describe('the instant virtual printer', () => {
  const hundredPages = () => jobOf(Array.from({ length: 100 }, (_, mark) => textSheet(mark)));
  // On a busy machine the encoder would yield so often that the fake clock moved on.
  beforeEach(() => void vi.spyOn(performance, 'now').mockReturnValue(0));
  afterEach(() => vi.restoreAllMocks());

  test('takes no time', async () => {
    const { clock, print } = await bench();
    expect(await print(await hundredPages())).toBeUndefined();
    expect(clock.nowMs()).toBe(0);
  });

  test('is known for one after its first page, behind a port that does not say so', async () => {
    const { clock, print } = await bench({}, {}, { wrap: wrapPortAlone });
    expect(await print(await hundredPages())).toBeUndefined();
    expect(clock.nowMs()).toBeLessThan(600);
  });
});

test.each([30, 120, 600])('a page of %i dots costs its paper time and 3 round trips of 60 ms', async (dots) => {
  const { clock, print, check } = await bench({ paperSpeedMmPerS: 127, replyLatencyMs: 60 });
  await check();
  // The pauses put one call in the middle of an idle poll.
  for (const pauseMs of [0, 0, 450, 520, 900]) {
    await clock.advance(pauseMs);
    const job = await jobOf([textSheet(1, dots)]);
    const startMs = clock.nowMs();
    expect(await print(job)).toBeUndefined();
    expect(clock.nowMs() - startMs).toBeLessThanOrEqual(dots / 1.016 + 3 * 60);
  }
});

test('the handshake has one query unanswered at most, and asks for status with ^cp alone', async () => {
  const { link, check } = await bench({ ...TIMED, replyLatencyMs: 60 });
  const wire = [];
  link.wire.on((kind, bytes) => wire.push(kind === 'reply' ? kind : latin1Text(bytes).trim()));
  await check();
  expect(wire).toEqual(['^cp', 'reply', '^PI0', 'reply', '^PI4', 'reply', '^cp', 'reply']);
});

test('a printer that gives no name can be sent raw queries, and finds its place after a read error', async () => {
  const rig = await bench({ ...TIMED, firmware: { ignoredQueries: ['^PI0'], statusEnding: '\r\n' } }, PV3);
  rig.onPrintCommand(1, () => rig.clock.after(50, () => rig.printer.injectReadError('ParityError')));
  const raw = { kind: 'raw', bytes: latin1Bytes('^cp\r\n^PI4\r\nCB\r\nSL40,0,C,0\r\nP1\r\n') };
  const job = await jobOf([textSheet(1), raw, textSheet(2)]);
  expect(await rig.print(job)).toBeUndefined();
  expect([paperOf(rig.printer), rig.faultsSeen()]).toEqual([job.intended, []]);
});

describe("with confirmation: 'time'", () => {
  const settings = { ...PV3, confirmation: 'time' };

  test('nothing is asked, and the delivery is marked as not confirmed', async () => {
    const { printer, print } = await bench({ ...TIMED, firmware: { answers: false } }, settings);
    const job = await jobOf([pictureSheet(1, 300), textSheet(2)]);
    expect(await print(job)).toBeUndefined();
    expect([paperOf(printer), job.isConfirmed]).toEqual([job.intended, false]);
    expect(printer.commands.filter((command) => command.startsWith('^'))).toEqual([]);
  });

  test('a port that is lost under a page leaves it uncertain', async () => {
    const rig = await bench({ ...TIMED, firmware: { answers: false } }, settings);
    rig.onPrintCommand(2, () => rig.clock.after(50, () => rig.strike('unplug', 1000)));
    const error = await rig.print(await jobOf([textSheet(1), textSheet(2)]));
    expect(error).toMatchObject({ outcome: 'uncertain', pagesPrinted: 1 });
  });

  test('the model must be set', async () => {
    await expect(bench({}, { confirmation: 'time' })).rejects.toThrow('set its model');
  });
});

describe('a device that is no PV', () => {
  test.each([115200, 'auto'])(
    'gets at most 20 line feeds an attempt at %s baud, and the advice is to switch it off and on',
    async (baudRate) => {
      const { printer, print } = await bench({ firmware: { language: 'other' } }, { baudRate });
      const error = await print(await jobOf([textSheet(1)]));
      expect(error).toMatchObject({ reason: 'no-answer', message: expect.stringContaining('switch it off and on') });
      expect(printer.linesFed).toBeGreaterThan(0);
      expect(printer.linesFed).toBeLessThanOrEqual(20);
    },
  );

  test('gets ever fewer while it stays claimed', async () => {
    const { printer, clock } = await bench({ firmware: { language: 'other' } });
    await clock.advance(600_000);
    const { linesFed } = printer;
    await clock.advance(600_000);
    expect(printer.linesFed - linesFed).toBeLessThanOrEqual(50);
  });
});

describe('the flush that ends a cut-off picture', () => {
  const countFlushes = (link) => {
    const flushes = { count: 0 };
    link.wire.on((kind, bytes) => (flushes.count += kind === 'job' && bytes.length === 4000 && bytes[0] === 0x0d));
    return flushes;
  };

  test('goes out once for each outage, and only for one that cut off a job', async () => {
    const { link, printer, clock, print, check, strike } = await bench(TIMED);
    const flushes = countFlushes(link);
    await check();
    strike('power-off', 20_000);
    await clock.advance(30_000);
    expect(flushes.count).toBe(0);
    for (const outages of [1, 2]) {
      printer.afterBytes(1000, () => strike('power-off', 60_000));
      await print(await jobOf([pictureSheet(1)]));
      await clock.advance(70_000);
      expect([flushes.count, link.failure]).toEqual([outages, undefined]);
    }
  });

  test('is sent by the next tab when a tab dies inside a picture', async () => {
    const { link, printer, clock, environment } = await bench(TIMED);
    const items = new Map();
    const storage = {
      getItem: (key) => items.get(key),
      setItem: (key, value) => items.set(key, value),
      removeItem: (key) => items.delete(key),
    };
    await clock.run(link.release());
    const openTab = async () => {
      const tab = new Link(givenPortSource(environment, printer.port), {}, { ...environment, storage });
      await tab.claim(0);
      return tab;
    };
    const dying = await openTab();
    printer.afterBytes(1000, () => printer.setFault('unplug', true));
    await clock.run(dying.print(await jobOf([pictureSheet(1)])).catch(() => dying.release()));
    printer.setFault('unplug', false);

    const job = await jobOf([textSheet(2)]);
    await clock.run((await openTab()).print(job));
    expect([paperOf(printer), items.size]).toEqual([job.intended, 0]);
  });
});

describe('a battery printer', () => {
  async function pollsIn(timeMs, { printer, clock }) {
    const before = printer.commands.length;
    await clock.advance(timeMs);
    return printer.commands.length - before;
  }

  test('is polled rarely once idle for minutes, and at the full rate after the next call', async () => {
    const rig = await bench(TIMED);
    await rig.check();
    expect(await pollsIn(60_000, rig)).toBeGreaterThan(100);
    await rig.clock.advance(120_000);
    expect(await pollsIn(600_000, rig)).toBeLessThanOrEqual(10);
    await rig.print(await jobOf([textSheet(1)]));
    expect(await pollsIn(10_000, rig)).toBeGreaterThan(15);
  });

  test('is polled rarely from a hidden page, and at once when that is shown', async () => {
    const page = Object.assign(new EventTarget(), { hidden: true });
    const rig = await bench(TIMED, {}, { page });
    await rig.check();
    await rig.clock.advance(3000);
    expect(await pollsIn(110_000, rig)).toBe(1);
    page.hidden = false;
    page.dispatchEvent(new Event('visibilitychange'));
    expect(await pollsIn(50, rig)).toBe(1);
    expect(await pollsIn(10_000, rig)).toBeGreaterThan(15);
  });

  test('gets to sleep, and prints with no break in the link although it loses the query that wakes it', async () => {
    const rig = await bench({ ...TIMED, firmware: { sleepAfterMs: 20_000 } });
    await rig.check();
    await rig.clock.advance(280_000);
    expect(rig.printer.isAsleep).toBe(true);
    await expectPrintsCleanly(rig);
  });
});

describe('copies', () => {
  test.each([127, 50])('at %i mm/s, a stop lets out about two seconds of them', async (paperSpeedMmPerS) => {
    const { printer, clock, print } = await bench({ ...TIMED, paperSpeedMmPerS });
    const job = await jobOf([planned(textSheet(1), 200)]);
    clock.after(8000, () => (job.isStopped = true));
    expect(await print(job)).toMatchObject({ reason: 'cancelled', outcome: 'not-printed' });
    expect(job.pagesPrinted).toBe(printer.pages.length);
    expect(clock.nowMs()).toBeLessThan(8000 + 2500);
  });

  test('that are in doubt are settled by how many came out', async () => {
    const { printer, print, clock } = await bench({ ...TIMED, rollLengthDots: 2600, firmware: { afterFault: 'drop' } });
    const job = await jobOf([planned(textSheet(1), 40)]);
    expect(await print(job)).toMatchObject({ outcome: 'uncertain', pagesPrinted: 16 });
    expect([job.pagesInDoubt, printer.pages.length]).toEqual([16, 21]);
    for (const wrong of [-1, 17, 1.5, '5', undefined]) expect(() => job.settleDoubt(wrong)).toThrow('from 0 to 16');
    job.settleDoubt(5);
    printer.setFault('paper-out', false);
    await clock.advance(1000);
    expect(await print(job)).toBeUndefined();
    expect(paperOf(printer)).toEqual(job.intended);
  });

  test.each([
    [12, 'uncertain'],
    [8, undefined],
  ])('after a reload, a run of %i gets no verdict until it has stopped printing', async (copies, outcome) => {
    const { link, printer, clock, print } = await bench(TIMED);
    await clock.run(link.release());
    await printer.port.open({ baudRate: 115200 });
    const writer = printer.port.writable.getWriter();
    void writer.write(latin1Bytes(`CB\r\nSL160,0,C,0\r\nP${copies}\r\n`));
    await clock.advance(100);
    writer.releaseLock();
    await printer.port.close();

    await link.claim(0);
    const job = await jobOf([planned(textSheet(1), copies)], { resume: { pagesPrinted: 0, pagesInDoubt: copies } });
    expect((await print(job))?.outcome).toBe(outcome);
    expect([printer.pages.length, printCommands(printer).length]).toEqual([copies, 1]);
  });
});
