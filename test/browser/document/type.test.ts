import inter from '@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?url';
import { describe, expect, test } from 'vitest';
import { isBlack } from '../../../src/model/bitmap.ts';
import { bottomOf, box, intersection, rightOf } from '../../../src/model/box.ts';
import { dataUrl, label, laidOut, paperOf, receipt } from '../../support/documents.ts';
import { expectGolden } from '../../support/golden.ts';
import { crop, dotsOf, inkBox, pngOf, trimmed, turned } from '../../support/paper.ts';

const FONTS = ['sans', 'condensed', 'serif'];
const FRAME = { type: 'text', xMm: 0, yMm: 0, widthMm: 72, heightMm: 40 };
const RASTER = { rendering: 'raster' };
const wideLabel = (item, rest) => label([{ ...FRAME, ...item }], { widthMm: 72, ...rest });
const labelPaper = async (item, rest) => (await paperOf(wideLabel(item, rest), RASTER)).paper();
const textPaper = async (text, look) => (await paperOf(receipt({ type: 'text', text, ...look }), RASTER)).paper();
const leftToRight = (items) => items.toSorted((a, b) => a.box.xDots - b.box.xDots).map(({ text }) => text.trim());

/** The lengths of the runs of ink in a row. */
function runsIn(bitmap, yDots) {
  const row = Array.from({ length: bitmap.widthDots }, (_, x) => (isBlack(bitmap, x, yDots) ? '#' : '.')).join('');
  return (row.match(/#+/g) ?? []).map((run) => run.length);
}

describe('proportional type', () => {
  test.each([
    ['sans', 'minimill'],
    ['condensed', 'ninihilill'],
  ])('%s has even stems that do not touch, from 2 to 5 mm', async (font, text) => {
    for (const sizeMm of [2, 2.25, 2.5, 2.75, 3, 4, 5]) {
      for (const bold of [false, true]) {
        const stems = runsIn(await labelPaper({ text, font, sizeMm, bold }), Math.round(sizeMm * 8 * 0.65));
        // Small condensed bold has no room for two full stems and a clear gap, and thins one stem by a dot.
        const mayThinDots = font === 'condensed' && bold && sizeMm < 3 ? 1 : 0;
        expect(stems, `${sizeMm} mm, bold ${bold}`).toHaveLength(13);
        expect(Math.max(...stems) - Math.min(...stems), `${sizeMm} mm, bold ${bold}`).toBeLessThanOrEqual(mayThinDots);
      }
    }
  });

  test.each(FONTS)('%s is kerned, and its decimal point is solid at 2 mm', async (font) => {
    const widthOf = async (text) => inkBox(await labelPaper({ text, font, sizeMm: 8 })).widthDots;
    expect(await widthOf('AVAVAV')).toBeLessThan((await widthOf('AAAVVV')) - 3);
    expect(inkBox(await labelPaper({ text: '.', font, sizeMm: 2 }))).toMatchObject({ widthDots: 2, heightDots: 2 });
  });

  test('alignment and shrinking go by true widths', async () => {
    const right = inkBox(await textPaper('illicit', { font: 'sans', align: 'right' }));
    expect([rightOf(right) > 573, right.widthDots < 55]).toEqual([true, true]);
    for (const text of ['illicit', 'WOMMW']) {
      const ink = inkBox(await labelPaper({ text, font: 'sans', widthMm: 30, sizeMm: 40, shrink: true }));
      expect([rightOf(ink) > 225, rightOf(ink) <= 240], text).toEqual([true, true]);
    }
  });

  test('type may be as high as the label', async () => {
    const ink = inkBox(await labelPaper({ text: '7', font: 'sans', sizeMm: 100, heightMm: 100 }, { heightMm: 100 }));
    expect(ink.heightDots / 800).toBeCloseTo(0.6, 1);
  });

  test.each([...FONTS, 'own'])('figures in a table of %s stand in columns', async (font) => {
    const rows = [['111.11'], ['408.00'], ['747.74']];
    const table = { type: 'table', columns: [{ align: 'right' }], rows };
    const { items } = await laidOut({ ...receipt(table), font, fonts: { own: inter } });
    const places = items.map(({ box, glyphs }) => glyphs.placed.map(({ xDots }) => box.xDots + xDots));
    expect(places).toEqual([places[0], places[0], places[0]]);
  });

  test('raised cents are level with the top of the figures, and a strike crosses them', async () => {
    const paper = await labelPaper({ text: ['7', { text: '77', raised: true }], font: 'sans', sizeMm: 16 });
    const [whole, cents] = [box(0, 0, 60, 128), box(62, 0, 100, 128)].map((part) => inkBox(paper, part));
    expect([cents.yDots, cents.heightDots]).toEqual([whole.yDots, whole.heightDots / 2]);
    for (const font of ['mono', 'sans']) {
      expect(runsIn(await labelPaper({ text: [{ text: '1 1', strike: true }], font }), 12)).toHaveLength(1);
    }
  });
});

describe("a document's own font", () => {
  const own = (text, url = inter) => wideLabel({ text, font: 'own', sizeMm: 5 }, { fonts: { own: url } });

  test('is used where it has the letters, with the bundled fonts behind it', async () => {
    const dots = async (document) => dotsOf(trimmed((await paperOf(document)).paper()));
    const inSans = (text) => wideLabel({ text, font: 'sans', sizeMm: 5 });
    expect(await dots(own('Gig'))).not.toBe(await dots(inSans('Gig')));
    expect(await dots(own('पनीर'))).toBe(await dots(inSans('पनीर')));
    expect((await laidOut(own('a \u0378'))).warnings).toMatchObject([{ code: 'missing-glyph' }]);
  });

  test.each([
    [dataUrl([1, 2, 3]), /cannot read this as a font/],
    ['/no-such-font.woff2', /The font ".*" does not exist/],
  ])('is refused by name if it is %s', async (url, message) => {
    await expect(laidOut(own('a', url))).rejects.toMatchObject({
      path: 'fonts.own',
      message: expect.stringMatching(message),
    });
  });
});

describe('right to left', () => {
  const order = async (text) => leftToRight((await laidOut(receipt({ type: 'text', text }))).items);

  test('a paragraph starts at its own side, and a double space swaps nothing', async () => {
    expect(await order('שלום  עולם')).toEqual(['עולם', 'שלום']);
    expect(rightOf(inkBox(await textPaper('👍 שלום')))).toBeGreaterThan(570);
    expect(inkBox(await textPaper('Hello שלום')).xDots).toBeLessThan(3);
  });

  test.each(['\u2066+1 555 0100\u2069', '\u200e+1 555 0100'])('marks and isolates keep %j in order', async (number) => {
    expect(await order(`هاتف ${number}`)).toEqual(['+1 555 0100', 'هاتف']);
  });

  test('brackets are mirrored', async () => {
    const { items } = await laidOut(receipt({ type: 'text', text: '(שלום)', font: 'sans' }));
    const placed = items[0].glyphs.placed.toSorted((a, b) => a.xDots - b.xDots);
    expect(placed.map(({ text }) => text)).toEqual(['(', 'שלום', ')']);
  });
});

describe('shaped scripts', () => {
  test('on the grid a word keeps its natural width and takes whole cells, in documents and print data', async () => {
    const natural = inkBox(await textPaper('தோசை', { font: 'sans' })).widthDots;
    for (const content of [receipt({ type: 'text', text: 'தோசை 80' }), 'தோசை 80\n']) {
      const { items } = await laidOut(content);
      expect(items.map(({ text }) => text.trim())).toEqual(['தோசை', '80']);
      expect(items[1].box.xDots % 12).toBe(0);
      const word = inkBox((await paperOf(content, RASTER)).paper(), items[0].box);
      expect(Math.abs(word.widthDots - natural)).toBeLessThanOrEqual(1);
    }
  });

  test('lines of stacked letters open up rather than overlap, and a tight frame still holds them', async () => {
    const { items } = await laidOut(receipt({ type: 'text', text: 'ကျေးဇူးတင်ပါတယ်စ္တြို'.repeat(12), size: 'large' }));
    expect(items.length).toBeGreaterThan(3);
    expect(items.filter((item, index) => index > 0 && intersection(item.box, items[index - 1].box))).toEqual([]);
    const tight = await labelPaper({ text: 'ကျေးဇူး', yMm: 5, heightMm: 3 });
    expect([inkBox(tight).yDots >= 40, bottomOf(inkBox(tight)) <= 64]).toEqual([true, true]);
  });

  test('a word that is longer than the line loses no syllable', async () => {
    const text = 'கொத்துபரோட்டாமசாலாதோசை';
    const { items } = await laidOut(wideLabel({ text, widthMm: 12 }));
    expect(items.map((item) => item.text).join('')).toBe(text);
    expect(Math.max(...items.map(({ box }) => rightOf(box)))).toBeLessThanOrEqual(96);
  });
});

test.each([2, 3, 4])('an underline of %i dots leaves descenders clear', async (dots) => {
  const paper = (await paperOf(`\x1b|${dots}uCmmpmm\n`, RASTER)).paper();
  const [before, descender, after, ...more] = runsIn(paper, 22);
  expect([before > 20, descender, after > 20, more]).toEqual([true, 2, true, []]);
});

test.each([90, 180, 270])('a whole label turns by %i degrees', async (rotation) => {
  const paperAt = async (turn) => {
    const items = [{ ...FRAME, text: 'Turn me', font: 'sans', widthMm: 30, heightMm: 10 }];
    const border = { type: 'box', xMm: 0, yMm: 0, widthMm: 60, heightMm: 40 };
    return (await paperOf(label([...items, border], { rotation: turn }), RASTER)).paper();
  };
  const paper = await paperAt(rotation);
  expect(paper.heightDots).toBe(rotation === 180 ? 320 : 480);
  expect(dotsOf(crop(paper, inkBox(paper)))).toBe(dotsOf(turned(trimmed(await paperAt(0)), rotation / 90)));
});

test('a picture that leaves no ink is a warning', async () => {
  const { warnings } = await laidOut(receipt({ type: 'image', src: dataUrl(pngOf(8, 8, () => false)) }));
  expect(warnings).toMatchObject([{ code: 'no-ink', path: 'blocks[0].src' }]);
});

test('a specimen of every face and script', async () => {
  const faces = FONTS.flatMap((font) =>
    ['small', 'normal'].map((size) => ({
      type: 'text',
      font,
      size,
      text: ['Quick Wavy fjord €12.49 Żółć Ωμέγα Щи ', { text: 'Bold 1,068.37', bold: true }],
    })),
  );
  const scripts = [
    'पनीर टिक्का · ধন্যবাদ · ਧੰਨਵਾਦ · આભાર · ଧନ୍ୟବାଦ · நன்றி',
    'ధన్యవాదాలు · ಧನ್ಯವಾದಗಳು · നന്ദി · ස්තූතියි · ᱥᱟᱨᱦᱟᱣ · ꯊꯥꯒꯠꯆꯔꯤ',
    'ขอบคุณ · ຂອບໃຈ · សូមអរគុណ · ကျေးဇူးတင်ပါတယ် · ཐུགས་རྗེ་ཆེ།',
    'አመሰግናለሁ · Շնորհակալություն · მადლობა · ৳ ៛ ₹ ₾ ֏ \u20c1',
    'شكراً (عصير) 45.50 · תודה רבה · ޝުކުރިއްޔާ · ߌ ߣߌ߫ ߗߋ߫ · 𞤀𞤣𞤤𞤢𞤥',
  ].map((text) => ({ type: 'text', font: 'sans', text }));
  const specimen = receipt(...faces, ...scripts);
  expect((await laidOut(specimen)).warnings).toEqual([]);
  await expectGolden('specimen', await paperOf(specimen, { model: 'PV4' }));
});
