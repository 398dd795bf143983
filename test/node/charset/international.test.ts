import { expect, test } from 'vitest';
import { applyInternationalSet, INTERNATIONAL_SET_COUNT } from '../../../src/charset/international.ts';

const POSITIONS = '#$@[\\]^`{|}~';

test.each([
  [0, POSITIONS, POSITIONS],
  [1, '@', 'à'],
  [2, '@ Gr|~e', '§ Größe'],
  [3, '#5', '£5'],
  [6, '@', '@'],
  [8, '\\100', '¥100'],
  [9, '$[', '¤Æ'],
  [10, '$[', '$Æ'],
])('set %i prints %s as %s', (set, text, printed) => {
  expect(applyInternationalSet(text, set)).toBe(printed);
});

test('each of the 11 sets replaces one character with one, and leaves other text alone', () => {
  const sets = Array.from({ length: INTERNATIONAL_SET_COUNT }, (_, set) =>
    applyInternationalSet(`${POSITIONS}aZ_é😀`, set),
  );
  expect(new Set(sets).size).toBe(11);
  expect(new Set(sets.map((text) => text.slice(POSITIONS.length)))).toEqual(new Set(['aZ_é😀']));
});
