import fc from 'fast-check';
import { expect, test } from 'vitest';
import { overlapsIn } from '../../../src/app/designer/edit/arrange.ts';
import { clipText, parseClip } from '../../../src/app/designer/edit/clip.ts';
import { Editor } from '../../../src/app/designer/edit/editor.ts';
import { AXES, moved, stretched, turned } from '../../../src/app/designer/edit/geometry.ts';
import { newItem } from '../../../src/app/designer/edit/items.ts';
import { sampleCode } from '../../../src/app/designer/edit/samples.ts';
import { snapped } from '../../../src/app/designer/edit/snap.ts';
import { onStock, STOCKS, turnedOnPaper } from '../../../src/app/designer/edit/stock.ts';
import { History } from '../../../src/app/templates/history.ts';
import { piecesOf, textOf } from '../../../src/app/designer/text/pieces.ts';
import { nodesOf, piecesIn, schema } from '../../../src/app/designer/text/text-schema.ts';
import { blankTemplate, builtInTemplates, priceTag } from '../../../src/app/templates/built-in.ts';
import { parseTemplate } from '../../../src/app/templates/template.ts';
import { encodeBarcode } from '../../../src/barcode/client.ts';
import { SYMBOLOGIES } from '../../../src/model/barcode.ts';
import { frameOf, printedSizeOf } from '../../../src/content/document/label-items.ts';

const SIZE = { widthMm: 60, heightMm: 40 };
const text = (xMm, yMm, widthMm, heightMm, more = {}) => ({
  type: 'text',
  text: 'A',
  xMm,
  yMm,
  widthMm,
  heightMm,
  ...more,
});

function editorOf(items = [], base = blankTemplate()) {
  const holder = {
    template: { ...base, label: { ...base.label, items } },
    edit: (changes) => Object.assign(holder, { template: { ...holder.template, ...changes } }),
  };
  return Object.assign(new Editor(holder), { holder });
}

test('an item cannot be moved, stretched or turned off the label', () => {
  const box = { type: 'box', xMm: 10, yMm: 10, widthMm: 45, heightMm: 5 };
  expect(moved([box], 99, -99, SIZE)).toMatchObject([{ xMm: 15, yMm: 0, widthMm: 45 }]);
  expect(stretched(box, 99, -99, SIZE)).toMatchObject({ xMm: 10, widthMm: 50, heightMm: 0.125 });
  expect(stretched(box, -99, 2, SIZE, 'top-left')).toMatchObject({ xMm: 0, yMm: 12, widthMm: 55, heightMm: 3 });
  expect(turned(box, 90, SIZE)).toMatchObject({ yMm: 0, widthMm: 5, heightMm: 40 });
  const line = turned({ type: 'line', xMm: 1, yMm: 1, lengthMm: 20, thicknessMm: 1 }, 90, SIZE);
  expect(stretched(line, 5, 5, SIZE)).toMatchObject({ lengthMm: 25, thicknessMm: 1 });
});

