// The first edition of the built-in templates. Kiosk links that name no edition print these, so they must not change.
import { frame, template } from './make.ts';

const TEXT = { type: 'text', shrink: true, verticalAlign: 'middle' } as const;
const BANNER = { ...TEXT, bold: true, reverse: true, align: 'center' } as const;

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

export const RELEASED_TEMPLATES = [PRICE_TAG, ADDRESS, ASSET_TAG];
