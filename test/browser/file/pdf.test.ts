import { strFromU8, strToU8, zlibSync } from 'fflate';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { inspect } from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { openFile } from '../../../src/content/file/open-file.ts';
import { service } from '../../../src/content/file/pdf/pdf.worker.ts';
import { inkShare } from '../../node/raster/pictures.ts';
import { dotsOf, inkBox, trimmed, turned } from '../../support/paper.ts';
import { imageObject, modulesOf, pdfOf, shippingLabel, stream } from '../../support/pdf.ts';
import { JPEG_2000_CORNER } from './jpeg-2000.ts';
import { barcodesOn, bothBarcodes, printed, PV3_ROLL, PV4_LABELS } from './printed.ts';

const LINES = Array.from(
  { length: 14 },
  (_, line) => `BT /F1 12 Tf 20 ${400 - 25 * line} Td (Item ${line ** 5}) Tj ET`,
);
const noise = (count) => Uint8Array.from({ length: count }, (_, index) => ((index * index * 7919) >> 3) & 0xf0);
const withPicture = (image) => pdfOf([{ content: '9 9 9 9 re f 200 0 0 200 40 100 cm /Im0 Do', images: [image] }]);
const withPacked = (bytes) => pdfOf([{ filter: '/Filter /FlateDecode', content: strFromU8(bytes, true) }]);
const spoiled = (bytes) => bytes.map((byte, index) => (index === Math.floor(bytes.length * 0.6) ? byte ^ 0x14 : byte));
/** Well inside a square that was drawn with `50 200 100 100 re`. */
const IN_SQUARE = box(160, 390, 240, 240);

describe('a 4 x 6 label', () => {
  test('prints dot for dot, with a hairline of one dot, from a Blob or from bytes', async () => {
    const file = pdfOf([shippingLabel('PV00000001', { moduleDots: 2 })]);
    const { pages, warnings } = await printed(file);
    expect(warnings).toEqual([]);
    expect(await barcodesOn(pages)).toEqual([bothBarcodes('PV00000001')]);
    expect(inkBox(pages[0])).toMatchObject({ widthDots: 812 });
    expect(inkBox(pages[0], box(100, 1070, 600, 12))).toMatchObject({ widthDots: 600, heightDots: 1 });
    expect((await printed(new Blob([file], { type: 'image/png' }))).pages.map(dotsOf)).toEqual(pages.map(dotsOf));
  });

  test.each(['vector', 'bitmap'])('is shrunk on a PV3, with a warning, and %s bars still scan', async (as) => {
    const { pages, warnings } = await printed(pdfOf([shippingLabel(as, { as })]), PV3_ROLL);
    expect(warnings).toEqual([{ code: 'shrunk', message: expect.stringMatching(/^Shrunk to 70%.*PV4/) }]);
    expect(await barcodesOn(pages)).toEqual([bothBarcodes(as)]);
  });

  test('takes pages, rotation, width and crop', async () => {
    const file = pdfOf([shippingLabel('PV1'), {}, shippingLabel('PV3', { isFramed: false })]);
    const chosen = await printed({ file, pages: [3, 2, 1] });
    expect(await barcodesOn(chosen.pages)).toEqual(['PV3', 'PV1'].map(bothBarcodes));
    expect(chosen.warnings).toEqual([{ code: 'no-ink', message: expect.stringMatching(/^Page 2: /) }]);
    const [upsideDown] = (await printed({ file, pages: '3', rotation: 180 })).pages;
    expect(dotsOf(trimmed(upsideDown))).toBe(dotsOf(turned(trimmed(chosen.pages[0]), 2)));
    expect(inkBox((await printed({ file, pages: 1, widthMm: 50 })).pages[0]).widthDots).toBe(400);
    const crop = [{ xMm: 0, yMm: 95, widthMm: 100, heightMm: 32, page: 3 }];
    const cropped = await printed({ file, pages: '1, 3', crop });
    expect(await barcodesOn(cropped.pages)).toEqual([bothBarcodes('PV1'), 'PV3']);
  });
});

