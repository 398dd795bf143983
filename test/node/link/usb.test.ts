import { expect, test, vi } from 'vitest';
import { Link } from '../../../src/link/link.ts';
import { localLocks } from '../../../src/runtime/locks.ts';
import { savedPortSource } from '../../../src/link/pairing/saved-port-source.ts';
import { asPort } from '../../../src/link/ports/usb-port.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { PV3_IDS, usbDevice } from '../../support/usb-device.js';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { bench, jobOf, paperOf, pictureSheet, textSheet, TIMED } from './bench.ts';

const refuse = (name) => () => Promise.reject(new DOMException('Refused.', name));

test('a job goes over the two-way printer interface, through an empty read, a stall and an unplug', async () => {
  let device;
  const rig = await bench(TIMED, {}, { wrap: (port) => asPort((device = usbDevice(port))) });
  vi.spyOn(device, 'clearHalt');
  vi.spyOn(device, 'transferIn')
    .mockResolvedValueOnce({ status: 'ok', data: new DataView(new ArrayBuffer(0)) })
    .mockResolvedValueOnce({ status: 'stall' });
  rig.printer.afterBytes(3000, () => rig.strike('unplug', 1000));
  const job = await jobOf([pictureSheet(1), textSheet(2)]);
  expect(await rig.print(job)).toBeUndefined();
  expect(paperOf(rig.printer)).toEqual(job.intended);
  expect(device.clearHalt).toHaveBeenCalledWith('in', 2);
});

test('a device that the system driver keeps is explained, with the other ways in', async () => {
  const { check } = await bench({}, {}, { wrap: (port) => asPort(usbDevice(port, { open: refuse('SecurityError') })) });
  expect(await check()).toMatchObject({ reason: 'port-denied', message: expect.stringMatching(/WinUSB.*Bluetooth/) });
});

test('an interface that another program has claimed is a busy port, and the device is closed again', async () => {
  const wrap = (port) => asPort(usbDevice(port, { claimInterface: refuse('NetworkError') }));
  const { check, printer } = await bench({}, {}, { wrap });
  expect(await check()).toMatchObject({ reason: 'port-busy', message: expect.stringContaining('usblp') });
  expect(printer.port.readable).toBeNull();
});

test('a read from before a reopening does not go on to take replies', async () => {
  const reads = [];
  const transferIn = () => new Promise((resolve) => reads.push(resolve));
  const port = asPort(usbDevice(new VirtualPrinter().port, { transferIn }));
  const clock = new FakeClock();
  await port.open();
  await clock.advance(1);
  await port.close();
  await port.open();
  reads[0]({ status: 'ok' });
  await clock.advance(1);
  expect(reads).toHaveLength(2);
});

test('a saved USB printer is found among the granted devices', async () => {
  const clock = new FakeClock();
  const printer = new VirtualPrinter({ clock });
  const reader = usbDevice(undefined, { productId: 1, open: vi.fn() });
  const devices = [reader, usbDevice(printer.port)];
  const environment = { clock, locks: localLocks(), usb: { getDevices: async () => devices } };
  const port = { kind: 'usb', ...PV3_IDS, serialNumber: 'VIRTUAL0001', lookalikes: 1 };
  const link = new Link(await savedPortSource(environment, { name: 'usb', settings: {}, port }), {}, environment);
  await link.claim(0);
  await clock.run(link.print(await jobOf([textSheet(1)])));
  expect([printer.pages.length, reader.open.mock.calls]).toEqual([1, []]);
});
