import { SatoPreview, SatoPrinter } from '../../element.ts';
import { money, newOrder, PRODUCTS, totalCents, type Product } from './order.ts';
import { receiptOf } from './receipt.ts';

function find<Found>(selector: string, kind: new () => Found, root: ParentNode = document): Found {
  const found = root.querySelector(selector);
  if (found instanceof kind) return found;
  throw new Error(`pos.html has no ${selector}.`);
}

function copyOf(template: string): DocumentFragment {
  return document.importNode(find(template, HTMLTemplateElement).content, true);
}

const printer = find('sato-printer', SatoPrinter);
const preview = find('sato-preview', SatoPreview);
const virtualSwitch = find('[role=switch]', HTMLInputElement);
const basket = find('.basket', HTMLElement);
const payButton = find('.pay', HTMLButtonElement);
const outcome = find('.outcome', HTMLElement);
/** A line is kept while its count changes, so that its buttons keep the focus. */
const lines = new Map<Product, HTMLElement>();
let order = newOrder();

function addLine(product: Product): HTMLElement {
  const line = find('li', HTMLElement, copyOf('#line'));
  find('.name', HTMLElement, line).textContent = product.name;
  for (const [word, step] of [
    ['less', -1],
    ['more', 1],
  ] as const) {
    const button = find(`.${word}`, HTMLButtonElement, line);
    button.ariaLabel = `One ${word} ${product.name}`;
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
}

function change(product: Product, step: number): void {
  const count = (order.quantities.get(product) ?? 0) + step;
  if (count > 0) order.quantities.set(product, count);
  else order.quantities.delete(product);
  showBasket();
  preview.content = receiptOf(order);
}

async function pay(): Promise<void> {
  const paid = order;
  if (paid.quantities.size === 0) return;
  const title = `Order ${paid.id}`;
  try {
    // Under the order's id, a double click prints once. The basket is cleared only when the receipt is stored.
    const job = await printer.submit(receiptOf(paid), { id: `order-${paid.id}`, title });
    if (order !== paid) return;
    order = newOrder();
    showBasket();
    if (job.state !== 'printed') outcome.textContent = `${title} is paid. Its receipt is waiting for the printer.`;
  } catch (error) {
    outcome.textContent = `${title} has no receipt yet. ${(error as Error).message}`;
  }
}

for (const product of PRODUCTS) {
  const button = find('button', HTMLButtonElement, copyOf('#product'));
  find('strong', HTMLElement, button).textContent = product.name;
  find('span', HTMLElement, button).textContent = money(product.priceCents);
  button.onclick = () => change(product, 1);
  find('.products', HTMLElement).append(button);
}
payButton.onclick = pay;
virtualSwitch.onchange = () => (printer.virtual = virtualSwitch.checked);
printer.addEventListener('sato-job', ({ detail: { job } }) => {
  if (job.state === 'printed') outcome.textContent = `${job.title}: receipt printed.`;
});
// A browser may restore the switch on reload.
addEventListener('pageshow', () => (printer.virtual = virtualSwitch.checked));
showBasket();
preview.content = receiptOf(order);
