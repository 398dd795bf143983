import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Link } from '../../../src/link/link.ts';
import { givenPortSource } from '../../../src/link/ports/port-source.ts';
import { rememberPickedPort } from '../../../src/link/pairing/saved-port-source.ts';
import { forgetPrinter, listPrinters, loadPrinter, savePrinter } from '../../../src/link/pairing/saved-printers.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { browser } from './browser.ts';
import { jobOf, paperOf, pictureSheet, textSheet, TIMED, wrapPort } from './bench.ts';

const ADAPTER = { usbVendorId: 0x0403, usbProductId: 0x6001 };

async function printOnce({ clock, open }, name, mark = 1) {
  const link = await open(name);
  const error = await clock.run(link.print(await jobOf([textSheet(mark)])).catch((error) => error));
  await clock.run(link.release());
  return error;
}

describe('a saved printer', () => {
  test('on a port with no ids is found after each reload, and other kinds of port are not opened', async () => {
    const page = browser();
    const [scale, printer] = [page.grant({ portInfo: ADAPTER }), page.grant({ serialNumber: null })];
    page.save('till', {});
    for (const mark of [1, 2]) expect(await printOnce(page, 'till', mark)).toBeUndefined();
    expect(printer.pages).toHaveLength(2);
    expect(scale.granted.open).not.toHaveBeenCalled();
  });

  test('is told from its twin by serial number, in whatever order they are listed', async () => {
    const page = browser();
    const twins = ['LEFT1', 'RIGHT2'].map((serialNumber) => {
      page.save(serialNumber, { ...ADAPTER, serialNumber, lookalikes: 2 });
      return page.grant({ portInfo: ADAPTER, serialNumber });
    });
    await printOnce(page, 'LEFT1');
    page.ports.reverse();
    await printOnce(page, 'LEFT1');
    expect(twins.map(({ pages }) => pages.length)).toEqual([2, 0]);

    const links = [await page.open('LEFT1'), await page.open('RIGHT2')];
    for (const link of links) await page.clock.run(link.print(await jobOf([textSheet(1)])));
    expect(twins.map(({ pages }) => pages.length)).toEqual([3, 1]);
  });

  test('is not stood in for by another printer on its port', async () => {
    const page = browser();
    const stranger = page.grant({ serialNumber: 'OTHER' });
    page.save('till', { serialNumber: 'MINE' });
    expect(await printOnce(page, 'till')).toMatchObject({ reason: 'wrong-printer', outcome: 'not-printed' });
    expect(stranger.commands.filter((command) => !command.startsWith('^'))).toEqual([]);
  });

  test.each([
    ['a lookalike that nobody chose is granted too', 2, [{ serialNumber: 'MINE' }]],
    ['only one is left of two lookalikes', 1, [{ serialNumber: 'MINE', lookalikes: 2 }]],
    ['twins have no serial numbers', 2, [{ lookalikes: 2 }, { lookalikes: 2 }]],
    [
      'a lookalike was there when its twin was paired',
      2,
      [{ serialNumber: 'A01' }, { serialNumber: 'B02', lookalikes: 3 }],
    ],
  ])('must be picked again, and no port is even opened, when %s', async (_, granted, saved) => {
    const page = browser();
    const devices = Array.from({ length: granted }, () => page.grant());
    saved.forEach((port, index) => page.save(`till-${index}`, port));
    expect(await printOnce(page, 'till-0')).toMatchObject({ reason: 'not-paired' });
    for (const { granted } of devices) expect(granted.open).not.toHaveBeenCalled();
  });

  test('uses the port that a person picked, and leaves its lookalike closed', async () => {
    const page = browser();
    const [scale, printer] = [page.grant(), page.grant()];
    page.save('picked', { lookalikes: 2 });
    rememberPickedPort('picked', printer.granted);
    expect(await printOnce(page, 'picked')).toBeUndefined();
    expect([printer.pages.length, scale.granted.open.mock.calls]).toEqual([1, []]);
  });

  test('must be picked again in a browser that forgets ports at a reload', async () => {
    const page = browser();
    page.environment.forgetsPorts = true;
    page.save('firefox', {});
    expect(await printOnce(page, 'firefox')).toMatchObject({
      reason: 'not-paired',
      message: expect.stringContaining('Pair again'),
    });
  });

  test('remembers a flag that a person carried on past', async () => {
    const page = browser();
    const printer = page.grant({ firmware: { stuckFlag: 'label-waiting' } });
    page.save('till', {});
    const link = await page.open('till');
    await page.clock.run(link.check());
    link.carryOn();
    await page.clock.run(link.release());
    expect([await printOnce(page, 'till'), printer.pages.length]).toEqual([undefined, 1]);
  });

  test('whose port is gone is disconnected', async () => {
    const page = browser();
    page.save('till', ADAPTER);
    expect(await printOnce(page, 'till')).toMatchObject({ reason: 'disconnected' });
  });
});

