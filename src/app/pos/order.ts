import { msg, type Message } from '../../messages/message.ts';
import { languageTag } from '../language.ts';

export interface Product {
  readonly name: Message;
  readonly priceCents: number;
}

export interface Order {
  readonly id: string;
  readonly quantities: Map<Product, number>;
}

export const PRODUCTS: readonly Product[] = [
  { name: msg('Espresso'), priceCents: 220 },
  { name: msg('Café au lait'), priceCents: 340 },
  { name: msg('Matcha latte'), priceCents: 420 },
  { name: msg('Orange juice'), priceCents: 390 },
  { name: msg('Croissant'), priceCents: 190 },
  { name: msg('Crème brûlée'), priceCents: 550 },
];

const CENTS_PER_EURO = 100;

export function money(cents: number): string {
  return (cents / CENTS_PER_EURO).toLocaleString(languageTag(), { style: 'currency', currency: 'EUR' });
}

export function totalCents({ quantities }: Order): number {
  return [...quantities].reduce((sum, [{ priceCents }, count]) => sum + priceCents * count, 0);
}

/** A real till takes the id from its server. An id must never be used twice: the second receipt would not print. */
export function newOrder(): Order {
  return { id: Date.now().toString(36).toUpperCase(), quantities: new Map() };
}
