// Puts a virtual printer behind Chromium's real navigator.serial: socat makes a pseudo-terminal, and umockdev shows it
// to the browser as the machine's only serial port.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { chromium, test as base } from '@playwright/test';
import { findOnPath, launchOptions } from '../../.tools/browser.js';
import { DIST_DIR } from './static-server.ts';

const VENDOR_ID = 0x1209;
const PRODUCT_ID = 1;
/** A browser that forks while another of its threads holds umockdev's lock leaves the child, and every page, waiting. */
const NO_NETWORK_FORK = '--enable-features=NetworkServiceInProcess2';
const hex4 = (number) => number.toString(16).padStart(4, '0');

function describeToUdev(folder, terminal) {
  const device = join(folder, 'sys/devices/rig/tty/ttyS9');
  for (const path of [device, join(folder, 'sys/bus'), join(folder, 'sys/class/tty')])
    mkdirSync(path, { recursive: true });
  const properties = {
    DEVNAME: terminal,
    // Chromium lists only device numbers that belong to a serial driver.
    MAJOR: 4,
    MINOR: 64,
    SUBSYSTEM: 'tty',
    ID_VENDOR_ID: hex4(VENDOR_ID),
    ID_MODEL_ID: hex4(PRODUCT_ID),
    ID_MODEL: 'Rig',
    ID_MODEL_ENC: 'Rig',
    ID_SERIAL_SHORT: 'R1',
  };
  writeFileSync(
    join(device, 'uevent'),
    Object.entries(properties)
      .map(([name, value]) => `${name}=${value}\n`)
      .join(''),
  );
  symlinkSync('../../../../class/tty', join(device, 'subsystem'));
  symlinkSync('../../devices/rig/tty/ttyS9', join(folder, 'sys/class/tty/ttyS9'));
}

function grantPort(profile, origin) {
  const port = { name: 'Rig', vendor_id: VENDOR_ID, product_id: PRODUCT_ID, serial_number: 'R1' };
  const exceptions = { serial_chooser_data: { [`${origin},*`]: { setting: { 'chosen-objects': [port] } } } };
  mkdirSync(join(profile, 'Default'), { recursive: true });
  writeFileSync(
    join(profile, 'Default/Preferences'),
    JSON.stringify({ profile: { content_settings: { exceptions } } }),
  );
}

/** A headless browser shows no chooser, so this picks the rig's port as a person would. */
function standInForChooser(vendorId) {
  if (!navigator.serial) return;
  navigator.serial.requestPort = async () =>
    (await navigator.serial.getPorts()).find((port) => port.getInfo().usbVendorId === vendorId);
}

async function startRig(printerOptions) {
  const { VirtualPrinter } = await import(pathToFileURL(join(DIST_DIR, 'lib/virtual.js')).href);
  const printer = new VirtualPrinter(printerOptions);
  const folder = mkdtempSync(join(tmpdir(), 'serial-rig-'));
  const socat = spawn('socat', [`PTY,link=${folder}/tty,raw,echo=0`, 'STDIO'], { stdio: ['pipe', 'pipe', 'inherit'] });
  await once(socat, 'spawn');
  while (!existsSync(`${folder}/tty`) && socat.exitCode === null) await sleep(10);
  describeToUdev(folder, realpathSync(`${folder}/tty`));

  await printer.port.open({ baudRate: printerOptions.baudRate ?? 115200 });
  const writer = printer.port.writable.getWriter();
  socat.stdout.on('data', (bytes) => void writer.write(new Uint8Array(bytes)));
  socat.stdin.on('error', () => {});
  void printer.port.readable.pipeTo(new WritableStream({ write: (bytes) => void socat.stdin.write(bytes) }));

  const profile = join(folder, 'profile');
  let context;
  return {
    printer,
    /** Starts the browser with the port granted to an origin. A second call restarts it on the same profile. */
    async launch(origin, contextOptions = {}) {
      await context?.close();
      if (!existsSync(profile)) grantPort(profile, origin);
      const env = { ...process.env, LD_PRELOAD: 'libumockdev-preload.so.0', UMOCKDEV_DIR: folder };
      const options = launchOptions();
      const args = [...options.args, NO_NETWORK_FORK];
      context = await chromium.launchPersistentContext(profile, { ...options, args, env, ...contextOptions });
      await context.addInitScript(standInForChooser, VENDOR_ID);
      return context;
    },
    async stop() {
      await context?.close();
      socat.kill();
      rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/** Playwright's `test`, with a `rig`. Set its printer with `test.use({ printerOptions })`. */
export const test = base.extend({
  printerOptions: [{}, { option: true }],
  rig: async ({ printerOptions }, use, testInfo) => {
    if (process.platform !== 'linux' || !findOnPath('socat') || !findOnPath('umockdev-run')) {
      const why = 'Real Web Serial is tested only on Linux with socat and umockdev.';
      if (process.env.REQUIRE_SERIAL_RIG) throw new Error(why);
      console.warn(`Skipped "${testInfo.title}". ${why}`);
      testInfo.skip(true, why);
    }
    const rig = await startRig(printerOptions);
    await use(rig);
    await rig.stop();
  },
});
