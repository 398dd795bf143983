import * as v from 'valibot';
import { parseSavedPrinter, type SavedPrinter } from '../../internal/printers.ts';
import { invalid, messageOf } from '../../model/error.ts';
import { nameKey, parseTemplate, type Template } from '../templates/template.ts';
import { readJsonFile } from '../text-files/json.ts';

const FORMAT = 'sato-printer-settings';
/** `templates` is optional, so a file from before there were any has this version too. */
const FORMAT_VERSION = 1;
/** Templates hold their pictures and fonts. */
const MAX_FILE_BYTES = 200_000_000;
const MAX_PRINTERS = 100;
const PAPER_SETTINGS = ['kind', 'widthMm', 'lengthMm', 'gapMm'];

export interface Settings {
  readonly printers: readonly SavedPrinter[];
  readonly templates: readonly Template[];
}

const printerSchema = v.strictObject({
  name: v.string(),
  settings: v.record(v.string(), v.unknown()),
});

/** Ports are left out: the browser grants them on one device only. */
export function settingsFile({ printers, templates }: Settings): object {
  return {
    format: FORMAT,
    version: FORMAT_VERSION,
    printers: printers.map(({ name, settings }) => ({ name, settings })),
    templates,
  };
}

/** `parseSavedPrinter` drops a setting that it does not know, which here would hide a misspelling. */
function checkedPrinter(name: string, settings: Record<string, unknown>): SavedPrinter {
  const printer = parseSavedPrinter({ version: 1, name, settings });
  const stray =
    Object.keys(settings).find((key) => !Object.hasOwn(printer.settings, key)) ??
    Object.keys(printer.settings.media ?? {}).find((key) => !PAPER_SETTINGS.includes(key));
  return stray === undefined ? printer : invalid(`there is no setting called “${stray}”.`);
}

function printerIn(entry: unknown, index: number): SavedPrinter {
  if (!v.is(printerSchema, entry))
    invalid(`Printer ${index + 1} in it must have a name and settings, and nothing else.`);
  const name = entry.name.trim();
  if (/\p{Control}/u.test(name)) invalid(`The name ${JSON.stringify(name)} holds a control character.`);
  try {
    return checkedPrinter(name, entry.settings);
  } catch (error) {
    return invalid(`In “${name}”: ${messageOf(error)}`);
  }
}

function templateIn(entry: unknown, index: number): Template {
  try {
    return parseTemplate(entry);
  } catch (error) {
    return invalid(`Template ${index + 1} in it cannot be read. ${messageOf(error)}`);
  }
}

function checkNamedOnce(entries: readonly { name: string }[], keyOf: (name: string) => string): void {
  const keys = entries.map(({ name }) => keyOf(name));
  const repeat = entries.find(({ name }, index) => keys.indexOf(keyOf(name)) < index);
  if (repeat) invalid(`It names “${repeat.name}” twice.`);
}

function settingsIn(json: unknown): Settings {
  const { format, version, printers, templates = [] } = (json ?? {}) as Record<string, unknown>;
  if (format !== FORMAT) invalid('It holds no printer settings. Choose a file that “Export” made.');
  if (typeof version !== 'number') invalid(`Its version must be the number ${FORMAT_VERSION}.`);
  if (version !== FORMAT_VERSION) {
    invalid(`It has format version ${version}, and this app reads ${FORMAT_VERSION}. Update the app.`);
  }
  if (!Array.isArray(printers) || printers.length === 0 || printers.length > MAX_PRINTERS) {
    invalid(`It must list from 1 to ${MAX_PRINTERS} printers.`);
  }
  if (!Array.isArray(templates)) invalid('Its templates must be a list.');
  const settings = { printers: printers.map(printerIn), templates: templates.map(templateIn) };
  checkNamedOnce(settings.printers, (name) => name);
  checkNamedOnce(settings.templates, nameKey);
  return settings;
}

/** Checks the whole file, so that a fault anywhere in it imports nothing. */
export async function readSettingsFile(file: File): Promise<Settings> {
  try {
    return settingsIn(await readJsonFile(file, MAX_FILE_BYTES));
  } catch (error) {
    return invalid(`“${file.name}” was not imported, and nothing has changed. ${messageOf(error)}`);
  }
}
