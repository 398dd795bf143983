import { describe, expect, inject, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { isBlack } from '../../../src/model/bitmap.ts';
import { box } from '../../../src/model/box.ts';
import { readBytes } from '../../support/golden.ts';
import { LOGO, LOGO_BMP, LOGO_GIF, LOGO_PNG, urlOf } from '../../support/logo.ts';
import { codeOf, R, ready } from '../../support/opos.ts';
import { crop, dotsOf, findText, inkBox, pngOf, trimmed } from '../../support/paper.ts';
import { REFERENCE_PNG_OF_BMP } from '../raster/bmp-pairs.ts';

async function pictures() {
  const made = await ready();
  const paperOf = async (image, width = O.PTR_BM_ASIS, alignment = O.PTR_BM_LEFT) => {
    made.device.clearPaper();
    await made.printer.printBitmap(R, image, width, alignment);
    return made.device.paper();
  };
  return { ...made, paperOf };
}

/** Each fill is a colour and a rectangle. */
function fileOf(width, height, fills, type = 'image/png') {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d');
  for (const [color, ...rectangle] of fills) {
    context.fillStyle = color;
    context.fillRect(...rectangle);
  }
  return canvas.convertToBlob({ type, quality: 1 });
}

function inkShare(bitmap, within) {
  const ones = [...crop(bitmap, within).bytes].map((byte) => byte.toString(2).replaceAll('0', '')).join('');
  return ones.length / (within.widthDots * within.heightDots);
}

test('an image may be a URL, a data URL, a Blob or bytes, in any of the formats', async () => {
  const { paperOf } = await pictures();
  const dataUrl = `data:image/png;base64,${btoa(String.fromCharCode(...LOGO_PNG))}`;
  for (const image of [
    urlOf(LOGO_BMP),
    new URL(urlOf(LOGO_GIF)),
    dataUrl,
    new Blob([LOGO_PNG]),
    LOGO_BMP,
    LOGO_GIF.buffer,
  ]) {
    expect(dotsOf(trimmed(await paperOf(image)))).toBe(dotsOf(LOGO));
  }
  const webp = await fileOf(40, 20, [['black', 8, 0, 8, 8]], 'image/webp');
  expect(inkBox(await paperOf(webp, 80, 100))).toEqual(box(116, 0, 16, 16));
});

test('a missing, unreadable or oversized image has its own code, from printBitmap and setBitmap', async () => {
  const { printer, device } = await pictures();
  const [BAD_FORMAT, TOO_BIG] = [O.OPOS_EPTR_BADFORMAT, O.OPOS_EPTR_TOOBIG].map((code) => [O.OPOS_E_EXTENDED, code]);
  for (const [code, ...args] of [
    [O.OPOS_E_NOEXIST, 'Missing.bmp', O.PTR_BM_ASIS, O.PTR_BM_LEFT],
    [BAD_FORMAT, new Blob(['not a picture']), O.PTR_BM_ASIS, O.PTR_BM_LEFT],
    [TOO_BIG, pngOf(577, 1), O.PTR_BM_ASIS, O.PTR_BM_LEFT],
    [TOO_BIG, LOGO_PNG, 577, O.PTR_BM_CENTER],
    [TOO_BIG, LOGO_PNG, O.PTR_BM_ASIS, 400],
    [TOO_BIG, pngOf(1, 1000), 500, O.PTR_BM_LEFT],
    [O.OPOS_E_ILLEGAL, LOGO_PNG, 0, O.PTR_BM_LEFT],
    [O.OPOS_E_ILLEGAL, LOGO_PNG, O.PTR_BM_ASIS, -4],
    [O.OPOS_E_ILLEGAL, 42, O.PTR_BM_ASIS, O.PTR_BM_LEFT],
  ]) {
    expect([await codeOf(printer.printBitmap(R, ...args)), await codeOf(printer.setBitmap(1, R, ...args))]).toEqual([
      code,
      code,
    ]);
  }
  expect(await codeOf(printer.printMemoryBitmap(R, LOGO_BMP, 9, O.PTR_BM_ASIS, O.PTR_BM_LEFT))).toEqual(BAD_FORMAT);
  expect(device.pages).toEqual([]);
});

test('a very tall image loses no row, has no seam, and leaves the next job intact', async () => {
  const { device, paperOf, print } = await pictures();
  const paper = await paperOf(
    await fileOf(512, 4483, [
      ['black', 0, 0, 512, 4483],
      ['#808080', 0, 20, 512, 4443],
    ]),
  );
  await print('OK\n');
  expect([inkBox(paper), findText(device, 'OK').y]).toEqual([box(0, 0, 512, 4483), 4483 + 2]);
  expect([0, 4463].map((y) => inkShare(paper, box(0, y, 512, 20)))).toEqual([1, 1]);
  const shares = Array.from({ length: 4430 }, (_, y) => inkShare(paper, box(128, 26 + y, 256, 1)));
  expect(Math.max(...shares) - Math.min(...shares)).toBeLessThan(0.2);
  expect(Math.max(...device.pages.map(({ bitmap }) => bitmap.heightDots))).toBe(1216);
});

test('transparent, half transparent and opaque black print white, grey and black', async () => {
  const { paperOf } = await pictures();
  const paper = await paperOf(
    await fileOf(3, 1, [
      ['#00000080', 1, 0, 1, 1],
      ['black', 2, 0, 1, 1],
    ]),
    300,
  );
  const [white, grey, black] = [10, 135, 260].map((x) => inkShare(paper, box(x, 10, 30, 80)));
  expect([white, black]).toEqual([0, 1]);
  expect(grey).toBeCloseTo(0.5, 1);
});

test('each EXIF orientation applies once', async () => {
  const { paperOf } = await pictures();
  const jpeg = await fileOf(
    40,
    20,
    [
      ['white', 0, 0, 40, 20],
      ['black', 0, 0, 8, 8],
    ],
    'image/jpeg',
  );
  const corners = [
    [0, 0],
    [32, 0],
    [32, 12],
    [0, 12],
    [0, 0],
    [12, 0],
    [12, 32],
    [0, 32],
  ];
  for (const [index, corner] of corners.entries()) {
    const tiff = [0x4d, 0x4d, 0, 42, 0, 0, 0, 8, 0, 1, 0x01, 0x12, 0, 3, 0, 0, 0, 1, 0, index + 1, 0, 0, 0, 0, 0, 0];
    const exif = Uint8Array.of(0xff, 0xe1, 0, tiff.length + 8, ...new TextEncoder().encode('Exif\0\0'), ...tiff);
    const paper = await paperOf(new Blob([jpeg.slice(0, 2), exif, jpeg.slice(2)]));
    expect([inkBox(paper), paper.heightDots]).toEqual([box(...corner, 8, 8), index < 4 ? 20 : 40]);
  }
});

describe.skipIf(!inject('referenceDir'))('the reference images', () => {
  test('all print, each BMP as its reference picture does, and transparency as white', async () => {
    const { paperOf } = await pictures();
    const paths = inject('referenceImages').filter((path) => /\.(bmp|png)$/.test(path));
    const files = await Promise.all(paths.map((path) => readBytes(`${inject('referenceDir')}/images/${path}`)));
    const papers = {};
    for (const [index, path] of paths.entries()) papers[path] = await paperOf(files[index]);
    expect(Object.values(papers).filter(({ heightDots }) => heightDots > 0)).toHaveLength(202);
    for (const [bmp, png] of Object.entries(REFERENCE_PNG_OF_BMP)) {
      expect(inkBox(papers[`bmp/${bmp}.bmp`]).widthDots, bmp).toBeGreaterThan(120);
      expect(dotsOf(papers[`bmp/${bmp}.bmp`]), bmp).toBe(dotsOf(papers[`bmp/ref/${png}.png`]));
    }
    for (const name of ['tbbn3p08', 'basn6a08']) expect(isBlack(papers[`png/${name}.png`], 0, 0), name).toBe(false);
  });
});
