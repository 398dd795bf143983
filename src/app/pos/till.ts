import { SatoPrinter } from '../../element.ts';
import { copyOf, find } from './dom.ts';
import { money, newOrder, PRODUCTS, totalCents, type Product } from './order.ts';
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
let order = newOrder();
let hasChosenPrinter = false;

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
  showReceipt(receipt, order);
}

function change(product: Product, step: number): void {
  const count = (order.quantities.get(product) ?? 0) + step;
  if (count > 0) order.quantities.set(product, count);
  else order.quantities.delete(product);
  showBasket();
}

async function pay(): Promise<void> {
  const paid = order;
  if (paid.quantities.size === 0) return;
  const title = `Order ${paid.id}`;
  printer.virtualPrinter?.clearPaper();
  try {
    // Under the order's id, a double click prints once. The basket is cleared only when the receipt is stored.
    const job = await printer.submit(receipt, { id: `order-${paid.id}`, title });
    if (order !== paid) return;
    order = newOrder();
    showBasket();
    if (job.state !== 'printed') outcome.textContent = `${title} is paid. Its receipt is waiting for the printer.`;
  } catch (error) {
    outcome.textContent = `${title} has no receipt yet. ${(error as Error).message}`;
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
  hasChosenPrinter = true;
  virtualSwitch.checked = isOn;
  printer.virtual = isOn;
  paper.hidden = true;
}

/** A visitor with no printer can try the till at once. One who switches the virtual printer off can pair a real one. */
function startOnVirtualIfUnpaired(): void {
  const hasNoPrinter = printer.state === 'unpaired' || printer.state === 'unsupported';
  if (hasNoPrinter && !hasChosenPrinter) useVirtualPrinter(true);
}

for (const product of PRODUCTS) {
  const button = find('button', HTMLButtonElement, copyOf('#product'));
  find('strong', HTMLElement, button).textContent = product.name;
  find('span', HTMLElement, button).textContent = money(product.priceCents);
  button.onclick = () => change(product, 1);
  find('.products', HTMLElement).append(button);
}
payButton.onclick = pay;
virtualSwitch.onchange = () => useVirtualPrinter(virtualSwitch.checked);
printer.addEventListener('sato-state', startOnVirtualIfUnpaired);
printer.addEventListener('sato-job', ({ detail: { job } }) => {
  if (job.state !== 'printed') return;
  outcome.textContent = `${job.title}: receipt printed.`;
  showVirtualPaper();
});
startOnVirtualIfUnpaired();
showBasket();
