// The built-in templates of earlier releases. Their kiosk links print these, so they must not change.
/* eslint-disable messages/no-bare-words -- They were released in English. */
import {
  BANNER,
  BUILT_IN_NAMES,
  frame,
  LAYOUTS,
  TEXT,
  type BuiltInName,
  type LabelBody,
  type LabelWords,
} from './layouts.ts';
import { TEMPLATE_HEADER, type Template, type Values } from './template.ts';

function template(name: string, label: LabelBody, sample: Values): Template {
  return { ...TEMPLATE_HEADER, name, builtInName: name, label: { version: 1, type: 'label', ...label }, sample };
}

const PRICE_TAG = template(
  'Price tag',
  {
    widthMm: 60,
    heightMm: 40,
    items: [
      { ...TEXT, ...frame(3, 2, 54, 9), text: '{{name}}', sizeMm: 4.5, bold: true, align: 'center' },
      { ...BANNER, ...frame(3, 11.5, 54, 12), text: '{{price}}', sizeMm: 10 },
      { type: 'barcode', ...frame(7, 25.5, 46, 12.5), symbology: 'ean13', data: '{{barcode}}' },
    ],
  },
  { name: 'Earl Grey tea, 250 g', price: '€4.95', barcode: '2001234567893' },
);

const ADDRESS = template(
  'Address',
  {
    widthMm: 70,
    heightMm: 40,
    items: [
      { ...BANNER, ...frame(4, 3, 20, 4.5), text: 'DELIVER TO', sizeMm: 3 },
      { type: 'line', xMm: 24, yMm: 7, lengthMm: 42, thicknessMm: 0.5 },
      { ...TEXT, ...frame(4, 10, 62, 7), text: '{{name}}', sizeMm: 5.5, bold: true },
      { ...TEXT, ...frame(4, 17.5, 62, 6), text: '{{street}}', sizeMm: 4 },
      { ...TEXT, ...frame(4, 23.5, 62, 6), text: '{{postcode}} {{city}}', sizeMm: 4 },
      { ...TEXT, ...frame(4, 31, 62, 6), text: '{{country}}', sizeMm: 4.5, bold: true },
    ],
  },
  { name: 'Goods Inwards', street: 'Musterstraße 12', postcode: '01067', city: 'Dresden', country: 'GERMANY' },
);

const ASSET_TAG = template(
  'Asset tag',
  {
    widthMm: 50,
    heightMm: 25,
    items: [
      { type: 'box', ...frame(1.5, 1.5, 47, 22), thicknessMm: 0.375 },
      { ...BANNER, ...frame(1.5, 1.5, 47, 5), text: 'COMPANY PROPERTY', sizeMm: 3.5 },
      { type: 'barcode', ...frame(2.5, 7, 15.5, 15.5), symbology: 'qr', data: '{{asset}}' },
      { ...TEXT, ...frame(19, 8.5, 27.5, 8), text: '{{asset}}', sizeMm: 6, bold: true },
      { ...TEXT, ...frame(19, 17, 27.5, 4), text: 'Do not remove', sizeMm: 2.5 },
    ],
  },
  { asset: 'IT-004217' },
);

/** Of 0.1.0. */
export const FIRST_EDITION = [PRICE_TAG, ADDRESS, ASSET_TAG];

const WORDS: LabelWords = {
  size: '{{size | number}} {{unit}}',
  unitPrice: '{{price | divided_by: size | money}} / {{unit}}',
  percentOff: '{{percent | number}}% OFF',
  was: 'Was',
  now: 'Now',
  ingredients: 'Ingredients: {{ingredients}}',
  contains: 'Contains:',
  made: "Made {{now | date: '%-d %b, %H:%M'}}",
  useBy: "Use by {{today | add_days: days | date: '%a %-d %b %Y'}}",
  deliverTo: 'DELIVER TO',
  address: '{{street}}\n{{postcode}} {{city}}',
  property: 'COMPANY PROPERTY',
  doNotRemove: 'Do not remove',
  bestBeforeHeading: 'BEST BEFORE',
  bestBefore: "{{best_before | date: '%d.%m.%Y'}}",
  batch: 'BATCH/LOT',
  items: 'ITEMS',
};
const TEA = { name: 'Earl Grey tea', price: '€4.95', barcode: '2001234567893' };
const SAMPLES: Record<BuiltInName, Values> = {
  'Price tag': { ...TEA, variant: 'Loose leaf, 250 g' },
  'Shelf edge': { ...TEA, name: 'Earl Grey tea, loose leaf', size: '0.25', unit: 'kg' },
  Markdown: { ...TEA, percent: '25' },
  Food: {
    name: 'Egg and cress sandwich',
    ingredients:
      'bread (wheat flour, water, yeast, salt), egg, mayonnaise (rapeseed oil, egg, mustard), cress, butter (milk)',
    allergens: 'wheat, egg, mustard, milk',
    days: '2',
  },
  Address: ADDRESS.sample,
  'Stock label': { name: 'Wood screws, 4 × 40 mm', sku: 'WS-4040' },
  'Asset tag': {},
  'GS1 carton': {
    name: 'Earl Grey tea, 250 g',
    barcode: '09521234543213',
    best_before: '2028-03-31',
    batch: 'L2407',
    count: '24',
  },
};

/** Of 0.2.0. */
export const SECOND_EDITION = BUILT_IN_NAMES.map((name) => template(name, LAYOUTS[name](WORDS), SAMPLES[name]));
