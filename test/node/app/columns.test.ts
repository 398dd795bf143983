import { afterEach, describe, expect, test, vi } from 'vitest';
import { carryChoices } from '../../../src/app/sheets/choices.ts';
import { columnsOf } from '../../../src/app/sheets/columns.ts';
import { secondPrices } from '../../../src/app/sheets/prices.ts';
import { FIRST_EDITION } from '../../../src/app/templates/released.ts';
import { ean, encoded } from '../../support/sheets.ts';
import { batchOf, builtIn } from './sheet-steps.ts';

const csv = (...lines) => encoded(lines.join('\r\n'));
const shown = ({ products }) => products.map(({ values }) => Object.values(values).filter(Boolean).join('|'));
const omitted = ({ leftOut }) => leftOut.map(({ row, reason }) => `${row.number} ${reason}`);
const choosing = (fields) => ({ chosen: { fields: new Map(Object.entries(fields)) } });
const headersOf = ({ sheet }, choice) =>
  [choice]
    .flat()
    .map((index) => sheet.header.cells[index])
    .join('+');
const questionsOf = (batch) =>
  Object.fromEntries(
    [...batch.matching.questions].map(([field, options]) => [field, options.map((option) => headersOf(batch, option))]),
  );

describe('a column’s values count as well as its name', () => {
  test.each([
    ['a price that is all zeros', ['name,price,list_price,color', 'Desk,0.0,750.0,0'], 'Desk|750.0'],
    ['labels that are words', ['product_name,price,labels', 'Oats,2,"Organic, Vegan"'], 'Oats|2'],
    ['a cost and a price to compare', ['Item,Cost price,Compare at price,Retail price', 'Cap,4,25,19'], 'Cap|19'],
    ['a price per kilo', ['Name,Price per kg,Price', 'Tea,18.00,4.50'], 'Tea|4.50'],
    ['two prices that are the same', ['Name,Price,Retail price', 'Tea,4.5,4.50'], 'Tea|4.5'],
    [
      'a name beside categories',
      ['Product,Name,Price', ...'abcd'.split('').map((x) => `Tea,Blend ${x},2`)],
      'Blend a|2',
    ],
    ['an article that is a number', ['Artikel;Bezeichnung;VK brutto', '1001;Tee;2'], 'Tee|2'],
    ['needless words', ['Product Name (EN),Item price incl. VAT,Item EAN no.', `Tea,2,${ean(1)}`], `Tea|2|${ean(1)}`],
    ['an empty barcode beside codes', ['Name,Price,Barcode,SKU', `Tea,2,,${ean(1)}`], `Tea|2|${ean(1)}`],
    ['a shop’s own long numbers', ['Codigo,Descripcion,Precio', '000000000688,Tea,2', '000000000689,Jam,3'], 'Tea|2'],
    [
      'a type with no header',
      ['ID,,SKU,Name,Price,Parent', '1,variable,C,Cap,1,', '2,variation,,Cap S,2,C'],
      'Cap S|2',
    ],
    ['no header, and no barcode', ['Tea,2.50', 'Jam,3.00'], 'Tea|2.50'],
    ['a database’s NULL', ['Name,Variant,Price', 'Tea,NULL,2', 'Jam,Large,3'], 'Tea|2'],
    ['HTML in a name', ['Name,Price', 'Belt &amp; Buckle &#8211; R&D,2'], 'Belt & Buckle – R&D|2'],
  ])('%s', async (_, lines, label) => {
    const batch = await batchOf(csv(...lines));
    expect([shown(batch)[0], questionsOf(batch), batch.matching.quantity]).toEqual([label, {}, 'none']);
  });
});

test('a size that names its unit needs no column for that', async () => {
  const { matching } = await batchOf(csv('Name,Price,Net weight', 'Tea,2,250 g'), builtIn('Shelf edge'));
  expect(Object.fromEntries(matching.fields)).toMatchObject({ size: 2, unit: 'none' });
});

