// A printer's id is the name that it was first saved under. It names its record and its queue for good, in tabs of every
// release. Later names are kept apart from the record, where an earlier release would drop them when it saves.
// The drop-in script includes this file, so it imports nothing.

export const PRINTER_KEY_PREFIX = 'sato-printer:printer:';
export const NAMES_KEY = 'sato-printer:printer-names';
const FORMAT_VERSION = 1;
const KEPT_NAMES = 10;

type Store = Pick<Storage, 'getItem' | 'setItem'>;

interface Renamed {
  readonly id: string;
  /** The present name, and then the former ones. */
  readonly names: readonly string[];
}

function isSaved(storage: Store | undefined, id: string): boolean {
  return Boolean(storage?.getItem(PRINTER_KEY_PREFIX + id));
}

function readRenamed(storage: Store | undefined): Renamed[] {
  try {
    const { version, printers } = JSON.parse(storage?.getItem(NAMES_KEY) ?? '{}') as Record<string, unknown>;
    if (version !== FORMAT_VERSION) return [];
    return (printers as Renamed[]).filter(({ id, names }) => typeof names[0] === 'string' && isSaved(storage, id));
  } catch {
    // Every printer can still be found by its id.
    return [];
  }
}

export function printerNameOf(storage: Store | undefined, id: string): string {
  return readRenamed(storage).find((renamed) => renamed.id === id)?.names[0] ?? id;
}

/**
 * The id of the printer that has this name or, if none does, of one that had it, so that pages and links outlive a
 * rename. A name that nothing is saved under is its own id.
 */
export function printerIdOf(storage: Store | undefined, name: string): string {
  const renamed = readRenamed(storage);
  if (renamed.length === 0) return name;
  const isId = isSaved(storage, name);
  if (isId && !renamed.some(({ id }) => id === name)) return name;
  const bearer = renamed.find(({ names }) => names[0] === name);
  return bearer?.id ?? (isId ? name : (renamed.find(({ names }) => names.includes(name))?.id ?? name));
}

/** Gives a saved printer another name, or with none forgets its names. */
export function setPrinterName(storage: Store, id: string, name: string | undefined): void {
  const renamed = readRenamed(storage);
  const former = renamed.find((printer) => printer.id === id)?.names ?? [];
  const own = name === undefined ? [] : [{ id, names: [...new Set([name, ...former])].slice(0, KEPT_NAMES) }];
  if (own.length === 0 && !storage.getItem(NAMES_KEY)) return;
  // The last to be renamed comes first, and so answers to a former name that two have had.
  const printers = [...own, ...renamed.filter((printer) => printer.id !== id)];
  storage.setItem(NAMES_KEY, JSON.stringify({ version: FORMAT_VERSION, printers }));
}