test('a long receipt keeps its true size on a roll, and every line', async () => {
  const content = Array.from({ length: 60 }, (_, line) => `20 ${20 + 20 * line} 180 8 re f`).join('\n');
  const { pages, warnings } = await printed(pdfOf([{ size: [227, 1300], content }]), PV3_ROLL);
  const middle = pages.flatMap((page) =>
    Array.from({ length: page.heightDots }, (_, y) => inkShare(page, box(288, y, 1, 1))),
  );
  expect(middle.join('').match(/1{22,23}(?=0)/g)).toHaveLength(60);
  expect([inkBox(pages[0]).widthDots, warnings]).toEqual([508, []]);
});

describe('damage is never printed without a word', () => {
  const packedText = zlibSync(strToU8(LINES.join('\n')));
  const packedPicture = zlibSync(noise(64 * 64));

  test.each([
    ['a changed byte in compressed content', withPacked(spoiled(packedText))],
    ['compressed content that breaks off', withPacked(packedText.subarray(0, packedText.length - 40))],
    ['nonsense in plain content', pdfOf([{ content: LINES.with(5, 'qz#x 12 Tk').join('\n') }])],
    ['a picture that is not in the file', pdfOf([{ content: '9 9 9 9 re f /Im7 Do' }])],
    ['a changed byte in a picture', withPicture(imageObject(64, 64, 'FlateDecode', spoiled(packedPicture)))],
    ['a picture with half its rows', withPicture(imageObject(64, 128, 'FlateDecode', packedPicture))],
  ])('%s', async (_, file) => {
    const words = await inspect(file, PV4_LABELS).then(
      ({ warnings }) => warnings.find(({ code }) => code === 'skipped')?.message,
      (error) => error.message,
    );
    expect(words).toMatch(/could not be read|picture in the PDF is damaged/);
  });

  test.each([
    ['sound content', withPacked(packedText)],
    ['content with no checksum', withPacked(packedText.subarray(0, -4))],
    ['content with a line end after its checksum', withPacked(Uint8Array.of(...packedText, 13, 10))],
    ['a sound picture', withPicture(imageObject(64, 64, 'FlateDecode', packedPicture))],
  ])('but %s is no damage', async (_, file) => {
    expect(await inspect(file, PV4_LABELS)).toEqual({ pageCount: 1, warnings: [] });
  });

  test('a font that is not embedded is named, and a barcode font is said not to scan', async () => {
    const warningsWith = async (boldFont, font = 'F2') =>
      (
        await inspect(
          pdfOf([{ content: `BT /F2 9 Tf /${font} 30 Tf 20 200 Td (*12345*) Tj ET` }], { boldFont }),
          PV4_LABELS,
        )
      ).warnings;
    expect(await warningsWith('Free3of9')).toMatchObject([
      { code: 'doubtful-code', message: expect.stringMatching(/“Free3of9”.*will not scan/) },
    ]);
    expect(await warningsWith('Verdana')).toMatchObject([
      { code: 'missing-glyph', message: expect.stringContaining('“Verdana”') },
    ]);
    for (const standard of ['Arial,Bold', 'Times-Roman', 'CourierNew'])
      expect(await warningsWith(standard)).toEqual([]);
    expect(await warningsWith('Verdana', 'F1')).toEqual([]);
  });

  const good = pdfOf([shippingLabel('PV1')]);
  const japanese = [{ content: '9 9 9 9 re f BT /F3 20 Tf 50 50 Td <938c8b9e> Tj ET' }];
  test.each([
    [pdfOf([{}], { isEncrypted: true }), 'password-protected'],
    [good.subarray(0, good.length / 2), 'its end is missing'],
    [strToU8('%PDF-1.4 noise %%EOF'), 'The PDF is damaged'],
    [withPicture(imageObject(8, 8, 'DCTDecode', strToU8('not a JPEG'))), 'A picture in the PDF is damaged'],
    [
      pdfOf([{}], { catalog: '/NeedsRendering true /AcroForm << /Fields [] /XFA [(template) 3 0 R] >>' }),
      'an XFA form',
    ],
    [withPicture(imageObject(9000, 9000, 'FlateDecode', zlibSync(noise(9)))), 'over 64 million pixels'],
    [pdfOf(Array(301).fill({})), 'One job takes 300 pages'],
  ])('what cannot be printed is refused (%#)', async (file, why) => {
    await expect(inspect(file, PV4_LABELS)).rejects.toMatchObject({
      name: 'OposError',
      message: expect.stringContaining(why),
    });
  });

  test.each(['90ms-RKSJ-H', 'EUC-H'])('the Japanese character map %s is bundled', async (japaneseCMap) => {
    expect((await printed(pdfOf(japanese, { japaneseCMap }))).codes).toEqual(['missing-glyph']);
  });

  test('a page that draws each module of its matrix codes as a form prints', async () => {
    const data = 'parcel/4711/'.repeat(22);
    const modules = modulesOf('qrcode', data).flatMap((row, y) =>
      row.flatMap((isBlack, x) => (isBlack ? `q 1 0 0 1 ${x} ${-y} cm /Im0 Do Q` : [])),
    );
    const places = ['20 420', '150 280', '20 140'];
    expect(modules.length * places.length).toBeGreaterThan(5000);
    const content = places.map((place) => `q 1.773 0 0 1.773 ${place} cm ${modules.join(' ')} Q`).join(' ');
    const { pages } = await printed(
      pdfOf([{ content, images: [stream('/Subtype /Form /BBox [0 0 1 1]', '0 0 1 1 re f')] }]),
    );
    expect(await barcodesOn(pages)).toEqual([places.map(() => data).join(' ')]);
  });

  test('forms that draw each other a billion times are refused, and a sound PDF beside them prints', async () => {
    // Objects 3 to 5 are the fonts, so the forms are 6 and up.
    const forms = Array.from({ length: 10 }, (_, depth) =>
      depth < 9
        ? stream(
            `/Subtype /Form /BBox [0 0 9 9] /Resources << /XObject << /X ${7 + depth} 0 R >> >>`,
            '/X Do '.repeat(10),
          )
        : stream('/Subtype /Form /BBox [0 0 9 9]', '0 0 9 9 re f'),
    );
    const heavy = pdfOf([{ content: '/Im0 Do', images: forms }]);
    const results = await Promise.allSettled([heavy, good].map((file) => inspect(file, PV4_LABELS)));
    expect(results).toMatchObject([{ reason: { reason: 'too-big' } }, { value: { pageCount: 1, warnings: [] } }]);
  });
});

