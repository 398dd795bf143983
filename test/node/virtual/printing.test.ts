import { describe, expect, test } from 'vitest';
import { latin1Text } from '../../../src/model/bytes.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { connect, kindsOf, marksOf, page, plainPicture } from './bench.ts';

const TIMED = { paperSpeedMmPerS: 100 };
const [XON, XOFF] = [0x11, 0x13];

describe('queries', () => {
  test.each(['\r\n', '\0', ''])('identity replies end in %j', async (replyEnding) => {
    const { ask } = await connect({ model: 'PV4', serialNumber: 'S1', firmware: { replyEnding } });
    expect(latin1Text(Uint8Array.from(await ask('^PI0\r\n^PI4')))).toBe(`PV4${replyEnding}S1${replyEnding}`);
  });

  test('a printer with no serial number ignores ^PI4', async () => {
    const { ask, printer } = await connect({ serialNumber: null });
    expect(await ask('^PI4')).toEqual([]);
    expect(printer.problems).toEqual([]);
  });

  test.each([
    ['paper-out', [0x80, 0], 0x80],
    ['cover-open', [0x40, 0], 0x40],
    ['cutter-jam', [0x20, 0], 0x20],
    ['overheat', [0x10, 0], 0x10],
    ['label-not-found', [0x08, 0], 0x08],
    ['label-waiting', [0x02, 0x20], 0x02],
    ['unknown-error', [0, 0], 0x01],
  ])('%s shows in the status and holds up P', async (fault, full, short) => {
    const { printer, send, ask } = await connect();
    printer.setFault(fault, true);
    expect(await ask('^cp\r\n^cu')).toEqual([...full, short]);
    await send(page(1));
    expect(await ask('^cp')).toEqual([]);
    expect(printer.pages).toEqual([]);
    printer.setFault(fault, false);
    expect(await ask('')).toEqual([0, 0]);
    expect(marksOf(printer.pages)).toEqual([1]);
  });

  test('the status goes from building to printing to idle', async () => {
    const { clock, printer, send, ask } = await connect(TIMED);
    await send('SL800,0,C,0\r\n', plainPicture(0, 0, 1, [1]));
    expect(await ask('^cp\r\nCB\r\n^cp')).toEqual([0, 0x80, 0, 0]);
    await send(page(1));
    expect(await ask('^cp')).toEqual([0, 0x40]);
    await clock.advance(1000);
    expect(await ask('^cp')).toEqual([0, 0]);
    expect(printer.pages[0].finishedAtMs).toBe(1000);
  });

  test('in order, a query waits behind a P that cannot start', async () => {
    const { clock, send, ask, heard } = await connect(TIMED);
    await send(page(1), page(2));
    expect(await ask('^cp', 999)).toEqual([]);
    await clock.advance(1);
    expect(heard).toEqual([0, 0x40]);
  });

  test('an overtaking query is answered once, at once, even with the buffer full', async () => {
    const firmware = { queries: 'overtake' };
    const { printer, send, ask } = await connect({ ...TIMED, receiveBufferBytes: 4, firmware });
    await send(page(1), page(2), 'SD9\r');
    expect(await ask('^cp')).toEqual([0, 0xc0]);
    expect(await ask('', 2001)).toEqual([]);
    expect(marksOf(printer.pages)).toEqual([1, 2]);
    expect(printer.problems).toEqual([]);
  });

  test.each(['in-order', 'overtake'])('%s: a query inside a picture is picture data', async (queries) => {
    const { printer, send, ask } = await connect({ firmware: { queries } });
    const query = Buffer.from('\r\n^cp\r\n');
    await send(plainPicture(0, 0, query.length, query));
    expect(await ask('P1')).toEqual([]);
    expect([...printer.pages[0].bitmap.bytes.subarray(0, 7)]).toEqual([...query]);
  });
});

