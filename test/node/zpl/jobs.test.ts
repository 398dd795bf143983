import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isZpl } from '../../../src/content/zpl/is-zpl.ts';
import { inspect, OposError } from '../../../src/index.ts';
import { box } from '../../../src/model/box.ts';
import { latin1Bytes, latin1Text } from '../../../src/model/bytes.ts';
import { holdContent } from '../../../src/print/content.ts';
import { inkBox } from '../../support/paper.ts';
import { parcelZpl } from '../../support/zpl-labels.js';
import { label, muddledCommands, plannedZpl, printedZpl, scanned, stock } from '../../support/zpl.ts';

const SQUARE = '^FO10,10^GB20,20,20^FS';
const bars = (x, y, rest) => `^FO${x},${y}^BCN,60,N${rest}^FS`;
const codesOn = async ({ pages }) =>
  (await Promise.all(pages.map((page) => scanned(page)))).map((codes) => codes.join());

describe('labels and formats', () => {
  test('quantities are copies, and each serial number has as many as ^PQ says', async () => {
    const zpl = label(`${SQUARE}^PQ3`) + label('^MD5') + label(`${bars(40, 40, '^SN1')}^PQ5,0,2`);
    expect((await plannedZpl(zpl)).plan.map(({ copies }) => copies)).toEqual([3, 2, 2, 1]);
  });

  test('a stored format takes its data from each label that recalls it', async () => {
    const stored = label(`^DFR:TAG.ZPL^FS${bars(40, 40, '^FN1"Name"')}${bars(40, 160, '^FN2^FDusual')}`);
    const zpl = stored + label('^XFR:TAG.ZPL^FS^FN1^FDa^FS') + label('^XFTAG^FN2^FDc^FS^FN1^FH^FD_62^FS');
    expect(await codesOn(await printedZpl(zpl, stock(400, 280)))).toEqual([']C0a,]C0usual', ']C0b,]C0c']);
  });

  test('^MCN keeps all but the variable fields for the next label, and ^IL loads a saved one', async () => {
    const kept = label(`^MCN${bars(40, 40, '^FDa')}${bars(40, 160, '^FVb')}`) + label(`${bars(40, 160, '^FVc')}^MCY`);
    const saved = label(`${bars(40, 40, '^FDd')}^ISR:BACK.GRF,N`) + label(`^ILR:BACK.GRF${bars(40, 160, '^FDe')}`);
    expect(await codesOn(await printedZpl(kept + saved, stock(400, 280)))).toEqual([
      ']C0a,]C0b',
      ']C0a,]C0c',
      ']C0d,]C0e',
    ]);
  });

  test('a job of settings prints nothing and says so, and one that was meant to print is refused', async () => {
    expect(await inspect({ zpl: '~SD20^XA^JUS^XZ' })).toMatchObject({ pageCount: 0, warnings: [{ code: 'no-ink' }] });
    await expect(inspect({ zpl: label('^XFR:TAG.ZPL^FN1^FDa^FS') })).rejects.toThrow('stored format TAG is not in');
    await expect(inspect({ zpl: 'Tea' })).rejects.toThrow('This is not ZPL');
    await expect(inspect({ zpl: 5 })).rejects.toThrow('bytes or a string');
    await expect(inspect({ zpl: label(SQUARE), dpi: 600 })).rejects.toThrow('dpi must be 203 or 300');
  });

  test('the bytes are copied at the call', async () => {
    const zpl = latin1Bytes(label(SQUARE));
    const holding = holdContent({ zpl });
    zpl.fill(0);
    expect(latin1Text((await holding).content.zpl)).toBe(label(SQUARE));
  });

  test.each([
    [parcelZpl(), true],
    ['\xef\xbb\xbfCT~~CD,~CC^~CT~\n^XA~TA000', true],
    [`~DGR:LOGO.GRF,9000,10,${'F'.repeat(18_000)}`, true],
    ['%PDF-1.4 (^XA^FO1,1)', false],
    ['\x89PNG\r\n\x1a\n\0^XA^FO1,1', false],
    ['name,price\nTea,2^3', false],
  ])('isZpl %#', (text, expected) => expect(isZpl(latin1Bytes(text))).toBe(expected));
});

