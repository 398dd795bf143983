import { describe, expect, inject, test } from 'vitest';
import { commands } from 'vitest/browser';
import { grownBox } from '../../../src/content/zpl/draw/figure.ts';
import { blankBitmap, isBlack } from '../../../src/model/bitmap.ts';
import { bottomOf, box, intersection, rightOf } from '../../../src/model/box.ts';
import { latin1Text } from '../../../src/model/bytes.ts';
import { setupFor } from '../../../src/model/setup.ts';
import { holdContent, planContent } from '../../../src/print/content.ts';
import { blit } from '../../../src/raster/blit.ts';
import { drawItems, prepareImage } from '../../../src/raster/client.ts';
import { fill } from '../../../src/raster/paint.ts';
import { bitmapToPng } from '../../../src/virtual/png.ts';
import { readBytes } from '../../support/golden.ts';
import { inkBox } from '../../support/paper.ts';
import { printedZpl, scanned, stock } from '../../support/zpl.ts';

const PATHS = inject('referenceZpl')
  .filter((file) => file.endsWith('.zpl'))
  .map((file) => file.slice(0, -4));
/** Labelary cuts these off, and we make them fit. Their places are compared on paper that is large enough. */
const TOO_LARGE = ['amazon', 'dhl_home_delivery', 'kmart', 'posten', 'text_fallback_default'];
/** In these, some ink is known to lie elsewhere. */
const DIFFERENT = {
  font_p: 'the guide makes fonts P to V proportional',
  font_q: 'the same',
  font_s: 'the same',
  encodings_013: 'Labelary has no thirds, and some signs differ in width',
  cp850_hex_chars: 'our registered sign is larger',
  gs: 'we do not draw the UL and CSA marks',
  aztec_ec: 'at 95% of error correction, our symbol is one layer larger',
  qr_code_ft_manual: 'Labelary places the symbol as if it were four modules larger',
  ups_import_control: 'Labelary leaves a graphic out',
};
/** Letters differ in shape, and two encoders may choose different modules for the same data. */
const toleranceOf = ({ kind, style }) =>
  kind === 'text' ? Math.max(6, style.cell.heightDots / 6) : kind === 'fill' ? 6 : 20;

const fileOf = (name) => readBytes(`${inject('referenceDir')}/zpl/${name}`);

async function onLargePaper(zpl, name) {
  const usual = setupFor(stock(812, 1218));
  const paper = { ...usual.paper, widthDots: name === 'text_fallback_default' ? 1212 : 1000, labelLengthDots: 2400 };
  return (await planContent(await holdContent({ zpl }), { ...usual, paper })).plan[0].layOut();
}

/** Clears `bitmap` around each dot of `ink` that lies in `area`. */
function clearAround(bitmap, ink, area, dots) {
  for (let y = area.yDots; y < bottomOf(area); y += 2) {
    for (let x = area.xDots; x < rightOf(area); x++) {
      const start = x;
      while (x < rightOf(area) && (isBlack(ink, x, y) || isBlack(ink, x, y + 1))) x++;
      if (x > start) fill(bitmap, grownBox(box(start, y, x - start, 2), dots), 'white');
    }
  }
}

/** The ink of `one` that has none of `other` near it. */
function strayInk(one, other, items, compared) {
  const stray = { ...one, bytes: one.bytes.slice() };
  for (const item of items) {
    const dots = Math.round(toleranceOf(item));
    const area = intersection(grownBox(item.box, dots), compared);
    if (area) clearAround(stray, other, area, dots);
  }
  return inkBox(stray, grownBox(compared, -4));
}

/** Leaves both in .cache/paper/ to be looked at, Labelary's on the left. */
function saveSideBySide(name, theirs, ours) {
  const both = blankBitmap(theirs.widthDots + ours.widthDots + 8, theirs.heightDots);
  blit(both, theirs, 0, 0);
  blit(both, ours, theirs.widthDots + 8, 0);
  return commands.writeFile(`.cache/paper/zpl-${name}.png`, btoa(latin1Text(bitmapToPng(both))), 'base64');
}

describe.skipIf(PATHS.length === 0)("real ZPL, against Labelary's picture", () => {
  test.each(PATHS)('%s', async (path) => {
    const name = path.split('/').at(-1);
    const zpl = await fileOf(`${path}.zpl`);
    const theirs = await prepareImage(await fileOf(`${path}.png`), { maxWidthDots: 832, dither: 'threshold' });
    const { paper, plan } = await printedZpl(zpl, stock(theirs.widthDots, theirs.heightDots));
    await saveSideBySide(name, theirs, paper);
    expect(await scanned(paper)).toEqual(expect.arrayContaining(await scanned(theirs)));

    const isTooLarge = TOO_LARGE.includes(name);
    const page = await (isTooLarge ? onLargePaper(zpl, name) : plan[0].layOut());
    const ours = isTooLarge ? await drawItems(page, page.items) : paper;
    // Some of the pictures have a stray line in their last column.
    const compared = box(0, 0, theirs.widthDots - 1, theirs.heightDots);
    const strays = [strayInk(ours, theirs, page.items, compared), strayInk(theirs, ours, page.items, compared)];
    expect(strays.some(Boolean), JSON.stringify(strays)).toBe(name in DIFFERENT);
  });
});
