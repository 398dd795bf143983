import { NAMES, WORDS } from './vocabulary.ts';

/** What a column or a field holds. */
export type Role = keyof typeof NAMES;
export type Topic = keyof typeof WORDS;

/** A longer cell is no column's name. */
const MAX_HEADER_CHARS = 200;
/** Such as "Option1 Value", "Attribute 2 value(s)", "variant_option_one_value" or "productOptionDescription1". */
const OPTION_VALUE =
  /^(variant)?(option|attribute?|atributo|attributo)(\d|one|two|three)(value|wert|valor)|^(product)?option(value|description)\d$|^(valeurs?|valor(es)?)del?l?att?ribut[o]?\d/;
/** WooCommerce's "GTIN, UPC, EAN, or ISBN", in any language. */
const LIST_OF_CODES = /^gtinupcean/;
/** A shop's name, a currency or a unit after the column's own name. */
const BRACKETS = /[[(（][^\])）]*[\])）]/g;
const WITHOUT_SPACES = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

const MAX_KEPT_RESULTS = 20_000;

/** Each header is looked at for many roles, and a sheet may have a thousand. */
function remembering<Key, Result>(work: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    if (results.size > MAX_KEPT_RESULTS) results.clear();
    const result = results.get(key) ?? work(key);
    results.set(key, result);
    return result;
  };
}

/** Text without its case, and without accents on its letters. */
export function plainLetters(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}

/** A name's words with one space between them, so that "listPrice_2" is "list price 2". */
const wordsOf = remembering((name: string): string => {
  if (name.length > MAX_HEADER_CHARS) return '';
  const parted = plainLetters(name.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')).replaceAll('ß', 'ss');
  return parted.match(/[\p{L}\p{M}]+|\p{N}+/gu)?.join(' ') ?? '';
});

/** Two names with the same key are the same name. */
export function keyOf(name: string): string {
  return wordsOf(name).replaceAll(' ', '') || name;
}

const patternOf = remembering((topic: Topic): RegExp => {
  const sourceOf = (entry: string): string => {
    const isOpen = WITHOUT_SPACES.test(entry);
    const start = isOpen || entry.startsWith('*') ? '' : '(?<!\\S)';
    const end = isOpen || entry.endsWith('*') ? '' : '(?!\\S)';
    return start + wordsOf(entry) + end;
  };
  return new RegExp(WORDS[topic].split(/,\s*/).map(sourceOf).join('|'), 'g');
});

export function mentions(header: string, topic: Topic): boolean {
  return wordsOf(header).search(patternOf(topic)) >= 0;
}

/** The words that remain of a header when those of a topic are taken out. */
export function without(header: string, topic: Topic): string {
  return wordsOf(header).replace(patternOf(topic), ' ').trim();
}

/** A name that is listed twice, in two languages, keeps its first place. */
const placesOf = remembering(
  (role: Role) =>
    new Map(
      NAMES[role]
        .split(',')
        .map((name, place) => [keyOf(name), place] as const)
        .reverse(),
    ),
);

/** A header's own key, and then its keys without what is needless. */
const keysOf = remembering((header: string): string[] => {
  if (header.length > MAX_HEADER_CHARS) return [];
  const unbracketed = header.replace(BRACKETS, ' ');
  return [header, unbracketed, without(unbracketed, 'filler')].map(keyOf);
});

/** Lower is likelier. It is even for a name as listed, odd for one with needless words, and absent for any other. */
export function rankOf(header: string, role: Role): number | undefined {
  for (const [index, key] of keysOf(header).entries()) {
    const place = role === 'barcode' && LIST_OF_CODES.test(key) ? 0 : placesOf(role).get(key);
    if (place !== undefined) return 2 * place + Math.sign(index);
  }
  return undefined;
}

export function isOptionValue(header: string): boolean {
  return OPTION_VALUE.test(keyOf(header));
}

const PRODUCT_ROLES: readonly Role[] = [
  ...(['salePrice', 'formerPrice', 'name', 'price', 'barcode', 'sku', 'variant', 'brand', 'size', 'unit'] as const),
  ...(['ingredients', 'allergens', 'days', 'batch', 'bestBefore', 'percent', 'country'] as const),
];
export const ADDRESS_ROLES: readonly Role[] = [
  ...(['firstName', 'lastName', 'addressee', 'company', 'street', 'houseNumber', 'street2'] as const),
  ...(['postcode', 'city', 'state', 'country'] as const),
];
/** As a column's name these may be the best that a sheet has. As a field's name they mean something else. */
const NO_FIELD_ROLE = /^(unitprice|code|reference)$/;

function roleAmong(field: string, roles: readonly Role[]): Role | undefined {
  const isListed = (role: Role): boolean => (rankOf(field, role) ?? 1) % 2 === 0;
  if (NO_FIELD_ROLE.test(keyOf(field))) return undefined;
  return roles.find(isListed) ?? roles.find((role) => rankOf(field, role) !== undefined);
}

/** What a field holds on a product's label, by its name. */
export function roleOf(field: string): Role | undefined {
  return roleAmong(field, PRODUCT_ROLES);
}

export function isAddress(fields: readonly string[]): boolean {
  return fields.some((field) => roleAmong(field, ['street', 'postcode', 'city']));
}

/** What each of a template's fields holds. On an address label, `name` is a person's. */
export function rolesOf(fields: readonly string[]): Map<string, Role | undefined> {
  const roles = isAddress(fields) ? [...ADDRESS_ROLES, 'order' as const, ...PRODUCT_ROLES] : PRODUCT_ROLES;
  return new Map(fields.map((field) => [field, roleAmong(field, roles)]));
}

/** Whose address a column is part of. */
export type Party = 'shipping' | 'billing' | 'unnamed';

export function partyOf(header: string): Party {
  return (['shipping', 'billing'] as const).find((party) => mentions(header, party)) ?? 'unnamed';
}

const addressKeysOf = remembering((header: string): string[] => {
  const party = partyOf(header);
  const part = party === 'unnamed' ? header : without(header, party);
  return [header, part, without(part, 'addressFiller')].map(keyOf);
});

/** Knows "Shipping address: city" for a city. Unlike `rankOf`, it does not take "Item name" for a name. */
export function addressRankOf(header: string, role: Role): number | undefined {
  return addressKeysOf(header)
    .map((key) => placesOf(role).get(key))
    .find((place) => place !== undefined);
}