test('data that follows a blank ^FD keeps the place and the kind of its field', async () => {
  const [twice, once] = await Promise.all(
    ['^FD ^FH^FDTea', '^FDTea'].map((data) => printedZpl(label(bars(99, 200, data)))),
  );
  expect([await codesOn(twice), inkBox(twice.paper)]).toEqual([[']C0Tea'], inkBox(once.paper)]);
});

describe('a label that is larger than the paper', () => {
  const corners = (widthDots, lengthDots) =>
    label(`^BY3${bars(40, 10, '^FDfirst')}${bars(widthDots - 280, lengthDots - 70, '^FDlast')}`);

  test.each([
    ['is shrunk', corners(812, 1600), stock(812, 1218), ['shrunk']],
    ['is shrunk to a narrower printer', corners(812, 1218), { model: 'PV3', media: undefined }, ['shrunk']],
    ['is turned', corners(1200, 800), stock(812, 1218), []],
    ['is moved', `^LH0,400${corners(812, 1100)}`, stock(812, 1218), []],
    [
      'has its one long barcode narrowed',
      label(`^BY4${bars(40, 10, '^FDfirst')}${bars(540, 99, '^FDlast')}`),
      stock(812, 400),
      ['shrunk'],
    ],
  ])('%s, and every barcode scans', async (_name, zpl, options, codes) => {
    const printed = await printedZpl(zpl, options);
    expect(await codesOn(printed)).toEqual([']C0first,]C0last']);
    expect(printed.codes).toEqual(codes);
  });

  test('on a roll it takes the length that it needs, in pages that cut through no barcode', async () => {
    const roll = { media: { kind: 'continuous' } };
    const printed = await printedZpl(label(`^LL300${bars(40, 1190, '^FDfirst')}${bars(40, 2900, '^FDlast')}`), roll);
    expect((await codesOn(printed)).filter(Boolean)).toEqual([']C0first', ']C0last']);
    expect((await printedZpl(label(`^LL300${SQUARE}`), roll)).paper.heightDots).toBe(300);
    expect((await printedZpl(label(`^LL1218${SQUARE}`), roll)).pages).toHaveLength(1);
  });

  test('a rule that is too long is cut as a printer cuts it, and any other loss is a warning', async () => {
    const ruled = await printedZpl(label('^FO10,10^GB2000,3,3^FS'));
    expect([inkBox(ruled.paper), ruled.codes]).toEqual([box(10, 10, 802, 3), []]);
    for (const lost of [
      '^FO0,0^GB830,100,2',
      '^FO700,0^GB300,99,99',
      '^FO20000,0^GB9,9,9',
      '^FT10,20^BCN,60,N^FDa',
      '^FT5,40^A0I,30^FDTea',
    ]) {
      expect((await plannedZpl(label(`${SQUARE}${lost}^FS`))).codes, lost).toEqual(['cropped']);
    }
  });

  test('wherever its squares lie, all of them are on the paper', async () => {
    const place = fc.tuple(fc.integer({ min: 0, max: 11 }), fc.integer({ min: 0, max: 11 }));
    const places = fc.uniqueArray(place, { minLength: 1, maxLength: 6, selector: String });
    const property = fc.asyncProperty(
      places,
      fc.constantFrom('N', 'I'),
      fc.constantFrom(203, 300),
      async (all, way, dpi) => {
        const fields = all.map(([x, y]) => `^FO${100 * x},${100 * y}^GB60,60,10^FS`).join('');
        const { plan, codes } = await plannedZpl(label(`^PO${way}${fields}`), { ...stock(420, 620), dpi });
        const { items } = await plan[0].layOut();
        fc.pre(!codes.includes('cropped'));
        const isWhole = ({ box: { xDots, yDots, widthDots, heightDots } }) =>
          Math.min(xDots, yDots) >= -4 && xDots + widthDots <= 424 && yDots + heightDots <= 624;
        expect(items.filter(isWhole)).toHaveLength(4 * all.length);
      },
    );
    await fc.assert(property, { seed: 22, numRuns: 100, maxSkipsPerRun: 1 });
  });
});

