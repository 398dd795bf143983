import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { noticeOfFont } from '../../.tools/font-licences.ts';

const { resolve } = createRequire(import.meta.url);

test('a font’s own licence counts, whatever its package says', () => {
  const roboto = resolve('@fontsource/roboto-condensed/files/roboto-condensed-latin-400-normal.woff2');
  expect(noticeOfFont(roboto).licence).toBe('Apache-2.0');
});

test('pdf.js’s Liberation Sans, which is under the GPL, fails the build', () => {
  const liberation = resolve('pdfjs-dist/standard_fonts/LiberationSans-Regular.ttf');
  expect(() => noticeOfFont(liberation)).toThrow(/may not be bundled.*Liberation Fonts license/);
});
