// The ways in that the serial rig cannot offer: its terminal has no baud rate, and is neither Bluetooth nor WebUSB.
import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { expectAccessible } from '../../support/accessibility.ts';
import { button, downloadedJson, openApp, openScreen, printerStatus, test } from '../../support/app-site.ts';
import { DIST_DIR } from '../../support/static-server.ts';
import { readBarcodes } from '../../support/zxing.ts';

test.use({ serviceWorkers: 'block' });

/** Runs in the page. The browser offers one device, which is a virtual printer. */
function offerDevice({ way, baudRate, firmware }) {
  const offered = Promise.all([import('/lib/virtual.js'), import('/usb-device.js')]).then(
    ([{ VirtualPrinter }, { usbDevice }]) => {
      const { port } = (window.device = new VirtualPrinter({ baudRate, firmware }));
      port.forget = async () => void (window.isRevoked = true);
      const bluetoothServiceClassId = '00001101-0000-1000-8000-00805f9b34fb';
      port.getInfo = () => (way === 'Bluetooth' ? { bluetoothServiceClassId } : {});
      return way === 'USB' ? usbDevice(port) : port;
    },
  );
  const listed = async () => [await offered];
  if (way === 'USB') Object.assign(navigator.usb, { requestDevice: () => offered, getDevices: listed });
  else Object.assign(navigator.serial, { requestPort: () => offered, getPorts: listed });
}

async function chooseDevice(page, site, device) {
  site.folders['/lib/'] = `${DIST_DIR}/lib`;
  site.files['/usb-device.js'] = await readFile(new URL('../../support/usb-device.js', import.meta.url));
  await page.addInitScript(offerDevice, device);
  await openApp(page, `${site.url}#printers`);
  await page.getByRole('button', { name: new RegExp(`^${device.way}`) }).click();
}

for (const [way, baudRate, words] of [
  ['USB', undefined, 'USB'],
  ['Bluetooth', undefined, 'Bluetooth'],
  ['Serial', 57600, 'Serial, 57600 baud'],
]) {
  test(`a printer paired by ${words} is found after a reload, and prints`, async ({ page, site }) => {
    await chooseDevice(page, site, { way, baudRate });
    await expect(page.getByRole('radio', { name: `Printer 1 PV3 · ${words}` })).toBeChecked();

    await page.reload();
    await expect(printerStatus(page)).toContainText(/Ready\s*SATO PV3/);
    await openScreen(page, 'Receipt');
    await button(page, 'Print').click();
    await expect(page.getByText('Printed.')).toBeVisible();
    const [symbol, ...others] = await readBarcodes(await page.evaluate(() => window.device.paper()));
    expect([symbol.text, others]).toEqual(['HC-1042', []]);
  });
}

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 } });
  const card = (page) => page.locator('app-pair-card');

  test('a printer with another name is shown by it, and paired as the model that a person picks', async ({
    page,
    site,
  }) => {
    await chooseDevice(page, site, { way: 'Bluetooth', firmware: { modelName: 'XM7-30', stuckFlag: 'label-waiting' } });
    await expect(card(page)).toContainText('calls itself “XM7-30”');
    await expectAccessible(page);
    await button(page, 'Pair it').click();
    await expect(card(page)).toContainText('Paired with a SATO PV3');

    await button(page, 'Carry on').click();
    await expect(page.getByText('Printing carries on when this printer says “take the label”')).toBeVisible();
    await page.getByRole('combobox', { name: 'Density' }).selectOption('14');
    await page.reload();
    await expect(printerStatus(page)).toContainText('Ready');
    await button(page, 'Wait for it again').click();
    await expect(button(page, 'Carry on')).toBeVisible();
  });

  test('a printer that never answers is paired by a test print, and prints', async ({ page, site }) => {
    await chooseDevice(page, site, { way: 'Bluetooth', firmware: { answers: false } });
    await expect(card(page)).toContainText('Nothing answers');
    await expectAccessible(page);
    await button(page, 'Print a test').click();
    await expect(card(page)).toContainText('Did it print?');
    expect(await page.evaluate(() => window.device.pages.length)).toBe(1);
    await button(page, 'Yes, it printed').click();
    await expect(card(page)).toContainText('watch the paper');
    await page.locator('sato-printer').evaluate((element) => element.print('Tea'));
    expect(await page.evaluate(() => [window.device.pages.length, window.isRevoked])).toEqual([2, undefined]);
  });

  test('a device that neither answers nor prints loses its grant, and leaves a report', async ({ page, site }) => {
    await chooseDevice(page, site, { way: 'Bluetooth', firmware: { language: 'other' } });
    await button(page, 'Print a test').click();
    await button(card(page), 'No').click();
    await expect(card(page)).toContainText('The printer was not paired');
    expect(await page.evaluate(() => [window.isRevoked, window.device.linesFed <= 20])).toEqual([true, true]);
    const { version, pairing } = await downloadedJson(page, button(page, 'Save report'));
    expect([version, pairing.outcome, pairing.didTestPagePrint]).toEqual([1, 'silent', false]);
    expect(pairing.wire.map(({ text }) => text)).toEqual(['..^cp..', '..^cp..']);
  });
});