describe('a person is asked', () => {
  test.each([
    [
      ['Name,Price tax excluded,Wholesale price,Unit price', 'Tea,4.50,2.10,18.00'],
      { price: ['Price tax excluded', 'Unit price'] },
    ],
    [['Name,Price [North],Price [South]', 'Cap,1,2'], { price: ['Price [North]', 'Price [South]'] }],
    [['Name,Price,price', 'Cap,1,2'], { price: ['Price', 'price'] }],
    [['Nom;Prix HT', 'Thé;4,50'], { price: ['Prix HT'] }],
    [['name_de,name_fr,price', 'Tee,Thé,2'], { name: ['name_de', 'name_fr'] }],
    [['Ware,Stück,Betrag', 'Tee,12,2.50'], { name: ['Ware'], price: ['Betrag', 'Stück'] }],
    [['Towar;Cena katalogowa 2022', 'Stół;971', 'Regał;844'], { name: ['Towar'], price: ['Cena katalogowa 2022'] }],
  ])('about %j', async (lines, questions) => {
    expect(questionsOf(await batchOf(csv(...lines)))).toEqual(questions);
  });

  test('once: the answer settles it', async () => {
    const batch = await batchOf(csv('Name,Price [North],Price [South]', 'Cap,1,2'), undefined, choosing({ price: 2 }));
    expect([shown(batch), questionsOf(batch)]).toEqual([['Cap|2'], {}]);
  });

  test('and a kiosk, which cannot ask, gets no column that only looks right', async () => {
    const { matching } = await batchOf(csv('Name,Title,Betrag', 'Tee,Grüner Tee,2.50'));
    expect(Object.fromEntries(matching.fields)).toEqual({ name: 0, variant: 'none', barcode: 'none' });
  });
});

test.each([
  [['New', 'Name', 'price', 'Our price', 'Qty'], { price: 3, sale: [3, 2], batch: { text: 'L7' } }, 4],
  [['Our price', 'Name'], { price: 0 }, undefined],
  [['Name', 'Price'], {}, undefined],
])('choices follow their headers into %j', (headers, fields, quantity) => {
  const chosen = { ...choosing({ price: 2, sale: [2, 1], batch: { text: 'L7' } }).chosen, quantity: 3 };
  const carried = carryChoices(chosen, ['Name', 'Price', 'Our price', 'Qty'], headers);
  expect([Object.fromEntries(carried.fields), carried.quantity]).toEqual([fields, quantity]);
});

describe('a second price', () => {
  const SALES = csv(
    'Name,Regular price,Sale price,Date sale price starts,Date sale price ends,Price [Airport]',
    'Now,10,8,2027-03-01 0:00:00,2027-03-31,',
    'Ended,10,8,,2027-03-30 23:59:59,12',
    'Coming,10,8,2027-04-01,,',
    'Undated,10,8,,,',
    'None,10,0,,,',
    'Unsure,10,8,,03/04/2027,',
  );
  afterEach(() => vi.useRealTimers());

  test('is offered, and changes nothing until it is chosen', async () => {
    const batch = await batchOf(SALES);
    const columns = columnsOf(batch.sheet);
    expect(secondPrices(columns, 'price', columns[1]).map(({ header }) => header)).toEqual([
      'Price [Airport]',
      'Sale price',
    ]);
    expect([questionsOf(batch), new Set(batch.products.map(({ values }) => values.price))]).toEqual([
      {},
      new Set(['10']),
    ]);
  });

  test('of a sale holds between its dates, also in a list that was read the day before', async () => {
    vi.useFakeTimers({ toFake: ['Date'], now: new Date(2027, 2, 31, 23, 30) });
    const batch = await batchOf(SALES, undefined, choosing({ price: [2, 1] }));
    expect(shown(batch).slice(0, 5)).toEqual(['Now|8', 'Ended|10', 'Coming|10', 'Undated|8', 'None|10']);
    expect(batch.flagged.filter(({ severity }) => severity === 'fault')).toMatchObject([{ number: 7 }]);
    vi.setSystemTime(new Date(2027, 3, 1, 0, 1));
    expect(shown(batch).slice(0, 3)).toEqual(['Now|10', 'Ended|10', 'Coming|8']);
  });

  test('of one shop has no dates', async () => {
    const batch = await batchOf(SALES, undefined, choosing({ price: [5, 1] }));
    expect(shown(batch).slice(0, 2)).toEqual(['Now|10', 'Ended|12']);
  });
});

