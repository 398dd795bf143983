import { msg } from '../../messages/message.ts';
import { invalid, messageOf, misuse, OposError } from '../../model/error.ts';
import { checkSettings, type PrinterSettings } from '../../model/settings.ts';
import type { Environment } from '../../runtime/environment.ts';
import type { PortSignature } from '../ports/granted-ports.ts';
import { NAMES_KEY, PRINTER_KEY_PREFIX, printerIdOf, printerNameOf, setPrinterName } from './printer-names.ts';

const FORMAT_VERSION = 1;
export const MAX_NAME_CHARS = 64;

export interface SavedPort extends PortSignature {
  /** What the printer gave as its own, if it did. */
  readonly serialNumber?: string;
  /** How many granted ports had this signature when the printer was paired, its own included. */
  readonly lookalikes: number;
}

/** A printer as it is stored, where its `name` is its id. */
export interface PrinterRecord {
  readonly version: typeof FORMAT_VERSION;
  readonly name: string;
  readonly settings: PrinterSettings;
  /** Absent until the printer is paired on this machine. */
  readonly port?: SavedPort | { readonly kind: 'virtual' };
}

export interface SavedPrinter extends PrinterRecord {
  /** It never changes, and also names the printer's queue. `name` is what people call the printer now. */
  readonly id: string;
}

function checkName(name: unknown): asserts name is string {
  if (typeof name === 'string' && name.trim() && name.length <= MAX_NAME_CHARS) return;
  invalid(msg("A printer's name must have 1 to {max} characters.", { max: MAX_NAME_CHARS }));
}

/** Checks a record from storage or from a file. */
export function parseSavedPrinter(value: unknown): PrinterRecord {
  const { version, name, settings, port } = (value ?? {}) as Partial<PrinterRecord>;
  if (version !== FORMAT_VERSION) {
    invalid(
      msg('These printer settings have format version {version}; this release reads {known}.', {
        version: String(version),
        known: FORMAT_VERSION,
      }),
    );
  }
  checkName(name);
  if (port !== undefined && !['serial', 'usb', 'virtual'].includes(port?.kind)) {
    misuse(`The port of "${name}" must be of kind serial, usb or virtual.`);
  }
  return { version, name, settings: checkSettings(settings ?? {}), ...(port && { port }) };
}

export function loadPrinterById({ storage }: Environment, id: string): SavedPrinter | undefined {
  try {
    const json = storage?.getItem(PRINTER_KEY_PREFIX + id);
    return json ? { ...parseSavedPrinter(JSON.parse(json)), id, name: printerNameOf(storage, id) } : undefined;
  } catch (cause) {
    const name = printerNameOf(storage, id);
    const words = msg('The saved printer "{name}" cannot be read: {cause}', { name, cause: messageOf(cause) });
    throw new OposError('storage', words, { cause });
  }
}

/** Also finds a printer by a name that it once had. */
export function loadPrinter(environment: Environment, name: string): SavedPrinter | undefined {
  return loadPrinterById(environment, printerIdOf(environment.storage, name));
}

/** Sorted by name. A record that cannot be read is left out, and left alone. */
export function listPrinters(environment: Environment): SavedPrinter[] {
  const { storage } = environment;
  return Array.from({ length: storage?.length ?? 0 }, (_, index) => storage?.key(index) ?? '')
    .filter((key) => key.startsWith(PRINTER_KEY_PREFIX))
    .flatMap((key) => {
      try {
        return loadPrinterById(environment, key.slice(PRINTER_KEY_PREFIX.length)) ?? [];
      } catch {
        return [];
      }
    })
    .sort((one, other) => (one.name < other.name ? -1 : 1));
}

function writeTo({ storage }: Environment, write: (storage: NonNullable<Environment['storage']>) => void): void {
  try {
    if (!storage) throw new Error('There is no local storage.');
    write(storage);
  } catch (cause) {
    throw new OposError('storage', msg('The printer could not be saved. Allow this site to store data.'), { cause });
  }
}

/** Without an `id`, it saves over the printer that `loadPrinter` finds by that name. It never renames. */
export function savePrinter(
  environment: Environment,
  printer: Omit<PrinterRecord, 'version'> & { readonly id?: string },
): SavedPrinter {
  const { id = printerIdOf(environment.storage, printer.name) } = printer;
  const record = parseSavedPrinter({ ...printer, name: id, version: FORMAT_VERSION });
  writeTo(environment, (storage) => storage.setItem(PRINTER_KEY_PREFIX + id, JSON.stringify(record)));
  return { ...record, id, name: printerNameOf(environment.storage, id) };
}

/** An id for a new printer. It is its name, unless a printer that has since been renamed still answers to that. */
export function freeIdFor({ storage }: Environment, name: string): string {
  const isTaken = (id: string): boolean => Boolean(storage?.getItem(PRINTER_KEY_PREFIX + printerIdOf(storage, id)));
  let id = name;
  for (let number = 2; isTaken(id); number++) id = `${name.slice(0, MAX_NAME_CHARS - 6)} (${number})`;
  return id;
}

export function renamePrinter(environment: Environment, id: string, name: string): void {
  checkName(name);
  if (name !== printerNameOf(environment.storage, id))
    writeTo(environment, (storage) => setPrinterName(storage, id, name));
}

export function forgetPrinter({ storage }: Environment, id: string): void {
  storage?.removeItem(PRINTER_KEY_PREFIX + id);
  if (storage) setPrinterName(storage, id, undefined);
}

/**
 * Makes other tabs of releases 0.1.0 and 0.2.0 let go of a printer at the end of a page, and get in line for it again.
 * They do that whenever its record is written, so this changes only the white space after it.
 */
export function askEarlierReleasesToLetGo({ storage }: Environment, id: string): void {
  try {
    const json = storage?.getItem(PRINTER_KEY_PREFIX + id);
    if (json) storage?.setItem(PRINTER_KEY_PREFIX + id, json.endsWith(' ') ? json.trimEnd() : `${json} `);
  } catch {
    // The person is told to reload that tab in any case.
  }
}

/** Whether a `storage` event may have changed a saved printer. */
export function isPrinterKey(key: string | null): boolean {
  return key === null || key === NAMES_KEY || key.startsWith(PRINTER_KEY_PREFIX);
}
