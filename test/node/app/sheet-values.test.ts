import { describe, expect, test } from 'vitest';
import { columnsOf } from '../../../src/app/sheets/columns.ts';
import { discountColumns, Discounts } from '../../../src/app/sheets/discounts.ts';
import { previewField } from '../../../src/content/document/templates.ts';
import { totalOf } from '../../../src/fields/money.ts';
import { encoded } from '../../support/sheets.ts';
import { batchOf, builtIn, read } from './sheet-steps.ts';

const NOW_MS = new Date(2027, 0, 31, 12).getTime();

function template(name, locale = 'en-GB') {
  const { label, ...rest } = builtIn(name);
  return { ...rest, label: { ...label, locale } };
}

const printed = ({ products }, field, locale = 'en-GB') =>
  products.map(({ values }) => previewField(`{{${field}}}`, values, { locale, nowMs: NOW_MS }).replace(/\s/g, ' '));
const heldBack = ({ flagged }) =>
  flagged.filter(({ severity }) => severity !== 'note').map(({ number, reasons }) => `${number} ${reasons.join(' ')}`);

describe('a discount', () => {
  async function takenOff(text, locale) {
    const sheet = await read(text);
    const price = columnsOf(sheet).find(({ header }) => /^(price|preis|harga)$/i.test(header));
    const fields = new Map([['price', [discountColumns(sheet)[0].index, price.index]]]);
    return batchOf(text, template('Price tag', locale), { chosen: { fields } });
  }

  test.each([
    ['en-GB', 'name,price,discount\nShirt,£40,25%\nHat,£20,£2.50\nCap,£9,0%', ['£30.00', '£17.50', '£9']],
    ['de-DE', 'Name;Preis;Rabatt %\nHemd;1.040,00;-12,5\nHut;20,00;', ['910,00', '20,00']],
    ['id-ID', 'nama;harga;diskon (IDR)\nBeras;15.000;2.500\nGula;500;0', ['12.500', '500']],
    ['en-GB', 'name,price,discount amount,discount to\nCap,9.00,1,2020-01-31\nHat,9.00,1,2999-01-31', ['9.00', '8.00']],
    [
      'en-GB',
      `handleId,fieldType,name,price,surcharge,discountMode,discountValue
a,Product,Apron,20.0,,PERCENT,10.0
a,Variant,,,5.0,,
b,Product,Cap,10.0,,AMOUNT,2.0
c,Product,Mug,8.0,,PERCENT,0.0`,
      ['22.50', '8.00', '8.00'],
    ],
  ])('is taken off in %s: %j', async (locale, text, prices) => {
    const batch = await takenOff(text, locale);
    expect(printed(batch, 'price | money', locale)).toEqual(prices);
    expect(heldBack(batch)).toEqual([]);
  });

  test('that is unclear, or takes the whole price, holds its row back', async () => {
    const batch = await takenOff('name,price,discount\nShirt,40,5\nHat,20,0.25%\nCap,9,£9\nMug,8,50%', 'en-GB');
    expect(heldBack(batch)).toEqual(
      [/^2 .*unclear/, /^3 .*unclear/, /^4 .*zero/].map((text) => expect.stringMatching(text)),
    );
  });

  test('is found only where some row has one, and offered only where its kind is known', async () => {
    const sheet = await read('name,price,discount,discount price,discount code,Rabatt\nShirt,40,5,35,7,0.0');
    expect(discountColumns(sheet).map(({ header }) => header)).toEqual(['discount']);
    expect(new Discounts(sheet, discountColumns(sheet)[0]).canBeApplied).toBe(false);
  });

  test.each(['name,price,discount\nCap,20,£5', 'name,price,discount (£)\nCap,20,5'])(
    'in money is no markdown’s percentage: %j',
    async (text) => expect(heldBack(await batchOf(text, template('Markdown')))[0]).toMatch(/money, not a percentage/),
  );
});

