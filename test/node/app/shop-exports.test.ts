import { describe, expect, test } from 'vitest';
import { CodeIndex } from '../../../src/app/sheets/lookup.ts';
import { productsInRange, searchProducts } from '../../../src/app/sheets/search.ts';
import { upgradeSheet } from '../../../src/app/sheets/source.ts';
import { priceTag } from '../../../src/app/templates/built-in.ts';
import { FIRST_EDITION } from '../../../src/app/templates/released.ts';
import { ean, encoded } from '../../support/sheets.ts';
import { batchOf, builtIn } from './sheet-steps.ts';

const UPC = '036000291452';
const csv = (...lines) => encoded(lines.join('\r\n'));
const shown = ({ products }) => products.map(({ values }) => Object.values(values).join('|'));

// The headers are those of each program's export, cut down. The products are made up.
const SHOPIFY = csv(
  'Handle,Title,Body (HTML),Vendor,Type,Option1 Name,Option1 Value,Option2 Name,Option2 Value,Variant SKU,Variant Inventory Qty,Variant Price,Variant Compare At Price,Variant Barcode,Image Src,Cost per item',
  `cap,Wool cap,"<p>Warm,\nsoft</p>",Acme,Hats,Size,S,Colour,Red,CAP-S,7,19.00,25.00,'${ean(1)},a.jpg,8`,
  `cap,,,,,,M,,Red,CAP-M,3,21.00,,'${ean(2)},,8`,
  'cap,,,,,,,,,,,,,,b.jpg,',
  `mug,Mug,,Acme,,Title,Default Title,,,MUG,12,6.50,,'${UPC},,2`,
);

