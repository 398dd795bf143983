import { expect, test } from 'vitest';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { bytesOf, connect, marksOf, page } from './bench.ts';

const blankLines = (countBytes) => bytesOf('\n'.repeat(countBytes));
const named = (name) => expect.objectContaining({ name });

async function openPort(options = {}) {
  const clock = new FakeClock();
  const printer = new VirtualPrinter({ clock, baudRate: 9600, ...options });
  await printer.port.open({ baudRate: 9600 });
  return { clock, printer, port: printer.port };
}

test('opens and closes by the rules of Web Serial', async () => {
  const printer = new VirtualPrinter({ portInfo: { usbVendorId: 1 } });
  const { port } = printer;
  expect([port.readable, port.writable, port.getInfo()]).toEqual([null, null, { usbVendorId: 1 }]);
  expect(port.deviceKey).not.toBe(new VirtualPrinter().port.deviceKey);
  await expect(port.close()).rejects.toEqual(named('InvalidStateError'));
  await expect(port.open({ baudRate: 0 })).rejects.toEqual(named('TypeError'));
  printer.setFault('port-held', true);
  await expect(port.open({ baudRate: 9600 })).rejects.toEqual(named('NetworkError'));
  printer.setFault('port-held', false);
  await port.open({ baudRate: 9600 });
  await expect(port.open({ baudRate: 9600 })).rejects.toEqual(named('InvalidStateError'));
  for (const lock of [() => port.readable.getReader(), () => port.writable.getWriter()]) {
    const holder = lock();
    await expect(port.close()).rejects.toEqual(named('TypeError'));
    holder.releaseLock();
  }
  await port.close();
  expect([port.readable, port.writable]).toEqual([null, null]);
});

test('a write resolves when queued, and closing the writer drains', async () => {
  const { clock, printer, port } = await openPort();
  const writer = port.writable.getWriter();
  await clock.run(writer.write(blankLines(200)));
  expect(printer.bytesReceived).toBe(0);
  await clock.run(writer.write(blankLines(760)));
  expect(960 - printer.bytesReceived).toBeLessThanOrEqual(255);
  expect(printer.bytesReceived).toBeLessThan(960);
  await clock.run(writer.close());
  expect(printer.bytesReceived).toBe(960);
  expect(clock.nowMs()).toBeCloseTo(1000);
  expect(port.writable.locked).toBe(false);
});

test('closing the port discards what is not yet delivered', async () => {
  const { clock, printer, port } = await openPort();
  const writer = port.writable.getWriter();
  await writer.write(blankLines(200));
  writer.releaseLock();
  await port.close();
  await clock.advance(1000);
  expect(printer.bytesReceived).toBe(0);
});

test('text is refused, and the port supplies a new stream', async () => {
  const { port } = await openPort();
  await expect(port.writable.getWriter().write('CB')).rejects.toEqual(named('TypeError'));
  expect(port.writable.locked).toBe(false);
});

test('replies take their time on the cable too', async () => {
  const { clock, send, heard } = await connect({ baudRate: 1000 });
  await send('^cp\r');
  await clock.advance(59);
  expect(heard).toEqual([]);
  await clock.advance(2);
  expect(heard).toEqual([0, 0]);
});

test.each([
  [9600, 3, []],
  [115200, 0, ['FramingError']],
])('at %i baud a 19200 baud printer understands nothing', async (baudRate, noiseBytes, expectedErrors) => {
  const { printer, ask, errors } = await connect({ baudRate: 19200 }, { baudRate });
  expect(await ask('^PI0', 100)).toHaveLength(noiseBytes);
  expect(errors).toEqual(expectedErrors);
  expect(printer.commands).toEqual([]);
});

test.each([{}, { baudRate: 115200 }])('hardware flow control loses nothing: %j', async (cable) => {
  const options = { ...cable, receiveBufferBytes: 16, paperSpeedMmPerS: 100 };
  const { clock, printer, port, send } = await connect(options, { flowControl: 'hardware' });
  await send(page(1), page(2), page(3), page(4));
  await clock.advance(500);
  expect(await port.getSignals()).toMatchObject({ clearToSend: false });
  await clock.advance(4000);
  expect(await port.getSignals()).toMatchObject({ clearToSend: true });
  expect(marksOf(printer.pages)).toEqual([1, 2, 3, 4]);
  expect(printer.problems).toEqual([]);
});

test('a Bluetooth port has no signals', async () => {
  const { port } = await openPort({ portInfo: { bluetoothServiceClassId: 0x1101 } });
  expect(await port.getSignals()).toMatchObject({ clearToSend: false });
});

test('aborting frees a write that flow control holds', async () => {
  const { clock, printer, port, writer } = await connect({}, { flowControl: 'hardware' });
  printer.setFault('busy', true);
  const outcome = writer.write(blankLines(1000)).catch((reason) => reason);
  await clock.advance(10);
  await writer.abort('too slow');
  expect(await outcome).toBe('too slow');
  printer.setFault('busy', false);
  expect(printer.bytesReceived).toBe(0);
  expect(port.writable.locked).toBe(false);
});

test('a read error loses the reply on its way, and a new stream follows', async () => {
  const { printer, ask, errors } = await connect({ baudRate: 9600 });
  printer.afterBytes(8, () => printer.injectReadError('BufferOverrunError'));
  expect(await ask('^PI0', 100)).toEqual([]);
  expect(errors).toEqual(['BufferOverrunError']);
  expect(await ask('^cu', 100)).toEqual([0]);
});

test('a read error waits for the first reader', async () => {
  const { printer, port } = await openPort();
  printer.injectReadError('ParityError');
  await expect(port.readable.getReader().read()).rejects.toEqual(named('ParityError'));
  expect(port.readable.locked).toBe(false);
});

test.each([{}, { baudRate: 9600 }])(
  'an unplug at a chosen byte leaves the parser in mid picture: %j',
  async (cable) => {
    const { clock, printer, port, send, errors } = await connect(cable, { bufferSize: 1 });
    const events = [];
    for (const type of ['connect', 'disconnect'])
      port.addEventListener(type, () => events.push([type, port.connected]));
    const job = page(7);
    const cut = job.length - '\x07P1\r\n'.length;
    printer.afterBytes(cut, () => printer.setFault('unplug', true));
    await expect(send(job)).rejects.toEqual(named('NetworkError'));
    expect([printer.bytesReceived, port.readable, port.writable, errors]).toEqual([cut, null, null, ['NetworkError']]);
    await port.close();
    await expect(port.open({ baudRate: 9600 })).rejects.toEqual(named('NetworkError'));
    printer.setFault('unplug', false);
    await port.open({ baudRate: 9600 });
    await port.writable.getWriter().write(job.subarray(cut));
    await clock.advance(100);
    expect(marksOf(printer.pages)).toEqual([7]);
    expect(events).toEqual([
      ['disconnect', false],
      ['connect', true],
    ]);
  },
);
