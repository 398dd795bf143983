import { msg, type Message } from '../../messages/message.ts';
import { languageTag, say } from '../language.ts';

/** By the `data-words` of the element in pos.html that shows them, or the `data-label` of one that they name. */
const WORDS: Readonly<Record<string, Message>> = {
  title: msg('Corner Café: a demo till'),
  about: msg('A demo till, which hands the receipt on its screen to {element}.', { element: '<sato-printer>' }),
  app: msg('Open the printing app'),
  menu: msg('Menu'),
  basket: msg('Basket'),
  empty: msg('Pick something from the menu.'),
  total: msg('Total'),
  pay: msg('Pay and print'),
  receipt: msg('Receipt'),
  quantity: msg('Qty'),
  item: msg('Item'),
  price: msg('Price'),
  barcode: msg('Barcode of the order number'),
  thanks: msg('Thank you'),
  printer: msg('Printer'),
  virtual: msg('Use the virtual printer'),
  paper: msg('The receipt that came out of the virtual printer'),
};

export function showWords(): void {
  document.documentElement.lang = languageTag();
  for (const [key, words] of Object.entries(WORDS)) {
    for (const element of document.querySelectorAll(`[data-words=${key}]`)) element.textContent = say(words);
    for (const element of document.querySelectorAll(`[data-label=${key}]`)) element.ariaLabel = say(words);
  }
}

export function find<Found>(selector: string, kind: new () => Found, root: ParentNode = document): Found {
  const found = root.querySelector(selector);
  if (found instanceof kind) return found;
  throw new Error(`pos.html has no ${selector}.`);
}

export function copyOf(template: string): DocumentFragment {
  return document.importNode(find(template, HTMLTemplateElement).content, true);
}
