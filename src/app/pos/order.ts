export interface Product {
  readonly name: string;
  readonly priceCents: number;
}

export interface Order {
  readonly id: string;
  readonly quantities: Map<Product, number>;
}

export const PRODUCTS: readonly Product[] = [
  { name: 'Espresso', priceCents: 220 },
  { name: 'Café au lait', priceCents: 340 },
  { name: 'Matcha latte', priceCents: 420 },
  { name: 'Orange juice', priceCents: 390 },
  { name: 'Croissant', priceCents: 190 },
  { name: 'Crème brûlée', priceCents: 550 },
];

const EUROS = new Intl.NumberFormat('en-IE', { style: 'currency', currency: 'EUR' });
const CENTS_PER_EURO = 100;

export function money(cents: number): string {
  return EUROS.format(cents / CENTS_PER_EURO);
}

export function totalCents({ quantities }: Order): number {
  return [...quantities].reduce((sum, [{ priceCents }, count]) => sum + priceCents * count, 0);
}

/** A real till takes the id from its server. An id must never be used twice: the second receipt would not print. */
export function newOrder(): Order {
  return { id: Date.now().toString(36).toUpperCase(), quantities: new Map() };
}
