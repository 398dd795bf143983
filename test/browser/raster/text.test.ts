import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadFonts } from '../../../src/fonts/load.ts';
import { box, intersection, turnedSize } from '../../../src/model/box.ts';
import { countColumns, splitCells } from '../../../src/model/cells.ts';
import { drawItems, findUnprintable, preloadRaster } from '../../../src/raster/client.ts';
import { service } from '../../../src/raster/service.ts';
import { inkShare, rowsOf, size, STYLE, turnClockwise } from '../../node/raster/pictures.ts';

const RTL = { direction: 'rtl', anchor: 'right' };

function itemOf(text, changes = {}, { rotation = 0, bidi, columns = countColumns(splitCells(text)) } = {}) {
  const style = { ...STYLE, ...changes };
  const upright = size(columns * style.cell.widthDots * style.scaleX, style.cell.heightDots * style.scaleY);
  return { kind: 'text', text, style, rotation, bidi, box: { xDots: 0, yDots: 0, ...turnedSize(upright, rotation) } };
}

async function draw(...args) {
  const item = itemOf(...args);
  return rowsOf(await drawItems(item.box, [item]));
}

const inkOf = (rows) => rows.join('').replaceAll('.', '').length;
const runsOf = (row) => (row.match(/#+/g) ?? []).map((run) => run.length);
const leftOf = (rows) => turnClockwise(rows).findIndex((column) => column.includes('#'));
const widthOf = (rows) => turnClockwise(rows).findLastIndex((column) => column.includes('#')) + 1 - leftOf(rows);

/** The patches of ink, or with `.` of paper, that hang together. */
function countPatches(rows, dot = '#') {
  const grid = rows.map((row) => [...row]);
  const steps = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y])).filter(([x, y]) => dot === '#' || !(x && y));
  function clear(startX, startY) {
    if (grid[startY][startX] !== dot) return false;
    const reached = [[startX, startY]];
    for (const [x, y] of reached) {
      if (grid[y]?.[x] !== dot) continue;
      grid[y][x] = ' ';
      reached.push(...steps.map(([right, down]) => [x + right, y + down]));
    }
    return true;
  }
  return grid.flatMap((row, y) => row.filter((_, x) => clear(x, y))).length;
}

describe('Latin', () => {
  test.each([
    [12, 24, false, 2],
    [12, 24, true, 3],
    [9, 17, false, 1],
    [9, 17, true, 2],
  ])('in %i x %i cells, bold %s, every stem is %i dots', async (width, height, bold, dots) => {
    const rows = await draw('hnuHUTLlIi', { cell: size(width, height), bold });
    expect(runsOf(rows[Math.round(height * 0.62)])).toEqual(Array(15).fill(dots));
  });

  test.each([
    [9, 15],
    [9, 17],
    [12, 20],
    [12, 24],
    [16, 25],
    [48, 76],
  ])('in %i x %i cells letters share their lines, and accents stand free', async (width, height) => {
    const style = { cell: size(width, height) };
    const linesOf = (rows) => [
      rows.findIndex((row) => row.includes('#')),
      rows.findLastIndex((row) => row.includes('#')),
    ];
    for (const letter of 'ceosnz')
      expect(linesOf(await draw(letter, style)), letter).toEqual(linesOf(await draw('x', style)));
    for (const [letter, patches] of Object.entries({ Ä: 3, Ö: 3, É: 2, ü: 3, j: 2, g: 1 })) {
      expect(countPatches(await draw(letter, style)), letter).toBe(patches);
    }
  });

  test.each([
    { scaleX: 6, scaleY: 6 },
    { scaleX: 8, scaleY: 8 },
    { scaleX: 1, scaleY: 8, bold: true },
    { scaleX: 8, scaleY: 1, bold: true },
    { cell: size(110, 220), bold: true },
  ])('no white hairline cuts a large letter: %o', async (style) => {
    for (const letter of 'BGI49€田') expect(countPatches(await draw(letter, style)), letter).toBe(1);
  });

  test('a frame in large type, stretched to the line pitch, is as thick across as down', async () => {
    const rows = await draw('┼', { cell: size(12, 102), scaleX: 4 });
    expect([runsOf(rows[0]), runsOf(turnClockwise(rows)[0])]).toEqual([[8], [8]]);
  });

  test('scaled text is drawn afresh, not from doubled dots', async () => {
    const large = await draw('O', { scaleX: 8, scaleY: 8 });
    expect(new Set(large).size).toBeGreaterThan(30);
    expect(widthOf(large)).toBeGreaterThan(72);
  });

  test('underline runs under spaces, and reverse is the negative', async () => {
    const plain = await draw('a b', { underlineDots: 2 });
    expect(plain.slice(21)).toEqual(['.', '#', '#'].map((dot) => dot.repeat(36)));
    const negative = plain.map((row) => row.replace(/./g, (dot) => (dot === '#' ? '.' : '#')));
    expect(await draw('a b', { underlineDots: 2, reverse: true })).toEqual(negative);
  });

  test.each(['H', '日', 'ก'])('%s has a bold and an italic', async (text) => {
    expect(inkOf(await draw(text, { bold: true }))).toBeGreaterThan(inkOf(await draw(text)) * 1.1);
    const italic = await draw(text, { italic: true });
    expect(italic[10].lastIndexOf('#')).toBeGreaterThan(italic[18].lastIndexOf('#'));
  });

  test.each([90, 180, 270])('turned by %i it has the same dots', async (rotation) => {
    expect(await draw('Rg日', {}, { rotation })).toEqual(turnClockwise(await draw('Rg日'), rotation));
  });

  test('a letter and its accent print alike, composed or not', async () => {
    expect(await draw('éẫ'.normalize('NFD'))).toEqual(await draw('éẫ'));
  });
});

