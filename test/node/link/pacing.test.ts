import { describe, expect, test } from 'vitest';
import { Delivery } from '../../../src/link/delivery/delivery.ts';
import { BAUD_RATES } from '../../../src/model/settings.ts';
import { latin1Bytes, latin1Text } from '../../../src/model/bytes.ts';
import { encodePlan } from '../../../src/print/encode.ts';
import { setupFor } from '../../../src/model/setup.ts';
import { FIRMWARES } from '../../simulation/firmwares.ts';
import { encodeOnce } from '../../simulation/sheets.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { bench, jobOf, paperOf, pictureSheet, planned, textSheet, TIMED } from './bench.ts';

async function expectWhole({ printer, print }, parts) {
  const job = await jobOf(parts);
  expect(await print(job)).toBeUndefined();
  expect(paperOf(printer)).toEqual(job.intended);
  expect(printer.problems).toEqual([]);
}

describe('no byte is dropped by a 4 kB buffer with no flow control', () => {
  test.each(BAUD_RATES)('at %i baud, in a 576 x 2000 picture on a printer slower than the line', async (baudRate) => {
    const options = { baudRate, parseBytesPerS: 800, paperSpeedMmPerS: 30 };
    await expectWhole(await bench(options, { baudRate }), [pictureSheet(1, 1216), pictureSheet(2, 784)]);
  });

  test.each(['in-order', 'overtake'])('while one image buffer stalls the parser (queries %s)', async (queries) => {
    const rig = await bench({ ...TIMED, paperSpeedMmPerS: 30, firmware: { queries, doubleBuffering: false } });
    await expectWhole(rig, [pictureSheet(1, 400), pictureSheet(2, 400), planned(textSheet(3), 12), pictureSheet(4)]);
  });

  test('between labels too long to be built side by side', async () => {
    await expectWhole(await bench(TIMED), [textSheet(1, 2432), pictureSheet(2), textSheet(3, 1300)]);
  });
});

describe.each(['in-order', 'overtake'])('a printer that is busy for 40 s is waited for (queries %s)', (queries) => {
  const signals = [
    ['XOFF', { xonXoff: true }, {}],
    ['CTS', {}, { flowControl: 'hardware' }],
    ...(queries === 'in-order' ? [['CTS that the port does not heed', {}, {}]] : []),
  ];
  describe.each(signals)('by %s', (_, options, settings) => {
    test.each(['in mid picture', 'at a print command'])('%s', async (moment) => {
      const rig = await bench({ ...TIMED, ...options, firmware: { queries } }, settings);
      const stall = () => rig.strike('busy', 40_000);
      rig.onPrintCommand(1, () => (moment === 'in mid picture' ? rig.printer.afterBytes(1000, stall) : stall()));
      await expectWhole(rig, [pictureSheet(1, 200), pictureSheet(2, 200)]);
      expect(rig.clock.nowMs()).toBeGreaterThan(40_000);
      expect([rig.faultsSeen(), rig.disconnections()]).toEqual([[], 0]);
    });
  });
});

test('a label that waits to be taken holds the next one back, however long', async () => {
  const rig = await bench(TIMED);
  rig.onPrintCommand(1, () => rig.clock.after(50, () => rig.strike('label-waiting', 200_000)));
  await expectWhole(rig, [textSheet(1), textSheet(2)]);
  expect(rig.printer.pages[1].finishedAtMs).toBeGreaterThan(200_000);
});

test('200 chunks do not crawl in a tab whose timers fire once a second', async () => {
  const clock = new FakeClock();
  const linkClock = {
    nowMs: () => clock.nowMs(),
    after: (delayMs, callback) => clock.after(Math.ceil(Math.max(1, delayMs) / 1000) * 1000, callback),
  };
  const rig = await bench(TIMED, {}, { clock, linkClock });
  await expectWhole(
    rig,
    [1, 2, 3, 4, 5].map((mark) => pictureSheet(mark, 1120)),
  );
  const cableMs = rig.printer.bytesReceived / 11.52;
  expect(rig.printer.bytesReceived).toBeGreaterThan(200 * 2000);
  expect(clock.nowMs()).toBeLessThan(cableMs + 5000);
  expect(rig.disconnections()).toBe(0);
});

test('every combination of firmware switches prints the same paper', async () => {
  const parts = [planned(textSheet(1, 32), 2), planned(pictureSheet(2, 32, 0.1))];
  const { intended } = await jobOf(parts);
  const pages = await encodeOnce(parts, setupFor({}));
  for (const firmware of FIRMWARES) {
    const { printer, print } = await bench({ firmware, paperSpeedMmPerS: 1000 });
    expect(await print(new Delivery(pages))).toBeUndefined();
    expect([firmware, paperOf(printer), printer.problems]).toEqual([firmware, intended, []]);
  }
  expect(FIRMWARES).toHaveLength(576);
});

