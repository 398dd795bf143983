import { OposError } from '../../model/error.ts';
import type { PrinterPort } from '../../model/port.ts';
import type { Environment } from '../../runtime/environment.ts';
import { linkError } from '../errors.ts';
import { lookalikes, portKey, signatureKey, type PortSignature } from '../ports/granted-ports.ts';
import { anotherPrinterError, givenPortSource, type PortSource } from '../ports/port-source.ts';
import { listPrinters, loadPrinter, savePrinter, type SavedPort, type SavedPrinter } from './saved-printers.ts';
import { virtualPrinterNamed } from './virtual-printers.ts';

/** Ports that a person picked since the page loaded, by printer name. They need no finding. */
const pickedPorts = new Map<string, PrinterPort>();

export function rememberPickedPort(name: string, port: PrinterPort): void {
  pickedPorts.set(name, port);
}

export function pickedPort(name: string): PrinterPort | undefined {
  return pickedPorts.get(name);
}

/** The ports of all saved printers that have this signature. */
export function pairedLike(environment: Environment, saved: PortSignature): SavedPort[] {
  return listPrinters(environment).flatMap(({ port }) =>
    port && port.kind !== 'virtual' && signatureKey(port) === signatureKey(saved) ? [port] : [],
  );
}

function countPrinters(paired: SavedPort[]): number {
  return new Set(paired.map(({ serialNumber }) => serialNumber)).size;
}

function pairedPortSource(environment: Environment, name: string, saved: SavedPort): PortSource {
  return {
    async key() {
      if (countPrinters(pairedLike(environment, saved)) > 1) return `serial-number:${saved.serialNumber}`;
      const [port] = await lookalikes(environment, saved);
      const chosen = pickedPorts.get(name) ?? port;
      return chosen ? portKey(environment, chosen) : `${signatureKey(saved)}#0`;
    },
    async candidates() {
      const ports = await lookalikes(environment, saved);
      const picked = pickedPorts.get(name);
      if (picked && ports.includes(picked)) return [picked];
      if (ports.length === 0 && environment.forgetsPorts && !picked) {
        throw new OposError('not-paired', `This browser forgets the port of "${name}" at each reload. Pair again.`);
      }
      if (ports.length === 0) throw linkError('disconnected');
      // With more such ports than paired printers, one of them may be a scale or a card reader.
      const paired = [saved, ...pairedLike(environment, saved)];
      const mostSeen = Math.max(ports.length, ...paired.map((port) => port.lookalikes));
      if (mostSeen <= (saved.serialNumber === undefined ? 1 : countPrinters(paired))) return ports;
      throw new OposError('not-paired', `Several ports look like that of "${name}". Pair again to pick the right one.`);
    },
    confirm(_port, { serialNumber }) {
      if (saved.serialNumber !== undefined && serialNumber !== saved.serialNumber) throw anotherPrinterError();
    },
    remember(settings) {
      try {
        const printer = loadPrinter(environment, name);
        if (printer) savePrinter(environment, { ...printer, settings: { ...printer.settings, ...settings } });
      } catch {
        // Printing goes on. At worst, the person is asked again after a reload.
      }
    },
  };
}

export async function savedPortSource(environment: Environment, printer: SavedPrinter): Promise<PortSource> {
  const { name, port, settings } = printer;
  if (!port) throw new OposError('not-paired', `"${name}" has not been paired on this machine. Pair it first.`);
  // A printer that is asked nothing cannot be told from its twin by its serial number.
  const known = settings.confirmation === 'time' ? { ...port, serialNumber: undefined } : port;
  if (known.kind !== 'virtual') return pairedPortSource(environment, name, known);
  return givenPortSource(environment, (await virtualPrinterNamed(name, settings.model ?? 'PV3')).port);
}
