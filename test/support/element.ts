import { expect, onTestFinished } from 'vitest';
import '../../src/element.ts';
import { VirtualPrinter } from '../../src/virtual.ts';

export const until = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });

/** An element with a queue of its own, on a virtual printer. */
export function mount(properties = {}, deviceOptions = {}) {
  const device = new VirtualPrinter(deviceOptions);
  const element = Object.assign(document.createElement('sato-printer'), {
    name: crypto.randomUUID(),
    port: device.port,
    ...properties,
  });
  document.body.append(element);
  onTestFinished(() => element.remove());
  return { element, device };
}

export const shownText = (element) => element.shadowRoot.textContent.replace(/\s+/g, ' ').trim();

const buttonsOf = (element) => [...element.shadowRoot.querySelectorAll('button')];
export const buttonNames = (element) => buttonsOf(element).map((button) => button.textContent.trim());

/** A script's click, which the element does not take for part of a double tap. */
export async function press(element, name) {
  await until(() => buttonNames(element)).toContain(name);
  buttonsOf(element)[buttonNames(element).lastIndexOf(name)].click();
}

/** One label for each word. */
export function wordLabels(words, heightMm = 10) {
  const item = { type: 'text', text: '{{word}}', xMm: 1, yMm: 1, widthMm: 38, heightMm: 5 };
  return { version: 1, type: 'label', widthMm: 40, heightMm, items: [item], data: words.map((word) => ({ word })) };
}

/** The word on each whole page that came out, in order, found by comparing with fresh prints of the candidates. */
export async function wordsPrinted(device, candidates, heightMm = 10) {
  const reference = mount();
  await reference.element.print(wordLabels(candidates, heightMm));
  const dots = ({ bitmap }) => bitmap.bytes.join();
  const known = reference.device.pages.map(dots);
  return device.pages.map((page) => candidates[known.indexOf(dots(page))]);
}
