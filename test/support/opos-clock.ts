import { onTestFinished } from 'vitest';
import { PosPrinter } from '../../src/index.ts';
import { localLocks } from '../../src/runtime/locks.ts';
import { linkToPort } from '../../src/link/open-link.ts';
import { VirtualPrinter } from '../../src/virtual.ts';
import { FakeClock } from './fake-clock.ts';
import { esc, R } from './opos.ts';

/** An open, claimed and enabled printer on a fake clock. `timed` runs the clock and gives the time that a promise took. */
export async function readyOnClock(deviceOptions = {}, options = {}) {
  const clock = new FakeClock();
  const device = new VirtualPrinter({ clock, keepCommands: 10_000, ...deviceOptions });
  const link = linkToPort({ port: device.port, model: 'PV3', ...options }, { clock, locks: localLocks() });
  const printer = new PosPrinter();
  onTestFinished(() => clock.run(printer.close().catch(() => {})));
  await printer.control.open(link);
  await clock.run(printer.claimDevice(0));
  printer.deviceEnabled = true;
  const timed = async (promise) => {
    const startMs = clock.nowMs();
    await clock.run(promise, 60_000);
    return clock.nowMs() - startMs;
  };
  return { clock, device, link, printer, timed, print: (text) => printer.printNormal(R, esc(text)) };
}
