import { Delivery } from '../../../src/link/delivery/delivery.ts';
import { Link } from '../../../src/link/link.ts';
import { localLocks } from '../../../src/runtime/locks.ts';
import { givenPortSource } from '../../../src/link/ports/port-source.ts';
import { encodePlan } from '../../../src/print/encode.ts';
import { setupFor } from '../../../src/model/setup.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { dotsOf, intendedDots, planned } from '../../simulation/sheets.ts';
import { FakeClock } from '../../support/fake-clock.ts';

export { pictureSheet, planned, textSheet } from '../../simulation/sheets.ts';

/** A printer whose cable and paper take time. */
export const TIMED = { baudRate: 115200, paperSpeedMmPerS: 127 };

export const paperOf = (printer) => printer.pages.map(({ bitmap }) => dotsOf(bitmap));

/** A job, and the paper that it should give. Each part is a sheet, or a sheet with its copies. */
export async function jobOf(parts, options = {}, setup = setupFor({})) {
  const plan = parts.map((part) => (part.layOut ? part : planned(part)));
  const intended = await intendedDots(plan, setup);
  return Object.assign(new Delivery((skipPages) => encodePlan(plan, setup, skipPages), options), { intended });
}

/** Stands in for a port, with some members replaced. It is another object, as a replugged port is. */
export function wrapPort(port, replaced = {}) {
  const members = {
    get readable() {
      return port.readable;
    },
    get writable() {
      return port.writable;
    },
    open: (options) => port.open(options),
    close: () => port.close(),
    getInfo: () => port.getInfo(),
  };
  return Object.defineProperties(members, Object.getOwnPropertyDescriptors(replaced));
}

/** Passes each reply through `relay(bytes, deliver)`, which may split, delay or add to it. */
export function relayReplies(port, relay) {
  let readable = null;
  return wrapPort(port, {
    get readable() {
      return readable;
    },
    async open(options) {
      await port.open(options);
      const reader = port.readable.getReader();
      let isOpen = true;
      readable = new ReadableStream({
        start(queue) {
          void (async () => {
            for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
              relay(chunk.value, (bytes) => isOpen && queue.enqueue(Uint8Array.from(bytes)));
            }
          })().catch(() => {});
        },
        async cancel() {
          isOpen = false;
          await reader.cancel();
          reader.releaseLock();
        },
      });
    },
  });
}

/** A claimed link to a virtual printer on a fake clock. `print` and `check` give the error rather than throw it. */
export async function bench(
  options = {},
  settings = {},
  { clock = new FakeClock(), linkClock = clock, wrap, page } = {},
) {
  const printer = new VirtualPrinter({ clock, ...options });
  const environment = { clock: linkClock, locks: localLocks(), page };
  const port = wrap?.(printer.port, clock) ?? printer.port;
  const link = new Link(givenPortSource(environment, port), settings, environment);
  const statuses = [];
  link.changed.on(() => statuses.push(link.status));
  await link.claim(0);
  return {
    clock,
    printer,
    link,
    environment,
    faultsSeen: () => statuses.flatMap((status) => status?.faults ?? []),
    disconnections: () => statuses.filter((status) => !status).length,
    print: (job) => clock.run(link.print(job).catch((error) => error)),
    check: () => clock.run(link.check().catch((error) => error)),
    /** Switches a fault on now, and off after a time. */
    strike(name, forMs) {
      printer.setFault(name, true);
      clock.after(forMs, () => printer.setFault(name, false));
    },
    /** Calls back as the link hands the port its nth print command. */
    onPrintCommand(ordinal, callback) {
      link.wire.on((kind, bytes) => kind === 'job' && bytes[0] === 0x50 && --ordinal === 0 && callback());
    },
  };
}
