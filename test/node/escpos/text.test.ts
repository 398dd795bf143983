import { describe, expect, test } from 'vitest';
import { inspect } from '../../../src/index.ts';
import { setupFor } from '../../../src/model/setup.ts';
import { holdContent, planContent } from '../../../src/print/content.ts';
import { command as c, counted, planned, printedEscpos, textItemsOf } from '../../support/escpos.ts';
import { lengthOf, textsOn, wordsOn } from '../../support/paper.ts';

const TEAR_OFF_DOTS = 120;
const placesOf = async (escpos) =>
  (await textItemsOf(escpos)).map(({ text, box }) => `${text}@${box.xDots},${box.yDots}`).join(' ');

test.each([
  [
    'ESC ! with every bit',
    c('ESC !', 0xb9),
    { cell: { widthDots: 9 }, bold: true, scaleX: 2, scaleY: 2, underlineDots: 1 },
  ],
  ['GS !', c('GS !', 0x72), { scaleX: 8, scaleY: 3 }],
  ['ESC ! after GS !', c('GS !', 0x77) + c('ESC !', 0x10), { scaleX: 1, scaleY: 2 }],
  ['ESC E and ESC 4', c('ESC E', 1) + c('ESC 4', 1), { bold: true, italic: true }],
  ['ESC G and GS B', c('ESC G', '1') + c('GS B', 1), { bold: true, reverse: true }],
  ['ESC - and ESC M, as digits', c('ESC -', '2') + c('ESC M', '1'), { underlineDots: 2, cell: { heightDots: 17 } }],
  ['a value out of range', c('ESC -', 1) + c('ESC -', 9), { underlineDots: 1 }],
  ['ESC @', c('ESC !', 0xb9) + c('ESC @'), { cell: { widthDots: 12 }, bold: false, scaleX: 1, underlineDots: 0 }],
])('%s sets the style, which outlasts the line', async (_name, commands, style) => {
  expect(await textItemsOf(`${commands}a\nb\n`)).toMatchObject([{ style }, { style }]);
});

test.each([
  ['alignment', `${c('ESC a', 1)}ab\n${c('ESC a', '2')}cd\n`, 'ab@276,0 cd@552,30'],
  ['alignment that changes in mid-line', `${c('ESC a', 1)}ab${c('ESC a', 0)}\ncd\n`, 'ab@276,0 cd@0,30'],
  ['a full line and its line feed', `${'a'.repeat(48)}\n\rb`, `${'a'.repeat(48)}@0,0 b@0,30`],
  ['margins', `${c('GS L', 100, 0)}${c('GS W', 40, 0)}${c('ESC a', 2)}abcd\n`, 'abc@104,0 d@128,30'],
  ['a margin beyond the paper', `${c('GS L', 0, 9)}ab\n`, 'a@564,0 b@564,30'],
  ['tabs', `a\tb\n${c('ESC D', 3, 10, 0)}\tc\td\te\n`, 'a@0,0 b@96,0 c@36,30 de@120,30'],
  ['positions', `${c('ESC $', 44, 1)}a${c('ESC \\', 0x9c, 0xff)}b${c('ESC $', 0, 9)}c\n`, 'a@300,0 bc@212,0'],
  ['character spacing', `${c('ESC SP', 3)}ab\n${c('GS !', 0x10)}cd\n`, 'a@0,0 b@15,0 c@0,30 d@30,30'],
  ['line spacing', `${c('ESC 3', 50)}a\n${c('ESC 3', 0)}b\n${c('ESC 2')}c\nd`, 'a@0,0 b@0,50 c@0,74 d@0,104'],
  ['line spacing in inches', `${c('ESC A', 30)}a\n${c('ESC +', 90)}b\nc`, 'a@0,0 b@0,102 c@0,153'],
  ['feeds', `a${c('ESC d', 3)}b${c('ESC J', 40)}${c('ESC d', 1)}c${c('ESC J', 0)}d`, 'a@0,0 b@0,90 c@0,160 d@0,184'],
  ['motion units', `${c('GS P', 100, 100)}a${c('ESC J', 100)}${c('ESC $', 100, 0)}b`, 'a@0,0 b@203,203'],
  ['upside down', `${c('ESC {', 1)}ab\n`, 'ab@552,6'],
  ['ESC @ in mid-line', `a${c('ESC @')}b`, 'a@0,0 b@0,30'],
])('places text: %s', async (_name, escpos, places) => {
  expect(await placesOf(escpos)).toBe(places);
});