describe('a shelf life', () => {
  const food = (header, cell) =>
    batchOf(`name,ingredients,allergens,${header}\nBun,wheat,wheat,${cell}`, template('Food'));

  test.each([
    ['shelf life (hours)', '48', '2027-02-02'],
    ['shelf life (months)', '1', '2027-02-28'],
    ['Haltbarkeit (Wochen)', '2', '2027-02-14'],
    ['shelf life (days)', '3', '2027-02-03'],
    ['shelf life (chilled)', '3', '2027-02-03'],
    ['days', '3 days', '2027-02-03'],
    ['shelf life (months)', '1 year', '2028-01-31'],
  ])('under "%s", %s ends on %s', async (header, cell, date) => {
    const batch = await food(header, cell);
    expect(printed(batch, "today | add_days: days | date: '%F'")).toEqual([date]);
    expect(heldBack(batch)).toEqual([]);
  });

  test.each(['4 hours', '3 m', '-2 weeks'])('of %s is held back', async (cell) => {
    expect(heldBack(await food('days', cell))).toHaveLength(1);
  });
});

test('a column of currencies counts over the template’s own', async () => {
  const batch = await batchOf('name,price,currency\nTea,4.5,eur\nCup,1200,JPY\nPot,7,', template('Price tag'));
  expect(printed(batch, "price | money: 'GBP'")).toEqual(['€4.50', expect.stringMatching(/¥1,200$/), '£7.00']);
});

test('a surcharge keeps its cents in a column of whole prices', async () => {
  const text = 'handleId,fieldType,name,price,surcharge\na,Product,Apron,£20,\na,Variant,,,2.40';
  expect(printed(await batchOf(text, template('Price tag')), 'price | money')).toEqual(['£22.40']);
});

test('a header gives its unit to a size, whatever the article is sold by, and to a price in cents', async () => {
  const shelf = await batchOf('name,price (cents),net weight (g),unit\nTea,450,250,piece', template('Shelf edge'));
  expect(printed(shelf, 'price | unit_price: size, unit | money')).toEqual(['18.00 / kg']);
  const either = await batchOf('name,price,size (g or ml),unit\nTea,4.50,250,g', template('Shelf edge'));
  expect(printed(either, 'size | size: unit')).toEqual(['250 g']);
});

test('a row is in doubt that lacks an allergen which the sheet knows', async () => {
  const text = 'name;ingredients;allergens;days\nBun;wheat, egg;wheat, egg;2\nPie;wheat, Eggs;wheat;2\nJam;plums;;9';
  expect(heldBack(await batchOf(text, template('Food')))).toEqual([expect.stringMatching(/^3 “Eggs” is an allergen/)]);
});

test('a percentage is no price, and a bare number beside pence may be either', async () => {
  const batch = await batchOf('name,price\nApple,45p\nPear,60\nCake,2.50\nFig,10%', template('Price tag'));
  expect(heldBack(batch)).toEqual([expect.stringMatching(/^3 .*pence/), expect.stringMatching(/^5 .*not a price/)]);
});

test('a dash in place of the francs or euros is not added up as a minus', () => {
  expect(() => totalOf(['12.50', '–.90'], 'de-CH')).toThrow('cannot be added up');
  expect(() => totalOf(['12,50', '-,90'], 'de-DE')).toThrow('cannot be added up');
  expect(totalOf(['12.50', '-.90'], 'en-US')).toBe('11.60');
});

test('a postcode that has lost its zero is in doubt, but not one of a country with four digits', async () => {
  const rows = ['2134,', '02134,US', '1067,Deutschland', '1010,AT'].map((place) => `Pat Doe,1 Elm St,Town,${place}`);
  const batch = await batchOf(['name,street,city,zip,country', ...rows].join('\n'), template('Address', 'en-US'));
  expect(heldBack(batch)).toEqual([expect.stringMatching(/^2 .*02134/), expect.stringMatching(/^4 .*01067/)]);
});

test('a Japanese order gives the whole name and the prefecture', async () => {
  const text =
    '氏(配送先),名(配送先),郵便番号(配送先),都道府県(配送先),住所(配送先)\n佐藤,花子,530-0001,大阪府,北区2-2';
  const { products } = await batchOf(text, template('Address', 'ja-JP'));
  expect(products[0].values).toMatchObject({ name: '佐藤 花子', state: '大阪府' });
});

test.each([
  ['Apples\nPears\nPlums', {}, true],
  ['Apples\nPears\nPlums', { headerRow: 1 }, false],
  ['Name\nPears\nPlums', {}, false],
  ['Fruit;Each\nPears;2\nPlums;3', {}, false],
])('%j with %j may lack a header: %s', async (text, settings, mayLackHeader) => {
  expect(await read(encoded(text), settings)).toMatchObject({ mayLackHeader });
});
