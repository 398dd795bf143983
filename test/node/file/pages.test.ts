import { expect, test } from 'vitest';
import { fitPage } from '../../../src/content/file/page-fit.ts';
import { parsePageRange } from '../../../src/content/file/options.ts';
import { chooseTurn } from '../../../src/content/file/turn.ts';
import { paperFor } from '../../../src/model/paper.ts';

const UPRIGHT = { widthDots: 812, heightDots: 1218 };
const SIDEWAYS = { widthDots: 1218, heightDots: 812 };
const fitted = (size, paper) => fitPage(size, chooseTurn({ xDots: 0, yDots: 0, ...size }, [], paper, 4), paper);

test.each([
  [' ', [1, 2, 3, 4, 5]],
  ['4, 1 – 2; 2', [4, 1, 2]],
  ['-2,4-,', [1, 2, 4, 5]],
  ['３', [3]],
])('the range %j', (text, pages) => expect(parsePageRange(text, 5)).toEqual(pages));

test.each([
  ['0', 'no page 0'],
  ['2-99999999999', 'no page 99999999999'],
  ['3-1', 'as 1-3'],
  ['odd', 'not a page'],
  ['', 'One job takes 300'],
])('the range %j is refused', (text, why) => expect(() => parsePageRange(text, 301)).toThrow(why));

test('4 x 6 inches go on 152 mm stock at true size, turned if need be', () => {
  const paper = paperFor('PV4', { kind: 'gap', widthMm: 102, lengthMm: 152 });
  expect(fitted(UPRIGHT, paper)).toEqual({ rotation: 0, scale: 1, widthDots: 812, heightDots: 1216 });
  expect(fitted(SIDEWAYS, paper)).toMatchObject({ rotation: 90, scale: 1 });
  expect(fitPage(SIDEWAYS, 180, paper)).toMatchObject({ rotation: 180, widthDots: 816, heightDots: 544 });
});

test('a page is shrunk to narrow paper, and never enlarged', () => {
  expect(fitted(UPRIGHT, paperFor('PV3'))).toMatchObject({ rotation: 0, widthDots: 576, heightDots: 864 });
  expect(fitted({ widthDots: 200, heightDots: 50 }, paperFor('PV3'))).toMatchObject({ rotation: 0, scale: 1 });
});
