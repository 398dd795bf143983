import { afterEach, describe, expect, test, vi } from 'vitest';
import { browserEnvironment } from '../../../src/runtime/environment.ts';
import { portKey } from '../../../src/link/ports/granted-ports.ts';
import { linkToPort, linkToSaved } from '../../../src/link/open-link.ts';
import {
  choosePort,
  pairPrinter,
  printTestPage,
  tryPairing,
  unpairPrinter,
} from '../../../src/link/pairing/pairing.ts';
import { rememberPickedPort } from '../../../src/link/pairing/saved-port-source.ts';
import {
  askEarlierReleasesToLetGo,
  freeIdFor,
  listPrinters,
  loadPrinter,
  renamePrinter,
} from '../../../src/link/pairing/saved-printers.ts';
import { asPort } from '../../../src/link/ports/usb-port.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { usbDevice } from '../../support/usb-device.js';
import { bench, jobOf, textSheet, wrapPort } from './bench.ts';
import { browser } from './browser.ts';

afterEach(() => vi.unstubAllGlobals());

/** A person picks a device in the chooser, which grants its port. */
async function pick(page, options) {
  let printer;
  const requestPort = async () => (printer = page.grant(options)).granted;
  vi.stubGlobal('navigator', { serial: { getPorts: page.environment.serial.getPorts, requestPort } });
  await choosePort('serial');
  return printer;
}

const pair = (page, name, { granted }, settings = {}) =>
  page.clock.run(pairPrinter(page.environment, name, granted, settings).catch((error) => error));

async function printAfterReload(page, name) {
  rememberPickedPort(name, undefined);
  const link = await page.open(name);
  const error = await page.clock.run(link.print(await jobOf([textSheet(1)])).catch((error) => error));
  await page.clock.run(link.release());
  return error;
}

describe('pairing', () => {
  test.each([
    [{ modelName: 'XM7-30' }, 'XM7-30'],
    [{ ignoredQueries: ['^PI0'] }, undefined],
  ])('with firmware %j gives the name, and succeeds with a model', async (firmware, deviceName) => {
    const page = browser();
    const printer = await pick(page, { firmware, baudRate: 38400 });
    const attempt = (model) =>
      page.clock.run(tryPairing(page.environment, 'till', printer.granted, { model, baudRate: 'auto' }));
    expect(await attempt(undefined)).toMatchObject({ outcome: 'unknown-model', deviceName });
    expect(await attempt('PV3')).toMatchObject({
      outcome: 'paired',
      printer: { settings: { model: 'PV3', baudRate: 38400 } },
    });
    expect([await printAfterReload(page, 'till'), printer.pages.length]).toEqual([undefined, 1]);
  });

  test('with a printer that never answers leads by a test page to printing by time', async () => {
    const page = browser();
    const { clock, environment } = page;
    const printer = await pick(page, { firmware: { answers: false } });
    expect(await clock.run(tryPairing(environment, 'mute', printer.granted, {}))).toMatchObject({ outcome: 'silent' });
    await clock.run(printTestPage(environment, printer.granted, { model: 'PV3' }));
    expect([printer.pages.length, printer.pages[0].bitmap.bytes.some(Boolean), printer.problems]).toEqual([
      1,
      true,
      [],
    ]);
    await pair(page, 'mute', printer, { model: 'PV3', confirmation: 'time' });
    expect([await printAfterReload(page, 'mute'), printer.pages.length]).toEqual([undefined, 2]);
  });

  test('with the wrong device costs few lines, and its grant does not hide the right one', async () => {
    const page = browser();
    const wrong = await pick(page, { firmware: { language: 'other' } });
    expect(await pair(page, 'till', wrong, { baudRate: 'auto' })).toMatchObject({ reason: 'no-answer' });
    expect([page.ports, wrong.linesFed]).toEqual([[], 20]);
    await page.clock.run(printTestPage(page.environment, wrong.granted, { model: 'PV3' }));
    expect(wrong.linesFed - 20).toBeLessThanOrEqual(20);

    await pair(page, 'till', await pick(page));
    await pair(page, 'till', await pick(page, { firmware: { language: 'other' } }));
    expect(await printAfterReload(page, 'till')).toBeUndefined();
  });

  test('again with a saved printer that is switched off leaves its grant alone', async () => {
    const page = browser();
    const printer = page.grant();
    page.save('off', {});
    printer.setFault('power-off', true);
    expect(await pair(page, 'off', printer)).toMatchObject({ reason: 'no-answer' });
    expect(page.ports).toEqual([printer.granted]);
  });

  test("a new printer under an old one's name revokes the old one's grant", async () => {
    const page = browser();
    await pair(page, 'till', await pick(page, { serialNumber: 'OLD' }));
    const printer = await pick(page, { serialNumber: 'NEW' });
    await pair(page, 'till', printer);
    expect([await printAfterReload(page, 'till'), printer.pages.length]).toEqual([undefined, 1]);
  });
});