describe('a standard font that is not embedded', () => {
  const paperOf = async (font, words) => {
    const { pages, codes } = await printed(
      pdfOf([{ content: `BT /F2 30 Tf 20 200 Td ${words} Tj ET` }], { boldFont: font }),
    );
    expect(codes).toEqual([]);
    return trimmed(pages[0]);
  };

  test.each(['Helvetica', 'Times-Roman', 'Courier'])('%s has the letters of Polish and Czech', async (name) => {
    const font = `${name} /Encoding << /Differences [1 /eogonek /ccaron] >>`;
    const [accented, plain] = [await paperOf(font, '<0102>'), await paperOf(font, '(ec)')];
    expect(accented.heightDots).toBeGreaterThan(plain.heightDots + 20);
  });

  test('has its letters where Arial has them, when text is given by glyph numbers', async () => {
    const arial = `<< /Subtype /CIDFontType2 /BaseFont /Arial /DW 556 /FontDescriptor << /FontName /Arial /Flags 32 >>
      /CIDSystemInfo << /Registry (Adobe) /Ordering (Identity) /Supplement 0 >> >>`;
    const byNumber = `Arial /Subtype /Type0 /Encoding /Identity-H /DescendantFonts [${arial}]`;
    expect(dotsOf(await paperOf(byNumber, '<0044006c>'))).toBe(
      dotsOf(await paperOf('Arial /Encoding /WinAnsiEncoding', '<61e4>')),
    );
  });
});

