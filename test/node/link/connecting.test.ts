import { describe, expect, test } from 'vitest';
import { BAUD_RATES } from '../../../src/model/settings.ts';
import { latin1Bytes, latin1Text } from '../../../src/model/bytes.ts';
import { bench, jobOf, paperOf, pictureSheet, relayReplies, textSheet, TIMED, wrapPort } from './bench.ts';

/** A device that is no printer, and answers each write with `answer(text)`. */
const talker = (answer) => () => {
  const port = {
    getInfo: () => ({}),
    close: async () => {},
    async open() {
      let replies;
      port.readable = new ReadableStream({ start: (queue) => void (replies = queue) });
      port.writable = new WritableStream({ write: (bytes) => replies.enqueue(latin1Bytes(answer(latin1Text(bytes)))) });
    },
  };
  return port;
};

describe('the baud rate', () => {
  test.each(BAUD_RATES)('%i is found when asked for', async (baudRate) => {
    const { link, printer, print } = await bench({ baudRate, model: 'PV3' }, { baudRate: 'auto' });
    const job = await jobOf([textSheet(1)]);
    expect(await print(job)).toBeUndefined();
    expect(link.settings.baudRate).toBe(baudRate);
    expect(paperOf(printer)).toEqual(job.intended);
  });

  test.each([
    [9600, 115200],
    [115200, 9600],
  ])('a printer at %i, opened at %i, is a wrong rate', async (printerRate, baudRate) => {
    const { check } = await bench({ baudRate: printerRate }, { baudRate, model: 'PV3' });
    expect(await check()).toMatchObject({ reason: 'wrong-baud-rate', message: expect.stringContaining('baud rate') });
  });
});

describe('a failure to connect names its cause', () => {
  test.each([
    ['port-held', 'port-busy'],
    ['silence', 'no-answer'],
    ['unplug', 'disconnected'],
  ])('%s is %s, at a set rate and a sought one', async (fault, reason) => {
    for (const baudRate of [115200, 'auto']) {
      const { printer, check, link } = await bench(TIMED, { baudRate });
      printer.setFault(fault, true);
      expect(await check()).toMatchObject({ reason });
      expect([link.status, link.failure.reason]).toEqual([undefined, reason]);
    }
  });

  describe.each([{}, { model: 'PV3' }, { baudRate: 'auto' }])('with settings %j', (settings) => {
    test.each([
      ['says ERROR', () => 'ERROR\r\n'],
      ['echoes', (text) => text],
      ['answers in control bytes', () => '\x12\x06'],
    ])('a device that %s does not speak SLCS', async (_, answer) => {
      const { check } = await bench({}, settings, { wrap: talker(answer) });
      expect(await check()).toMatchObject({ reason: 'not-slcs' });
    });
  });

  test('a printer of the other model is refused', async () => {
    const { check } = await bench({ model: 'PV4' }, { model: 'PV3' });
    expect(await check()).toMatchObject({ reason: 'wrong-printer', message: expect.stringContaining('is a PV4') });
  });

  test('a printer that is switched off while idle is missed within seconds, although its CTS is low', async () => {
    const { clock, link, printer, check } = await bench(TIMED);
    await check();
    printer.setFault('power-off', true);
    await clock.advance(4000);
    expect(link.failure).toMatchObject({ reason: 'no-answer' });
  });
});

describe('identity', () => {
  describe.each(['\r\n', '\0', ''])('with text replies that end in %j', (replyEnding) => {
    test.each(['A1234', 'PV4A001', null])('the serial number %j is read', async (serialNumber) => {
      const options = { ...TIMED, model: 'PV4', serialNumber, firmware: { replyEnding } };
      const { link, clock, check } = await bench(options);
      expect(await check()).toMatchObject({ faults: [] });
      expect(link.identity).toEqual({ model: 'PV4', serialNumber: serialNumber ?? undefined });
      expect(await clock.run(link.askFirmware())).toBe('V01.00 VIRTUAL');
    });
  });

  test('a serial number that comes late is waited for', async () => {
    const wrap = (port, clock) => relayReplies(port, (bytes, deliver) => clock.after(700, () => deliver(bytes)));
    const { link, check } = await bench({}, {}, { wrap });
    await check();
    expect(link.identity.serialNumber).toBe('VIRTUAL0001');
  });

  test('a printer with a strange name is taken for the model in the settings, and for no other', async () => {
    const rename = (bytes) => latin1Bytes(latin1Text(bytes).replace('PV3', 'XM7-30'));
    const wrap = (port) => relayReplies(port, (bytes, deliver) => deliver(rename(bytes)));
    expect(await (await bench({}, { model: 'PV3' }, { wrap })).check()).toMatchObject({ faults: [] });
    expect(await (await bench({}, {}, { wrap })).check()).toMatchObject({ reason: 'not-slcs' });
  });
});

