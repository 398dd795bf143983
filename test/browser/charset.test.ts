import { expect, test } from 'vitest';
import { loadCodePage, preloadCodePages } from '../../src/charset/code-page.ts';

const fetchedTables = () => performance.getEntriesByType('resource').filter(({ name }) => /dbcs|tables/.test(name));

test('a single-byte page loads no CJK table', async () => {
  expect((await loadCodePage(1252)).encodeCharacter('é')).toEqual(Uint8Array.of(0xe9));
  expect(fetchedTables()).toEqual([]);
  await preloadCodePages();
  expect(fetchedTables()).not.toEqual([]);
});

test.each([
  [932, '領', [0x97, 0xcc]],
  [936, '中', [0xd6, 0xd0]],
  [949, '한', [0xc7, 0xd1]],
  [950, '十', [0xa4, 0x51]],
])('page %i works without a global Buffer, and sets none', async (set, character, bytes) => {
  const page = await loadCodePage(set);
  expect(page.encodeCharacter(character)).toEqual(Uint8Array.from(bytes));
  expect(page.decode(Uint8Array.from([...bytes, bytes[0]]))).toBe(`${character}\ufffd`);
  expect('Buffer' in globalThis).toBe(false);
});