describe('the image buffer', () => {
  test.each([
    ['double buffering', {}, 1216, [0, 0xc0]],
    ['single buffering', { doubleBuffering: false }, 800, []],
    ['a long page', {}, 1217, []],
  ])('drawing during a print, with %s', async (_, firmware, lengthDots, status) => {
    const { send, ask } = await connect({ ...TIMED, firmware });
    await send(page(1, lengthDots), plainPicture(0, 0, 1, [2]));
    expect(await ask('^cp')).toEqual(status);
    expect(await ask('', 2000)).toEqual(status.length ? [] : [0, 0x80]);
  });

  test.each([
    [true, [1, 0]],
    [false, [1, 1]],
  ])('printClearsBuffer: %s', async (printClearsBuffer, marks) => {
    const { printer, send } = await connect({ firmware: { printClearsBuffer } });
    await send(page(1), 'P1\r\n');
    expect(marksOf(printer.pages)).toEqual(marks);
  });

  test.each([
    ['or', 0xff],
    ['overwrite', 0x0f],
  ])('pictures: %s', async (pictures, mark) => {
    const { printer, send } = await connect({ firmware: { pictures } });
    await send(plainPicture(0, 0, 1, [0xf0]), plainPicture(0, 0, 1, [0x0f]), 'P1\r\n');
    expect(marksOf(printer.pages)).toEqual([mark]);
    expect(kindsOf(printer)).toEqual(['overlap']);
  });

  test.each([
    [false, 0x10],
    [true, 0x80],
  ])('alignsPicturesToBytes: %s', async (alignsPicturesToBytes, mark) => {
    const { printer, send } = await connect({ firmware: { alignsPicturesToBytes } });
    await send(plainPicture(3, 0, 1, [0x80]), 'P1\r\n');
    expect(marksOf(printer.pages)).toEqual([mark]);
  });
});

describe('a fault in mid page', () => {
  test.each([
    ['reprint', 0x40, [1, 1, 1, 2]],
    ['drop', 0, [1, 2]],
    ['drop-silently', 0x40, [1, 2]],
  ])('afterFault: %s', async (afterFault, activity, marks) => {
    const { clock, printer, send, ask } = await connect({ ...TIMED, firmware: { afterFault } });
    await send(page(1, 800, 'P3'));
    await clock.advance(1250);
    printer.setFault('cover-open', true);
    await clock.advance(5000);
    expect(await ask('^cp')).toEqual([0x40, activity]);
    printer.setFault('cover-open', false);
    await send(page(2));
    await clock.advance(5000);
    expect(marksOf(printer.pages)).toEqual(marks);
    expect(printer.spoiledPages.map(({ bitmap }) => bitmap.heightDots)).toEqual([200]);
  });

  test.each([{}, TIMED])('the roll runs out, and a new one finishes the job: %j', async (timing) => {
    const { clock, printer, send, ask } = await connect({ ...timing, rollLengthDots: 2000 });
    await send(page(1, 800, 'P2,2'));
    await clock.advance(9000);
    expect(await ask('^cp')).toEqual([0x80, 0x40]);
    expect(printer.spoiledPages.map(({ bitmap }) => bitmap.heightDots)).toEqual([400]);
    printer.setFault('paper-out', false);
    await clock.advance(9000);
    expect(printer.pages).toHaveLength(4);
    expect(printer.pages[3].bitmap).toBe(printer.pages[0].bitmap);
  });

  test('a waiting label holds up the next copy and spoils nothing', async () => {
    const { clock, printer, send } = await connect(TIMED);
    await send(page(1, 800, 'P2'));
    printer.setFault('label-waiting', true);
    await clock.advance(5000);
    printer.setFault('label-waiting', false);
    await clock.advance(5000);
    expect(printer.pages.map(({ finishedAtMs }) => finishedAtMs)).toEqual([1000, 6000]);
    expect(printer.spoiledPages).toEqual([]);
  });

  test('silence swallows bytes both ways while printing goes on', async () => {
    const { clock, printer, send, ask, errors } = await connect(TIMED);
    await send(page(1), page(2), '^cp\r\n');
    printer.setFault('silence', true);
    await send(page(3));
    await clock.advance(5000);
    printer.setFault('silence', false);
    expect(await ask('^cu')).toEqual([0]);
    expect(marksOf(printer.pages)).toEqual([1, 2]);
    expect(errors).toEqual([]);
  });

  test('a loss of power loses the page, the buffer and the settings', async () => {
    const { clock, printer, send, ask } = await connect(TIMED);
    await send('SD9\r\n', page(1), page(2), page(3));
    expect(printer.settings.density).toBe(9);
    await clock.advance(500);
    printer.setFault('power-off', true);
    expect(await ask('^cp')).toEqual([]);
    printer.setFault('power-off', false);
    expect(await ask('^cp', 5000)).toEqual([0, 0]);
    expect([marksOf(printer.pages), marksOf(printer.spoiledPages)]).toEqual([[], [1]]);
    expect(printer.settings.density).toBeUndefined();
  });
});

