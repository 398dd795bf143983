import { expect, test } from 'vitest';
import { Editor } from '../../../src/app/designer/edit/editor.ts';
import { withFont } from '../../../src/app/designer/edit/own-font.ts';

const text = (font) => ({
  type: 'text',
  xMm: 2,
  yMm: 2,
  widthMm: 20,
  heightMm: 5,
  font,
  text: ['a', { text: 'b', font }],
});
const LABEL = {
  version: 1,
  type: 'label',
  widthMm: 60,
  heightMm: 40,
  fonts: { Sign: 'data:first' },
  items: [text('Sign')],
};

test('a second font with the same file name gets a name of its own, and the same font is kept once', () => {
  expect(withFont(LABEL, 'Sign', 'data:second')).toMatchObject([
    { fonts: { Sign: 'data:first', 'Sign 2': 'data:second' } },
    'Sign 2',
  ]);
  expect(withFont(LABEL, 'Other', 'data:first')).toEqual([LABEL, 'Sign']);
});

test('a pasted text keeps its font, though the label has another of that name', () => {
  const holder = { template: { label: LABEL, sample: {} }, edit: (changes) => Object.assign(holder.template, changes) };
  new Editor(holder).paste({ items: [text('Sign')], sample: {}, fonts: { Sign: 'data:second' } });
  const { fonts, items } = holder.template.label;
  expect(items.map(({ font, text }) => [fonts[font], fonts[text[1].font]])).toEqual([
    ['data:first', 'data:first'],
    ['data:second', 'data:second'],
  ]);
});
