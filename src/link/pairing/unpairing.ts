import type { PrinterPort } from '../../model/port.ts';
import { isNewlyGranted } from '../ports/chooser.ts';
import type { Environment } from '../../runtime/environment.ts';
import { lookalikes, signatureKey, signatureOf } from '../ports/granted-ports.ts';
import { Link } from '../link.ts';
import { whileClaimed } from '../open-link.ts';
import type { PortSource } from '../ports/port-source.ts';
import { pairedLike, pickedPort, savedPortSource } from './saved-port-source.ts';
import { forgetPrinter, listPrinters, loadPrinterById, savePrinter, type SavedPort } from './saved-printers.ts';

function savedPortOf(environment: Environment, id: string): SavedPort | undefined {
  const port = listPrinters(environment).find((printer) => printer.id === id)?.port;
  return port?.kind === 'virtual' ? undefined : port;
}

/** A grant that nothing uses makes a saved printer on a port that looks the same impossible to find. */
async function revoke(port: PrinterPort): Promise<void> {
  await port.forget?.().catch(() => {});
}

/** Revokes the grant of a port that was not paired after all, unless a saved printer may be on it. */
export async function abandonPairing(environment: Environment, port: PrinterPort): Promise<void> {
  const isPicked = listPrinters(environment).some(({ id }) => pickedPort(id) === port);
  const mayBeSaved = !isNewlyGranted(port) && pairedLike(environment, signatureOf(port)).length > 0;
  if (!isPicked && !mayBeSaved) await revoke(port);
}

/** When a printer is paired anew on a port that looks like its old one, the old grant would hide the new. */
export async function revokeReplacedPort(environment: Environment, id: string, chosen: PrinterPort): Promise<void> {
  const old = savedPortOf(environment, id);
  const wasOnlyOne = old?.lookalikes === 1 && pairedLike(environment, old).length === 1;
  if (!wasOnlyOne || !isNewlyGranted(chosen) || signatureKey(old) !== signatureKey(signatureOf(chosen))) return;
  const [other, another] = (await lookalikes(environment, old)).filter((port) => port !== chosen);
  if (other && !another) await revoke(other);
}

/** Ports that look alike can be told apart only by who answers on them. Those that another printer holds are skipped. */
async function findPort(environment: Environment, id: string, ports: PrinterPort[]): Promise<PrinterPort | undefined> {
  const picked = pickedPort(id);
  if (picked && ports.includes(picked)) return picked;
  const printer = loadPrinterById(environment, id);
  if (!printer || printer.settings.confirmation === 'time') return undefined;
  const source = await savedPortSource(environment, printer);
  let found: PrinterPort | undefined;
  const confirm: PortSource['confirm'] = (port, identity) => {
    source.confirm(port, identity);
    found = port;
  };
  const link = new Link({ ...source, confirm }, printer.settings, environment);
  await whileClaimed(link, () => link.check()).catch(() => {});
  return found;
}

/** Forgets a saved printer, and revokes the grant of its port unless another saved printer may be on it. */
export async function unpairPrinter(environment: Environment, id: string): Promise<void> {
  const saved = savedPortOf(environment, id);
  const others = listPrinters(environment).filter((other) => other.id !== id);
  const twins = others.flatMap(({ id, name, settings }) => {
    const port = savedPortOf(environment, id);
    return saved && port && signatureKey(port) === signatureKey(saved) ? [{ id, name, settings, port }] : [];
  });
  // With no twin saved, every port of this signature goes: the others are left over from pairings that failed.
  let unused = saved ? await lookalikes(environment, saved) : [];
  if (twins.length > 0) {
    const mayShare = twins.some(({ port }) => port.serialNumber === saved?.serialNumber);
    const own = mayShare ? undefined : await findPort(environment, id, unused);
    unused = own ? [own] : [];
  }
  forgetPrinter(environment, id);
  await Promise.all(unused.map(revoke));
  for (const twin of unused.length > 0 ? twins : []) {
    savePrinter(environment, { ...twin, port: { ...twin.port, lookalikes: Math.max(1, twin.port.lookalikes - 1) } });
  }
}
