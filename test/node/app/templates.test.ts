import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { builtInTemplates, findTemplate, priceTag } from '../../../src/app/templates/built-in.ts';
import { FIRST_EDITION, SECOND_EDITION } from '../../../src/app/templates/released.ts';
import { parseTemplate, readTemplateFile } from '../../../src/app/templates/template.ts';
import { readSettingsFile, settingsFile } from '../../../src/app/printers/settings-file.ts';

// People have files like this one. It is never edited: a new format gets a fixture of its own.
const VERSION_1 = readFileSync(new URL('../../fixtures/label-template-v1.json', import.meta.url), 'utf8');

const importFile = (content) => readTemplateFile(new File([content], 'shelf.json'));
const importSettings = (json) => readSettingsFile(new File([JSON.stringify(json)], 'settings.json'));

test.each([
  ['as exported', VERSION_1],
  ['with a byte-order mark', `\ufeff${VERSION_1}`],
  ['in UTF-16', Buffer.from(`\ufeff${VERSION_1}`, 'utf16le')],
])('a version 1 file loads whole, %s', async (_, content) => {
  expect(await importFile(content)).toEqual(JSON.parse(VERSION_1));
});

test.each([
  ['name,price\nTea,1', 'not a label template'],
  ['{"version":1,"printers":[]}', 'not a label template'],
  ['PK\x03\x04', 'ZIP file'],
  [VERSION_1.slice(0, 99), 'damaged'],
  [Buffer.from(VERSION_1, 'latin1'), 'Save it as UTF-8'],
  [VERSION_1.replace('"version": 1', '"version": 3'), 'format version 3'],
  [VERSION_1.replace('"code128"', '"code129"'), 'The “symbology” of item 4'],
  [VERSION_1.replace('"widthMm": 60', '"widthMm": 200'), 'from 12 to 104 mm wide'],
  [VERSION_1.replace('data:image', 'https://example.com/'), 'fetches nothing'],
  [VERSION_1.replace('"000417"', '417'), 'sample'],
])('wrong file %# is refused with its name and the cause', async (content, cause) => {
  const { message } = await importFile(content).catch((error) => error);
  expect(message).toContain('“shelf.json” was not imported.');
  expect(message).toContain(cause);
});

test('a saved template is found in any case, before a built-in one', () => {
  const saved = { ...priceTag(), name: 'price  TAG' };
  expect(findTemplate(' Price tag', [saved])).toBe(saved);
});

test('a kiosk link gets the first edition of a built-in template, unless it asks for a later one', () => {
  expect(findTemplate('Price tag', [])).toBe(FIRST_EDITION[0]);
  expect(findTemplate('Price tag', [], '2')).toBe(SECOND_EDITION[0]);
  expect(findTemplate('Price tag', [], '3')).toBe(priceTag());
  expect(findTemplate('Food', [])?.name).toBe('Food');
});

test('a settings file carries templates, and one from before it did still opens', async () => {
  const printers = [{ name: 'Till', settings: { model: 'PV4', printOffset: { rightMm: 1 } } }];
  const file = settingsFile({ printers, templates: [JSON.parse(VERSION_1), ...builtInTemplates().map(parseTemplate)] });
  expect(await importSettings(file)).toMatchObject({ printers, templates: file.templates });
  expect(await importSettings({ ...file, templates: undefined })).toMatchObject({ printers, templates: [] });
});

test.each([
  [{ templates: [priceTag(), { ...priceTag(), label: 5 }] }, 'Template 2 in it cannot be read'],
  [{ templates: [priceTag(), { ...priceTag(), name: 'PRICE TAG' }] }, 'names “PRICE TAG” twice'],
  [{ templates: {} }, 'must be a list'],
  [{ printers: [{ name: 'B', settings: { densty: 9 } }] }, 'In “B”: there is no setting called “densty”'],
  [{ printers: [{ name: 'B', settings: { media: { kind: 'continuous', width: 58 } } }] }, 'called “width”'],
  [{ printers: ['B'] }, 'Printer 1 in it must have a name'],
])('a wrong settings file is refused whole: %#', async (changes, cause) => {
  const file = settingsFile({ printers: [{ name: 'Till', settings: {} }], templates: [] });
  await expect(importSettings({ ...file, ...changes })).rejects.toThrow(cause);
});
