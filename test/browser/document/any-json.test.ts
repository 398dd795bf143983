import fc from 'fast-check';
import { expect, test } from 'vitest';
import { holdContent, planContent } from '../../../src/print/content.ts';
import { setupFor } from '../../../src/model/setup.ts';
import { label, receipt } from '../../support/documents.ts';

const FRAME = { xMm: 0, yMm: 0, widthMm: 40, heightMm: 10 };
const NAME = { type: 'text', text: '{{name}}', ...FRAME, heightMm: 3 };
const EAN = { type: 'barcode', symbology: 'ean13', data: '{{ean}}', ...FRAME };
const table = (columns, ...rows) => ({ type: 'table', columns, rows });

const planned = async (document, options = {}) =>
  (await planContent(await holdContent(document), setupFor(options))).plan;

test('any JSON in any place of a document is laid out or refused with a reason, never a crash', async () => {
  const documents = [
    receipt(
      { type: 'text', text: ['a', { text: 'b', size: 'large' }] },
      table([{ width: 5 }, { width: 'auto' }], ['a', { text: 'b', span: 1 }], { type: 'rule' }),
      { type: 'feed', mm: 1 },
    ),
    label([NAME, { ...EAN, rotation: 0 }, { type: 'line', xMm: 0, yMm: 0, lengthMm: 5 }], {
      quantityField: 'n',
      data: [{ name: 'a', ean: '400638133393', n: 1 }],
    }),
  ];
  const places = (value) =>
    typeof value === 'object' ? Object.keys(value).flatMap((key) => [[value, key], ...places(value[key])]) : [];
  const replacement = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.double({ min: 0, max: 100 }),
    fc.string({ unit: 'binary' }),
  );
  const outcomes = { laidOut: 0, refused: 0 };
  const property = fc.asyncProperty(
    fc.constantFrom(...documents),
    fc.nat(),
    replacement,
    async (original, place, value) => {
      const document = structuredClone(original);
      const all = places(document);
      const [owner, key] = all[place % all.length];
      owner[key] = value;
      const plan = await planned(document).catch((error) => {
        expect([error.name, error.reason], error.stack).toEqual(['OposError', 'invalid']);
        // Plain text in a receipt is never refused.
        expect(
          document.type === 'receipt' && key === 'text' && /^[ -~]*$/.test(value) && typeof value === 'string',
          error.message,
        ).toBe(false);
        outcomes.refused++;
        return [];
      });
      if (plan.length > 0) outcomes.laidOut++;
      for (const { layOut } of plan.slice(0, 2)) expect((await layOut()).heightDots).toBeGreaterThan(0);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 1500 });
  for (const original of documents) expect(await planned(original)).toHaveLength(1);
  expect(outcomes.laidOut).toBeGreaterThan(100);
  expect(outcomes.refused).toBeGreaterThan(750);
});
