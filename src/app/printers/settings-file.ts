import * as v from 'valibot';
import { parseSavedPrinter, type SavedPrinter } from '../../link/saved-printers.ts';
import { invalid, messageOf } from '../../model/error.ts';
import { readJsonFile } from '../text-files/json.ts';

const FORMAT = 'sato-printer-settings';
const FORMAT_VERSION = 1;
const MAX_FILE_BYTES = 1_000_000;
const MAX_PRINTERS = 100;

/** Values are left to `parseSavedPrinter`. Names are checked here, so that a misspelt one is not passed over. */
const value = v.optional(v.unknown());
const settingsSchema = v.strictObject({
  model: value,
  baudRate: value,
  flowControl: value,
  density: value,
  speed: value,
  cutter: value,
  rendering: value,
  media: v.optional(v.strictObject({ kind: value, widthMm: value, lengthMm: value, gapMm: value })),
});
const fileSchema = v.object({
  printers: v.pipe(
    v.array(v.strictObject({ name: v.pipe(v.string(), v.trim()), settings: settingsSchema })),
    v.minLength(1),
    v.maxLength(MAX_PRINTERS),
  ),
});

/** Ports are left out: the browser grants them on one device only. */
export function settingsFile(printers: readonly SavedPrinter[]): object {
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    printers: printers.map(({ name, settings }) => ({ name, settings })),
  };
}

function printersIn(json: unknown): SavedPrinter[] {
  const { format, version } = (json ?? {}) as { format?: unknown; version?: unknown };
  if (format !== FORMAT) invalid('It holds no printer settings. Choose a file that “Export” made.');
  if (typeof version !== 'number') invalid(`version must be the number ${FORMAT_VERSION}.`);
  if (version !== FORMAT_VERSION) {
    invalid(`It has format version ${version}, and this app reads ${FORMAT_VERSION}. Update the app.`);
  }
  const result = v.safeParse(fileSchema, json);
  if (!result.success) invalid(`${v.getDotPath(result.issues[0])} is missing, misspelt or of the wrong kind.`);
  return result.output.printers.map(({ name, settings }, index, all) => {
    if (/\p{Control}/u.test(name)) invalid(`The name ${JSON.stringify(name)} holds a control character.`);
    if (all.findIndex((other) => other.name === name) < index) invalid(`It names “${name}” twice.`);
    try {
      return parseSavedPrinter({ version: 1, name, settings });
    } catch (error) {
      return invalid(`In “${name}”: ${messageOf(error)}`);
    }
  });
}

/** Checks the whole file, so that a fault in one printer imports none. */
export async function readSettingsFile(file: File): Promise<SavedPrinter[]> {
  try {
    return printersIn(await readJsonFile(file, 'settings file', MAX_FILE_BYTES));
  } catch (error) {
    return invalid(`“${file.name}” was not imported, and nothing has changed. ${messageOf(error)}`);
  }
}
