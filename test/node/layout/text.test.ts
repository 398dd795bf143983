import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wrapWords } from '../../../src/layout/paragraph.ts';
import { cellsWidthDots, PLAIN_STYLE, styledCells, textPieces } from '../../../src/layout/text-style.ts';
import { joinCells, splitCells } from '../../../src/model/cells.ts';
import { parseEscapes } from '../../../src/content/escapes/parser.ts';
import { GRAPHEMES, hostileText } from '../../support/print-data.ts';

const SEEDED = { seed: 3, numRuns: 500 };
const wrap = (text, columns) => wrapWords(styledCells(text, PLAIN_STYLE), columns * 12);

test('any string parses, and no control character is left in its text', () => {
  const property = fc.property(fc.oneof(hostileText, fc.string({ unit: 'binary' })), (data) => {
    const tokens = [...parseEscapes(data)];
    expect(tokens.length).toBeLessThanOrEqual(data.length);
    const text = tokens.flatMap((token) => (token.kind === 'text' ? [...token.text] : []));
    expect(text.filter((character) => character < ' ' || character === '\x7f')).toEqual([]);
  });
  fc.assert(property, SEEDED);
});

test('long text is taken in short pieces that split no grapheme', () => {
  const texts = fc.array(fc.constantFrom(...GRAPHEMES), { minLength: 1200, maxLength: 1500 });
  const property = fc.property(texts, (graphemes) => {
    const pieces = [...textPieces(graphemes.join(''))];
    expect(Math.max(...pieces.map(({ length }) => length))).toBeLessThanOrEqual(1000);
    expect(
      pieces
        .flatMap(splitCells)
        .map(({ text }) => text)
        .join(),
    ).toBe(graphemes.join());
  });
  fc.assert(property, { ...SEEDED, numRuns: 30 });
});

test.each([
  ['two words fit', 9, ['two words', 'fit']],
  ['a well-kept secret', 8, ['a well-', 'kept', 'secret']],
  ['less -5.00', 7, ['less', '-5.00']],
  ['unbreakable', 5, ['unbre', 'akabl', 'e']],
  ['日本語。次', 6, ['日本', '語。次']],
  ['', 5, ['']],
])('wraps %j at words', (text, columns, lines) => {
  expect(wrap(text, columns).map(joinCells)).toEqual(lines);
});

test('wrapping at words fits the width and loses only spaces', () => {
  const texts = fc.array(fc.constantFrom(...GRAPHEMES, ' ', ' ', '-', '。'), { maxLength: 60, size: 'max' });
  const property = fc.property(texts, fc.integer({ min: 2, max: 20 }), (graphemes, columns) => {
    const lines = wrap(graphemes.join(''), columns);
    expect(Math.max(...lines.map(cellsWidthDots))).toBeLessThanOrEqual(columns * 12);
    expect(joinCells(lines.flat()).replaceAll(' ', '')).toBe(graphemes.join('').replaceAll(' ', ''));
  });
  fc.assert(property, SEEDED);
});