describe('replies', () => {
  const printsCleanly = async ({ printer, print, faultsSeen, disconnections }) => {
    const job = await jobOf([pictureSheet(1), textSheet(2), pictureSheet(3)]);
    expect(await print(job)).toBeUndefined();
    expect(paperOf(printer)).toEqual(job.intended);
    expect([faultsSeen(), disconnections()]).toEqual([[], 0]);
  };

  test.each(['\r\n', '\0', ''])('may come a byte at a time, and late (text ending in %j)', async (replyEnding) => {
    let dueMs = 0;
    const wrap = (port, clock) =>
      relayReplies(port, (bytes, deliver) => {
        for (const byte of bytes) {
          dueMs = Math.max(dueMs + 40, clock.nowMs() + 300);
          clock.after(dueMs - clock.nowMs(), () => deliver([byte]));
        }
      });
    await printsCleanly(await bench({ ...TIMED, firmware: { replyEnding } }, {}, { wrap }));
  });

  test('may have XOFF and XON between any two bytes', async () => {
    const wrap = (port) => relayReplies(port, (bytes, deliver) => deliver([...bytes].flatMap((b) => [0x13, b, 0x11])));
    await printsCleanly(await bench(TIMED, {}, { wrap }));
  });

  test('that nobody asked for are not read as status', async () => {
    let speak;
    const wrap = (port) => relayReplies(port, (bytes, deliver) => (speak = deliver)(bytes));
    const rig = await bench(TIMED, {}, { wrap });
    await rig.check();
    speak([0x80]);
    await rig.clock.advance(1);
    await printsCleanly(rig);
  });

  test.each(['BufferOverrunError', 'FramingError', 'ParityError', 'BreakError', 'UnknownError'])(
    'lost to one %s are asked for again, in silence',
    async (name) => {
      const rig = await bench(TIMED);
      rig.onPrintCommand(1, () => rig.clock.after(50, () => rig.printer.injectReadError(name)));
      await printsCleanly(rig);
    },
  );

  test('cut in half by an overrun are thrown away', async () => {
    let isArmed = false;
    const halve = (port) => {
      const halved = new WeakMap();
      const transform = (bytes, queue) => {
        if (!isArmed) return queue.enqueue(bytes);
        isArmed = false;
        queue.enqueue(Uint8Array.of(0x80));
        rig.clock.after(0, () => rig.printer.injectReadError('BufferOverrunError'));
      };
      return wrapPort(port, {
        get readable() {
          const source = port.readable;
          if (!halved.has(source)) halved.set(source, source.pipeThrough(new TransformStream({ transform })));
          return halved.get(source);
        },
      });
    };
    const rig = await bench(TIMED, {}, { wrap: halve });
    rig.onPrintCommand(1, () => (isArmed = true));
    await printsCleanly(rig);
    expect(rig.printer.commands.filter((command) => command === '^PI0')).toHaveLength(2);
  });

  test('that fail on every read end in advice on the baud rate', async () => {
    const wrap = (port) =>
      wrapPort(port, {
        get readable() {
          return new ReadableStream({ pull: (queue) => queue.error(new DOMException('', 'FramingError')) });
        },
      });
    const { check } = await bench({}, {}, { wrap });
    expect(await check()).toMatchObject({ reason: 'wrong-baud-rate' });
  });

  test('in which a status byte equals XON or XOFF are not taken for flow control', async () => {
    for (const isLabelWaiting of [false, true]) {
      for (const isConnected of [false, true]) {
        const { printer, check, clock } = await bench({ ...TIMED, firmware: { stuckFlag: 'lowest-bits' } });
        if (isConnected) expect(await check()).toMatchObject({ faults: [] });
        printer.setFault('overheat', true);
        printer.setFault('label-waiting', isLabelWaiting);
        expect(await check()).toMatchObject({ faults: ['overheated'], isLabelWaiting });
        expect(clock.nowMs()).toBeLessThan(1000);
      }
    }
  });
});

describe('closing', () => {
  test('a port on which nothing was ever received closes, and opens again, 50 times', async () => {
    const { clock, link, printer, check } = await bench();
    printer.setFault('silence', true);
    for (let round = 0; round < 50; round++) {
      expect(await check()).toMatchObject({ reason: 'no-answer' });
      await clock.run(Promise.all([link.release(), link.release()]));
      expect(printer.port.readable).toBeNull();
      await link.claim(0);
    }
    printer.setFault('silence', false);
    expect(await check()).toMatchObject({ faults: [] });
  });

  test('a release waits for 20 kB that arrive at 2 kB/s', async () => {
    const { clock, link, printer } = await bench({ baudRate: 19200 }, { baudRate: 19200 });
    const job = await jobOf([pictureSheet(1, 280)]);
    const printing = link.print(job);
    await clock.run(link.release());
    expect(paperOf(printer)).toEqual(job.intended);
    expect(printer.port.readable).toBeNull();
    await printing;
  });

  test('a release does not wait for ever on a port that will not drain', async () => {
    const stuck = (port) =>
      wrapPort(port, {
        get writable() {
          const writer = port.writable.getWriter();
          return new WritableStream({ write: (bytes) => writer.write(bytes), close: () => new Promise(() => {}) });
        },
      });
    const { clock, link, check } = await bench({}, {}, { wrap: stuck });
    await check();
    await clock.run(link.release(), 10_000);
    expect(await link.isClaimedElsewhere()).toBe(false);
  });
});