describe("a shop's own export needs no choice", () => {
  test.each([
    [
      'Shopify',
      SHOPIFY,
      [`Wool cap|S / Red|19.00|${ean(1)}`, `Wool cap|M / Red|21.00|${ean(2)}`, `Mug||6.50|${UPC}`],
      [4],
    ],
    [
      'Shopify, newer headers',
      csv(
        'Title,URL handle,Description,SKU,Barcode,Option1 name,Option1 value,Price,Compare-at price,Inventory quantity',
        `Cap,cap,Warm,C1,${ean(1)},Size,S,19,25,4`,
        `,cap,,C2,${ean(2)},,M,21,,4`,
      ),
      [`Cap|S|19|${ean(1)}`, `Cap|M|21|${ean(2)}`],
      [],
    ],
    [
      'WooCommerce',
      csv(
        'ID,Type,SKU,"GTIN, UPC, EAN, or ISBN",Name,Description,Stock,Sale price,Regular price,Parent,Attribute 1 name,Attribute 1 value(s),Attribute 2 name,Attribute 2 value(s)',
        '1,variable,cap,,Cap,Warm,,,,,Colour,"Red, Blue",Size,"S, M"',
        `2,variation,,${ean(1)},Cap - Red,,5,,19,cap,Colour,Red,Size,S`,
        `3,variation,,${ean(2)},,,5,,21,id:1,Colour,Blue,Size,`,
        `4,simple,mug,${ean(3)},Mug,,9,5,6.5,,Colour,White,,`,
      ),
      [`Cap - Red|S|19|${ean(1)}`, `Cap|Blue|21|${ean(2)}`, `Mug||6.5|${ean(3)}`],
      [2],
    ],
    ...[
      'ID,Typ,Artikelnummer,"GTIN, UPC, EAN oder ISBN",Name,Lager,Angebotspreis,Regulärer Preis,Übergeordnetes Produkt',
      'ID,Type,UGS,"GTIN, UPC, EAN ou ISBN",Nom,Stock,Tarif promo,Tarif régulier,Parent',
      'ID,Tipo,SKU,"GTIN, UPC, EAN o ISBN",Nombre,Inventario,Precio rebajado,Precio normal,Superior',
    ].map((header) => [header, csv(header, `4,simple,m,${ean(3)},Mug,9,5,"6,5",`), [`Mug||6,50|${ean(3)}`], []]),
    [
      'Square',
      csv(
        'Token,Item Name,Variation Name,SKU,Description,GTIN,Price,Online Sale Price,Current Quantity Main St',
        `A,Coffee,Regular,1,,${ean(1)},3.00,,5`,
        `B,Coffee,Large,2,,${ean(2)},3.50,,5`,
        `C,Bread,Regular,3,,${UPC},$4.00,,5`,
      ),
      [`Coffee|Regular|$3.00|${ean(1)}`, `Coffee|Large|$3.50|${ean(2)}`, `Bread||$4.00|${UPC}`],
      [],
    ],
    [
      'Square in Japanese',
      csv('トークン,商品名,バリエーション名,SKU,価格,在庫数', `a,Tea,通常価格,${ean(1)},¥480,9`),
      [`Tea||¥480|${ean(1)}`],
      [],
    ],
    [
      'Lightspeed R-Series',
      csv(
        '"System ID","UPC","EAN","Custom SKU","Item","Qty.","Price","MSRP","Default Cost"',
        `"210000000001","","${ean(1)}","","Cap","40","€10","12","4"`,
        `"210000000002","${UPC}","","","Mug","0","€6.50","7","2"`,
      ),
      [`Cap||€10.00|${ean(1)}`, `Mug||€6.50|${UPC}`],
      [],
    ],
    [
      'Lightspeed X-Series',
      csv(
        'id,handle,sku,composite_quantity,name,description,variant_option_one_name,variant_option_one_value,supply_price,retail_price',
        `x,cap,${ean(1)},,Cap,Warm,Size,S,4,19`,
      ),
      [`Cap|S|19|${ean(1)}`],
      [],
    ],
    [
      'Loyverse',
      csv(
        'Handle,SKU,Name,Option 1 name,Option 1 value,Cost,Barcode,Price [Corner shop],In stock [Corner shop]',
        `cap,10001,Cap,Size,S,4.00,${ean(1)},19.00,3`,
        `cap,10002,,,M,4.00,${ean(2)},21.00,3`,
      ),
      [`Cap|S|19.00|${ean(1)}`, `Cap|M|21.00|${ean(2)}`],
      [],
    ],
    [
      'Odoo',
      csv(
        'Internal Reference,Name,Variant Values,Barcode,Sales Price,Cost,Quantity On Hand',
        `C1,Cap,Size: S,${ean(1)},19.0,4.0,30.0`,
      ),
      [`Cap|Size: S|19.0|${ean(1)}`],
      [],
    ],
    [
      'Odoo in French',
      csv(
        'Référence interne;Nom;Code-barres;Prix de vente;Coût;Quantité en stock',
        `C1;Bonnet;${ean(1)};19,00;4,00;30`,
      ),
      [`Bonnet||19,00|${ean(1)}`],
      [],
    ],
    ['typed rows with no header', `Cap\t19\t${ean(1)}\nMug\t6.5\t${UPC}`, [`Cap||19|${ean(1)}`, `Mug||6.5|${UPC}`], []],
  ])('%s', async (_, content, labels, leftOut) => {
    const batch = await batchOf(content);
    expect(shown(batch)).toEqual(labels);
    expect(batch).toMatchObject({ flagged: [], labelCount: labels.length });
    expect([batch.leftOut.map(({ row }) => row.number), batch.matching.questions.size]).toEqual([leftOut, 0]);
  });
});

test('on a template with no field for it, a variant is added to the name', async () => {
  const { products } = await batchOf(SHOPIFY, builtIn('Stock label'));
  expect(products.map(({ values }) => values.name)).toEqual(['Wool cap – S / Red', 'Wool cap – M / Red', 'Mug']);
});

test('a quantity among other columns is the stock, unless a person or a sheet of version 1 says otherwise', async () => {
  const content = csv('name,price,barcode,supplier,quantity', `Cap,1,${ean(1)},Acme,40`);
  const countWith = async (inUse) => (await batchOf(content, priceTag(), inUse)).labelCount;
  expect(await countWith({ chosen: {} })).toBe(1);
  expect(await countWith({ chosen: { quantity: 4 } })).toBe(40);
  expect(await countWith(upgradeSheet({ chosen: {} }))).toBe(40);
  expect((await batchOf(csv('name,price,supplier,Copies', 'Cap,1,Acme,3'))).labelCount).toBe(3);
});