describe('characters', () => {
  test.each([
    ['page 0', 'Caf\x82 \x9c', undefined, 'Café £'],
    ['ESC t', `${c('ESC t', 17)}\x8f\xe0\xa8${c('ESC t', 19)}\xd5`, undefined, 'При€'],
    ['katakana', `${c('ESC t', 1)}\xb1\xf1`, undefined, 'ｱ円'],
    ['ESC R', `${c('ESC R', 2)}[{~${c('ESC R', 13)}\\`, undefined, 'Ääß₩'],
    ['kanji mode', `${c('FS &')}\xd0\xbb1${c('FS .')}\x82`, undefined, '谢1é'],
    ['kanji mode with ESC R 13', `${c('FS &')}${c('ESC R', 13)}\xb0\xa8`, undefined, '감'],
    ['Shift JIS, with a backslash as second byte', `${c('FS C', 1)}${c('ESC R', 8)}\x95\\\\`, undefined, '表¥'],
    ['JIS', `${c('ESC R', 8)}${c('FS &')}I=${c('FS .')}I=`, undefined, '表I='],
    ['ESC R 13 alone', `${c('ESC R', 13)}\xb1\xe8\xb9\xe4 2`, undefined, '김밥 2'],
    ['ESC R 15 alone', `${c('ESC R', 15)}\xd0\xbb`, undefined, '谢'],
    ['ESC R 13 with kanji mode off', `${c('ESC R', 13)}${c('FS .')}\xc4\xc4`, undefined, '──'],
    ['UTF-8 by FS C 255', `${c('FS &')}${c('FS C', 255)}\xe8\x8c\xb6 \xc3\xa9`, undefined, '茶 é'],
    [
      'a table of frames',
      '\xc9\xcd\xcb\xcd\xbb\n\xba\x82\xb3\x82\xba\n\xc8\xcd\xca\xcd\xbc',
      undefined,
      '╔═╦═╗║é│é║╚═╩═╝',
    ],
    ['Big5, by language', '\xc1\xc2', 'zh-Hant', '謝'],
    ['UTF-8', `${counted('FS ( C', 48, 2)}\xe2\x82\xac`, undefined, '€'],
    ['UTF-8 that is not declared', new TextEncoder().encode('\ufeffCafé 5 €'), undefined, 'Café 5 €'],
    ['a frame that is valid UTF-8 too', '\xda\xbf', undefined, '┌┐'],
    ['a string that is Unicode', `${c('ESC E', 1)}Děkujeme, káva`, undefined, 'Děkujeme, káva'],
  ])('%s', async (_name, escpos, language, text) => {
    expect((await textItemsOf(escpos, { language })).map((item) => item.text).join('')).toBe(text);
    expect((await planned(escpos, { language })).warnings).toEqual([]);
  });

  test.each([
    ['GB 18030', '\xbb\xb6\xd3\xad\xb9\xe2\xc1\xd9'],
    ['EUC-KR', '\xb0\xa8\xbb\xe7\xc7\xd5\xb4\xcf\xb4\xd9'],
    ['Shift JIS', '\x82\xa0\x82\xe8\x82\xaa\x82\xc6\x82\xa4\x82\xb2\x82\xb4\x82\xa2\x82\xdc\x82\xb7'],
  ])('%s that is not declared is a warning that names the language', async (_name, escpos) => {
    expect((await planned(escpos)).warnings).toMatchObject([{ message: expect.stringContaining('language') }]);
  });

  test('two-byte characters have a size of their own', async () => {
    const items = await textItemsOf(`${c('FS !', 0x0c)}a\xd0\xbb`, { language: 'zh-Hans' });
    expect(items.map(({ box }) => `${box.widthDots}x${box.heightDots}`)).toEqual(['12x24', '48x48']);
  });

  test('Hebrew in a code page keeps the order in which it was sent', async () => {
    expect(await placesOf(`${c('ESC t', 36)}\x80\x81`)).toBe('א@0,0 ב@12,0');
  });
});

test('drawer, status and set-up commands are passed over with their parameters, and with no warning', async () => {
  const passedOver = [
    ...[c('ESC p', '0', 'P1'), c('DLE \x14', 1, 'AB'), c('DLE \x04', 1), c('DLE \x05', 2), c('GS r', '1')],
    ...[
      c('GS a', 0xff),
      c('GS |', 8),
      c('GS I', 'C'),
      c('ESC c', '5', '1'),
      c('ESC B', 'AB'),
      c('ESC 7', 'ABC'),
      c('FS S', 'AB'),
    ],
    ...[counted('GS ( E', 1, 'IN'), counted('GS ( K', '1A'), counted('ESC ( A', '0ABC'), counted('FS ( A', '0A')],
    `${c('ESC =', 2)}\x1fC1 for the display\n${c('ESC =', 1)}`,
  ];
  const device = await printedEscpos(`a${passedOver.join('')}b\n`);
  expect([wordsOn(device), device.warnings]).toEqual([['ab'], []]);
});