describe('forgetting a printer', () => {
  test('revokes its grant, and those left over from failed pairings, but no other kind of port', async () => {
    const page = browser();
    const [scale] = [page.grant({ portInfo: { usbVendorId: 1 } }), page.grant(), page.grant()];
    page.save('till', { lookalikes: 2 });
    await page.clock.run(unpairPrinter(page.environment, 'till'));
    expect([page.ports, listPrinters(page.environment)]).toEqual([[scale.granted], []]);
  });

  test('after a reload revokes its own grant alone, and its twin is still found', async () => {
    const page = browser();
    const twins = [];
    for (const serialNumber of ['LEFT', 'RIGHT']) {
      twins.push(await pick(page, { serialNumber }));
      await pair(page, serialNumber, twins.at(-1));
      rememberPickedPort(serialNumber, undefined);
    }
    await page.clock.run(unpairPrinter(page.environment, 'LEFT'));
    expect(page.ports).toEqual([twins[1].granted]);
    expect(await printAfterReload(page, 'RIGHT')).toBeUndefined();
  });
});

describe('locks', () => {
  test('two who look at a free printer at once both find it free', async () => {
    const { link, clock, printer, environment } = await bench();
    await clock.run(link.release());
    const links = [1, 2].map(() => linkToPort({ port: printer.port }, environment));
    expect(await Promise.all(links.map((other) => other.isClaimedElsewhere()))).toEqual([false, false]);
    expect(links.map((other) => other.seemsClaimedElsewhere)).toEqual([false, false]);
  });

  test('are not shared by two USB printers with no serial number', async () => {
    const devices = [1, 2].map(() => usbDevice(new VirtualPrinter().port));
    const environment = { usb: { getDevices: async () => devices } };
    const [first, second] = await Promise.all(devices.map((device) => portKey(environment, asPort(device))));
    expect(first).not.toBe(second);
  });

  test('are not shared by the custom ports of two tabs', async () => {
    const keyInNewTab = async () => {
      vi.resetModules();
      return (await import('../../../src/link/ports/granted-ports.ts')).portKey(
        {},
        wrapPort(new VirtualPrinter().port),
      );
    };
    expect(await keyInNewTab()).not.toBe(await keyInNewTab());
  });
});

test('with site data blocked, a given port prints, and a saved name says what to allow', async () => {
  const denied = () => new DOMException('Denied.', 'SecurityError');
  vi.stubGlobal('navigator', {
    locks: { request: () => Promise.reject(denied()), query: () => Promise.reject(denied()) },
  });
  vi.stubGlobal('localStorage', undefined);
  Object.defineProperty(globalThis, 'localStorage', {
    configurable: true,
    get() {
      throw denied();
    },
  });
  const printer = new VirtualPrinter();
  const link = linkToPort({ port: printer.port }, browserEnvironment());
  expect(await link.isClaimedElsewhere()).toBe(false);
  await link.claim(0);
  await link.print(await jobOf([textSheet(1)]));
  await link.release();
  expect(printer.pages).toHaveLength(1);
  await expect(linkToSaved('till', browserEnvironment())).rejects.toMatchObject({ reason: 'storage' });
});

describe('names', () => {
  const idsOf = ({ environment }, ...names) => names.map((name) => loadPrinter(environment, name)?.id);

  test('a renamed printer prints under each name that it has had, and its record is left as it was', async () => {
    const page = browser();
    const printer = await pick(page);
    await pair(page, 'Front', printer);
    const record = page.environment.storage.getItem('sato-printer:printer:Front');
    for (const name of ['Counter', 'Desk']) renamePrinter(page.environment, 'Front', name);
    expect(listPrinters(page.environment)).toMatchObject([{ id: 'Front', name: 'Desk' }]);
    expect(page.environment.storage.getItem('sato-printer:printer:Front')).toBe(record);
    for (const name of ['Front', 'Counter', 'Desk']) expect(await printAfterReload(page, name)).toBeUndefined();
    expect(printer.pages).toHaveLength(3);
  });

  test('a name goes with the printer that has it now, even when two swap or a new one takes it', async () => {
    const page = browser();
    const { environment } = page;
    for (const id of ['A', 'B']) page.save(id, {});
    for (const [id, name] of [
      ['A', 'spare'],
      ['B', 'A'],
      ['A', 'B'],
    ])
      renamePrinter(environment, id, name);
    expect(idsOf(page, 'A', 'B', 'spare')).toEqual(['B', 'A', 'A']);

    const id = freeIdFor(environment, 'spare');
    page.save(id, {});
    renamePrinter(environment, id, 'spare');
    expect(idsOf(page, 'spare', 'B')).toEqual(['spare (2)', 'A']);
    await page.clock.run(unpairPrinter(environment, 'A'));
    expect(listPrinters(environment).map(({ name }) => name)).toEqual(['A', 'spare']);
  });

  test('asking earlier releases to let go writes the record each time, and changes no printer', () => {
    const page = browser();
    page.save('till', {});
    const read = () => page.environment.storage.getItem('sato-printer:printer:till');
    for (let count = 0; count < 2; count++) {
      const before = read();
      askEarlierReleasesToLetGo(page.environment, 'till');
      expect(read()).not.toBe(before);
      expect(JSON.parse(read())).toEqual(JSON.parse(before));
    }
  });
});

test('pairing says when a port that looks the same will keep the printer from being found again', async () => {
  const page = browser();
  const attempt = async (name, printer) => page.clock.run(tryPairing(page.environment, name, printer.granted, {}));
  expect((await attempt('first', await pick(page, { serialNumber: 'A' }))).caution).toBeUndefined();
  page.grant();
  expect((await attempt('second', await pick(page, { serialNumber: 'B' }))).caution.template).toContain('paired again');
  expect(await printAfterReload(page, 'second')).toMatchObject({ reason: 'not-paired' });
});
