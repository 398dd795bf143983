export const ORDER_CODE = 'R-20418';
/** That code in Code 128, a digit to a module. */
const MODULES = '11010010000110001011101001101110011001110010101110111101001000110011001110010100011010001100011101011';

const GOODS = [
  ['Whole milk 1 l', 119],
  ['Sourdough loaf', 380],
  ['Free-range eggs, 6', 265],
  ['Bananas', 142],
  ['Mature cheddar', 495],
  ['Ground coffee 250 g', 560],
  ['Olive oil 500 ml', 725],
];
/** The heading, the totals and the footer. */
const OTHER_LINES = 9;

const money = (cents) => (cents / 100).toFixed(2);

function barcode() {
  const bars = Array.from(MODULES.matchAll(/1+/g), ({ index, 0: bar }) => {
    return `<rect x="${index * 2}" width="${bar.length * 2}" height="40"/>`;
  });
  return `<svg width="${MODULES.length * 2}" height="40">${bars.join('')}</svg>`;
}

/** A grocer's receipt of so many lines, as a page of HTML: 80 mm wide, with grey type, a table and an SVG barcode. */
export function tillReceipt(lineCount = 40) {
  const goods = Array.from({ length: lineCount - OTHER_LINES }, (_, index) => GOODS[index % GOODS.length]);
  const totalCents = goods.reduce((sum, [, cents]) => sum + cents, 0);
  return `<!doctype html>
<style>
  @page { size: 80mm auto; margin: 0 }
  body { box-sizing: border-box; width: 80mm; padding: 0 4mm; font: 12px/1.35 Arial, sans-serif; color: #2c3e50 }
  h1 { margin: 0; font-size: 20px }
  header, footer { text-align: center }
  p { margin: 2px 0; color: #6c757d }
  table { width: 100%; margin: 6px 0; border-collapse: collapse }
  th { border-bottom: 1px dashed #999; text-align: left }
  th:last-child, td:last-child { text-align: right }
  tbody tr:nth-child(even) { background: #f2f4f6 }
  .sum { display: flex; justify-content: space-between }
  .total { border-top: 1px solid #ccc; font-size: 16px; font-weight: bold }
  svg { display: block; margin: 8px auto 0 }
  @media print { button { display: none } }
</style>
<header><h1>Hill Street Grocers</h1><p>14 Hill Street, Galway</p><p>12 March 2026, 09:41</p></header>
<table>
  <thead><tr><th>Item</th><th>Qty</th><th>EUR</th></tr></thead>
  <tbody>${goods.map(([name, cents]) => `<tr><td>${name}</td><td>1</td><td>${money(cents)}</td></tr>`).join('')}</tbody>
</table>
<div class="sum total"><span>Total</span><span>€${money(totalCents)}</span></div>
<div class="sum"><span>Card</span><span>€${money(totalCents)}</span></div>
<div class="sum"><span>Includes VAT</span><span>€${money(totalCents / 11)}</span></div>
<footer>${barcode()}<p>${ORDER_CODE}</p><p>Thank you</p><button>Print</button></footer>`;
}
