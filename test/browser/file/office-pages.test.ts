import { describe, expect, inject, test } from 'vitest';
import { inspect } from '../../../src/index.ts';
import { readBytes } from '../../support/golden.ts';
import { inkBox } from '../../support/paper.ts';
import { A4, LETTER, modulesOf, pdfOf, shippingLabel } from '../../support/pdf.ts';
import { barcodesOn, bothBarcodes, printed, PV3_ROLL, PV4_LABELS } from './printed.ts';

const WORDS = 'Fold along the line, and do not tape over the barcode. ';
const text = (x, y, words) => `BT /F1 10 Tf ${x} ${y} Td (${words}) Tj ET`;
const paragraph = (x, top, lines, words = WORDS.repeat(2)) =>
  Array.from({ length: lines }, (_, line) => text(x, top - 13 * line, words)).join('\n');
const label = (tracking, transform, isFramed) => `q ${shippingLabel(tracking, { transform, isFramed }).content} Q`;
const upright = (tracking, x, y, isFramed = false) => label(tracking, `1 0 0 1 ${x} ${y}`, isFramed);
const sideways = (tracking, x, y, isFramed = false) => label(tracking, `0 1 -1 0 ${x + 432} ${y}`, isFramed);
const dashed = (path) => `q [4 3] 0 d 0.7 w ${path} S Q`;
const sheet = (size, ...parts) => pdfOf([{ size, content: parts.join('\n') }]);
const QUARTERS = [
  [4, 421],
  [302, 421],
  [4, 0],
  [302, 0],
];
const PLAINLY_LEFT_OUT = /^Cropped to the label. Only what lies beyond/;
const DOUBTFULLY_LEFT_OUT = /^Part of the page is left out, and it may belong to the label/;

/** Of the label when it is printed from a page of its own. */
const trueSize = async (tracking, isFramed) =>
  inkBox((await printed(pdfOf([shippingLabel(tracking, { isFramed })]))).pages[0]);

test.each([
  ['beside instructions', sheet(A4, upright('A1', 10, 380), paragraph(330, 800, 30, WORDS)), ['A1'], false],
  [
    "under a browser's header",
    sheet(
      A4,
      text(25, 822, '1/2/26, 10:15'),
      text(290, 822, 'Your label'),
      upright('A1', 20, 400),
      text(25, 16, 'about:blank'),
      text(560, 16, '1/1'),
    ),
    ['A1'],
    false,
  ],
  [
    'turned, under a fold line',
    sheet(
      LETTER,
      paragraph(50, 740, 20),
      text(20, 400, 'FOLD HERE'),
      dashed('10 396 m 602 396 l'),
      sideways('A1', 90, 50),
    ),
    ['A1'],
    false,
  ],
  [
    'framed and turned, over a receipt',
    sheet(A4, sideways('A1', 80, 490, true), '0 421 m 595 421 l S', paragraph(50, 380, 15)),
    ['A1'],
    true,
  ],
  [
    'in a dashed box across the middle of the sheet',
    sheet(A4, paragraph(40, 780, 5), dashed('145 200 300 444 re'), upright('A1', 151, 206), paragraph(40, 150, 4)),
    ['A1'],
    false,
  ],
  ['two to a sheet', sheet(LETTER, sideways('A1', 90, 450), sideways('B2', 90, 50)), ['A1', 'B2'], false],
  [
    'four to a sheet',
    sheet(A4, ...QUARTERS.map(([x, y], index) => upright(`Q${index}`, x, y))),
    ['Q0', 'Q1', 'Q2', 'Q3'],
    false,
  ],
  [
    'three, between dashed lines',
    sheet(
      A4,
      dashed('297 0 m 297 842 l 0 421 m 595 421 l'),
      ...QUARTERS.slice(0, 3).map(([x, y], index) => upright(`Q${index}`, x, y)),
    ),
    ['Q0', 'Q1', 'Q2'],
    false,
  ],
])('labels %s print alone and at true size, with a warning', async (where, file, trackings, isFramed) => {
  const { pages, warnings } = await printed(file);
  expect(await barcodesOn(pages)).toEqual(trackings.map(bothBarcodes));
  const { widthDots, heightDots } = await trueSize(trackings[0], isFramed);
  for (const ink of pages.map((page) => inkBox(page))) {
    expect(Math.abs(ink.widthDots - widthDots) + Math.abs(ink.heightDots - heightDots)).toBeLessThanOrEqual(4);
  }
  // Only there does nothing but a white gap set the label apart.
  const leftOut = where === 'beside instructions' ? DOUBTFULLY_LEFT_OUT : PLAINLY_LEFT_OUT;
  const message = trackings.length === 1 ? expect.stringMatching(leftOut) : `Cut into ${trackings.length} labels.`;
  expect(warnings).toEqual([{ code: 'cropped', message }]);
});

