// The ways in that the serial rig cannot offer: its terminal has no baud rate, and is neither Bluetooth nor WebUSB.
import { readFile } from 'node:fs/promises';
import { expect } from '@playwright/test';
import { button, openApp, openScreen, printerStatus, test } from '../../support/app-site.ts';
import { DIST_DIR } from '../../support/static-server.ts';
import { readBarcodes } from '../../support/zxing.ts';

test.use({ serviceWorkers: 'block' });

/** Runs in the page. The browser offers one device, which is a virtual printer. */
function offerDevice({ way, baudRate }) {
  const offered = Promise.all([import('/lib/virtual.js'), import('/usb-device.js')]).then(
    ([{ VirtualPrinter }, { usbDevice }]) => {
      const { port } = (window.device = new VirtualPrinter({ baudRate }));
      const bluetoothServiceClassId = '00001101-0000-1000-8000-00805f9b34fb';
      port.getInfo = () => (way === 'Bluetooth' ? { bluetoothServiceClassId } : {});
      return way === 'USB' ? usbDevice(port) : port;
    },
  );
  const listed = async () => [await offered];
  if (way === 'USB') Object.assign(navigator.usb, { requestDevice: () => offered, getDevices: listed });
  else Object.assign(navigator.serial, { requestPort: () => offered, getPorts: listed });
}

for (const [way, baudRate, words] of [
  ['USB', undefined, 'USB'],
  ['Bluetooth', undefined, 'Bluetooth'],
  ['Serial', 57600, 'Serial, 57600 baud'],
]) {
  test(`a printer paired by ${words} is found after a reload, and prints`, async ({ page, site }) => {
    site.folders['/lib/'] = `${DIST_DIR}/lib`;
    site.files['/usb-device.js'] = await readFile(new URL('../../support/usb-device.js', import.meta.url));
    await page.addInitScript(offerDevice, { way, baudRate });
    await openApp(page, `${site.url}#printers`);
    await page.getByRole('button', { name: new RegExp(`^${way}`) }).click();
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
