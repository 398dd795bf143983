import { expect, test } from 'vitest';
import { overlapsIn } from '../../../src/app/designer/edit/arrange.ts';
import { onStock } from '../../../src/app/designer/edit/stock.ts';
import { BUILT_IN_EDITION, builtInTemplates, findTemplate } from '../../../src/app/templates/built-in.ts';
import { parseTemplate } from '../../../src/app/templates/template.ts';
import { checkLabel } from '../../../src/content/document/label-check.ts';
import { paperOf } from '../../support/documents.ts';
import { savePaper } from '../../support/golden.ts';
import { readBarcodes } from '../../support/zxing.ts';

const TEA = [']E0 2001234567893'];
const CODES = {
  'Price tag': TEA,
  'Shelf edge': TEA,
  Markdown: TEA,
  Food: [],
  Address: [],
  'Stock label': [']C0 WS-4040'],
  'Asset tag': [']Q1 000001'],
  'GS1 carton': [']C1 01095212345432131528033110L2407'],
};
const LONG_NAME = 'Organic Fairtrade Colombian whole-bean coffee, dark roast, resealable bag';

async function codesOn(label, data, name) {
  const device = await paperOf({ ...label, data });
  await savePaper(`template-${name}`, device);
  return (await readBarcodes(device.paper())).map(({ symbologyIdentifier, text }) => `${symbologyIdentifier} ${text}`);
}

test.each(builtInTemplates())('$name prints its example on a PV3, with no warning, and scans', async (template) => {
  const { name, label, sample } = template;
  expect(template).toMatchObject(parseTemplate(template));
  expect([await checkLabel({ ...label, data: sample }), overlapsIn(label.items)]).toEqual([
    { faults: [], warnings: [] },
    [],
  ]);
  expect(await codesOn(label, sample, name)).toEqual(CODES[name]);
});

test.each(builtInTemplates())('$name takes other stock', async ({ label, sample }) => {
  const smaller = label.rotation ? { widthMm: 50, heightMm: 80 } : { widthMm: 40, heightMm: 25 };
  for (const stock of [{ widthMm: 101.6, heightMm: 152.4 }, smaller]) {
    expect((await checkLabel({ ...onStock(label, stock), data: sample })).faults).toEqual([]);
  }
});

test.each([
  ['Price tag', { name: LONG_NAME, variant: '', price: '1299.9', barcode: '036000291452' }, [']E0 0036000291452']],
  ['Price tag', { name: LONG_NAME, variant: 'XL / Navy blue', price: 'CHF 12.–', barcode: '' }, []],
  ['Shelf edge', { name: LONG_NAME, price: '$129.99', size: '', unit: '', barcode: '49027204' }, [']E4 49027204']],
  ['Markdown', { name: LONG_NAME, price: '1.299,00 €', percent: '33', barcode: '036000291452' }, [']E0 0036000291452']],
  ['Food', { name: 'Soup', ingredients: 'water, Celery, salt, '.repeat(18), allergens: 'celery', days: '0' }, []],
  ['Address', { name: 'A. Example', street: 'Unit 4\nLong Lane 1', postcode: '', city: 'Dublin', country: '' }, []],
  [
    'GS1 carton',
    { barcode: '4006381333931', batch: 'AB-2028/0331-NIGHT' },
    [']C1 01040063813339311528033110AB-2028/0331-NIGHT'],
  ],
])('%s takes awkward values: %#', async (name, values, codes) => {
  const { label, sample } = findTemplate(name, [], BUILT_IN_EDITION);
  expect(await codesOn(label, { ...sample, ...values }, `${name}-awkward-${codes.length}`)).toEqual(codes);
});
