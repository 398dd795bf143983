import { isFinished, Spool } from '../../internal/jobs.ts';
import { forgetPrinter, savePrinter, unpairPrinter, type SavedPrinter } from '../../internal/printers.ts';
import { browserEnvironment } from '../../runtime/environment.ts';
import { invalid } from '../../model/error.ts';
import { VIRTUAL_PRINTER_NAME, workspace } from '../workspace.ts';

export const MAX_NAME_CHARS = 64;

function isTaken(name: string): boolean {
  return workspace.printers.some((printer) => printer.name === name);
}

/** Throws unless a printer may be given this name. */
export function checkNewName(name: string): void {
  if (!name) invalid('Give the printer a name.');
  if (isTaken(name)) invalid(`There is already a printer called “${name}”. Choose another name.`);
}

export function freeName(): string {
  let number = 1;
  while (isTaken(`Printer ${number}`)) number++;
  return `Printer ${number}`;
}

export function countWaitingJobs(name: string): number {
  return Spool.named(name).jobs.filter((job) => !isFinished(job)).length;
}

export function connectionWords({ port, settings }: SavedPrinter): string {
  if (!port) return 'Not paired on this device';
  if (port.kind === 'virtual') return 'In software';
  if (port.kind === 'usb') return 'USB';
  if (port.bluetoothServiceClassId) return 'Bluetooth';
  return typeof settings.baudRate === 'number' ? `Serial, ${settings.baudRate} baud` : 'Serial';
}

/** A queue goes by its printer's name, so nothing may be left in it. The browser's grant of the port goes too. */
export async function forget(name: string): Promise<void> {
  const spool = Spool.named(name);
  for (const job of await spool.refresh()) if (!isFinished(job)) await spool.cancel(job.id);
  await spool.eraseHistory();
  const unpair = (): Promise<void> => unpairPrinter(browserEnvironment(), name);
  await (workspace.name === name ? workspace.spooled.whileUnlinked(unpair) : unpair());
  workspace.refresh();
  if (workspace.name === name) workspace.select(workspace.printers[0]?.name ?? VIRTUAL_PRINTER_NAME);
}

/** Its history goes with it. A job that is under way could not, without coming into doubt. */
export async function rename(printer: SavedPrinter, name: string): Promise<void> {
  checkNewName(name);
  const spool = Spool.named(printer.name);
  await spool.refresh();
  if (countWaitingJobs(printer.name) > 0) {
    invalid('Jobs are waiting for this printer. Print or cancel them, then rename it.');
  }
  savePrinter(browserEnvironment(), { ...printer, name });
  await spool.moveTo(name);
  forgetPrinter(browserEnvironment(), printer.name);
  workspace.select(name);
}