describe('what goes over the wire', () => {
  test('is only commands that the vendor sends too, with no query inside a picture', async () => {
    const { printer, print, link, clock } = await bench(TIMED, { density: 12, speed: 3, cutter: true });
    const setup = setupFor({ cutter: true, media: { kind: 'gap', lengthMm: 15 } });
    const job = await jobOf([textSheet(1), planned(pictureSheet(2), 3), pictureSheet(3, 120, 0.02)], {}, setup);
    await print(job);
    await clock.run(link.askFirmware());
    const names = new Set(printer.commands.map((command) => /^\^PI\d|^\^?[A-Za-z]+/.exec(command)[0]));
    expect([...names].sort().join(' ')).toBe('CB CS CUTn LC LD P SD SL SM SS SW T ^PI0 ^PI2 ^PI4 ^cp');
    expect([paperOf(printer), printer.problems]).toEqual([job.intended, []]);
  });

  test('holds density and speed once per connection, and only when they are set', async () => {
    const quality = ({ commands }) => commands.filter((command) => /^S[DS]/.test(command));
    const { printer, print, strike, clock } = await bench(TIMED, { density: 0, speed: 4 });
    for (const mark of [1, 2]) await print(await jobOf([textSheet(mark), textSheet(mark + 2)]));
    expect(quality(printer)).toEqual(['SS4', 'SD0']);
    strike('power-off', 3000);
    await clock.advance(15_000);
    expect(quality(printer)).toEqual(['SS4', 'SD0', 'SS4', 'SD0']);

    const plain = await bench();
    await plain.print(await jobOf([textSheet(1)]));
    expect(quality(plain.printer)).toEqual([]);
  });

  test('opens a job with one round trip, during which its first page is made', async () => {
    const { link, print, check } = await bench(TIMED);
    await check();
    const steps = [];
    link.wire.on((kind, bytes) => kind !== 'reply' && steps.push(kind === 'job' ? kind : latin1Text(bytes).trim()));
    const plan = [{ copies: 1, layOut: () => (steps.push('layout'), textSheet(1)) }];
    await print(new Delivery((skipPages) => encodePlan(plan, setupFor({}), skipPages)));
    expect(steps.slice(0, 3)).toEqual(['layout', '^cp', 'job']);
  });

  test('may be raw bytes with queries of their own, whose replies are skipped', async () => {
    const { printer, print, faultsSeen } = await bench(TIMED);
    const raw = { kind: 'raw', bytes: latin1Bytes('^cp\r\n^PI4\r\n^PI0\r\n^PI2\r\nCB\r\nSL40,0,C,0\r\nP1\r\n') };
    const job = await jobOf([textSheet(1), raw, textSheet(2)]);
    expect(await print(job)).toBeUndefined();
    expect([paperOf(printer), faultsSeen()]).toEqual([job.intended, []]);
  });
});

describe('call to last dot takes at most 1.10 x the larger of cable time and paper time', () => {
  const count = (length, make) => Array.from({ length }, (_, mark) => planned(make(mark)));
  const label = { media: { kind: 'gap', lengthMm: 15 } };
  const receipt = (make) => count(14, (mark) => make(mark, mark < 13 ? 1216 : 192));

  test.each([
    ['300 small labels', label, () => count(300, (mark) => textSheet(mark))],
    ['a 2 m receipt as text', {}, () => receipt(textSheet)],
    ['a 2 m receipt as pictures', {}, () => receipt((mark, dots) => pictureSheet(mark, dots, 0.08))],
    [
      'a 2 m receipt whose cable and paper take as long',
      {},
      () => receipt((mark, dots) => pictureSheet(mark, dots, 0.053)),
    ],
  ])('for %s', async (_, settings, makePlan) => {
    const { clock, printer, print, check } = await bench(TIMED);
    const plan = makePlan();
    const pages = [];
    for await (const page of encodePlan(plan, setupFor(settings))) pages.push(page);
    await check();
    const startMs = clock.nowMs();
    await print(
      new Delivery(async function* (skipPages) {
        yield* pages.slice(skipPages);
      }),
    );

    const jobBytes = pages
      .flatMap(({ body, trigger }) => [...body, trigger])
      .reduce((sum, { length }) => sum + length, 0);
    const paperDots = printer.pages.reduce((sum, { bitmap, gapDots }) => sum + bitmap.heightDots + gapDots, 0);
    const floorMs = Math.max(jobBytes / 11.52, paperDots / 1.016);
    expect(printer.pages).toHaveLength(plan.length);
    expect((printer.pages.at(-1).finishedAtMs - startMs) / floorMs).toBeLessThanOrEqual(1.1);
  });
});
