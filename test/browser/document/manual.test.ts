import { expect, test } from 'vitest';
import manual from '../../../docs/documents.md?raw';
import { paperOf } from '../../support/documents.ts';
import { readBarcodes } from '../../support/zxing.ts';

const [receipt, label] = Array.from(manual.matchAll(/```json\n(.*?)```/gs), ([, json]) => JSON.parse(json));

test.each([
  ['receipt', receipt, ['ORDER-1042']],
  ['label', label, ['4006381333931', '4006381333931', '4902720005074']],
])('the %s in the manual prints', async (_, document, codes) => {
  const { pages } = await paperOf(document);
  const read = [];
  for (const { bitmap } of pages) read.push(...(await readBarcodes(bitmap)));
  expect(read.map(({ text }) => text)).toEqual(codes);
});
