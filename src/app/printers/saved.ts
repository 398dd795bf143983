import type { PrinterModel } from '../../index.ts';
import { isFinished, Spool } from '../../internal/jobs.ts';
import { renamePrinter, unpairPrinter, type Link, type SavedPrinter } from '../../internal/printers.ts';
import { msg } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { BAUD_RATES } from '../../model/settings.ts';
import { browserEnvironment } from '../../runtime/environment.ts';
import { t } from '../language.ts';
import type { Choices } from '../ui/fields.ts';
import { VIRTUAL_PRINTER_ID, workspace } from '../workspace.ts';

export const MODELS: Choices<PrinterModel> = [
  ['PV3', msg('PV3 (3 inch)')],
  ['PV4', msg('PV4 (4 inch)')],
];

export const RATES: Choices<number> = BAUD_RATES.map((rate) => [rate, String(rate)]);

export const HELD_BY_ANOTHER_TAB = msg('Another tab is using this printer. Close that tab, and try again.');

/** Finds a printer by the name that it has now, and not by a former one. */
export function printerNamed(name: string): SavedPrinter | undefined {
  return workspace.printers.find((printer) => printer.name === name || workspace.shownName(printer.id) === name);
}

/** Throws unless a printer may be given this name. */
export function checkNewName(name: string): void {
  if (!name) invalid(msg('Give the printer a name.'));
  if (printerNamed(name)) invalid(msg('There is already a printer called “{name}”. Choose another name.', { name }));
}

export function freeName(): string {
  for (let number = 1; ; number++) {
    const name = t('Printer {number}', { number });
    if (!printerNamed(name)) return name;
  }
}

export function countWaitingJobs(id: string): number {
  return Spool.named(id).jobs.filter((job) => !isFinished(job)).length;
}

export function connectionWords({ port, settings: { baudRate } }: SavedPrinter): string {
  if (!port) return t('Not paired on this device');
  if (port.kind === 'virtual') return t('In software');
  if (port.kind === 'usb') return t('USB');
  if (port.bluetoothServiceClassId) return t('Bluetooth');
  return typeof baudRate === 'number' ? t('Serial, {baudRate} baud', { baudRate }) : t('Serial');
}

/** The link to the printer in use, for questions that only the tab that holds it can ask. */
export function ownLink(): Link {
  const { link, isStarting } = workspace.spooled;
  if (link?.isClaimed) return link;
  if (isStarting || workspace.printer.state === 'connecting') {
    invalid(msg('The printer is still connecting. Try again in a moment.'));
  }
  return invalid(link ? HELD_BY_ANOTHER_TAB : msg('Pair this printer first.'));
}

/** Its jobs go with it, and so does the browser's grant of its port. */
export async function forget(id: string): Promise<void> {
  const spool = Spool.named(id);
  for (const job of await spool.refresh()) if (!isFinished(job)) await spool.cancel(job.id);
  await spool.eraseHistory();
  const unpair = (): Promise<void> => unpairPrinter(browserEnvironment(), id);
  const wasInUse = workspace.id === id;
  await (wasInUse ? workspace.spooled.whileUnlinked(unpair) : unpair());
  workspace.refresh();
  if (wasInUse) workspace.select(workspace.printers[0]?.id ?? VIRTUAL_PRINTER_ID);
}

export function rename({ id }: SavedPrinter, name: string): void {
  checkNewName(name);
  renamePrinter(browserEnvironment(), id, name);
  workspace.refresh();
}
