import iconv from 'iconv-lite';
import importers from 'virtual:font-index';
import { expect, test } from 'vitest';
import { loadFonts } from '../../../src/fonts/load.ts';
import { SURELY_ON_GRID } from '../../../src/layout/prose/paragraph-reader.ts';
import { findUnprintable } from '../../../src/raster/client.ts';

// Node has no system fonts to fall back on, so these tests see the bundled ones alone.
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);

function charactersOf(encoding, sequences) {
  const decoded = sequences.map((bytes) => iconv.decode(Buffer.from(bytes), encoding));
  return decoded.filter((text) => /^[^\ufffd\p{Co}]$/u.test(text)).join('\n');
}

function doubleBytes(firstLead, lastLead, firstTrail = 0x40) {
  return range(firstLead, lastLead).flatMap((lead) => range(firstTrail, 0xfe).map((trail) => [lead, trail]));
}

test('every single-byte code page is covered', async () => {
  const pages = [437, 737, 775, 850, 852, 855, 857, 858, 860, 862, 863, 864, 865, 866, 932];
  const encodings = [...pages, 1250, 1251, 1252, 1253, 1254, 1255, 1257].map((page) => `cp${page}`);
  const bytes = range(0x20, 0xff).map((byte) => [byte]);
  const text = [...encodings, 'iso88597'].map((encoding) => charactersOf(encoding, bytes)).join('\n');
  expect(await findUnprintable(text)).toEqual([]);
});

test.each([
  ['all of CP932', 0, 'cp932', doubleBytes(0x81, 0xfc)],
  ['all of CP949', 0, 'cp949', doubleBytes(0x81, 0xfe)],
  ['the GB 2312 part of CP936', 23, 'cp936', doubleBytes(0xa1, 0xf7, 0xa1)],
  ['the common characters of CP950', 8, 'cp950', doubleBytes(0xa4, 0xc5)],
])('%s: at most %i are in no Noto package', async (name, gaps, encoding, sequences) => {
  const text = charactersOf(encoding, sequences);
  expect(text.length).toBeGreaterThan(10_000);
  expect((await findUnprintable(text)).length).toBeLessThanOrEqual(gaps);
});

test('what no font has is named once, whole, and control characters are not', async () => {
  expect(await findUnprintable('a\u0378\n𓀀\t\u0378 ẫ 👨‍👩‍👧\u3000น้ำ')).toEqual(['\u0378', '𓀀']);
});

test('the characters that layout takes for granted are in the fonts', async () => {
  const assumed = range(0x20, 0x3000).map((codePoint) => String.fromCodePoint(codePoint));
  expect(await findUnprintable(assumed.filter((text) => SURELY_ON_GRID.test(text)).join('\n'))).toEqual([]);
});

test('amounts of money are covered in the languages that have signs or digits of their own', async () => {
  const locales = 'en am ar bn brx dz fa ff-Adlm gu hy ja ka km kn kok ky lo mn mr my ne nqo sat si th yue'.split(' ');
  const amounts = locales.flatMap((locale) =>
    Intl.supportedValuesOf('currency').flatMap((currency) =>
      ['symbol', ...(locale === 'en' ? ['narrowSymbol'] : [])].map((currencyDisplay) =>
        new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay }).format(-1234567890),
      ),
    ),
  );
  const characters = new Set([...amounts.join(''), '\u20c1']);
  expect(characters.size).toBeGreaterThan(250);
  expect(await findUnprintable([...characters].join('\n'))).toEqual([]);
});

test('the fonts come in few chunks, none of them large', async () => {
  const sizes = Object.values(await loadFonts(Object.keys(importers))).map((chunk) => JSON.stringify(chunk).length);
  expect(sizes.length).toBeLessThanOrEqual(80);
  expect(Math.max(...sizes)).toBeLessThan(700_000);
});
