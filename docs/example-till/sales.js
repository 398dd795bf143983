/* eslint-disable no-unused-vars -- The till's pages use these. */

const PRODUCTS = [
  { name: 'Sourdough loaf', cents: 420 },
  { name: 'Cinnamon bun', cents: 260 },
  { name: 'Flat white', cents: 310 },
];

function money(cents) {
  return (cents / 100).toLocaleString('en-GB', { style: 'currency', currency: 'GBP' });
}

/** A real till keeps its sales on a server. */
function readSales() {
  return JSON.parse(sessionStorage.getItem('bakery-sales') ?? '[]');
}

/** Returns the sale's number. */
function recordSale(lines) {
  const sales = readSales();
  const number = sales.push({ number: sales.length + 1, time: Date.now(), lines });
  sessionStorage.setItem('bakery-sales', JSON.stringify(sales));
  return number;
}

function totalOf(sale) {
  return sale.lines.reduce((sum, { count, cents }) => sum + count * cents, 0);
}

function addRow(table, ...texts) {
  const row = table.insertRow();
  for (const text of texts) row.insertCell().append(text);
  return row;
}
