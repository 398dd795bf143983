import * as v from 'valibot';
import { parseSavedPrinter, type PrinterRecord } from '../../internal/printers.ts';
import { msg, wordingOf } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { nameKey, parseTemplate, type Template } from '../templates/template.ts';
import { readJsonFile } from '../text-files/json.ts';

const FORMAT = 'sato-printer-settings';
/** `templates` is optional, so a file from before there were any has this version too. */
const FORMAT_VERSION = 1;
/** Templates hold their pictures and fonts. */
const MAX_FILE_BYTES = 200_000_000;
const MAX_PRINTERS = 100;
const PAPER_SETTINGS = ['kind', 'widthMm', 'lengthMm', 'gapMm', 'marginMm'];

export interface Settings {
  readonly printers: readonly PrinterRecord[];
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
function checkedPrinter(name: string, settings: Record<string, unknown>): PrinterRecord {
  const printer = parseSavedPrinter({ version: 1, name, settings });
  const stray =
    Object.keys(settings).find((key) => !Object.hasOwn(printer.settings, key)) ??
    Object.keys(printer.settings.media ?? {}).find((key) => !PAPER_SETTINGS.includes(key));
  return stray === undefined ? printer : invalid(msg('there is no setting called “{name}”.', { name: stray }));
}

function printerIn(entry: unknown, index: number): PrinterRecord {
  if (!v.is(printerSchema, entry))
    invalid(msg('Printer {number} in it must have a name and settings, and nothing else.', { number: index + 1 }));
  const name = entry.name.trim();
  if (/\p{Control}/u.test(name))
    invalid(msg('The name {name} holds a control character.', { name: JSON.stringify(name) }));
  try {
    return checkedPrinter(name, entry.settings);
  } catch (error) {
    return invalid(msg('In “{name}”: {fault}', { name, fault: wordingOf(error) }));
  }
}

function templateIn(entry: unknown, index: number): Template {
  try {
    return parseTemplate(entry);
  } catch (error) {
    return invalid(
      msg('Template {number} in it cannot be read. {fault}', { number: index + 1, fault: wordingOf(error) }),
    );
  }
}

function checkNamedOnce(entries: readonly { name: string }[], keyOf: (name: string) => string): void {
  const keys = entries.map(({ name }) => keyOf(name));
  const repeat = entries.find(({ name }, index) => keys.indexOf(keyOf(name)) < index);
  if (repeat) invalid(msg('It names “{name}” twice.', { name: repeat.name }));
}

function settingsIn(json: unknown): Settings {
  const { format, version, printers, templates = [] } = (json ?? {}) as Record<string, unknown>;
  if (format !== FORMAT) invalid(msg('It holds no printer settings. Choose a file that “Export” made.'));
  if (typeof version !== 'number') invalid(msg('Its version must be the number {known}.', { known: FORMAT_VERSION }));
  if (version !== FORMAT_VERSION) {
    invalid(
      msg('It has format version {version}, and this app reads {known}. Update the app.', {
        version,
        known: FORMAT_VERSION,
      }),
    );
  }
  if (!Array.isArray(printers) || printers.length === 0 || printers.length > MAX_PRINTERS) {
    invalid(msg('It must list from 1 to {max} printers.', { max: MAX_PRINTERS }));
  }
  if (!Array.isArray(templates)) invalid(msg('Its templates must be a list.'));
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
    return invalid(
      msg('“{name}” was not imported, and nothing has changed. {fault}', { name: file.name, fault: wordingOf(error) }),
    );
  }
}
