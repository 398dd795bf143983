import { invalid, messageOf, OposError } from '../../model/error.ts';
import type { Environment } from '../../runtime/environment.ts';
import type { PortSignature } from '../ports/granted-ports.ts';
import { checkSettings, type PrinterSettings } from '../../model/settings.ts';

const FORMAT_VERSION = 1;
const KEY_PREFIX = 'sato-printer:printer:';
const MAX_NAME_CHARS = 64;

export interface SavedPort extends PortSignature {
  /** What the printer gave as its own, if it did. */
  readonly serialNumber?: string;
  /** How many granted ports had this signature when the printer was paired, its own included. */
  readonly lookalikes: number;
}

export interface SavedPrinter {
  readonly version: typeof FORMAT_VERSION;
  readonly name: string;
  readonly settings: PrinterSettings;
  /** Absent until the printer is paired on this machine. */
  readonly port?: SavedPort | { readonly kind: 'virtual' };
}

/** Checks a record from storage or from a file. */
export function parseSavedPrinter(value: unknown): SavedPrinter {
  const { version, name, settings, port } = (value ?? {}) as Partial<SavedPrinter>;
  if (version !== FORMAT_VERSION) {
    invalid(`These printer settings have format version ${String(version)}; this release reads ${FORMAT_VERSION}.`);
  }
  if (typeof name !== 'string' || !name.trim() || name.length > MAX_NAME_CHARS) {
    invalid(`A printer's name must have 1 to ${MAX_NAME_CHARS} characters.`);
  }
  if (port !== undefined && !['serial', 'usb', 'virtual'].includes(port?.kind)) {
    invalid(`The port of "${name}" must be of kind serial, usb or virtual.`);
  }
  return { version, name, settings: checkSettings(settings ?? {}), ...(port && { port }) };
}

export function loadPrinter({ storage }: Environment, name: string): SavedPrinter | undefined {
  try {
    const json = storage?.getItem(KEY_PREFIX + name);
    return json ? parseSavedPrinter(JSON.parse(json)) : undefined;
  } catch (cause) {
    throw new OposError('storage', `The saved printer "${name}" cannot be read: ${messageOf(cause)}`, { cause });
  }
}

/** By name. A record that cannot be read is left out, and left alone. */
export function listPrinters(environment: Environment): SavedPrinter[] {
  const { storage } = environment;
  return Array.from({ length: storage?.length ?? 0 }, (_, index) => storage?.key(index) ?? '')
    .filter((key) => key.startsWith(KEY_PREFIX))
    .sort()
    .flatMap((key) => {
      try {
        return loadPrinter(environment, key.slice(KEY_PREFIX.length)) ?? [];
      } catch {
        return [];
      }
    });
}

export function savePrinter({ storage }: Environment, printer: Omit<SavedPrinter, 'version'>): SavedPrinter {
  const saved = parseSavedPrinter({ ...printer, version: FORMAT_VERSION });
  try {
    if (!storage) throw new Error('There is no local storage.');
    storage.setItem(KEY_PREFIX + saved.name, JSON.stringify(saved));
  } catch (cause) {
    throw new OposError('storage', 'The printer could not be saved. Allow this site to store data.', { cause });
  }
  return saved;
}

export function forgetPrinter({ storage }: Environment, name: string): void {
  storage?.removeItem(KEY_PREFIX + name);
}

/** For `storage` events. */
export function isPrinterKey(key: string | null, name?: string): boolean {
  return key === null || (name === undefined ? key.startsWith(KEY_PREFIX) : key === KEY_PREFIX + name);
}