describe('at 300 dpi', () => {
  test('four inches are four inches', async () => {
    const { paper, codes } = await printedZpl(label('^PW1200^FO150,300^GB900,1200,6^FS'), { dpi: 300 });
    expect([inkBox(paper), codes]).toEqual([box(102, 203, 609, 813), []]);
  });

  test.each([
    ['is the nearest whole number of dots', 4, '', 3, []],
    [
      'is a dot less where the wider bars would crowd their neighbour',
      4,
      '^FO340,40^GB9,60,9^FS^FO50,40^GB9,60,9^FS',
      2,
      [],
    ],
    ['is two dots rather than one, where there is room', 2, '', 2, []],
    [
      'is one dot, with a warning, where there is not',
      2,
      '^FO220,40^GB9,60,9^FS^FO70,40^GB9,60,9^FS',
      1,
      ['thin-bars'],
    ],
  ])('a module %s', async (_name, moduleDots, neighbours, expected, codes) => {
    const printed = await printedZpl(label(`^BY${moduleDots}${bars(100, 40, '^FD>;12')}${neighbours}`), { dpi: 300 });
    const { items } = await printed.plan[0].layOut();
    expect(Math.min(...items.map((item) => item.box.widthDots))).toBe(expected);
    expect(printed.codes).toEqual(codes);
  });
});

describe('limits', () => {
  const recalls = (name, inner) => label(`^DF${name}${`^XF${inner}`.repeat(200)}`);

  test.each([
    ['size', () => ' '.repeat(16_000_001), 'larger than 16 MB'],
    ['quantity', () => label(`${SQUARE}^PQ99999999`), /100,?000/],
    ['labels', () => label(SQUARE).repeat(2001), '2,000 different labels'],
    ['a graphic', () => label('^GFA,999999999,999999999,100,F^FS'), 'larger than 2 MB'],
    ['fields', () => label(SQUARE.repeat(5001)), 'too much on it'],
    ['area', () => label('^FO0,0^GB800,1200,800^FS'.repeat(200)), 'too much on it'],
    [
      'formats that multiply',
      () => label(`^DFC^FX${'x'.repeat(9000)}`) + recalls('B', 'C') + recalls('A', 'B') + label('^XFA'),
      'in parts',
    ],
  ])('too much %s is refused', async (_name, make, message) => {
    await expect(plannedZpl(make())).rejects.toThrow(message);
  });

  test('a graphic that unpacks to more than it declared is cut to that', async () => {
    const packed = deflateSync(Buffer.alloc(20_000_000, 0xff)).toString('base64');
    expect(inkBox((await printedZpl(label(`^GFA,8,8,1,:Z64:${packed}:0^FS`))).paper)).toEqual(box(0, 0, 8, 8));
  });
});

describe('any input', () => {
  const SOUND = label(SQUARE);

  test.each([
    ['random bytes', fc.uint8Array({ maxLength: 300, size: 'max' }).map(latin1Text)],
    ['muddled commands', muddledCommands.map((commands) => label(commands.replace(/[^\0-\x7f]/g, '')))],
  ])('after a sound label, %s leave that label as it is', async (_name, tails) => {
    let printedCount = 0;
    const property = fc.asyncProperty(tails, async (tail) => {
      const planned = await plannedZpl(SOUND + tail).catch((error) => {
        expect(error).toBeInstanceOf(OposError);
        // Node has no canvas with which to measure a letter beyond ASCII.
        expect(error.message).toMatch(/too much on it|larger than 2 MB|no canvas here/);
      });
      if (!planned) return;
      expect((await planned.plan[0].layOut()).items.map((item) => item.box)).toEqual([box(10, 10, 20, 20)]);
      printedCount++;
    });
    await fc.assert(property, { seed: 22, numRuns: 300 });
    expect(printedCount).toBeGreaterThan(250);
  });

  test('a job that is cut off at any byte prints its whole labels, and tells of one that had begun', async () => {
    const second = label(`^FO40,40^GFA,4,4,2,FFFF:^FS${bars(40, 99, '^FH^FD_41')}^FO9,9^A0N,30^FDTea^FS^PQ2`);
    const firstField = second.indexOf('^FS');
    for (let length = 0; length <= second.length; length++) {
      const { plan, warnings } = await plannedZpl(SOUND + second.slice(0, length));
      const isWhole = length === second.length;
      expect(plan.map(({ copies }) => copies)).toEqual(isWhole ? [1, 2] : [1]);
      if (length >= firstField) expect(warnings.some(({ message }) => /in the middle/.test(message))).toBe(!isWhole);
    }
  });
});
