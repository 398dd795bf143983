// Reads the messages out of the source, and reads and writes the catalogues. docs/languages.md has the format.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { po } from 'gettext-parser';

export const SOURCE_FOLDER = fileURLToPath(new URL('../../src', import.meta.url));
export const CATALOGUE_FOLDER = join(SOURCE_FOLDER, 'messages/catalogues');
/** The folders of src/ whose words a catalogue in `elements/` must have: pairing, the printer's faults and the queue. */
const ELEMENT_FOLDER = /^(components|drop-in|link|spool|runtime|model)(\/|$)/;

/** @typedef {{ template: string, folders: string[] }} SourceMessage */
/** @typedef {SourceMessage & { translation: string }} Entry */

/** @returns {Promise<SourceMessage[]>} Sorted by folder, so that a translator meets a screen's words together. */
export async function extractMessages() {
  // Imported late: it loads TypeScript, which a build that only reads the catalogues has no use for.
  const { GettextExtractor, JsExtractors } = await import('gettext-extractor');
  const { MESSAGE_FUNCTIONS } = await import('../lint/messages.js');
  const extractor = new GettextExtractor();
  const content = { trimWhiteSpace: false, preserveIndentation: true };
  const parser = extractor.createJsParser([
    JsExtractors.callExpression(MESSAGE_FUNCTIONS, { arguments: { text: 0 }, content }),
  ]);
  const files = readdirSync(SOURCE_FOLDER, { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.ts'),
  );
  for (const name of files) parser.parseFile(join(SOURCE_FOLDER, name));
  /** @param {string} reference */
  const folderOf = (reference) => dirname(relative(SOURCE_FOLDER, reference)).split(/[\\/]/).slice(0, 2).join('/');
  return extractor
    .getMessages()
    .map(({ text, references }) => ({ template: text ?? '', folders: [...new Set(references.map(folderOf))].sort() }))
    .sort((a, b) => (`${a.folders.at(-1)} ${a.template}` < `${b.folders.at(-1)} ${b.template}` ? -1 : 1));
}

/** @returns {string[]} Paths from the catalogues' folder, such as `de.po` and `elements/ar.po`. */
export function listCatalogues() {
  const paths = readdirSync(CATALOGUE_FOLDER, { recursive: true, encoding: 'utf8' });
  return paths
    .filter((path) => path.endsWith('.po'))
    .map((path) => path.replaceAll('\\', '/'))
    .sort();
}

/** The messages that a catalogue must have. @param {string} path @param {SourceMessage[]} messages */
export function messagesFor(path, messages) {
  const isForElements = path.startsWith('elements/');
  return messages.filter(({ folders }) => !isForElements || folders.some((folder) => ELEMENT_FOLDER.test(folder)));
}

/** @param {string | Buffer} source @returns {Entry[]} */
export function parseCatalogue(source) {
  return Object.values(po.parse(source, { defaultCharset: 'utf-8' }).translations[''] ?? {})
    .filter(({ msgid }) => msgid !== '')
    .map(({ msgid, msgstr, comments }) => ({
      template: msgid,
      folders: comments?.reference?.split(/\s+/) ?? [],
      // A translation that a tool has guessed at is marked fuzzy, and is not to be shown.
      translation: comments?.flag?.includes('fuzzy') ? '' : (msgstr[0] ?? ''),
    }));
}

/** @param {string} path */
export function readCatalogue(path) {
  return parseCatalogue(readFileSync(join(CATALOGUE_FOLDER, path)));
}

/** @param {string} path @param {Entry[]} entries */
export function formatCatalogue(path, entries) {
  const headers = { Language: path.replace(/.*\/|\.po$/g, ''), 'Content-Type': 'text/plain; charset=UTF-8' };
  const messages = entries.map(({ template, folders, translation }) => [
    template,
    { msgid: template, msgstr: [translation], comments: { reference: folders.join(' ') } },
  ]);
  return po.compile(
    { charset: 'utf-8', headers, translations: { '': Object.fromEntries(messages) } },
    { foldLength: 0 },
  );
}