describe('the receive buffer', () => {
  test('drops what does not fit while the parser is stalled', async () => {
    const { printer, send } = await connect({ receiveBufferBytes: 10 });
    printer.setFault('busy', true);
    await send('SD1\r\nSD2\r\nSD3\r\n');
    printer.setFault('busy', false);
    expect(printer.commands).toEqual(['SD1', 'SD2']);
    expect(kindsOf(printer)).toEqual(['overflow']);
    expect(printer.bytesReceived).toBe(15);
  });

  test('overflows when the parser is slower than the cable', async () => {
    const { clock, printer, send } = await connect({ baudRate: 115200, parseBytesPerS: 2000 });
    await send('\r\n'.repeat(2000));
    await clock.advance(2100);
    expect(printer.problems).toEqual([]);
    await send('\r\n'.repeat(3000));
    expect(kindsOf(printer)).toContain('overflow');
  });

  test('sends XOFF as it fills or when busy, and XON after', async () => {
    const { clock, printer, send, heard } = await connect({ xonXoff: true, parseBytesPerS: 1000 });
    await send('\r\n'.repeat(1600));
    expect(heard).toEqual([XOFF]);
    await clock.advance(2300);
    expect(heard).toEqual([XOFF, XON]);
    printer.setFault('busy', true);
    printer.setFault('busy', false);
    await clock.advance(0);
    expect(heard).toEqual([XOFF, XON, XOFF, XON]);
  });
});

describe('the records', () => {
  test('keep only the latest pages and commands', async () => {
    const { printer, send } = await connect({ keepPages: 2, keepCommands: 3 });
    await send(...[1, 2, 3, 4, 5, 6, 7].map((mark) => page(mark, 8)));
    expect(marksOf(printer.pages)).toEqual([6, 7]);
    expect(printer.commands).toEqual(['SL8,0,C,0', 'LD 0,0 1x1', 'P1']);
    expect(printer.paper()).toMatchObject({ widthDots: 576, heightDots: 16 });
  });

  test('change fires for status, paper and faults, and not for a poll', async () => {
    const { clock, printer, send, ask } = await connect(TIMED);
    const seen = [];
    printer.addEventListener('change', () => seen.push([printer.pages.length, ...printer.faults]));
    await ask('^cp');
    await send(page(1));
    await clock.advance(1000);
    printer.setFault('overheat', true);
    printer.setFault('overheat', true);
    printer.clearPaper();
    expect(seen).toEqual([[0], [1], [1, 'overheat'], [0, 'overheat']]);
  });
});

test.each([
  [() => new VirtualPrinter({ model: 'PV5' }), /PV3/],
  [() => new VirtualPrinter({ baudRate: 0 }), /baudRate/],
  [() => new VirtualPrinter({ paperSpeedMmPerS: NaN }), /paperSpeedMmPerS/],
  [() => new VirtualPrinter({ firmware: { queries: 'late' } }), /overtake/],
  [() => new VirtualPrinter({ firmware: { query: 'overtake' } }), /not a switch/],
  [() => new VirtualPrinter().setFault('fire', true), /paper-out/],
  [() => new VirtualPrinter().setFault('busy'), /true or false/],
  [() => new VirtualPrinter().afterBytes(-1, () => {}), /count/],
  [() => new VirtualPrinter().injectReadError('NetworkError'), /FramingError/],
])('bad input is refused with the way out (%#)', (act, message) => {
  expect(act).toThrow(expect.objectContaining({ name: 'OposError', message: expect.stringMatching(message) }));
});