test('nothing is cropped from a letter, on a roll, or when cropping is off', async () => {
  const withLabel = sheet(A4, upright('A1', 10, 380), paragraph(330, 800, 30, WORDS));
  for (const [content, options] of [
    [sheet(A4, paragraph(50, 780, 50)), PV4_LABELS],
    [withLabel, PV3_ROLL],
    [{ file: withLabel, crop: 'none' }, PV4_LABELS],
  ]) {
    const codes = (await inspect(content, options)).warnings.map(({ code }) => code);
    expect(codes.filter((code) => code !== 'thin-bars')).toEqual(['shrunk']);
  }
});

test('a parcel label is found whole, and shrunk, when our labels are smaller', async () => {
  const file = sheet(A4, upright('A1', 10, 380), paragraph(330, 800, 30, WORDS));
  const { pages, codes } = await printed(file, { model: 'PV3', media: { kind: 'gap', widthMm: 72, lengthMm: 100 } });
  expect([await barcodesOn(pages), codes]).toEqual([[bothBarcodes('A1')], ['cropped', 'shrunk']]);
});

test('a form with a barcode is not cut at a rule that happens to lie at the fold', async () => {
  const rules = '30 30 535 782 re 30 421 m 565 421 l S';
  const form = sheet(A4, rules, label('A1', '0.85 0 0 0.85 35 425', false), paragraph(40, 410, 28));
  expect(await inspect(form, PV4_LABELS)).toMatchObject({ pageCount: 1 });
  expect((await printed(form)).codes).not.toContain('cropped');
});

test('a sheet of addresses with no barcodes is cut at its pitch', async () => {
  const cells = Array.from({ length: 6 }, (_, index) => {
    const [x, top] = [30 + 288 * (index % 2), 780 - 108 * (index >> 1)];
    return [
      text(x, top, `Customer ${'I'.repeat(index + 1)}`),
      text(x, top - 14, 'Mill Lane'),
      text(x, top - 80, 'Dresden'),
    ];
  });
  const stock = { model: 'PV4', media: { kind: 'gap', widthMm: 100, lengthMm: 38 } };
  const { pages } = await printed(sheet(A4, ...cells.flat()), stock);
  expect(pages.map((page) => Math.round(inkBox(page).heightDots / 8))).toEqual(Array(6).fill(31));
});

describe.skipIf(!inject('referenceDir'))('the reference pages', () => {
  test.each([
    ['letter-cut-line.pdf', [1]],
    ['a4-4up.pdf', [1, 2, 3, 4]],
  ])('%s', async (name, numbers) => {
    const { pages, codes } = await printed(await readBytes(`${inject('referenceDir')}/cases/files/${name}`));
    expect(await barcodesOn(pages)).toEqual(numbers.map((number) => `EX0000000000000471100${number}`));
    expect(codes).toEqual(['cropped']);
  });

  test.each([
    ['long-label-on-a4.pdf', 1, 3, ['shrunk']],
    ['short-4up.pdf', 4, 1, ['cropped']],
    ['fine-bars.pdf', 1, 2, []],
    ['sideways-label.gif', 1, 1, []],
  ])('%s', async (name, labelCount, barcodeCount, warningCodes) => {
    const { pages, codes } = await printed(await readBytes(`${inject('referenceDir')}/cases/parcels/${name}`));
    const counts = (await barcodesOn(pages)).map((texts) => texts.split(' ').filter(Boolean).length);
    expect([counts, codes]).toEqual([Array(labelCount).fill(barcodeCount), warningCodes]);
  });
});

test.each([
  ['a thick rule', '30 500 220 9 re f', undefined],
  ['small print and a matrix code', paragraph(30, 520, 2, WORDS), 'DM/A1/01067/DE'],
])('a label of half a sheet keeps its foot, which is %s', async (_, foot, matrix) => {
  const drawn = (rows, x, y, across, down) =>
    rows
      .flatMap((modules, row) =>
        modules.flatMap((isBlack, column) =>
          isBlack ? `${x + column * across} ${y - row * down} ${across} ${down} re f` : [],
        ),
      )
      .join(' ');
  const head = [
    paragraph(30, 820, 12, '12 Sample Street'),
    text(500, 820, 'EXPRESS'),
    drawn(modulesOf('code128', 'A1'), 250, 600, 3, 70),
  ];
  const code = matrix ? drawn(modulesOf('datamatrix', matrix), 480, 520, 4, 4) : text(30, 460, '1/2');
  const { pages, codes } = await printed(sheet(A4, ...head, foot, code));
  expect([await barcodesOn(pages), codes]).toEqual([[matrix ? bothBarcodes('A1') : 'A1'], ['shrunk']]);
});