describe('after a replug', () => {
  async function replugInMidJob(isSaved, newcomer) {
    const page = browser();
    const { clock, ports, environment } = page;
    const printer = page.grant({ ...TIMED, portInfo: ADAPTER });
    page.save('till', { ...ADAPTER, serialNumber: 'VIRTUAL0001' });
    const link = isSaved ? await page.open('till') : new Link(givenPortSource(environment, ports[0]), {}, environment);
    await link.claim(0);
    const arrived = newcomer ? new VirtualPrinter({ clock, portInfo: ADAPTER, ...newcomer }) : printer;
    printer.afterBytes(3000, () => {
      printer.setFault('unplug', true);
      ports.pop().open.mockRejectedValue(new DOMException('', 'NetworkError'));
      clock.after(1000, () => {
        arrived.setFault('unplug', false);
        arrived.setFault('port-held', true);
        clock.after(1500, () => arrived.setFault('port-held', false));
        ports.push(wrapPort(arrived.port));
        environment.serial.dispatchEvent(new Event('connect'));
      });
    });
    const job = await jobOf([pictureSheet(1), textSheet(2)]);
    return { job, arrived, error: await clock.run(link.print(job).catch((error) => error)) };
  }

  describe.each([
    ['a saved printer', true],
    ['a given port', false],
  ])('%s', (_, isSaved) => {
    test('is followed to a new port object that will not open for 1.5 s', async () => {
      const { job, arrived, error } = await replugInMidJob(isSaved);
      expect([error, paperOf(arrived)]).toEqual([undefined, job.intended]);
    });

    test('is not followed to another printer', async () => {
      const { arrived, error } = await replugInMidJob(isSaved, { serialNumber: 'OTHER' });
      expect([error.reason, arrived.pages]).toEqual(['wrong-printer', []]);
    });
  });
});

describe('the saved record', () => {
  // Records like this one are in people's browsers: never edit the file.
  const frozen = readFileSync(new URL('saved-printer-v1.json', import.meta.url), 'utf8');

  test('of version 1 always loads, and finds its printer', async () => {
    const page = browser();
    page.items.set('sato-printer:printer:till-1', frozen);
    page.grant({ model: 'PV4', serialNumber: 'A1234', baudRate: 57600, portInfo: ADAPTER });
    expect(loadPrinter(page.environment, 'till-1')).toEqual({ ...JSON.parse(frozen), id: 'till-1' });
    expect(await page.clock.run((await page.open('till-1')).check())).toMatchObject({ faults: [] });
  });

  test.each(['{', 'null', '{"version":2,"name":"a"}', '{"version":1,"name":"a","settings":{"speed":9}}'])(
    '%s is reported, left out of the list and left alone',
    (json) => {
      const { environment, items, save } = browser();
      items.set('sato-printer:printer:a', json);
      save('b', {});
      expect(() => loadPrinter(environment, 'a')).toThrow('"a" cannot be read');
      expect(listPrinters(environment).map(({ name }) => name)).toEqual(['b']);
      forgetPrinter(environment, 'b');
      expect([...items.values()]).toEqual([json]);
    },
  );

  test('cannot be saved with no storage, and the error says what to allow', () => {
    expect(() => savePrinter({}, { name: 'a', settings: {} })).toThrow('Allow this site to store data');
  });
});
