import { deflateSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { isBlack } from '../../../src/model/bitmap.ts';
import { box } from '../../../src/model/box.ts';
import { latin1Bytes, latin1Text } from '../../../src/model/bytes.ts';
import { bitmapOf, crop, dotsOf, inkBox } from '../../support/paper.ts';
import { label, printedZpl, stock } from '../../support/zpl.ts';

const SMALL = stock(400, 240);
const paperOf = async (zpl, options) => (await printedZpl(zpl, { ...SMALL, ...options })).paper;

/** Its bytes include "^", "~", "," and a line feed, which binary data must be able to hold. */
const BYTES = Buffer.from('5e7e2c0a' + 'ffffffff' + 'ffffffff' + 'aaa00000' + '00000000' + '1fffffff', 'hex');
const PICTURE = { widthDots: 32, heightDots: 6, bytes: new Uint8Array(BYTES) };
const HEX = BYTES.toString('hex');

test.each([
  ['hex', `^GFA,24,24,4,${HEX.replace(/.{8}/g, '$&\r\n')}`],
  ['compressed hex', '^GFA,24,24,4,5E7E2C0ANF:IA,,1!'],
  ['binary', `^GFB,24,24,4,${latin1Text(BYTES)}`],
  ['base64', `^GFA,24,24,4,:B64:${BYTES.toString('base64')}:0000`],
  ['deflated base64', `^GFA,24,24,4,:Z64:${deflateSync(BYTES).toString('base64')}:0000`],
  ['~DG', `~DGR:LOGO.GRF,24,4,${HEX}^XGR:logo.grf,1,1`],
  ['~DY', `~DYE:LOGO,B,G,24,4,${latin1Text(BYTES)}^IMLOGO.GRF`],
])('a graphic in %s prints dot for dot', async (_name, commands) => {
  const { paper, warnings } = await printedZpl(latin1Bytes(label(`^FO13,20${commands}^FS`)), SMALL);
  expect(inkBox(paper)).toEqual(box(13, 20, 32, 6));
  expect(dotsOf(crop(paper, inkBox(paper)))).toBe(dotsOf(PICTURE));
  expect(warnings).toEqual([]);
});

test('a stored graphic is magnified, and ^FT holds it by its foot', async () => {
  const paper = await paperOf(`~DGLOGO,24,4,${HEX}${label('^FT10,100^XGLOGO,2,3^FS')}`);
  const expected = bitmapOf(64, 18, (x, y) => isBlack(PICTURE, x >> 1, Math.floor(y / 3)));
  expect(dotsOf(crop(paper, box(10, 82, 64, 18)))).toBe(dotsOf(expected));
});

test.each(['^GFA,24,24,4,FFFF', '^GFA,24,24,4,:Z64:AAAA:0', '^GFC,2,24,4,xx', '^XGR:NONE.GRF', '^QQ1', '^RFW,H^FD12'])(
  '%s is a warning, and the rest prints',
  async (commands) => {
    const { paper, codes } = await printedZpl(label(`^FO0,0${commands}^FS^FO100,100^GB9,9,9^FS`), SMALL);
    expect(inkBox(paper, box(50, 0, 300, 240))).toEqual(box(100, 100, 9, 9));
    expect(codes).toEqual(['skipped']);
  },
);

const inside = (x, y, left, top, right, bottom) => x >= left && x < right && y >= top && y < bottom;
const frame = (x, y) => inside(x, y, 10, 20, 70, 60) && !inside(x, y, 13, 23, 67, 57);
const FRAME = '^FO10,20^GB60,40,3^FS';

test.each([
  [FRAME, frame],
  ['^FT10,60^GB60,40,3^FS', frame],
  ['^FO70,20,1^GB60,40,3^FS', frame],
  ['^LH4,5^LS-6^LT15^FO0,0^GB60,40,3^FS', frame],
  ['^MUm^FO1.25,2.5^GB7.5,5,0.4^FS', frame],
  ['^fo10,20^gb60,40,3', frame],
  ['^CC/~CD;/FO10;20/GB60;40;3/FS/CC^', frame],
  [`~JSN^MMT^PR4^MD9~HS^JUS^FX a note^FS${FRAME}`, frame],
  [`^POI${FRAME}`, (x, y) => frame(399 - x, 239 - y)],
  [`^PMY${FRAME}`, (x, y) => frame(399 - x, y)],
  [`^PW200${FRAME}`, (x, y) => frame(x - 100, y)],
  ['^FO10,20^GB0,40,3^FS', (x, y) => inside(x, y, 10, 20, 13, 60)],
  ['^FO10,20^GB60,40,40^FS^FO13,23^GB54,34,34,W^FS', frame],
  [`^FO0,0^GB40,99,40^FS^FR${FRAME}`, (x, y) => inside(x, y, 0, 0, 40, 99) !== frame(x, y)],
  [`^LRY^FO0,0^GB40,99,40^FS${FRAME}`, (x, y) => inside(x, y, 0, 0, 40, 99) !== frame(x, y)],
])('%s', async (fields, isInk) => {
  const { paper, warnings } = await printedZpl(label(fields), SMALL);
  expect(dotsOf(paper)).toBe(dotsOf(bitmapOf(400, 240, isInk)));
  expect(warnings).toEqual([]);
});

test('circles, ellipses, round corners and diagonals keep to their geometry', async () => {
  const circle = await paperOf(label('^FO20,20^GC100,10^FS'));
  const isRing = (x, y, slack) => Math.abs(Math.hypot(x - 69.5, y - 69.5) - 45) < 5 + slack;
  const wrong = bitmapOf(140, 140, (x, y) => (isBlack(circle, x, y) ? !isRing(x, y, 1) : isRing(x, y, -1)));
  expect(inkBox(wrong)).toBeUndefined();
  expect(inkBox(await paperOf(label('^FO20,20^GE120,40,2^FS')))).toEqual(box(20, 20, 120, 40));

  const rounded = await paperOf(label('^FO20,20^GB100,80,4,B,4^FS'));
  expect([isBlack(rounded, 22, 22), isBlack(rounded, 27, 27), isBlack(rounded, 40, 20)]).toEqual([false, true, true]);
  const [rising, falling] = await Promise.all(
    ['R', 'L'].map((lean) => paperOf(label(`^FO0,0^GD100,100,4,B,${lean}^FS`))),
  );
  expect([isBlack(rising, 91, 10), isBlack(rising, 12, 10), isBlack(falling, 12, 10)]).toEqual([true, false, true]);
});
