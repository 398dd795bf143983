import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { moved, resizedLabel, stretched, turned } from '../../../src/app/labels/design/geometry.ts';
import { History } from '../../../src/app/labels/design/history.ts';
import { BUILT_IN_TEMPLATES, findTemplate, PRICE_TAG } from '../../../src/app/labels/template/built-in.ts';
import { parseTemplate, readTemplateFile } from '../../../src/app/labels/template/template.ts';
import { findValueFaults } from '../../../src/app/labels/value-faults.ts';

// People have files like this one. It is never edited: a new format gets a fixture of its own.
const VERSION_1 = readFileSync(new URL('../../fixtures/label-template-v1.json', import.meta.url), 'utf8');
const SIZE = { widthMm: 60, heightMm: 40 };

const importFile = (content) => readTemplateFile(new File([content], 'shelf.json'));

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
  [VERSION_1.replace('"version": 1', '"version": 2'), 'format version 2'],
  [VERSION_1.replace('"code128"', '"code129"'), 'items[3].symbology'],
  [VERSION_1.replace('"widthMm": 60', '"widthMm": 200'), 'widthMm: must be from 12 to 104'],
  [VERSION_1.replace('data:image', 'https://example.com/'), 'fetches nothing'],
  [VERSION_1.replace('"000417"', '417'), 'sample'],
])('wrong file %# is refused with its name and the cause', async (content, cause) => {
  const { message } = await importFile(content).catch((error) => error);
  expect(message).toContain('“shelf.json” was not imported.');
  expect(message).toContain(cause);
});

test.each(BUILT_IN_TEMPLATES)('$name prints its sample, at its own size and at others', async (template) => {
  expect(parseTemplate(template)).toEqual(template);
  for (const size of [{}, { widthMm: 101.6, heightMm: 152.4 }, { widthMm: 40, heightMm: 25 }]) {
    expect(await findValueFaults(resizedLabel(template.label, size), [template.sample])).toEqual([]);
  }
});

test('a saved template is found in any case, before a built-in one', () => {
  const saved = { ...PRICE_TAG, name: 'price  TAG' };
  expect(findTemplate(' Price tag', [saved])).toBe(saved);
});

test('an item cannot be moved, stretched or turned off the label', () => {
  const box = { type: 'box', xMm: 10, yMm: 10, widthMm: 45, heightMm: 5 };
  expect(moved(box, 99, -99, SIZE)).toMatchObject({ xMm: 15, yMm: 0, widthMm: 45 });
  expect(stretched(box, 99, -99, SIZE)).toMatchObject({ xMm: 10, widthMm: 50, heightMm: 0.125 });
  expect(turned(box, 90, SIZE)).toMatchObject({ yMm: 0, widthMm: 5, heightMm: 40 });
  const line = turned({ type: 'line', xMm: 1, yMm: 1, lengthMm: 20, thicknessMm: 1 }, 90, SIZE);
  expect(stretched(line, 5, 5, SIZE)).toMatchObject({ lengthMm: 25, thicknessMm: 1 });
});

test('a gesture is undone as one, and a new change ends redo', () => {
  const history = new History('a');
  history.change('b');
  for (const value of ['c', 'd']) history.change(value, 'drag');
  history.undo();
  expect(history.present).toBe('b');
  history.redo();
  expect(history.present).toBe('d');
  history.undo();
  history.change('e', 'drag');
  expect(history.canRedo).toBe(false);
  history.undo();
  expect(history.present).toBe('b');
});