test.each([
  ['an unknown command', c('ESC \x01'), /ESC SOH is not known/],
  ['a logo in the memory of another printer', c('FS p', 1, 0), /other printer's memory/],
  ['a stored graphic', counted('GS ( L', 48, 69, 'G1', 1, 1), /other printer's memory/],
  ['page mode', c('ESC L'), /Page mode/],
  ['a wrong check digit', c('GS k', 67, 13, '4006381333932'), /Barcode 1 is left out. The check digit/],
  ['a barcode of an unknown type', c('GS k', 77, 2, '12'), /Barcode 1 is left out. Its type/],
  ['Code 128 in raw symbol values', c('GS k', 73, 3, 104, 1, 105), /Barcode 1 is left out/],
  ['a QR code with no data', counted('GS ( k', '1Q0'), /Barcode 1 is left out/],
  ['a parameter that is no byte', c('ESC !', 'ě'), /no byte/],
])('%s is a warning with its place, and the rest prints', async (_name, escpos, message) => {
  const device = await printedEscpos(`a\n${escpos}b\n`);
  expect(device.warnings).toMatchObject([
    { code: 'skipped', message: expect.stringMatching(message), path: 'escpos[2]' },
  ]);
  expect(textsOn(device).map(({ text, scale }) => text + scale)).toEqual(['a1x1', 'b1x1']);
});

test('a stream that ends inside a command prints up to there, and says so', async () => {
  const device = await printedEscpos(`a\n${c('GS v', '0', 0, 8, 0, 8, 0, 'abc')}`);
  expect([wordsOn(device), device.warnings]).toMatchObject([
    ['a'],
    [{ message: expect.stringMatching(/middle of GS v/) }],
  ]);
});

test('a receipt ends past the tear bar, once, and a cutter cuts there', async () => {
  const endings = ['', c('GS V', 0), c('GS V', 66, 3), c('ESC d', 2) + c('ESC i'), c('ESC m') + c('ESC p', 0, 9, 9)];
  for (const ending of endings) expect(lengthOf(await printedEscpos(`a\n${ending}`))).toBe(30 + TEAR_OFF_DOTS);
  const { pages } = await printedEscpos(`a\n${c('GS V', '1')}b${c('GS V', 65, 200)}`, { cutter: true });
  expect(pages.map(({ cut, bitmap }) => `${bitmap.heightDots} ${cut}`)).toEqual(['150 true', '230 true']);
});

test('on labels, a cut or a form feed starts the next label', async () => {
  const media = { kind: 'gap', lengthMm: 30 };
  expect((await inspect({ escpos: `a\n\fb\n${c('GS V', 0)}c\n${c('GS V', 0)}` }, { media })).pageCount).toBe(3);
});

test('a stream that only opens the drawer takes no paper, and says so', async () => {
  const escpos = c('ESC @') + c('ESC p', 0, 25, 250);
  expect(await inspect({ escpos })).toMatchObject({ pageCount: 0, warnings: [{ code: 'no-ink' }] });
});

test('a list of numbers prints as bytes, signed ones too', async () => {
  expect(await textItemsOf([27, 64, 84, 0x82, -126, 10])).toMatchObject([{ text: 'Téé' }]);
});

test('an ESC/POS barcode in OPOS print data is dropped whole, with a warning', async () => {
  const code = counted('GS ( k', '1P0https://pay.example') + counted('GS ( k', '1Q0') + c('GS k', 73, 4, '{B42');
  const { plan, warnings } = await planContent(await holdContent(`Scan\n${code}Thanks\n`), setupFor({}));
  const { items } = await plan[0].layOut();
  expect([items.map(({ text }) => text), warnings]).toMatchObject([['Scan', 'Thanks'], [{ code: 'skipped' }]]);
});

test('bytes are copied at the call, from any kind of view', async () => {
  const bytes = new TextEncoder().encode('xxTea\n');
  const printing = printedEscpos(new DataView(bytes.buffer, 2));
  bytes.fill(0);
  expect(wordsOn(await printing)).toEqual(['Tea']);
});

test.each([
  ['a number', { escpos: 27 }, /bytes, a list of numbers or a string/],
  ['a list with no byte in it', { escpos: [27, 64, 256] }, /escpos\[2\] must be a byte/],
  ['base64', { escpos: btoa('\x1b@Tea 2.40\n') }, /base64.*atob/],
  ['hex', { escpos: '1B 40 54 65 61 0A' }, /hex/],
  ['an unknown language', { escpos: 'a', language: 'zh' }, /language must be one of/],
  ['too many bytes', { escpos: new Uint8Array(4_000_001) }, /4000000 bytes/],
  ['too much paper', { escpos: c('ESC d', 255).repeat(60) }, /50 m of paper/],
  ['too many barcodes', { escpos: c('GS k', 77, 0).repeat(1001) }, /1000 barcodes/],
])('refuses %s', async (_name, content, message) => {
  await expect(inspect(content)).rejects.toMatchObject({ reason: 'invalid', message: expect.stringMatching(message) });
});
