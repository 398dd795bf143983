import { holdContent, planContent } from '../../../src/print/content.ts';
import { setupFor } from '../../../src/model/setup.ts';
import { barsSheet, dotsOf, intendedDots, joinStrips, linedSheet, watchRolls } from '../sheets.ts';

function labels(words, heightMm) {
  const item = { type: 'text', text: '{{word}}', xMm: 1, yMm: 1, widthMm: 38, heightMm: 5 };
  return { version: 1, type: 'label', widthMm: 40, heightMm, items: [item], data: words.map((word) => ({ word })) };
}

/** A sheet as one ESC/POS picture, which is the one form of picture that needs no browser. */
function picture({ items: [{ bitmap }] }) {
  const { widthDots, heightDots, bytes } = bitmap;
  const header = [0x1d, 0x76, 0x30, 0, widthDots / 8, 0, heightDots & 0xff, heightDots >> 8];
  return { escpos: Uint8Array.from([...header, ...bytes]) };
}

/** A receipt of text, of picture or of bars, a batch of different labels, or many copies of one. No two orders have a page in common. */
function randomContent(random, id) {
  const heightMm = random.between(8, 40);
  const kind = random.pick(['receipt', 'picture', 'picture', 'picture', 'bars', 'batch', 'batch', 'copies']);
  const mark = random.between(0, 2 ** 30);
  if (kind === 'picture') return { content: picture(linedSheet(mark, random.between(300, 500), 0.08)), copies: 1 };
  if (kind === 'bars') return { content: picture(barsSheet(mark)), copies: random.between(1, 3) };
  if (kind === 'receipt') return { content: { text: `Order ${id}\n`.repeat(random.between(1, 8)) }, copies: 1 };
  if (kind === 'copies') return { content: labels([id], heightMm), copies: random.between(2, 14) };
  const words = Array.from({ length: random.between(2, 4) }, (_, page) => `${id} page ${page}`);
  return { content: labels(words, heightMm), copies: 1 };
}

/** Something that the shop wants printed once, with the dots that each of its pages should have. */
export async function randomOrder(random, id, renderOptions) {
  const { content, copies } = randomContent(random, id);
  const setup = setupFor(renderOptions);
  const { plan } = await planContent(await holdContent(content), setup, copies);
  return { id, content, copies, pages: await intendedDots(plan, setup) };
}

/** The printer's pages, with strips joined. */
export class Paper {
  #printer;
  #orders;
  #rolls;
  #printed = [];
  #reading = { joined: [], brokenOff: [] };

  constructor(printer, orders) {
    this.#printer = printer;
    this.#orders = orders;
    this.#rolls = watchRolls(printer);
  }

  get pages() {
    const unread = this.#printer.pages.slice(this.#printed.length);
    if (unread.length > 0) {
      this.#printed.push(...unread.map(({ bitmap }) => dotsOf(bitmap)));
      this.#reading = joinStrips(
        this.#printed,
        this.#orders.flatMap(({ pages }) => pages),
        this.#rolls,
      );
    }
    return this.#reading.joined;
  }

  of(order) {
    return this.pages.filter((page) => order.pages.includes(page));
  }

  isInStrips(order) {
    return this.of(order).length > 0 && !this.#printed.includes(order.pages[0]);
  }

  /** Every way in which the paper is not each order's pages, once and in order. */
  audit() {
    const findings = this.#orders.flatMap((order) => {
      const printed = this.of(order);
      if (printed.length < order.pages.length) return `a page of ${order.id} is lost`;
      if (printed.length > order.pages.length) return `a page of ${order.id} is doubled`;
      const isBrokenOff = this.#reading.brokenOff.some((page) => order.pages.includes(page));
      if (isBrokenOff && !order.wasInQuestion) return `part of ${order.id} is doubled, and nobody was asked`;
      return printed.every((page, index) => page === order.pages[index]) ? [] : `${order.id} is out of order`;
    });
    const isOrdered = (page) => this.#orders.some((order) => order.pages.includes(page));
    return this.pages.every(isOrdered) ? findings : [...findings, 'a page is damaged, or was never asked for'];
  }
}
