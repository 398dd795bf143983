import { PLAIN_STYLE } from '../../src/layout/text-style.ts';
import { blankBitmap } from '../../src/model/bitmap.ts';
import { box } from '../../src/model/box.ts';
import { encodePlan } from '../../src/print/encode.ts';
import { printPage } from '../../src/slcs/commands.ts';
import { VirtualPrinter } from '../../src/virtual.ts';

const LINE_DOTS = 30;

/** Mulberry32, with the draws that the tests need. */
export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  return { between, chance: (share) => next() < share, pick: (list) => list[between(0, list.length - 1)] };
}

/** Lines in the printer's own font, each of which names the mark. */
export function textSheet(mark, heightDots = 120, widthDots = 576) {
  const items = Array.from({ length: Math.floor(heightDots / LINE_DOTS) }, (_, line) => {
    const text = `Sheet ${mark}, line ${line}`.padEnd(38) + '12.50';
    const place = box(0, line * LINE_DOTS, text.length * PLAIN_STYLE.cell.widthDots, PLAIN_STYLE.cell.heightDots);
    return { kind: 'text', rotation: 0, text, style: PLAIN_STYLE, box: place };
  });
  return { kind: 'page', widthDots, heightDots, items };
}

/** Noise seeded by the mark. `inkShare` of its bytes are not blank, so at 1 it cannot be compressed. */
export function pictureSheet(mark, heightDots = 120, inkShare = 1, widthDots = 576) {
  const random = seededRandom(mark);
  const bitmap = blankBitmap(widthDots, heightDots);
  bitmap.bytes.forEach((_, index) => (bitmap.bytes[index] = random.chance(inkShare) ? random.between(1, 254) : 0));
  const items = [{ kind: 'image', rotation: 0, bitmap, box: box(0, 0, widthDots, heightDots) }];
  return { kind: 'page', widthDots, heightDots, items };
}

/** Lines of noise with blank rows between them, as a receipt that is all picture has. It can be cut into strips. */
export function linedSheet(mark, heightDots = 480, inkShare = 0.2, widthDots = 576) {
  const sheet = pictureSheet(mark, heightDots, inkShare, widthDots);
  const { bytes } = sheet.items[0].bitmap;
  const rowBytes = widthDots / 8;
  for (let row = LINE_DOTS - 4; row < heightDots; row += LINE_DOTS) bytes.fill(0, row * rowBytes, (row + 4) * rowBytes);
  return sheet;
}

/** A row of bars seeded by the mark, which goes to the printer as a hundred or more short commands. */
export function barsSheet(mark, heightDots = 120, widthDots = 576) {
  const random = seededRandom(mark);
  const bitmap = blankBitmap(widthDots, heightDots);
  const row = Uint8Array.from({ length: widthDots / 8 }, () => random.pick([0xcc, 0xc6, 0xe3, 0x38, 0x66]));
  for (let top = 0; top < bitmap.bytes.length; top += row.length) bitmap.bytes.set(row, top);
  const items = [{ kind: 'image', rotation: 0, bitmap, box: box(0, 0, widthDots, heightDots) }];
  return { kind: 'page', widthDots, heightDots, items };
}

export const planned = (sheet, copies = 1) => ({ copies, layOut: () => sheet });

/** Equal for two bitmaps only if every dot is. */
export const dotsOf = ({ bytes }) => Buffer.from(bytes).toString('latin1');

/** Joins the strips among printed pages. `brokenOff` holds the intended pages whose strips stop short. */
export function joinStrips(printed, intended) {
  const joined = [];
  const brokenOff = [];
  const pageBeginning = (dots) => intended.find((page) => page.startsWith(dots));
  let strips = '';
  // A blank page is the gap that is fed after strips which were broken off.
  for (const dots of printed.filter((page) => /[^\0]/.test(page))) {
    if (strips && !pageBeginning(strips + dots)) {
      brokenOff.push(pageBeginning(strips));
      strips = '';
    }
    strips += dots;
    if (!intended.includes(strips) && pageBeginning(strips)) continue;
    joined.push(strips);
    strips = '';
  }
  if (strips) brokenOff.push(pageBeginning(strips));
  return { joined, brokenOff };
}

/** A source of a plan's pages that encodes them only once, since encoding noise costs more than printing it. */
export async function encodeOnce(plan, setup) {
  const pages = [];
  for await (const page of encodePlan(plan, setup)) pages.push(page);
  return async function* (skipPages = 0) {
    for (const page of pages) {
      const copies = Math.min(page.copies, page.copies - skipPages);
      skipPages = Math.max(0, skipPages - page.copies);
      if (copies > 0) yield copies === page.copies ? page : { ...page, copies, trigger: printPage(copies) };
    }
  };
}

/** The dots of each page, as a sound printer gives them with no link in between. */
export async function intendedDots(plan, setup, pages = encodePlan(plan, setup)) {
  const printer = new VirtualPrinter({ model: setup.model });
  await printer.port.open({ baudRate: 115200 });
  const writer = printer.port.writable.getWriter();
  for await (const { body, trigger } of pages) {
    for (const bytes of [...body, trigger]) await writer.write(bytes);
  }
  return printer.pages.map(({ bitmap }) => dotsOf(bitmap));
}