test.each([
  [
    ['150', '1,280'],
    ['150', '1280'],
  ],
  [
    ['¥150', '1280', '¥12,800'],
    ['¥150', '¥1,280', '¥12,800'],
  ],
  [
    ['$4.5', '3', '2 for $5'],
    ['$4.50', '$3.00', '2 for $5'],
  ],
  [
    ['4,5', '3', '1.299'],
    ['4,50', '3,00', '1.299,00'],
  ],
  [
    ['$4.50', '3,40 €', '50p'],
    ['$4.50', '3,40 €', '50p'],
  ],
  [
    ['15.000', '2.50'],
    ['15.000', '2.50'],
  ],
])('the prices %j are written in one manner', async (cells, prices) => {
  const { products } = await batchOf(['name\tprice', ...cells.map((cell) => `Tea\t${cell}`)].join('\n'));
  expect(products.map(({ values }) => values.price)).toEqual(prices);
});

describe('no row that could be a product is dropped', () => {
  test('a variant costs what its product does, and its surcharge', async () => {
    const batch = await batchOf(
      csv(
        'handleId,fieldType,name,sku,price,surcharge,productOptionName1,productOptionDescription1',
        'p1,Product,Tote bag,,12.0,,Colour,Plain;Dyed',
        'p1,Variant,,T-P,,0.0,,Plain',
        'p1,Variant,,T-D,,2.5,,Dyed',
        'p2,Product,Scarf,S,9.0,,Colour,Red;Blue',
      ),
    );
    expect([shown(batch), omitted(batch)]).toEqual([
      ['Tote bag|Plain|12.0', 'Tote bag|Dyed|14.50', 'Scarf|9.0'],
      ['2 has-variants'],
    ]);
  });

  test('variants may simply follow their product', async () => {
    const batch = await batchOf(
      csv('Item,Name,SKU,Price', 'Product,Cap,C,19', 'Image,,,', 'Variant,,C-S,', 'Variant,,C-L,21'),
    );
    expect([shown(batch), omitted(batch)]).toEqual([
      ['Cap|19', 'Cap|21'],
      ['2 has-variants', '3 no-values'],
    ]);
  });

  test('a row with only a SKU, or a parent with no variants, is held back in sight', async () => {
    const batch = await batchOf(
      csv('Type,SKU,Name,Price,Parent', 'simple,A,,,', 'variable,B,Cap,,', 'variation,C,Mug,2,X'),
    );
    expect([batch.flagged.map(({ severity }) => severity), batch.leftOut]).toEqual([['doubt', 'doubt', 'note'], []]);
  });

  test.each([
    ['Total,5,', 'doubt'],
    ['Summe netto:,5,', 'doubt'],
    ['合計,5,', 'doubt'],
    ['<b>Rye</b>,5,', 'doubt'],
    [`Total,5,${ean(3)}`, undefined],
  ])('a last row %s', async (line, severity) => {
    const { flagged } = await batchOf(csv('name,price,barcode', `Tea,2,${ean(1)}`, `Jam,3,${ean(2)}`, line));
    expect(flagged[0]?.severity).toBe(severity);
  });
});

