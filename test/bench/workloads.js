import { tillReceipt } from '/html/till-receipt.js';

function seeded(seed) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

const GOODS = [
  'Organic whole milk 1 l',
  'Sourdough bread',
  'Free range eggs x12',
  'Bananas 1.2 kg',
  'Cheddar mature 400 g',
  'Olive oil extra virgin',
  'Chicken breast fillets',
  'Basmati rice 1 kg',
  'Tomatoes on the vine',
  'Orange juice 1.5 l',
  'Dark chocolate 70%',
  'Ground coffee 250 g',
  'Greek yoghurt 500 g',
];
const DISHES = [
  '醤油らーめん',
  'ちゃーしゅー麵',
  '餃子（六個）',
  '鶏の唐揚げ',
  '生ビール 中',
  '烏龍茶',
  '半炒飯',
  '杏仁豆腐',
];

const goods = (index) => GOODS[index % GOODS.length];
const price = (index) => (((index * 137) % 1900) / 100 + 0.99).toFixed(2);
const itemLine = (index) => `${1 + (index % 3)} x ${goods(index)}`.padEnd(40) + price(index).padStart(8);

/** Each line takes 30 dots, so 40 of them fill 576 x 1200. */
export function textReceipt(lines = 40) {
  const rule = '-'.repeat(48);
  const head = [
    '\x1b|cA\x1b|bCCORNER MARKET\x1b|N',
    '\x1b|cA12 Station Road, Springfield\x1b|N',
    'Till 2'.padEnd(32) + '2026-12-20 14:05',
    rule,
  ];
  const foot = [
    rule,
    `\x1b|bC${'TOTAL'.padEnd(42)}284.17\x1b|N`,
    `${'Card'.padEnd(42)}284.17`,
    '\x1b|cAThank you for shopping with us',
  ];
  const items = Array.from({ length: lines - head.length - foot.length }, (_, index) => itemLine(index));
  return [...head, ...items, ...foot, ''].join('\n');
}

export function tableReceipt(rows, name = goods) {
  const columns = [{ width: 2, align: 'right' }, {}, { width: 'auto', align: 'right' }];
  const cells = Array.from({ length: rows }, (_, index) => [String(1 + (index % 3)), name(index), price(index)]);
  return { version: 1, type: 'receipt', cut: false, blocks: [{ type: 'table', columns, rows: cells }] };
}

export const sansReceipt = () => ({ ...tableReceipt(40), font: 'sans' });
export const japaneseReceipt = () => ({
  ...tableReceipt(40, (index) => DISHES[index % DISHES.length]),
  language: 'ja',
});

async function logoUrl() {
  const canvas = new OffscreenCanvas(240, 120);
  const context = canvas.getContext('2d');
  context.lineWidth = 10;
  for (const x of [60, 120, 180]) context.stroke(new Path2D(`M${x} 10a50 50 0 1 0 1 0`));
  return URL.createObjectURL(await canvas.convertToBlob());
}

async function mixedReceipt() {
  const receipt = tableReceipt(15);
  const blocks = [
    { type: 'image', src: await logoUrl() },
    { type: 'text', text: 'CORNER MARKET', size: 'large', bold: true, align: 'center' },
    ...receipt.blocks,
    { type: 'rule' },
    { type: 'barcode', symbology: 'qr', data: 'https://example.com/receipt/20261220-1042' },
    { type: 'barcode', symbology: 'ean13', data: '400638133393' },
  ];
  return { ...receipt, blocks };
}

export const PARCEL_PAPER = { model: 'PV4', media: { kind: 'gap', widthMm: 101.6, lengthMm: 152.4 } };

