import { describe, expect, test } from 'vitest';
import { setBlack } from '../../src/model/bitmap.ts';
import { paperOf, receipt } from '../support/documents.ts';
import { differingPatches } from '../support/paper-difference.ts';

describe.each(['auto', 'raster'])('the comparison with golden pictures, in %s rendering', (rendering) => {
  const paper = async (text, look) => (await paperOf(receipt({ type: 'text', text, ...look }), { rendering })).paper();

  test.each([
    ['a changed digit', ['13.50'], ['18.50']],
    ['a 5 for a 6', ['13.50', { size: 'small' }], ['13.60', { size: 'small' }]],
    ['a lost decimal point', ['13.50', { size: 'small' }], ['13 50', { size: 'small' }]],
    ['a price moved by a column', ['13.50'], [' 13.50']],
    ['lost bold', ['13.50', { bold: true }], ['13.50']],
  ])('sees %s', async (_, right, wrong) => {
    expect(differingPatches(await paper(...right), await paper(...wrong))).not.toEqual([]);
  });

  test('lets a stray dot pass', async () => {
    const [right, rounded] = [await paper('13.50'), await paper('13.50')];
    setBlack(rounded, 100, 10);
    expect(differingPatches(right, rounded)).toEqual([]);
  });
});
