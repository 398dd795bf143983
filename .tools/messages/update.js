// Brings every catalogue up to date with the source: new messages get an empty translation, and old ones go.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  CATALOGUE_FOLDER,
  extractMessages,
  formatCatalogue,
  listCatalogues,
  messagesFor,
  readCatalogue,
} from './catalogue-files.js';

const messages = await extractMessages();
for (const path of listCatalogues()) {
  const known = new Map(readCatalogue(path).map(({ template, translation }) => [template, translation]));
  const entries = messagesFor(path, messages).map((message) => ({
    ...message,
    translation: known.get(message.template) ?? '',
  }));
  writeFileSync(join(CATALOGUE_FOLDER, path), formatCatalogue(path, entries));
  console.log(`${path}: ${entries.filter(({ translation }) => !translation).length} of ${entries.length} to translate`);
}