describe('other scripts', () => {
  test.each(['日本', 'ｶﾞｷ', 'น้ำดื่ม', '👍🏽👨‍👩‍👧', '한글'])('%s leaves the next column where it belongs', async (text) => {
    const rows = await draw(`${text}9`);
    expect(rows.map((row) => row.slice(-12))).toEqual(await draw('9'));
  });

  test.each([
    [12, 24],
    [9, 17],
  ])('the strokes of Han characters stay whole and apart in %i x %i cells', async (width, height) => {
    for (const [character, holes] of Object.entries({ 目: 3, 田: 4, 晶: 6, 書: 4 })) {
      const rows = (await draw(character, { cell: size(width, height) })).map((row) => `.${row}.`);
      const blank = '.'.repeat(2 * width + 2);
      expect(countPatches([blank, ...rows, blank], '.') - 1, character).toBe(holes);
    }
  });

  test('the language picks the regional form, and is guessed where it is not given', async () => {
    const first = async (...args) => (await draw(...args)).map((row) => row.slice(0, 24));
    const [japanese, chinese, korean] = await Promise.all(['ja', 'zh-Hans', 'ko'].map((cjk) => draw('直', { cjk })));
    expect(chinese).not.toEqual(japanese);
    expect(await first('直す')).toEqual(japanese);
    expect(await first('直销')).toEqual(chinese);
    expect(await first('直한')).toEqual(korean);
  });

  test('Thai marks stack clear of their letter', async () => {
    expect(countPatches(await draw('ที่'))).toBe(3);
    expect(countPatches(await draw('กุ้'))).toBe(3);
  });

  test.each(['👍🏽', '👨‍👩‍👧', '🇯🇵', '1️⃣', '❤️'])('%s is one picture that fills its cell', async (emoji) => {
    const rows = await draw(emoji);
    expect(widthOf(rows)).toBeGreaterThan(16);
    expect(rows.filter((row) => row.includes('#')).length).toBeGreaterThan(13);
    expect(inkOf(rows) / 24 ** 2).toBeLessThan(0.6);
    expect(await findUnprintable(emoji)).toEqual([]);
  });

  test('what no font has is a hollow box, and is named', async () => {
    const [edge, side] = ['.##########.', '.##......##.'];
    expect((await draw('\u0378')).slice(1, 23)).toEqual([edge, edge, ...Array(18).fill(side), edge, edge]);
    expect(await findUnprintable('a\u0378日\u{e0fff}\u{3fffd}')).toEqual(['\u0378', '\u{3fffd}']);
  });
});

describe('right to left', () => {
  const phrase = (text, bidi = RTL, columns = 12) => draw(text, {}, { bidi, columns });

  test('Arabic letters join, also as presentation forms', async () => {
    expect(countPatches(await phrase('محمد'))).toBe(1);
    expect(countPatches(await phrase('\ufee3\ufea4\ufee4\ufeaa'))).toBe(1);
  });

  test('the first word is on the right, and digits keep their order', async () => {
    const rows = await phrase('שלום 18', { ...RTL, anchor: 'left' });
    const holesAt = (x) =>
      countPatches(
        rows.map((row) => `.${row.slice(x, x + 12)}.`),
        '.',
      ) - 1;
    expect([holesAt(0), holesAt(12)]).toEqual([0, 2]);
  });

  test('Hebrew points are kept', async () => {
    expect(countPatches(await phrase('שָׁלוֹם'))).toBe(countPatches(await phrase('שלום')) + 3);
  });

  test('a phrase keeps to its anchor, and is squeezed rather than cut', async () => {
    const at = (anchor) => phrase('שלום', { ...RTL, anchor });
    const slack = 144 - widthOf(await at('left'));
    for (const [anchor, x] of Object.entries({ left: 0, center: slack / 2, right: slack })) {
      expect(Math.abs(leftOf(await at(anchor)) - x)).toBeLessThan(3);
    }
    expect(countPatches(await phrase('שלום', RTL, 3))).toBe(4);
  });
});

