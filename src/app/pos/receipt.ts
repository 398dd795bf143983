import JsBarcode from 'jsbarcode';
import { say, t } from '../language.ts';
import { money, totalCents, type Order } from './order.ts';
import { copyOf, find } from './page.ts';

const VAT_PERCENT = 10;

/** Fills in the receipt on the screen. It is ordinary HTML, which knows nothing of the printer. */
export function showReceipt(receipt: HTMLElement, order: Order): void {
  const write = (selector: string, text: string, root: ParentNode = receipt): void => {
    find(selector, HTMLElement, root).textContent = text;
  };
  const rows = Array.from(order.quantities, ([{ name, priceCents }, count]) => {
    const row = copyOf('#receipt-row');
    write('.quantity', `${count}`, row);
    write('.item', say(name), row);
    write('.amount', money(priceCents * count), row);
    return row;
  });
  find('tbody', HTMLElement, receipt).replaceChildren(...rows);

  const cents = totalCents(order);
  write('.order-id', t('Order {id}', { id: order.id }));
  write('.sum', money(cents));
  write('.vat-rate', t('Includes {percent}% VAT', { percent: VAT_PERCENT }));
  write('.vat', money(Math.round((cents * VAT_PERCENT) / (100 + VAT_PERCENT))));
  JsBarcode(find('canvas', HTMLCanvasElement, receipt), order.id, { height: 40, margin: 8, displayValue: false });
}
