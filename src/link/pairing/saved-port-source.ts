import { msg } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';
import type { PrinterPort } from '../../model/port.ts';
import type { Environment } from '../../runtime/environment.ts';
import { linkError } from '../errors.ts';
import { lookalikes, portKey, signatureKey, type PortSignature } from '../ports/granted-ports.ts';
import { anotherPrinterError, givenPortSource, type PortSource } from '../ports/port-source.ts';
import { listPrinters, loadPrinterById, savePrinter, type SavedPort, type SavedPrinter } from './saved-printers.ts';
import { virtualPrinterNamed } from './virtual-printers.ts';

/** Ports that a person picked since the page loaded, by printer id. They need no finding. */
const pickedPorts = new Map<string, PrinterPort>();

export function rememberPickedPort(id: string, port: PrinterPort): void {
  pickedPorts.set(id, port);
}

export function pickedPort(id: string): PrinterPort | undefined {
  return pickedPorts.get(id);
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

/** A printer that is asked nothing cannot be told from its twin by its serial number. */
function asRecognised(port: SavedPort, { settings }: SavedPrinter): SavedPort {
  return settings.confirmation === 'time' ? { ...port, serialNumber: undefined } : port;
}

/** With more such ports than paired printers, one of them may be a scale or a card reader, and none is tried. */
function isAmbiguous(environment: Environment, saved: SavedPort, portCount: number): boolean {
  const paired = [saved, ...pairedLike(environment, saved)];
  const mostSeen = Math.max(portCount, ...paired.map((port) => port.lookalikes));
  return mostSeen > (saved.serialNumber === undefined ? 1 : countPrinters(paired));
}

/** False if a person will have to pick this printer's port again after a reload, since others look the same. */
export function canBeFoundAgain(environment: Environment, printer: SavedPrinter): boolean {
  const { port } = printer;
  return !port || port.kind === 'virtual' || !isAmbiguous(environment, asRecognised(port, printer), port.lookalikes);
}

function pairedPortSource(environment: Environment, { id, name }: SavedPrinter, saved: SavedPort): PortSource {
  return {
    async key() {
      if (countPrinters(pairedLike(environment, saved)) > 1) return `serial-number:${saved.serialNumber}`;
      const [port] = await lookalikes(environment, saved);
      const chosen = pickedPorts.get(id) ?? port;
      return chosen ? portKey(environment, chosen) : `${signatureKey(saved)}#0`;
    },
    async candidates() {
      const ports = await lookalikes(environment, saved);
      const picked = pickedPorts.get(id);
      if (picked && ports.includes(picked)) return [picked];
      if (ports.length === 0 && environment.forgetsPorts && !picked) {
        throw new OposError(
          'not-paired',
          msg('This browser forgets the port of "{name}" at each reload. Pair again.', { name }),
        );
      }
      if (ports.length === 0) throw linkError('disconnected');
      if (!isAmbiguous(environment, saved, ports.length)) return ports;
      throw new OposError(
        'not-paired',
        msg('Several ports look like that of "{name}". Pair again to pick the right one.', { name }),
      );
    },
    confirm(_port, { serialNumber }) {
      if (saved.serialNumber !== undefined && serialNumber !== saved.serialNumber) throw anotherPrinterError();
    },
    remember(settings) {
      try {
        const printer = loadPrinterById(environment, id);
        if (printer) savePrinter(environment, { ...printer, settings: { ...printer.settings, ...settings } });
      } catch {
        // Printing goes on. At worst, the person is asked again after a reload.
      }
    },
  };
}

export async function savedPortSource(environment: Environment, printer: SavedPrinter): Promise<PortSource> {
  const { id, name, port, settings } = printer;
  if (!port)
    throw new OposError('not-paired', msg('"{name}" has not been paired on this machine. Pair it first.', { name }));
  if (port.kind !== 'virtual') return pairedPortSource(environment, printer, asRecognised(port, printer));
  return givenPortSource(environment, (await virtualPrinterNamed(id, settings.model ?? 'PV3')).port);
}