export function shippingLabel() {
  const text = (content, yMm, heightMm, sizeMm) => ({
    type: 'text',
    text: content,
    xMm: 4,
    yMm,
    widthMm: 93,
    heightMm,
    sizeMm,
  });
  const items = [
    { type: 'box', xMm: 1, yMm: 1, widthMm: 99, heightMm: 150, thicknessMm: 0.5 },
    ...[24, 66, 108].map((yMm) => ({ type: 'line', xMm: 1, yMm, lengthMm: 99, thicknessMm: 0.5 })),
    text('FROM Corner Market\n12 Station Road\nSpringfield 40021', 4, 18, 3),
    text('SHIP TO\nReceiving, Dock 4\n800 Harbour Street\nPort Town 90210', 28, 36, 6),
    {
      type: 'barcode',
      symbology: 'datamatrix',
      data: '42090210 9405511899223197428490',
      xMm: 4,
      yMm: 70,
      widthMm: 32,
      heightMm: 32,
    },
    { ...text('PT 902\n2.4 kg', 72, 32, 12), xMm: 42, widthMm: 55, bold: true },
    {
      type: 'barcode',
      symbology: 'code128',
      data: '9405511899223197428490',
      xMm: 4,
      yMm: 113,
      widthMm: 93,
      heightMm: 34,
    },
  ];
  return { version: 1, type: 'label', widthMm: 101.6, heightMm: 152.4, items };
}

export const PRICE_MEDIA = { kind: 'gap', widthMm: 50, lengthMm: 30, gapMm: 3 };

export function priceLabels(count) {
  const items = [
    { type: 'text', text: '{{name}}', xMm: 2, yMm: 1, widthMm: 46, heightMm: 4, shrink: true },
    {
      type: 'text',
      text: '{{price}}',
      xMm: 2,
      yMm: 6,
      widthMm: 46,
      heightMm: 9,
      sizeMm: 9,
      bold: true,
      align: 'right',
    },
    { type: 'barcode', symbology: 'ean13', data: '{{ean}}', xMm: 2, yMm: 16, widthMm: 46, heightMm: 13 },
  ];
  const data = Array.from({ length: count }, (_, index) => ({
    name: goods(index),
    price: price(index),
    ean: String(400638100000 + index),
  }));
  return { version: 1, type: 'label', widthMm: 50, heightMm: 30, items, data };
}

export const SHELF_MEDIA = { kind: 'gap', widthMm: 70, lengthMm: 38, gapMm: 3 };

/** Like the app's own template for a shelf edge. */
export function shelfLabels(count) {
  const frame = (xMm, yMm, widthMm, heightMm) => ({ xMm, yMm, widthMm, heightMm });
  const text = { type: 'text', shrink: true };
  const items = [
    { ...text, ...frame(3, 2, 64, 10), text: '{{name}}', sizeMm: 5.5, bold: true },
    { type: 'line', xMm: 3, yMm: 12.5, lengthMm: 64, thicknessMm: 0.375 },
    { ...text, ...frame(33, 14, 34, 16), text: '{{price | money}}', sizeMm: 16, bold: true, align: 'right' },
    { ...text, ...frame(33, 30.5, 34, 5), text: '{{price | times: 4 | money}} / kg', sizeMm: 4, align: 'right' },
    { type: 'barcode', ...frame(2, 22, 30, 14), symbology: 'ean13', data: '{{ean}}' },
  ];
  return { ...priceLabels(count), widthMm: 70, heightMm: 38, font: 'sans', locale: 'en', items };
}

/** Soft shapes with grain, which dither like a photograph. */
export function photoPixels() {
  const random = seeded(1);
  const image = new ImageData(576, 800);
  for (let index = 0; index < 576 * 800; index++) {
    const [x, y] = [index % 576, Math.floor(index / 576)];
    const light =
      128 + 60 * Math.sin(x / 47 + Math.cos(y / 83)) + 45 * Math.cos(y / 61 - x / 131) + 24 * (random() - 0.5);
    image.data.set([light + 10, light, light - 15, 255], index * 4);
  }
  return image;
}

function photoFile() {
  const canvas = new OffscreenCanvas(576, 800);
  canvas.getContext('2d').putImageData(photoPixels(), 0, 0);
  return canvas.convertToBlob();
}

export async function workloads() {
  return {
    'text receipt': { content: textReceipt() },
    'logo, QR, EAN-13': { content: await mixedReceipt() },
    'Japanese receipt': { content: japaneseReceipt() },
    'receipt in sans': { content: sansReceipt() },
    'HTML receipt': { content: { html: tillReceipt(40) } },
    '4x6 shipping label': { content: shippingLabel(), ...PARCEL_PAPER },
    '576 x 800 photo': { content: await photoFile() },
    '1,000 price labels': { content: priceLabels(1000), media: PRICE_MEDIA },
  };
}