describe('an order export gives one address label for each order', () => {
  const ORDERS = csv(
    'Name,Lineitem name,Billing Name,Billing Street,Billing City,Shipping Name,Shipping Street,Shipping Address2,Shipping City,Shipping Zip,Shipping Province,Shipping Country',
    "#7,Mug,Al Payer,1 Bill Rd,Paytown,Bo Taker,2 Ship St,Flat 3,Porton,'01105,MA,US",
    '#7,Cap,,,,,,,,,,',
    '#8,Voucher,Cy Payer,1 Bill Rd,Paytown,,,,,,,',
  );

  test('to the shipping address, and an order with none is held back', async () => {
    const batch = await batchOf(ORDERS, builtIn('Address'));
    expect(shown(batch)[0]).toMatch(/^Bo Taker.2 Ship St.+Flat 3(?=.*01105).*Porton.+MA.*US$/);
    expect([questionsOf(batch), omitted(batch), batch.labelCount]).toEqual([{}, ['3 same-order'], 1]);
    expect(batch.flagged).toMatchObject([{ number: 4, severity: 'doubt' }]);
  });

  test.each([
    [ORDERS, 'Bo Taker|2 Ship St, Flat 3|01105|Porton, MA|US'],
    [
      csv('Bestellnummer;Vorname;Name;Straße;Nr.;PLZ;Ort;Land', '5;Eva;Muster;Am Weg;12;01067;Dresden;DE'),
      'Eva Muster|Am Weg 12|01067|Dresden|DE',
    ],
    [
      csv(
        'Order Number,State,First Name (Billing),Last Name (Billing),Company (Billing),Address 1&2 (Billing),City (Billing),Postcode (Billing),Country Code (Billing),City (Shipping)',
        '5,paid,Al,Payer,Acme,1 Bill Rd,Paytown,P1,GB,',
      ),
      'Al Payer, Acme|1 Bill Rd|P1|Paytown|GB',
    ],
    [
      csv(
        'order-id,buyer-name,product-name,recipient-name,ship-address-1,ship-city,ship-postal-code,ship-country',
        '1-2,Al Payer,Mug,Bo Taker,2 Ship St,Porton,P2,GB',
        '1-2,Al Payer,Cap,Bo Taker,2 Ship St,Porton,P2,GB',
      ),
      'Bo Taker|2 Ship St|P2|Porton|GB',
    ],
  ])('with every part, on a label that has no field for some (%#)', async (content, label) => {
    const batch = await batchOf(content, FIRST_EDITION[1]);
    expect([batch.printable.map(({ values }) => Object.values(values).join('|')), questionsOf(batch)]).toEqual([
      [label],
      {},
    ]);
  });

  test('a row that is an address for the bill is held back, and the order’s state is not the address’s', async () => {
    const far = ','.repeat(20);
    const header = `state${far}address:type,address:name,address:street,address:city,address:postcode,address:country`;
    const rows = [`paid${far}billing,Al,1 Rd,Paytown,P1,GB`, `${far}shipping,Bo,2 St,Porton,P2,GB`];
    const batch = await batchOf(csv(header, ...rows), FIRST_EDITION[1]);
    expect([shown(batch), batch.flagged]).toMatchObject([
      ['Al|1 Rd|P1|Paytown|GB', 'Bo|2 St|P2|Porton|GB'],
      [{ number: 2, severity: 'doubt' }],
    ]);
  });

  test('each line of a street is on the label once', async () => {
    const content = csv(
      'Name,Street,Address1,Address2,Address3,City,Zip,Country',
      'Al,"1 Rd, Flat 3",1 Rd,Flat 3,Rear,Town,1,US',
    );
    const { products } = await batchOf(content, builtIn('Address'));
    expect(products[0].values).toMatchObject({ street: '1 Rd', street2: 'Flat 3, Rear' });
  });

  test('and asks where two could be the addressee', async () => {
    const batch = await batchOf(
      csv('Customer,Contact name,Street,City,Zip,Country', 'Acme,Al,1 Rd,Town,1,US'),
      builtIn('Address'),
    );
    expect(questionsOf(batch)).toEqual({ name: ['Contact name', 'Customer'] });
  });
});