describe('bars', () => {
  /** The widths of the bars and gaps along a row that crosses the Code 128. */
  const widthsOn = (page, y) => {
    const row = Array.from({ length: page.widthDots }, (_, x) => inkShare(page, box(x, y, 1, 1))).join('');
    return row
      .match(/0+|1+/g)
      .slice(1, -1)
      .map(({ length }) => length);
  };

  test('of a dot and a half grow to two', async () => {
    const { pages, codes } = await printed(pdfOf([shippingLabel('PV00000001', { moduleDots: 1.5, isFramed: false })]));
    expect([await barcodesOn(pages), codes]).toEqual([[bothBarcodes('PV00000001')], []]);
    expect(new Set(widthsOn(pages[0], 900))).toEqual(new Set([2, 4, 6, 8]));
  });

  test('that have no room to grow are said to be thin', async () => {
    const file = pdfOf([shippingLabel('X'.repeat(38), { moduleDots: 1.5 })]);
    expect((await printed(file)).codes).toEqual(['thin-bars']);
  });

  test.each(['vector', 'bitmap'])('that are shrunk land on whole dots (%s)', async (as) => {
    const { pages } = await printed(
      { file: pdfOf([shippingLabel('PV00000001', { as, moduleDots: 4, isFramed: false })]), crop: 'none' },
      PV3_ROLL,
    );
    expect(new Set(widthsOn(pages[0], 640))).toEqual(new Set([3, 6, 9, 12]));
  });
});

test('a short slip that is a little too wide for a roll stays upright', async () => {
  const content = 'BT /F1 12 Tf 2 80 Td (Corner Shop) Tj 0 -30 Td (Total) Tj 195 0 Td (3.00) Tj ET';
  const { pages, codes } = await printed(pdfOf([{ size: [227, 100], content }]), PV3_ROLL);
  expect([inkBox(pages[0]).widthDots > 560, codes]).toEqual([true, ['shrunk']]);
});

describe('what pdf.js needs a document for', () => {
  test('an inverting transfer function makes a white box black', async () => {
    const resources = '/ExtGState << /G << /TR << /FunctionType 2 /Domain [0 1] /C0 [1] /C1 [0] /N 1 >> >> >>';
    const { pages, warnings } = await printed(pdfOf([{ resources, content: '/G gs 1 g 50 200 100 100 re f' }]));
    expect([inkShare(pages[0], IN_SQUARE), warnings]).toEqual([1, []]);
  });

  test('a soft mask lets through only where it is light', async () => {
    const form = '/Subtype /Form /BBox [0 0 288 432] /Group << /S /Transparency /CS /DeviceGray >>';
    const images = [stream(form, '0 g 0 0 288 432 re f 1 g 50 200 100 100 re f')];
    // Objects 3 to 5 are the fonts, so the form is 6.
    const resources = '/ExtGState << /G << /SMask << /S /Luminosity /G 6 0 R >> >> >>';
    const [page] = (await printed(pdfOf([{ resources, images, content: '/G gs 0 0 288 432 re f' }]))).pages;
    expect(inkShare(page, IN_SQUARE)).toBe(1);
    expect(inkBox(page)).toMatchObject({ widthDots: 282, heightDots: 282 });
  });

  test('a JPEG 2000 picture is decoded', async () => {
    const [page] = (await printed(withPicture(imageObject(8, 8, 'JPXDecode', JPEG_2000_CORNER)))).pages;
    expect([inkShare(page, box(130, 390, 240, 240)), inkShare(page, box(420, 390, 240, 520))]).toEqual([1, 0]);
  });
});

describe('drawing a page', () => {
  const file = new Blob([withPicture(imageObject(256, 256, 'FlateDecode', zlibSync(noise(256 * 256))))]);
  const view = { area: box(0, 0, 812, 1218), widthDots: 812, heightDots: 1218, mayShade: true };

  test('while it is already being drawn finishes too', async () => {
    const page = await (await openFile(file)).page(0);
    const drawings = await Promise.all([1, 2, 3].map(() => page.draw(view)));
    expect(new Set(drawings.map(({ bitmap }) => dotsOf(bitmap))).size).toBe(1);
  });

  test('gives the same dots in the worker and in the page, whatever the screen', async () => {
    vi.stubGlobal('devicePixelRatio', 3);
    onTestFinished(() => vi.unstubAllGlobals());
    const inWorker = await (await (await openFile(file)).page(0)).draw(view);
    const inPage = await service.draw({ id: 'in the page', file, data: {} }, 1, view);
    expect(dotsOf(inPage.value.bitmap)).toBe(dotsOf(inWorker.bitmap));
    expect(Object.keys(globalThis).filter((name) => /pdfjs/i.test(name))).toEqual([]);
  });
});