test('items that move together keep their distance at the edge', () => {
  expect(moved([text(5, 5, 10, 5), text(30, 5, 10, 5)], 99, 0, SIZE).map(({ xMm }) => xMm)).toEqual([25, 50]);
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

test('any three new items, and a duplicate, find places of their own on an empty label', () => {
  const types = fc.array(fc.constantFrom('text', 'barcode', 'line'), { minLength: 2, maxLength: 2 });
  const findPlaces = (chosen) => {
    const editor = editorOf();
    for (const type of [...chosen, 'line']) editor.add(newItem(type, editor.label));
    editor.duplicate();
    expect([editor.label.items.length, overlapsIn(editor.label.items), editor.selection]).toEqual([4, [], [3]]);
  };
  fc.assert(fc.property(types, findPlaces), { seed: 1, numRuns: 30 });
});

test('on a full label, a new item leaves the barcode clear', () => {
  const editor = editorOf(priceTag().label.items, priceTag());
  editor.add(newItem('text', editor.label));
  expect(overlapsIn(editor.label.items).flat()).not.toContain(2);
});

test('an overlap is marked, unless a box is there to hold the item', () => {
  const box = { type: 'box', xMm: 0, yMm: 0, widthMm: 30, heightMm: 20 };
  const line = { type: 'line', xMm: 0, yMm: 8, lengthMm: 40 };
  expect(overlapsIn([text(5, 5, 10, 5), text(15, 5, 10, 5), box])).toEqual([]);
  expect(overlapsIn([text(5, 5, 10, 5), text(14, 5, 10, 5)])).toEqual([[0, 1]]);
  expect(overlapsIn([box, text(25, 5, 10, 5), line])).toEqual([
    [0, 1],
    [1, 2],
  ]);
  expect(overlapsIn([{ ...box, filled: true }, text(5, 5, 10, 5), text(5, 12, 10, 5, { reverse: true })])).toEqual([
    [0, 1],
  ]);
});

test('one item lines up with the label, and several with each other', () => {
  const editor = editorOf([text(5, 5, 10, 5), text(20, 20, 30, 5)]);
  editor.align(AXES.across, 0.5);
  expect(editor.label.items[0].xMm).toBe(25);
  editor.align(AXES.down, 1);
  expect(editor.label.items[0].yMm).toBe(33);
  editor.selectAll();
  editor.align(AXES.across, 1);
  expect(editor.label.items.map(({ xMm }) => xMm)).toEqual([40, 20]);
});

test('the selection follows its items to the front and to the back', () => {
  const editor = editorOf(['a', 'b', 'c'].map((name) => text(0, 0, 5, 5, { text: name })));
  const order = () => editor.label.items.map((item) => item.text).join('');
  editor.reorder('front');
  expect([order(), editor.selection]).toEqual(['bca', [2]]);
  editor.toggle(1);
  editor.reorder('back');
  expect([order(), editor.selection]).toEqual(['cab', [0, 1]]);
});

test('an edge snaps to the nearest guide in reach, and otherwise to half a millimetre', () => {
  expect(snapped(4.8, [10, 20], [14, 25], 1)).toEqual({ shiftMm: 5, guideMm: 25 });
  expect(snapped(2.2, [10, 20], [14, 25], 1)).toEqual({ shiftMm: 2 });
});

test('items pasted on another label bring their examples and their fonts, and fit it', () => {
  const fonts = { Hand: 'data:font/ttf;base64,AAAA', Unused: 'data:font/ttf;base64,BBBB' };
  const base = { ...blankTemplate(), label: { ...blankTemplate().label, fonts }, sample: { price: '7.25' } };
  const from = editorOf([text(10, 30, 45, 8, { text: '{{price | money}}', font: 'Hand' })], base);
  const to = editorOf([], { ...blankTemplate(), label: onStock(blankTemplate().label, { widthMm: 30, heightMm: 20 }) });
  to.paste(parseClip(clipText(from.copy())));
  expect([to.sample, to.label.fonts]).toEqual([{ price: '7.25' }, { Hand: fonts.Hand }]);
  expect(frameOf(to.label.items[0])).toMatchObject({ xMm: 0, yMm: 12, widthMm: 30, heightMm: 8 });
  expect(parseClip('{"items":[]}')).toBeUndefined();
});

test('turning a label turns its stock, and a stock size holds whichever way it is turned', () => {
  const sideways = turnedOnPaper(priceTag().label, 90);
  expect([printedSizeOf(sideways), sideways.items]).toEqual([{ widthMm: 40, heightMm: 60 }, priceTag().label.items]);
  for (const { widthMm, heightMm } of STOCKS) {
    const label = onStock(sideways, { widthMm, heightMm });
    expect(printedSizeOf(label)).toEqual({ widthMm, heightMm });
    expect(() => parseTemplate({ ...priceTag(), label: turnedOnPaper(label, 0) })).not.toThrow();
  }
});

test.each(SYMBOLOGIES)('a new field in %s has an example that prints', async (symbology) => {
  expect((await encodeBarcode({ symbology, data: sampleCode(symbology) })).doubt).toBeUndefined();
});

test('every built-in text comes out of the text editor as it went in', () => {
  const texts = builtInTemplates().flatMap(({ label }) => label.items.map((item) => item.text ?? item.data ?? ''));
  for (const pieces of texts.map(piecesOf)) {
    expect(piecesOf(textOf(piecesIn(schema.node('doc', null, nodesOf(pieces)))))).toEqual(pieces);
  }
});

test('a price with small cents is one chip in the editor, and two spans on the label', () => {
  const spans = ['Now {{price | money | whole}}', { text: '{{price | money | cents}}', raised: true }];
  expect(piecesOf(spans).map(({ content }) => content)).toEqual([
    'Now ',
    { written: '{{price | money}}', hasSmallCents: true },
  ]);
  expect(textOf(piecesOf(spans))).toEqual(spans);
});

test('a field that becomes a price gets a number as its example, unless a person gave it one', () => {
  const editor = editorOf();
  editor.add(text(0, 0, 30, 6, { text: '{{cost}} {{fee}}' }));
  editor.setSample('fee', '2');
  editor.replace([{ ...editor.selectedItems[0], text: '{{cost | money}} {{fee | money}}' }]);
  expect(editor.sample).toEqual({ cost: '4.95', fee: '2' });
});
