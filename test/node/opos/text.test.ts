import { describe, expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { codeOf, decimals, esc, nibbles, printed, R, ready } from '../../support/opos.ts';
import { findText, inkBox, lengthOf, pngOf, textsOn, wordsOn } from '../../support/paper.ts';

/** Each piece of text as `text@column,line` in Font A, and then the paper's length in lines. */
function gridOf(device) {
  const places = textsOn(device).map(({ text, x, y }) => `${text}@${x / 12},${Math.floor(y / 30)}`);
  return [...places, lengthOf(device) / 30].join(' ');
}
const [FULL, HALF] = ['x'.repeat(48), 'x'.repeat(24)];

test.each([
  ['CR LF feeds once', ['a\r\nb\r\r\n\r\n'], 'a@0,0 b@0,1 3'],
  ['a lone CR feeds', ['\ra\rb\n'], 'a@0,0 b@0,1 2'],
  ['CR and LF may be a call or an escape apart', ['a\r', '\nb\r[N]\nc\n'], 'a@0,0 b@0,1 c@0,2 3'],
  ['a full line and LF feed once', [`${FULL}\na\n`], `${FULL}@0,0 a@0,1 2`],
  ['so does half a line in double width', [`[2C]${HALF}\n`], `${HALF}@0,0 1`],
  ['wrapping is by character', [`${FULL.slice(2)} abc\n`], `${FULL.slice(2)} a@0,0 bc@0,1 2`],
  ['the next call continues a line', ['a', 'b\n'], 'a@0,0 b@1,0 1'],
  ['tabs stop every eight columns', ['a\tb\t\tc\n'], 'a@0,0 b@8,0 c@24,0 1'],
  ['alignment outlasts a line, not a call', ['[cA]ab\ncd\n', 'e\n'], 'ab@23,0 cd@23,1 e@0,2 3'],
  ['three alignments share a line', ['a[cA]bc[rA]d\n[lA]e\n'], 'a@0,0 bc@23,0 d@47,0 e@0,1 2'],
  ['text keeps its alignment through N', ['[cA]ab[N]\n'], 'ab@23,0 1'],
  ['N and the same alignment continue a segment', ['a[rA]b[N][rA]c\n'], 'a@0,0 b@46,0 c@47,0 1'],
  ['a price that has no room moves down whole', [`${FULL.slice(3)}[rA]12.50\n`], `${FULL.slice(3)}@0,0 12.50@43,1 2`],
  ['waiting text is the first line of a feed', ['a[3lF]b\n[lF][0lF]'], 'a@0,0 b@0,3 5'],
  ['a feed in units', ['a[60uF]b\n[29uF][uF]'], 'a@0,0 b@0,3 5'],
  ['other colours print black', ['[rC]a\n[2rC]b\n'], 'a@0,0 b@0,1 2'],
  ['unsupported escapes are skipped', ['[50sP][sL][2rF][20sC][255fC][tbC][tpC][stC][9zZ][7B][tL]a\n'], 'a@0,0 1'],
  ['with their payloads', ['[3R]1\n3[*4dL]p0,9a\n'], 'a@0,0 1'],
  ['ESC/POS is dropped with its parameters', ['\x1b@\x1ba1\x1bp0AA\x1dVA3\x1bia\x1dV\x01\0\x07\n'], 'a@0,0 1'],
  ['so is a sequence that the data cuts off', ['a\n\x1b|12b', 'b\n[9E]P1\r\n'], 'a@0,0 b@0,1 2'],
])('%s', async (_name, calls, expected) => {
  const device = await printed(async ({ print }) => {
    for (const call of calls) await print(call);
  });
  expect(gridOf(device)).toBe(expected);
});

test.each([
  ['[bC]', { bold: true }, 30],
  ['[bC][!bC]', { bold: false }, 30],
  ['[bC][4C][N]', { bold: false, scale: '1x1' }, 30],
  ['[4C][1C]', { scale: '1x1' }, 30],
  ['[3C][2C]', { scale: '2x1' }, 30],
  ['[2C][3C]', { scale: '1x2' }, 54],
  ['[4C]', { scale: '2x2' }, 54],
  ['[3hC][4vC]', { scale: '3x4' }, 102],
  ['[0hC][0vC]', { scale: '1x1' }, 30],
  ['[4fT]', { font: '3' }, 36],
  ['[4fT][0fT]', { font: '1' }, 30],
  ['[23fT]', { font: '1' }, 30],
])('%s sets the type', async (escapes, look, lengthDots) => {
  const device = await printed(`${escapes}a\n`);
  expect(textsOn(device)).toMatchObject([look]);
  expect(lengthOf(device)).toBe(lengthDots);
});

test('only the typeface outlasts a call, and N leaves it', async () => {
  const device = await printed(({ print }) => print('[3fT][bC][4C][rA]').then(() => print('a\n[N]b\n')));
  expect(textsOn(device)).toMatchObject(Array(2).fill({ font: '2', bold: false, scale: '1x1', x: 0 }));
});

test('recLineChars picks the font and the wrap, and recLineSpacing the pitch', async () => {
  const device = await printed(async ({ printer, print }) => {
    printer.recLineChars = 56;
    printer.recLineSpacing = 40;
    await print(`${'x'.repeat(57)}\n`);
  });
  expect(textsOn(device)).toMatchObject([
    { font: '0', text: 'x'.repeat(56), y: 1 },
    { text: 'x', y: 41 },
  ]);
});

test('right-hand text ends under a padded line where the paper has dots to spare', async () => {
  const device = await printed(`${'1.00'.padStart(69)}\n[rA]2.00\n`, { model: 'PV4' });
  expect(textsOn(device).map(({ x }) => x)).toEqual([780, 780]);
});

test('bitmaps 1 to 20 print after waiting text, until they are unset', async () => {
  const { printer, device, print } = await ready();
  const store = (number, image) => codeOf(printer.setBitmap(number, R, image, 60, O.PTR_BM_RIGHT));
  for (const number of [0, 21, 1.5]) expect(await store(number, pngOf(2, 1))).toBe(O.OPOS_E_ILLEGAL);
  await store(1, pngOf(2, 1));
  await store(20, pngOf(1, 1));
  await print('a[1B][20B]b\n');
  await store(1, '');
  await print('[1B]');
  expect(gridOf(device)).toBe('a@0,0 b@0,4 5');
  expect(inkBox(device.paper(), box(0, 30, 576, 90))).toEqual(box(516, 30, 60, 90));
});

test('logos replay print data, keep their attributes to themselves, and cannot nest', async () => {
  const { printer, device, print } = await ready();
  await printer.setLogo(O.PTR_L_TOP, esc('[cA]TO\n'));
  await printer.setLogo(O.PTR_L_BOTTOM, 'BY\n');
  expect(await codeOf(printer.setLogo(O.PTR_L_TOP, esc('[bL]')))).toBe(O.OPOS_E_ILLEGAL);
  expect(await codeOf(printer.setLogo(3, 'a'))).toBe(O.OPOS_E_ILLEGAL);
  await print('[tL]a\n[bL]');
  expect(gridOf(device)).toBe('TO@23,0 a@0,1 BY@0,2 3');
});

test('ESC|#E and directIO pass bytes through in their place', async () => {
  const { printer, device, print } = await ready();
  const page = (text) => `CB\r\nSL30,0,C,0\r\nT0,2,1,1,1,0,0,N,N,'${text}'\r\nP1\r\n`;
  await print(`a\n[${page('b').length}E]${page('b')}c\n`);
  printer.binaryConversion = O.OPOS_BC_NIBBLE;
  await printer.directIO(O.PTR_DI_OUTPUT, null, page('d'));
  expect(gridOf(device)).toBe('a@0,0 b@0,1 c@0,2 d@0,3 4');
  for (const args of [[2], [O.PTR_DI_OUTPUT, 0, '€'], [1, 11], [1, -1], [1, null]]) {
    expect(await codeOf(printer.directIO(...args))).toBe(O.OPOS_E_ILLEGAL);
  }
});

describe('binaryConversion', () => {
  const bytes = [...new TextEncoder().encode(esc('[rA]')), 0x9a, 0x0a];

  test.each([
    [O.OPOS_BC_NIBBLE, nibbles(bytes), ['4', '4A', '4/']],
    [O.OPOS_BC_DECIMAL, decimals(bytes), ['06', '256', '06:']],
  ])('%i carries escapes and bytes of the character set', async (conversion, data, broken) => {
    const { printer, device } = await ready();
    printer.binaryConversion = conversion;
    for (const bad of broken) expect(await codeOf(printer.printNormal(R, bad))).toBe(O.OPOS_E_ILLEGAL);
    await printer.printNormal(R, data);
    await printer.printImmediate(R, data);
    await printer.setLogo(O.PTR_L_TOP, data);
    printer.binaryConversion = O.OPOS_BC_NONE;
    await printer.printNormal(R, esc('[tL]'));
    expect(gridOf(device)).toBe('Ü@47,0 Ü@47,1 Ü@47,2 3');
  });

  test('data of another type is refused', async () => {
    const { printer } = await ready();
    for (const data of [undefined, null, 5, {}])
      expect(await codeOf(printer.printNormal(R, data))).toBe(O.OPOS_E_ILLEGAL);
  });
});

describe('validateData', () => {
  const cases = (code, list) => list.split(' ').map((data) => [data, code]);

  test.each([
    ...cases(0, 'a\r\n\té [bC][!bC][uC][2uC][!uC][iC][!iC][rvC][!rvC][1rC][N] [1C][2C][3C][4C][8hC][8vC] [cA][rA][lA]'),
    ...cases(0, '[lF][9999lF][uF][200uF][0P] [1B][tL] [0fT][19fT] [2E]\x1b\n [!stC][!tbC][!tpC] a\r[N]\nb'),
    ...cases(O.OPOS_E_ILLEGAL, '[P] [90fP] [10000lF] [9uC] [5C] [9hC] [0vC] [20fT] [23fT] [rC] [2rC] \x85'),
    ...cases(O.OPOS_E_FAILURE, '[sP] [sL] [rF] [1R]a [*1dL]a [20sC] [255fC] [tbC] [tpC] [stC] [zZ] [hC] [fT] [24fT]'),
    ...cases(O.OPOS_E_FAILURE, '[B] [2B] [21B] [5E]a [1E]€ \x1b| \x1b@ \0 a\rb a\r[bC]b [9hC][sL] [bL]'),
  ])('%j gives %i', async (data, code) => {
    const { printer, device } = await ready();
    await printer.setBitmap(1, R, pngOf(1, 1), O.PTR_BM_ASIS, O.PTR_BM_LEFT);
    await printer.setLogo(O.PTR_L_BOTTOM, esc('[sL]'));
    expect(await codeOf(printer.validateData(R, esc(data)))).toBe(code);
    expect(device.pages).toEqual([]);
  });

  test('knows the station, the cutter and the map mode', async () => {
    const { printer } = await ready({ cutter: true });
    printer.mapMode = O.PTR_MM_METRIC;
    const codes = ['[P][100fP][300uF]', '[90P]', '[5uF]'].map((data) => codeOf(printer.validateData(R, esc(data))));
    codes.push(codeOf(printer.validateData(O.PTR_S_JOURNAL, 'a')));
    expect(await Promise.all(codes)).toEqual([0, O.OPOS_E_ILLEGAL, O.OPOS_E_ILLEGAL, O.OPOS_E_ILLEGAL]);
  });
});

describe('a request past a limit is refused whole', () => {
  test.each([
    ['characters', `first\n${'\0'.repeat(1_000_000)}`],
    ['paper', 'first\n[9999lF][9999lF]'],
    ['a feed that is no finite number', `first\n[${'9'.repeat(400)}uF]`],
    ['tear feeds', 'first[fP]'.repeat(3000)],
    ['a logo replayed without end', `first\n${'[tL]'.repeat(100_000)}`],
  ])('%s', async (_name, data) => {
    const { printer, device, print } = await ready();
    await printer.setLogo(O.PTR_L_TOP, '\0'.repeat(10_000));
    await print('kept ');
    expect(await codeOf(print(data))).toBe(O.OPOS_E_ILLEGAL);
    await print('\n');
    expect(wordsOn(device)).toEqual(['kept']);
  });

  test('the call that makes a transaction too long, and no other', async () => {
    const { printer, device, print } = await ready({ media: { kind: 'gap', lengthMm: 300 } });
    await printer.transactionPrint(R, O.PTR_TP_TRANSACTION);
    await print('first[9999lF]');
    expect(await codeOf(print('second[9999lF]'))).toBe(O.OPOS_E_ILLEGAL);
    await printer.transactionPrint(R, O.PTR_TP_NORMAL);
    expect([findText(device, 'first').y, device.pages.length]).toEqual([2, 1]);
  });
});
