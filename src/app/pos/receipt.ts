import type { SatoPrinter } from '../../element.ts';
import { money, totalCents, type Order } from './order.ts';

const VAT_PERCENT = 10;

/** Plain JSON, so a server could as well have sent it. */
export function receiptOf(order: Order): Parameters<SatoPrinter['print']>[0] {
  const total = totalCents(order);
  const vatCents = Math.round((total * VAT_PERCENT) / (100 + VAT_PERCENT));
  return {
    version: 1,
    type: 'receipt',
    language: 'ja',
    blocks: [
      { type: 'text', text: 'Corner Café', size: 'large', bold: true, align: 'center' },
      { type: 'text', text: `Order ${order.id}`, align: 'center' },
      { type: 'feed' },
      {
        type: 'table',
        columns: [{ width: 3, align: 'right' }, {}, { width: 'auto', align: 'right' }],
        rows: [
          [
            { text: 'Qty', bold: true },
            { text: 'Item', bold: true },
            { text: 'Price', bold: true },
          ],
          { type: 'rule', style: 'dashed' },
          ...Array.from(order.quantities, ([{ name, priceCents }, count]) => [
            `${count}`,
            name,
            money(priceCents * count),
          ]),
          { type: 'rule' },
          [
            { text: 'Total', span: 2, align: 'left', size: 'large', bold: true },
            { text: money(total), size: 'large', bold: true },
          ],
          [{ text: `Includes ${VAT_PERCENT}% VAT`, span: 2, align: 'left' }, money(vatCents)],
        ],
      },
      { type: 'feed' },
      { type: 'barcode', symbology: 'code128', data: order.id, heightMm: 10, align: 'center' },
      { type: 'text', text: 'Thank you', align: 'center' },
    ],
  };
}
