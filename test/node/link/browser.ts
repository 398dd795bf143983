import { vi } from 'vitest';
import { Link } from '../../../src/link/link.ts';
import { localLocks } from '../../../src/runtime/locks.ts';
import { savedPortSource } from '../../../src/link/pairing/saved-port-source.ts';
import { loadPrinter, savePrinter } from '../../../src/link/pairing/saved-printers.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { wrapPort } from './bench.ts';

/** A browser with granted ports and local storage. Each `open` is as after a reload. */
export function browser() {
  const clock = new FakeClock();
  const items = new Map();
  const storage = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
    key: (index) => [...items.keys()][index],
    get length() {
      return items.size;
    },
  };
  const ports = [];
  const serial = Object.assign(new EventTarget(), { getPorts: async () => [...ports] });
  const environment = { clock, locks: localLocks(), serial, storage };
  return {
    clock,
    ports,
    items,
    environment,
    grant(options) {
      const printer = new VirtualPrinter({ clock, ...options });
      const port = wrapPort(printer.port, {
        printsInstantly: printer.port.printsInstantly,
        open: vi.fn((options) => printer.port.open(options)),
        forget: async () => void ports.splice(ports.indexOf(port), 1),
      });
      ports.push(port);
      return Object.assign(printer, { granted: port });
    },
    save: (name, port) =>
      savePrinter(environment, { name, settings: {}, port: { kind: 'serial', lookalikes: 1, ...port } }),
    async open(name) {
      const saved = loadPrinter(environment, name);
      const link = new Link(await savedPortSource(environment, saved), saved.settings, environment);
      await clock.run(link.claim(0));
      return link;
    },
  };
}