test.each([
  [`Tea,,${ean(1)}`, 'doubt', 'Price: It is empty.'],
  [`,1.00,${ean(1)}`, 'doubt', 'Name: It is empty.'],
  [`Tea,0,${ean(1)}`, 'doubt', 'Price: It is zero.'],
  [`Tea,15.000,${ean(1)}`, 'doubt', 'would print as 15.00'],
  [`Tea,variable,${ean(1)}`, 'fault', 'is not a price'],
  ['Tea,1.00,36000291452', 'fault', 'may have lost a leading zero'],
  ['Tea,1.00,', 'note', 'no barcode'],
])('%s is flagged as a %s', async (line, severity, reason) => {
  const { flagged, labelCount } = await batchOf(csv('name,price,barcode', line));
  expect(flagged).toEqual([{ number: 2, severity, reasons: [expect.stringContaining(reason)] }]);
  expect(labelCount).toBe(severity === 'note' ? 1 : 0);
});

test('a price that is no number is a doubt on a tag that prints it as written', async () => {
  const { flagged } = await batchOf(csv('name,price,barcode', `Tea,variable,${ean(1)}`), FIRST_EDITION[0]);
  expect(flagged).toMatchObject([{ severity: 'doubt', reasons: ['Price: “variable” is not a number.'] }]);
});

test('EANs without check digits never print as UPCs, though one in ten would pass for one', async () => {
  const lines = Array.from({ length: 30 }, (_, index) => `Tea,1.00,${ean(index).slice(0, 12)}`);
  expect(await batchOf(csv('name,price,barcode', ...lines))).toMatchObject({ labelCount: 0, faultCount: 30 });
});

test('food with no shelf life gets no label', async () => {
  const content = csv('Dish,Zutaten,Allergens,Shelf life (days)', 'Soup,"leek, milk",milk,3', 'Salad,leaves,,');
  const { flagged, labelCount } = await batchOf(content, builtIn('Food'));
  expect([labelCount, flagged]).toMatchObject([
    1,
    [{ number: 3, severity: 'fault', reasons: [expect.stringContaining('Days')] }],
  ]);
});

test('rows are found by any words, without case or accents, and by their numbers', async () => {
  const { products } = await batchOf(
    csv('name,price,sku', 'Crème brûlée,1,A-1', '', 'Brulee torch,2,B-2', 'Tea,3,C-3'),
  );
  const numbers = (found) => found.map(({ number }) => number);
  expect(numbers(await searchProducts(products, 'BRULEE'))).toEqual([2, 4]);
  expect(numbers(await searchProducts(products, 'b-2 torch'))).toEqual([4]);
  expect(numbers(productsInRange(products, '2, 5 –'))).toEqual([2, 5]);
  expect(() => productsInRange(products, '3')).toThrow('They run from 2 to 5');
  expect(() => productsInRange(products, 'all')).toThrow('not a row or a range');
});

test.each([
  [ean(1), ['Cap']],
  [`0${UPC}`, ['Mug']],
  [`]E0${ean(1)}`, ['Cap']],
  [`010${ean(1)}10LOT7`, ['Cap']],
  ['cap-1', ['Cap']],
  [ean(2), ['Red pen', 'Blue pen']],
  [ean(3), ['Twice']],
  ['12345', ['Short']],
  ['012345', []],
  ['CAP', []],
  [ean(1).slice(0, 12), []],
  [ean(9), []],
  ['', []],
])('the scan %j finds %j', async (scanned, names) => {
  const rows = [
    `Cap,1,${ean(1)},CAP-1`,
    `Mug,2,${UPC},`,
    `Red pen,3,${ean(2)},`,
    `Blue pen,4,${ean(2)},`,
    `Twice,5,${ean(3)},`,
    `Twice,5,${ean(3)},`,
    'Short,6,,12345',
  ];
  const index = await CodeIndex.of((await batchOf(csv('name,price,barcode,sku', ...rows))).products);
  expect(index.find(scanned).map(({ values }) => values.name)).toEqual(names);
});
