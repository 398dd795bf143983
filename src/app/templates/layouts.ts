// Where things stand on the built-in templates. Kiosk links of 0.2.0 print these layouts too, so they must not move.
import type { Frame, LabelDocument, LabelItem, LabelSpan } from '../../index.ts';

/** The texts that differ with the language or the edition. They may hold fields. */
export type LabelWords = Readonly<
  Record<
    | 'size'
    | 'unitPrice'
    | 'percentOff'
    | 'was'
    | 'now'
    | 'ingredients'
    | 'contains'
    | 'made'
    | 'useBy'
    | 'deliverTo'
    | 'address'
    | 'property'
    | 'doNotRemove'
    | 'bestBeforeHeading'
    | 'bestBefore'
    | 'batch'
    | 'items',
    string
  >
>;

export type LabelBody = Omit<LabelDocument, 'version' | 'type'>;

type Layout = (words: LabelWords) => LabelBody;

export const TEXT = { type: 'text', shrink: true, verticalAlign: 'middle' } as const;
export const BANNER = { ...TEXT, bold: true, reverse: true, align: 'center' } as const;
const PRODUCT_BARCODE = { type: 'barcode', symbology: 'gtin', data: '{{barcode}}', optional: true } as const;

export function frame(xMm: number, yMm: number, widthMm: number, heightMm: number): Frame {
  return { xMm, yMm, widthMm, heightMm };
}

function withSmallCents(amount: string): LabelSpan[] {
  return [{ text: `{{${amount} | money | whole}}` }, { text: `{{${amount} | money | cents}}`, raised: true }];
}

/** A value of the carton's table, under its heading. */
function column(xMm: number, widthMm: number, heading: string, text: string): LabelItem[] {
  return [
    { ...TEXT, ...frame(xMm, 16, widthMm, 3.5), text: heading, sizeMm: 3 },
    { ...TEXT, ...frame(xMm, 19.5, widthMm, 7.5), text, sizeMm: 6, bold: true },
  ];
}

const PRICE_TAG: Layout = () => ({
  widthMm: 60,
  heightMm: 40,
  font: 'sans',
  items: [
    {
      ...TEXT,
      ...frame(3, 2, 54, 10.5),
      text: [{ text: '{{name}}', bold: true }, '\n', { text: '{{variant}}', scale: 0.8 }],
      dropEmptyLines: true,
      sizeMm: 5,
      align: 'center',
    },
    { ...TEXT, ...frame(3, 12.5, 54, 12), text: '{{price | money}}', sizeMm: 12, bold: true, align: 'center' },
    { ...PRODUCT_BARCODE, ...frame(7, 25, 46, 13) },
  ],
});

const SHELF_EDGE: Layout = (words) => ({
  widthMm: 70,
  heightMm: 38,
  font: 'sans',
  items: [
    { ...TEXT, ...frame(3, 2, 64, 10), text: '{{name}}', sizeMm: 5.5, bold: true },
    { type: 'line', xMm: 3, yMm: 12.5, lengthMm: 64, thicknessMm: 0.375 },
    { ...TEXT, ...frame(33, 14, 34, 16), text: withSmallCents('price'), sizeMm: 16, bold: true, align: 'right' },
    {
      ...TEXT,
      ...frame(33, 30.5, 34, 5),
      text: words.unitPrice,
      dropEmptyLines: true,
      sizeMm: 4,
      align: 'right',
    },
    { ...TEXT, ...frame(3, 14, 29, 5), text: words.size, sizeMm: 4 },
    { ...PRODUCT_BARCODE, ...frame(2, 22, 30, 14) },
  ],
});

const MARKDOWN: Layout = (words) => ({
  widthMm: 60,
  heightMm: 40,
  font: 'sans',
  items: [
    { ...BANNER, ...frame(2, 2, 56, 7), text: words.percentOff, sizeMm: 6 },
    { ...TEXT, ...frame(3, 9.5, 54, 5.5), text: '{{name}}', sizeMm: 4, bold: true, align: 'center' },
    {
      ...TEXT,
      ...frame(3, 15.5, 19, 11.5),
      text: [`${words.was}\n`, { text: '{{price | money}}', strike: true }],
      sizeMm: 4.5,
    },
    {
      ...TEXT,
      ...frame(23, 15.5, 34, 11.5),
      text: [{ text: `${words.now} `, scale: 0.4 }, ...withSmallCents('price | percent_off: percent')],
      sizeMm: 11.5,
      bold: true,
      align: 'right',
    },
    { ...PRODUCT_BARCODE, ...frame(14, 27.5, 32, 11) },
  ],
});

