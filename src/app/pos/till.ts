import { SatoPrinter } from '../../element.ts';
import { listPrinters, type SavedPrinter } from '../../internal/printers.ts';
import { wordingOf } from '../../messages/message.ts';
import { browserEnvironment } from '../../runtime/environment.ts';
import { say, t } from '../language.ts';
import { recall } from '../store/preferences.ts';
import { money, newOrder, PRODUCTS, totalCents, type Product } from './order.ts';
import { copyOf, find, showWords } from './page.ts';
import { showReceipt } from './receipt.ts';

const printer = find('sato-printer', SatoPrinter);
const receipt = find('#receipt', HTMLElement);
const paper = find('.paper', HTMLImageElement);
const virtualSwitch = find('[role=switch]', HTMLInputElement);
const basket = find('.basket', HTMLElement);
const payButton = find('.pay', HTMLButtonElement);
const outcome = find('.outcome', HTMLElement);
/** A line is kept while its count changes, so that its buttons keep the focus. */
const lines = new Map<Product, HTMLElement>();
const saved = listPrinters(browserEnvironment());
const paired = saved.filter(({ port }) => port && port.kind !== 'virtual');
const isInUseInApp = ({ name }: SavedPrinter): boolean => name === recall('printer');
/** A real printer that was paired in the app, or else the app's virtual one. */
const appPrinter = paired.find(isInUseInApp) ?? paired[0] ?? saved.find(({ port }) => port);
let order = newOrder();

function addLine(product: Product): HTMLElement {
  const line = find('li', HTMLElement, copyOf('#line'));
  find('.name', HTMLElement, line).textContent = say(product.name);
  for (const [selector, step, label] of [
    ['.less', -1, t('One less {product}', { product: product.name })],
    ['.more', 1, t('One more {product}', { product: product.name })],
  ] as const) {
    const button = find(selector, HTMLButtonElement, line);
    button.ariaLabel = label;
    button.onclick = () => change(product, step);
  }
  lines.set(product, line);
  return basket.appendChild(line);
}

function showBasket(): void {
  for (const [product, line] of lines) {
    if (order.quantities.has(product)) continue;
    if (line.matches(':focus-within')) payButton.focus();
    line.remove();
    lines.delete(product);
  }
  for (const [product, count] of order.quantities) {
    const line = lines.get(product) ?? addLine(product);
    find('.count', HTMLElement, line).textContent = `${count}`;
    find('.price', HTMLElement, line).textContent = money(product.priceCents * count);
  }
  find('output', HTMLOutputElement).value = money(totalCents(order));
  payButton.ariaDisabled = String(order.quantities.size === 0);
  showReceipt(receipt, order);
}

function change(product: Product, step: number): void {
  const count = (order.quantities.get(product) ?? 0) + step;
  if (count > 0) order.quantities.set(product, count);
  else order.quantities.delete(product);
  showBasket();
}

/** The receipt is copied during the call, so the next order starts at once, and a double click finds it empty. */
async function pay(): Promise<void> {
  const paid = order;
  if (paid.quantities.size === 0) return;
  const title = t('Order {id}', { id: paid.id });
  printer.virtualPrinter?.clearPaper();
  const storing = printer.submit(receipt, { id: `order-${paid.id}`, title });
  order = newOrder();
  showBasket();
  try {
    if ((await storing).state === 'printed') return;
    outcome.textContent = t('{order} is paid. Its receipt is waiting for the printer.', { order: title });
  } catch (error) {
    outcome.textContent = t('{order} has no receipt yet. {reason}', { order: title, reason: wordingOf(error) });
    for (const [product, count] of paid.quantities) change(product, count);
  }
}

function showVirtualPaper(): void {
  const device = printer.virtualPrinter;
  paper.hidden = !device?.pages.length;
  if (!device?.pages.length) return;
  URL.revokeObjectURL(paper.src);
  paper.src = URL.createObjectURL(new Blob([device.toPng()], { type: 'image/png' }));
}

function useVirtualPrinter(isOn: boolean): void {
  virtualSwitch.checked = isOn;
  printer.virtual = isOn;
  // The virtual printer has no saved settings, so it is given the paper of the printer that it stands in for.
  const { model, media } = (isOn && appPrinter?.settings) || {};
  Object.assign(printer, { model, media });
  paper.hidden = true;
}

showWords();
if (appPrinter && paired.includes(appPrinter)) printer.name = appPrinter.name;
for (const product of PRODUCTS) {
  const button = find('button', HTMLButtonElement, copyOf('#product'));
  find('strong', HTMLElement, button).textContent = say(product.name);
  find('span', HTMLElement, button).textContent = money(product.priceCents);
  button.onclick = () => change(product, 1);
  find('.products', HTMLElement).append(button);
}
payButton.onclick = pay;
virtualSwitch.onchange = () => useVirtualPrinter(virtualSwitch.checked);
printer.addEventListener('sato-job', ({ detail: { job } }) => {
  if (job.state !== 'printed') return;
  outcome.textContent = t('{order}: receipt printed.', { order: job.title });
  showVirtualPaper();
});
// A visitor with no printer can try the till at once. One who switches the virtual printer off can pair a real one.
if (paired.length === 0) useVirtualPrinter(true);
showBasket();
