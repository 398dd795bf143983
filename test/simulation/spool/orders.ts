import { holdContent, planContent } from '../../../src/print/content.ts';
import { setupFor } from '../../../src/print/setup.ts';
import { dotsOf, intendedDots } from '../sheets.ts';

function labels(words, heightMm) {
  const item = { type: 'text', text: '{{word}}', xMm: 1, yMm: 1, widthMm: 38, heightMm: 5 };
  return { version: 1, type: 'label', widthMm: 40, heightMm, items: [item], data: words.map((word) => ({ word })) };
}

/** A receipt, a batch of different labels, or many copies of one. No two orders have a page in common. */
function randomContent(random, id) {
  const heightMm = random.between(8, 40);
  const kind = random.pick(['receipt', 'receipt', 'batch', 'batch', 'copies']);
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

/** The printer's pages, read once each. */
export class Paper {
  #printer;
  #pages = [];

  constructor(printer) {
    this.#printer = printer;
  }

  get pages() {
    for (const { bitmap } of this.#printer.pages.slice(this.#pages.length)) this.#pages.push(dotsOf(bitmap));
    return this.#pages;
  }

  of(order) {
    return this.pages.filter((page) => order.pages.includes(page));
  }

  /** Every way in which the paper is not each order's pages, once and in order. */
  audit(orders) {
    const findings = orders.flatMap((order) => {
      const printed = this.of(order);
      if (printed.length < order.pages.length) return `a page of ${order.id} is lost`;
      if (printed.length > order.pages.length) return `a page of ${order.id} is doubled`;
      return printed.every((page, index) => page === order.pages[index]) ? [] : `${order.id} is out of order`;
    });
    const isOrdered = (page) => orders.some((order) => order.pages.includes(page));
    return this.pages.every(isOrdered) ? findings : [...findings, 'a page is damaged, or was never asked for'];
  }
}