const FOOD: Layout = (words) => ({
  widthMm: 60,
  heightMm: 40,
  font: 'sans',
  items: [
    { ...TEXT, ...frame(3, 2, 54, 6), text: '{{name}}', sizeMm: 5, bold: true },
    {
      ...TEXT,
      ...frame(3, 8.5, 54, 19),
      text: [`${words.ingredients}\n${words.contains} `, { text: '{{allergens}}', bold: true }],
      boldWords: '{{allergens}}',
      dropEmptyLines: true,
      sizeMm: 3.5,
      verticalAlign: 'top',
    },
    { ...TEXT, ...frame(3, 27.75, 54, 3.5), text: words.made, sizeMm: 2.75 },
    {
      ...BANNER,
      ...frame(3, 32, 54, 6),
      text: words.useBy,
      sizeMm: 4.5,
    },
  ],
});

const ADDRESS: Layout = (words) => ({
  widthMm: 70,
  heightMm: 40,
  font: 'sans',
  items: [
    { ...BANNER, ...frame(4, 3, 22, 4.5), text: words.deliverTo, sizeMm: 3 },
    { type: 'line', xMm: 26, yMm: 7, lengthMm: 40, thicknessMm: 0.5 },
    {
      ...TEXT,
      ...frame(4, 9.5, 62, 28),
      text: [{ text: '{{name}}', bold: true, scale: 1.2 }, `\n${words.address}\n`, { text: '{{country}}', bold: true }],
      dropEmptyLines: true,
      sizeMm: 5,
    },
  ],
});

const STOCK_LABEL: Layout = () => ({
  widthMm: 50,
  heightMm: 25,
  font: 'sans',
  items: [
    { ...TEXT, ...frame(2, 1.5, 46, 8), text: '{{name}}', sizeMm: 4, bold: true, align: 'center' },
    { type: 'barcode', ...frame(1, 10, 48, 13.5), symbology: 'code128', data: '{{sku}}' },
  ],
});

const ASSET_NUMBER = '{{counter | pad: 6}}';
const ASSET_TAG: Layout = (words) => ({
  widthMm: 50,
  heightMm: 25,
  font: 'sans',
  items: [
    { type: 'box', ...frame(1.5, 1.5, 47, 22), thicknessMm: 0.375 },
    { ...BANNER, ...frame(1.5, 1.5, 47, 5), text: words.property, sizeMm: 3.5 },
    { type: 'barcode', ...frame(2.5, 7, 15.5, 15.5), symbology: 'qr', data: ASSET_NUMBER },
    { ...TEXT, ...frame(19, 8.5, 27.5, 9), text: ASSET_NUMBER, sizeMm: 8.5, bold: true },
    { ...TEXT, ...frame(19, 17.5, 27.5, 4), text: words.doNotRemove, sizeMm: 3 },
  ],
});

/** It runs along the roll, which leaves room on a PV3 for bars as wide and as tall as a warehouse's scanners need. */
const GS1_CARTON: Layout = (words) => ({
  widthMm: 150,
  heightMm: 70,
  rotation: 90,
  font: 'sans',
  items: [
    { ...TEXT, ...frame(5, 3, 140, 10), text: '{{name}}', sizeMm: 9, bold: true },
    { type: 'line', xMm: 5, yMm: 14, lengthMm: 140, thicknessMm: 0.5 },
    ...column(5, 46, 'GTIN', '{{barcode | pad: 14}}'),
    ...column(53, 33, words.bestBeforeHeading, words.bestBefore),
    ...column(88, 40, words.batch, '{{batch}}'),
    ...column(130, 15, words.items, '{{count}}'),
    {
      type: 'barcode',
      ...frame(1, 30, 148, 37),
      symbology: 'gs1-128',
      data: "(01){{barcode | pad: 14}}(15){{best_before | date: '%y%m%d'}}(10){{batch}}",
    },
  ],
});

/** By their names in English, in the order of the gallery. */
export const LAYOUTS = {
  'Price tag': PRICE_TAG,
  'Shelf edge': SHELF_EDGE,
  Markdown: MARKDOWN,
  Food: FOOD,
  Address: ADDRESS,
  'Stock label': STOCK_LABEL,
  'Asset tag': ASSET_TAG,
  'GS1 carton': GS1_CARTON,
};

export type BuiltInName = keyof typeof LAYOUTS;

export const BUILT_IN_NAMES = Object.keys(LAYOUTS) as BuiltInName[];
