import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { fill } from '../../../src/raster/paint.ts';
import { LOGO_PNG } from '../../support/logo.ts';
import { inTransaction, printed, R } from '../../support/opos.ts';
import { dotsOf, inkBox, textsOn, wordsOn } from '../../support/paper.ts';

const one = fc.constantFrom;
const FONT_CELLS = { 0: [9, 15], 1: [12, 20], 2: [16, 25], 3: [19, 30], 4: [24, 38] };
const WORDS = ['Tea', '12.50', 'Crêpe', 'Żółć', 'Хлеб', "it's", 'a\\b', '中文', '─┼─', ' ', ' ', '     ', '\n', '\n'];
const ESCAPES = [
  '[bC]',
  '[uC]',
  '[rvC]',
  '[N]',
  '[N]',
  '[2C]',
  '[3C]',
  '[cA]',
  '[rA]',
  '[3fT]',
  '[4fT]',
  '[0fT]',
  '[1B]',
];
const TEXT = fc.array(fc.oneof(one(...WORDS), one(...WORDS), one(...ESCAPES)), {
  minLength: 10,
  maxLength: 60,
  size: 'max',
});
const JOB = fc.record({
  texts: fc.array(
    TEXT.map((words) => words.join('')),
    { minLength: 1, maxLength: 2 },
  ),
  recLineChars: one(48, 64),
  recLineSpacing: one(0, 30),
  isOverlaid: fc.boolean(),
  model: one('PV3', 'PV4'),
});
const OTHER_FIRMWARE = [
  { pictures: 'overwrite' },
  { alignsPicturesToBytes: true },
  { textErasesBackground: true },
  { pictures: 'overwrite', alignsPicturesToBytes: true, textErasesBackground: true, printClearsBuffer: false },
];

function run({ texts, recLineChars, recLineSpacing, isOverlaid, model }, rendering, firmware) {
  const job = async ({ printer, print }) => {
    Object.assign(printer, { recLineChars, recLineSpacing });
    await printer.setBitmap(1, R, LOGO_PNG, 60, 13);
    if (isOverlaid) await printer.pageModePrint(O.PTR_PM_PAGE_MODE);
    for (const [index, text] of texts.entries()) {
      Object.assign(printer, { pageModeHorizontalPosition: index * 37, pageModeVerticalPosition: index * 11 });
      await print(`${text}\n`);
    }
    if (isOverlaid) await printer.pageModePrint(O.PTR_PM_NORMAL);
  };
  return printed(job, { model, rendering }, { firmware });
}

test("'auto' has the paper of 'raster', but for the shapes in its cells, under every firmware switch", async () => {
  let cellsChecked = 0;
  const property = fc.asyncProperty(JOB, one(...OTHER_FIRMWARE), async (job, firmware) => {
    const [auto, raster, other] = [await run(job, 'auto'), await run(job, 'raster'), await run(job, 'auto', firmware)];
    expect([auto, raster, other].flatMap(({ problems }) => problems)).toEqual([]);
    const lengthsOf = ({ pages }) => pages.map(({ bitmap }) => bitmap.heightDots);
    expect([lengthsOf(auto), textsOn(raster)]).toEqual([lengthsOf(raster), []]);
    const papers = [auto.paper(), raster.paper()];
    expect(dotsOf(other.paper()) === dotsOf(papers[0])).toBe(true);

    const masks = textsOn(auto).map(({ text, x, y, font, scale }) => {
      const [width, height] = scale.split('x').map((times, axis) => times * FONT_CELLS[font][axis]);
      for (const [column, character] of [...text].entries()) {
        const isInked = papers.map((paper) => inkBox(paper, box(x + column * width, y, width, height)) !== undefined);
        expect(isInked, `${character} of ${text}`).toEqual([character !== ' ', character !== ' ']);
        cellsChecked++;
      }
      const top = Math.max(0, y - Math.ceil(height / 10));
      return box(x, top, text.length * width, y + Math.ceil(height * 1.1) - top);
    });
    for (const paper of papers) for (const mask of masks) fill(paper, mask, 'white');
    expect(dotsOf(papers[0]) === dotsOf(papers[1])).toBe(true);
  });
  await fc.assert(property, { seed: 5, numRuns: 30 });
  expect(cellsChecked).toBeGreaterThan(300);
});

const inCharacterSet = (characterSet, text) =>
  printed(({ printer, print }) => Object.assign(printer, { characterSet }) && print(text));
const hasPicture = ({ commands }) => commands.some((command) => /^L[CD]/.test(command));

test.each([
  [949, '한글', [{ font: 'b', text: '\xc7\xd1\xb1\xdb' }]],
  [936, '中文', [{ font: 'm', text: '\xd6\xd0\xce\xc4' }]],
  [950, '中文', [{ font: 'n', text: '\xa4\xa4\xa4\xe5' }]],
  [932, '日本', []],
  [437, '中文 한글', []],
  [936, '한글 麵', []],
  // The second byte of 許 is a backslash.
  [950, '許', []],
])("in character set %i, %s goes to the printer's font only if it is asked for and safe", async (set, text, sent) => {
  const device = await inCharacterSet(set, `${text}\n`);
  expect(textsOn(device)).toMatchObject(sent);
  expect(hasPicture(device)).toBe(sent.length === 0);
});

test('the code page changes only when it must, and each page selects its own', async () => {
  const device = await printed(({ print }) =>
    Promise.all([print('Żółć ok\nSüß\nХлеб\nok\nСыр\n€ ñ\n'), print('ok\n')]),
  );
  const sent = device.commands
    .filter((command) => /^(CS|T)/.test(command))
    .map((command) => command.replace(/^T.*N,/, ''));
  expect(sent).toEqual([
    ...['CS0,10', "'\xaf\xf3\xb3\xe6 ok'", "'S\xfc\xdf'"],
    ...['CS0,16', "'\xd5\xeb\xe5\xe1'", "'ok'", "'\xd1\xfb\xf0'", "'\x88'"],
    ...['CS0,6', "'\xf1'", 'CS0,6', "'ok'"],
  ]);
});

test('ASCII after Korean leaves the Korean international set', async () => {
  const { commands } = await inCharacterSet(949, '한\n#1\n');
  expect(commands.filter((command) => command.startsWith('CS'))).toEqual(['CS13,0', 'CS0,6']);
});

test('each column has an x of its own, even a price one space from its name', async () => {
  const device = await printed('Green tea   2  4.80\nA very long name 12.00\n');
  const columns = textsOn(device).map(({ text, x }) => `${text}@${x / 12}`);
  expect(columns).toEqual(['Green tea@0', '2@12', '4.80@15', 'A very long name@0', '12.00@17']);
});

test('words with a quote or a backslash are drawn, beside those that are not', async () => {
  const device = await printed("Joe's  C:\\  cafe\n");
  expect([wordsOn(device), hasPicture(device)]).toEqual([['cafe'], true]);
});

test("a text receipt takes under a quarter of the bytes in 'auto'", async () => {
  const lines = Array.from({ length: 40 }, (_, index) => `Item number ${index} of the order${'12.50'.padStart(20)}\n`);
  const job = ({ printer, print }) => inTransaction(printer, () => print(lines.join('')));
  const [auto, raster] = [await printed(job), await printed(job, { rendering: 'raster' })];
  expect(auto.bytesReceived).toBeLessThan(raster.bytesReceived / 4);
});
