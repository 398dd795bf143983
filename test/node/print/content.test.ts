import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inspect } from '../../../src/index.ts';
import { label, paperOf } from '../../support/documents.ts';
import { wordsOn } from '../../support/paper.ts';

const refusal = (content) => inspect(content).then(expect.unreachable, (error) => error);

describe('{ text }', () => {
  test('wraps at words, keeps its columns, and feeds to the tear bar', async () => {
    const words = 'Please leave the parcel with the neighbour at number fourteen';
    const device = await paperOf({ text: `${words}\n  Tea      2.50` });
    expect(wordsOn(device)).toEqual([
      'Please leave the parcel with the neighbour at',
      'number fourteen',
      'Tea',
      '2.50',
    ]);
    expect(device.commands).toContainEqual(expect.stringMatching(/^T132,\d+,.*'2\.50'$/));
    expect(device.paper().heightDots).toBe(3 * 30 + 120);
  });

  test('has the paper of a text block, though it is laid out without the documents', async () => {
    const pieces = ['Tea', 'crème', '-12.50', 'well-known', 'x'.repeat(60), 'a/b', '(1)', '10\xa0kg', ' ', '   ', '\n'];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }).map((parts) => parts.join(''));
    const isSame = async (text) => {
      const block = await paperOf({ version: 1, type: 'receipt', blocks: [{ type: 'text', text }] });
      expect((await paperOf({ text })).commands).toEqual(block.commands);
    };
    await fc.assert(fc.asyncProperty(texts, isSame), { seed: 12, numRuns: 40 });
  });

  test('obeys no escape, and takes no markup for anything else', async () => {
    const text = '\x1b|6EP9999 <html> ^XA^XZ {{name}}';
    const device = await paperOf({ text });
    expect([device.pages.length, wordsOn(device)]).toEqual([1, ['|6EP9999 <html> ^XA^XZ {{name}}']]);
    expect(await inspect({ text })).toEqual({ pageCount: 1, warnings: [] });
  });

  test.each([
    [{ text: undefined }, 'text must be a string, not undefined'],
    [{ text: ['a'] }, 'text must be a string, not a list'],
    [{ text: 'a', bold: true }, 'takes no "bold"'],
  ])('%j is refused', async (content, message) => {
    expect(await refusal(content)).toMatchObject({ reason: 'invalid', message: expect.stringContaining(message) });
  });
});

test.each([
  [new Map(), 'an object of type Map'],
  [Promise.resolve('Tea'), 'an object of type Promise. Await it first'],
  [['Tea'], 'an object of type Array'],
  [new (class Order {})(), 'an object of type Order'],
  [{ body: 'Tea', epl: '' }, 'an Object with the keys [body, epl]'],
  [Object.create(null), 'an Object with the keys []'],
  [
    Object.assign(Object.create({ jquery: '3', html() {}, text() {} }), [{ nodeType: 1 }]),
    'jQuery object. The element inside it is content[0]',
  ],
  [() => 'Tea', 'a function'],
  [12.5, 'it is 12.5'],
  [null, 'it is null'],
  [undefined, 'it is undefined'],
])('unknown content is refused by name: %#', async (content, name) => {
  expect(await refusal(content)).toMatchObject({ reason: 'invalid', message: expect.stringContaining(name) });
});

test.each([
  [`data:image/png;base64,${'A'.repeat(9000)}`, /data: URL.*Blob/],
  ['data:application/pdf;filename=a.pdf;base64,JVBE', /data: URL/],
  ['\ufeff\n<!DOCTYPE html><p>Tea', /HTML page.*\{ html \}/],
  ['<!-- saved -->\n<html lang="de"><body>Tee</body></html>', /HTML page/],
  [`^XA\n${'^FO5,5^FDTea^FS\n'.repeat(900)}^XZ\n`, /ZPL label.*\{ zpl \}/],
  ['CT~~CD,~CC^~CT~\n^XA^FO5,5^FDTea^FS^XZ', /ZPL label/],
])('a string that is wholly source code is refused, naming the form to use: %#', async (text, message) => {
  expect((await refusal(text)).message).toMatch(message);
});

test.each([
  ['<div><b>Tea</b></div>', /HTML/],
  ['Tea<br>Jam', /HTML/],
  ['#slip', /querySelector/],
  ['https://shop.example/orders/7', /\{ url \}/],
  [btoa('\x1b@Tea and jam 4.20\n'), /\{ escpos \}/],
  [`JVBERi0${'x'.repeat(200)}`, /a file/],
  ['Set ^FO50,50 in the template', /ZPL/],
  ['\x1b@Tea\n', /\{ escpos \}/],
])('a string that only looks like markup prints, with a warning: %#', async (text, message) => {
  const warnings = [{ code: 'markup', message: expect.stringMatching(message) }];
  expect(await inspect(text)).toMatchObject({ pageCount: 1, warnings });
});

test.each([
  'Data: 20/12, 14:05',
  'a < b > c',
  '<3 Thank you',
  '#1042',
  'See https://shop.example',
  'Ann <ann@shop.example>',
  '\x1b|bC^XA is not a code\n',
])('ordinary text gets no warning: %j', async (text) =>
  expect(await inspect(text)).toEqual({ pageCount: 1, warnings: [] }),
);

test('inspect counts every label, for the paper that it is given', async () => {
  const tags = label([], { data: [{ count: 2 }, { count: 3 }], quantityField: 'count' });
  expect((await inspect(tags)).pageCount).toBe(5);
  expect((await inspect('a\n'.repeat(6), { media: { kind: 'gap', lengthMm: 12 } })).pageCount).toBe(2);
});
