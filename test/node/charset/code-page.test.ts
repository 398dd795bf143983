import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { CHARACTER_SETS, cjkLanguageOf } from '../../../src/charset/character-sets.ts';
import { loadCodePage } from '../../../src/charset/code-page.ts';

const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const BMP = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code));
const bytes = (hex) => Uint8Array.from(Buffer.from(hex, 'hex'));

test('there are 27 sets, four of them CJK', () => {
  expect(new Set(CHARACTER_SETS).size).toBe(27);
  expect(CHARACTER_SETS.map(cjkLanguageOf).filter(Boolean)).toEqual(['ko', 'ja', 'zh-Hant', 'zh-Hans']);
});

test.each(CHARACTER_SETS.filter((set) => set !== 928 && set !== 8651252))(
  '%i decodes as iconv-lite does',
  async (set) => {
    expect((await loadCodePage(set)).decode(ALL_BYTES)).toBe(iconv.decode(Buffer.from(ALL_BYTES), `cp${set}`));
  },
);

test.each(CHARACTER_SETS)('%i keeps ASCII, and encodes only what it decodes again', async (set) => {
  const page = await loadCodePage(set);
  const ascii = BMP.slice(0, 128).join('');
  expect(page.decode(ALL_BYTES.subarray(0, 128))).toBe(set === 864 ? ascii.replace('%', '٪') : ascii);
  const held = BMP.filter((character) => page.encodeCharacter(character));
  expect(held.length).toBeGreaterThan(200);
  expect(held.filter((character) => page.decode(page.encodeCharacter(character)) !== character)).toEqual([]);
  expect(['\ufffd', '', 'ab', 'e\u0301', '😀'].filter((text) => page.encodeCharacter(text))).toEqual([]);
});

test.each([
  [437, 'é', '82'],
  [858, '€', 'd5'],
  [1251, 'Я', 'df'],
  [8651252, '€', '80'],
  [8651252, '₧', '9e'],
  [8651252, 'é', 'e9'],
  [928, 'Ω', 'd9'],
  [932, 'ｱ', 'b1'],
  [932, '表', '955c'],
  [932, '≒', '81e0'],
  [932, '①', '8740'],
  [936, '中', 'd6d0'],
  [949, '한', 'c7d1'],
  [950, '十', 'a451'],
  [950, '═', 'a2a4'],
])('%i has %s at %s', async (set, character, hex) => {
  expect((await loadCodePage(set)).encodeCharacter(character)).toEqual(bytes(hex));
});

test.each([
  [437, '€'],
  [864, '%'],
  [928, '€'],
  [8651252, 'Š'],
  [932, '¥'],
  [932, '\ue000'],
  [936, '麵'],
  [949, '똠'],
  [950, '碁'],
])('%i has no code for %s', async (set, character) => {
  expect((await loadCodePage(set)).encodeCharacter(character)).toBeUndefined();
});

test.each([
  ['GB 2312', 936, 7445],
  ['KS C 5601', 949, 8224],
  // Two of Big5's 13,461 codes repeat a character.
  ['Big5', 950, 13_459],
])('encodes exactly the characters of %s', async (_, set, count) => {
  const page = await loadCodePage(set);
  expect(BMP.slice(128).filter((character) => page.encodeCharacter(character))).toHaveLength(count);
});

test.each([
  [1252, '4181', 'A\ufffd'],
  [928, '80a0a4d2ff', '\ufffd'.repeat(5)],
  [8651252, '82e9', 'éé'],
  [932, '821b41', '\ufffd\x1bA'],
  [950, '41a4', 'A\ufffd'],
  [949, '8c63', '똠'],
])('%i decodes %s', async (set, hex, text) => {
  expect((await loadCodePage(set)).decode(bytes(hex))).toBe(text);
});

test('a page is made once, and an unknown one is refused', async () => {
  expect(await loadCodePage(932)).toBe(await loadCodePage(932));
  await expect(loadCodePage(65001)).rejects.toMatchObject({ reason: 'invalid' });
});
