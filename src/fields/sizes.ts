// The size of a pack, and its price for the unit that shops must show.
/* eslint-disable messages/no-bare-words -- The lists are names of units that are read, and never shown. */
import { msg } from '../messages/message.ts';
import { invalid } from '../model/error.ts';
import { isPerUnit, type Amount } from './amount.ts';
import type { Formats } from './formats.ts';
import { Fraction } from './fraction.ts';
import { localNumber, refuseValue, toAmount, toText, type Value } from './values.ts';

export interface PackSize {
  /** How many there are in a multipack. */
  readonly count: Fraction;
  readonly quantity: Fraction;
  /** As it was written. Empty when there is none. */
  readonly unit: string;
}

type Dimension = 'mass' | 'volume' | 'length';

interface Unit {
  readonly dimension: Dimension;
  /** The size is in kilograms, litres or metres. */
  readonly size: Fraction;
  readonly isMetric: boolean;
}

/** A size, and the names that have it. */
type Sizes = Readonly<Record<string, string>>;

const METRIC: Readonly<Record<Dimension, Sizes>> = {
  mass: {
    '1e-6': 'mg мг',
    '0.001': 'g gr gm gms grm gram grams gramm gramme grammes gramo gramos grammi г гр 克 グラム 그램 กรัม غ جم',
    '0.01': 'dag dkg',
    '0.1': 'hg',
    '1': 'kg kgs kilo kilos kilogram kilograms kilogramm kilogramme кг 千克 公斤 キロ キログラム กก كغ كجم',
  },
  volume: {
    '0.001': 'ml cc мл 毫升 ミリリットル มล مل',
    '0.01': 'cl',
    '0.1': 'dl',
    '1': 'l lt ltr litre litres liter liters litro litros litri л 升 公升 リットル 리터 ลิตร لتر',
  },
  length: { '0.001': 'mm мм', '0.01': 'cm см 厘米', '1': 'm metre metres meter meters м 米' },
};
const POUNDS: Sizes = { '0.028349523125': 'oz ounce ounces', '0.45359237': 'lb lbs pound pounds' };
/** A pint is a fifth larger in Britain than in the United States, so these are converted only where it is known which. */
const US_VOLUMES: Sizes = {
  '0.0295735295625': 'floz',
  '0.473176473': 'pt pint pints',
  '0.946352946': 'qt quart quarts',
  '3.785411784': 'gal gallon gallons',
};
const IMPERIAL_VOLUMES: Sizes = {
  '0.0284130625': 'floz',
  '0.56826125': 'pt pint pints',
  '1.1365225': 'qt quart quarts',
  '4.54609': 'gal gallon gallons',
};
const LOCAL_VOLUMES: Readonly<Record<string, Sizes>> = { US: US_VOLUMES, GB: IMPERIAL_VOLUMES, IE: IMPERIAL_VOLUMES };

/** What a unit price is for: a whole unit, or the small one that `100` asks for. */
const PRICED_UNITS = {
  metric: { mass: ['kg', '100 g'], volume: ['l', '100 ml'], length: ['m', 'm'] },
  cyrillic: { mass: ['кг', '100 г'], volume: ['л', '100 мл'], length: ['м', 'м'] },
  us: { mass: ['lb', 'oz'], volume: ['qt', 'fl oz'], length: ['m', 'm'] },
} as const;

const ONE = new Fraction(1n);
const MAX_SIZE_CHARS = 60;
/** "250 g", "6 x 330 ml" or "0,75". The ℮ of an estimated quantity may follow. */
const SIZE =
  /^(?:(\d+) ?[x×*] ?)?([-.,]?\p{Nd}(?:[\p{Nd}.,'’ \u066b\u066c]*\p{Nd})?) ?(\p{L}[\p{L}\p{M}. ]*[23]?)?℮?$/iu;

function sizeNamed(name: string, sizes: Sizes = {}): Fraction | undefined {
  const found = Object.entries(sizes).find(([, names]) => names.split(' ').includes(name));
  return found && Fraction.parse(found[0]);
}

function unitNamed(written: string, region: string): Unit | undefined {
  const name = written.normalize('NFKC').toLowerCase().replace(/[\s.]/g, '');
  const tables = [
    ...Object.entries(METRIC).map(([dimension, sizes]) => ({
      dimension: dimension as Dimension,
      sizes,
      isMetric: true,
    })),
    { dimension: 'mass', sizes: POUNDS, isMetric: false },
    { dimension: 'volume', sizes: LOCAL_VOLUMES[region], isMetric: false },
  ] as const;
  for (const { sizes, ...unit } of tables) {
    const size = sizeNamed(name, sizes);
    if (size) return { ...unit, size };
  }
  return undefined;
}

export function isUnitOfSize(written: string): boolean {
  return unitNamed(written, 'US') !== undefined;
}

/** A unit that is written in the size itself wins over `unit`. */
export function toPackSize(size: Value, unit: Value, formats: Formats): PackSize {
  const otherUnit = toText(unit, formats).trim();
  if (typeof size !== 'string') return { count: ONE, quantity: toAmount(size, formats).value, unit: otherUnit };
  const text = size.normalize('NFKC').replace(/\s+/g, ' ').trim();
  const [, count = '1', digits, ownUnit] = (text.length <= MAX_SIZE_CHARS && SIZE.exec(text)) || [];
  if (digits === undefined)
    refuseValue(size, formats, (text) => msg('"{text}" is not a size such as 250 g.', { text }));
  return {
    count: Fraction.parse(count),
    quantity: toAmount(digits, formats).value,
    unit: ownUnit?.trim() ?? otherUnit,
  };
}

export function writePackSize({ count, quantity, unit }: PackSize, formats: Formats): string {
  const packs = count.compare(ONE) === 0 ? '' : `${localNumber(count, formats)} × `;
  return `${packs}${localNumber(quantity, formats)} ${unit}`.trim();
}

/** The price for a kilogram, a litre or a metre, or for one of a unit that is not known. The US keeps its own units. */
export function unitPrice(price: Amount, pack: PackSize, isSmall: boolean, formats: Formats): Amount {
  if (isPerUnit(price)) invalid(msg('This is a unit price already. Give the price of the pack.'));
  const forOne = price.value.dividedBy(pack.count.times(pack.quantity));
  // A unit after the price, such as "each", is not true of the result.
  const amount = { ...price, after: price.after?.replace(/\s*\b(each|ea)\.?$/i, '') };
  const unit = unitNamed(pack.unit, formats.region);
  if (!unit) return { ...amount, value: forOne, per: pack.unit || undefined };

  const system = /\p{sc=Cyrillic}/u.test(pack.unit) ? 'cyrillic' : 'metric';
  const name = PRICED_UNITS[!unit.isMetric && formats.region === 'US' ? 'us' : system][unit.dimension][isSmall ? 1 : 0];
  const priced = toPackSize(/^\d/.test(name) ? name : `1 ${name}`, '', formats);
  const pricedSize = priced.quantity.times(unitNamed(priced.unit, formats.region)?.size ?? ONE);
  const per = /^m?L$/.test(pack.unit) ? name.replace(/l$/, 'L') : name;
  return { ...amount, value: forOne.times(pricedSize).dividedBy(unit.size), per };
}