describe('box drawing', () => {
  async function frame(lines, cell) {
    return (await Promise.all(lines.map((line) => draw(line, { cell })))).flat();
  }

  describe.each([size(12, 24), size(12, 30), size(9, 17)])('in cells of $widthDots x $heightDots', (cell) => {
    test.each([
      [['┌─┬┐', '├─┼┤', '└─┴┘'], 1, 5],
      [['┏━┳┓', '┣━╋┫', '┗━┻┛'], 1, 5],
      [['╔═╦╗', '╠═╬╣', '╚═╩╝'], 5, 6],
      [['╭─╮', '│ │', '╰─╯'], 1, 2],
    ])('%j has no gap', async (lines, inkPatches, paperPatches) => {
      const rows = await frame(lines, cell);
      expect([countPatches(rows), countPatches(rows, '.')]).toEqual([inkPatches, paperPatches]);
    });

    test('blocks fill their share exactly', async () => {
      const [full, upper, lower, left, right] = await Promise.all([...'█▀▄▌▐'].map((text) => draw(text, { cell })));
      const area = cell.widthDots * cell.heightDots;
      expect([inkOf(full), inkOf(upper) + inkOf(lower), inkOf(left) + inkOf(right)]).toEqual([area, area, area]);
    });
  });
});

describe('threads', () => {
  test('a new service names the fonts that it lacks, then draws the same dots as the worker', async () => {
    const items = [itemOf('Total é 領収書 ที่ 👍🏽'), itemOf('عصير 2 x 3.50', { bold: true }, { bidi: RTL })];
    items[1].box.yDots = 24;
    const page = size(300, 48);
    expect(await service.draw(page, [itemOf('Café')], {})).toEqual({ lacking: ['mono'] });
    let answer = await service.draw(page, items, {});
    while (answer.lacking) answer = await service.draw(page, items, await loadFonts(answer.lacking));
    expect(rowsOf(answer.value)).toEqual(rowsOf(await drawItems(page, items)));
  });

  test('after preloading, a rare character needs nothing more from the network', async () => {
    await preloadRaster();
    performance.clearResourceTimings();
    expect(inkOf(await draw('龘뷁', { italic: true }))).toBeGreaterThan(100);
    expect(performance.getEntriesByType('resource')).toEqual([]);
  });
});

test('no text puts ink outside its box or its clip', async () => {
  const offset = fc.integer({ min: -30, max: 70 });
  const unit = fc.oneof(
    fc.constantFrom(...'Wj_Å█╬鷹ｶشש', 'ปี้', '👨‍👩‍👧', 'a\u0301\u0302\u0303'),
    fc.string({ unit: 'binary', maxLength: 1 }),
  );
  const styles = fc.record({
    cell: fc.record({ widthDots: fc.integer({ min: 1, max: 20 }), heightDots: fc.integer({ min: 1, max: 30 }) }),
    scaleX: fc.integer({ min: 1, max: 3 }),
    scaleY: fc.integer({ min: 1, max: 3 }),
    bold: fc.boolean(),
    italic: fc.boolean(),
    reverse: fc.boolean(),
    underlineDots: fc.nat(2),
  });
  const options = fc.record({ rotation: fc.constantFrom(0, 90, 180, 270), bidi: fc.constantFrom(undefined, RTL) });
  const texts = fc.string({ unit, minLength: 1, maxLength: 4 });
  const property = fc.asyncProperty(texts, styles, options, offset, offset, async (text, style, option, x, y) => {
    const item = itemOf(text, style, option);
    const clip = box(10, 10, 80, 80);
    const area = { ...item.box, xDots: x, yDots: y };
    const page = await drawItems(size(100, 100), [{ ...item, box: area, clip }]);
    const allowed = intersection(area, clip);
    expect(inkShare(page) * 100 ** 2).toBeCloseTo(allowed ? inkOf(rowsOf(page, allowed)) : 0);
  });
  await fc.assert(property, { seed: 11, numRuns: 150 });
});
