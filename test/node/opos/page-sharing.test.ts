import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { inTransaction, nextEvent, printed, R, ready, recordEvents, untilIdle } from '../../support/opos.ts';
import { dotsOf, pngOf, wordsOn } from '../../support/paper.ts';

const numbered = (count) => Array.from({ length: count }, (_, index) => index + 1);
const completed = (events) => events.flatMap(([type, id]) => (type === 'complete' ? [id] : []));
const lengthsOf = (device) => device.pages.map(({ bitmap }) => bitmap.heightDots);

/** Queues each text as a request of its own. */
async function queue(texts, options, deviceOptions) {
  const made = await ready(options, deviceOptions);
  const events = recordEvents(made.printer);
  made.printer.asyncMode = true;
  for (const text of texts) await made.print(text);
  return { ...made, events };
}

test('30 one-line requests go out as the one page of a transaction, and each completes, in order', async () => {
  const lines = numbered(30).map((number) => `line${number}\n`);
  const { printer, device, events } = await queue(lines);
  await untilIdle(printer);
  const whole = await printed((made) => inTransaction(made.printer, () => Promise.all(lines.map(made.print))));
  const drawing = ({ commands }) => commands.filter((command) => !command.startsWith('^'));
  expect(drawing(device)).toEqual(drawing(whole));
  expect(completed(events)).toEqual(numbered(30));
});

test.each([
  ['a page is full', Array(50).fill('a\n'), {}, [1200, 300]],
  ['a receipt ends', ['a\n', '[fP]', 'b\n', 'c\n[fP]'], {}, [150, 180]],
  ['a request needs several pages', ['a\n', 'b\n'.repeat(41), 'c\n', 'd\n'], {}, [30, 1200, 30, 60]],
  ['raw bytes come', ['a\n', 'b\n', '[2E]\r\n', 'c\n'], {}, [60, 30]],
  ['the paper is labels', ['a\n', 'b\n'], { media: { kind: 'gap', lengthMm: 30 } }, [240, 240]],
])('sharing stops where %s', async (_where, texts, options, lengthsDots) => {
  const { printer, device, events } = await queue(texts, options);
  await untilIdle(printer);
  expect([lengthsOf(device), completed(events)]).toEqual([lengthsDots, numbered(texts.length)]);
});

test('the paper and its cuts are those of the same calls made one by one', async () => {
  const text = fc.constantFrom('tea\n', 'waits ', '[4C]big\n', '[rA]2.40\n', '[15lF]', '[7uF]', '[fP]', '[P]', '');
  const call = fc.oneof(
    { weight: 6, arbitrary: text.map((data) => (made) => made.print(data)) },
    fc.constant(({ printer }) => printer.printBitmap(R, pngOf(50, 300), O.PTR_BM_ASIS, O.PTR_BM_CENTER)),
    fc.constant(({ printer }) => printer.printBarCode(R, '12', O.PTR_BCS_ITF, 40, 99, 0, O.PTR_BC_TEXT_BELOW)),
  );
  const paperOf = async (calls, cutter, asyncMode) => {
    const device = await printed(
      async (made) => {
        made.printer.asyncMode = asyncMode;
        for (const step of [...calls, () => made.print('end\n')]) await step(made);
        await untilIdle(made.printer);
      },
      { cutter },
    );
    const lengths = lengthsOf(device);
    const endDots = (index) => lengths.slice(0, index + 1).reduce((sum, dots) => sum + dots);
    return [dotsOf(device.paper()), device.pages.flatMap(({ cut }, index) => (cut ? [endDots(index)] : []))];
  };
  expect((await paperOf([(made) => made.print('a\n[P]')], true, true))[1]).toEqual([30]);
  const property = fc.asyncProperty(fc.array(call, { maxLength: 14, size: 'max' }), fc.boolean(), async (...given) => {
    expect(await paperOf(...given, true)).toEqual(await paperOf(...given, false));
  });
  await fc.assert(property, { seed: 15, numRuns: 12 });
});

test.each([
  ['prints them again', (event) => (event.errorResponse = O.OPOS_ER_RETRY), ['a', 'b', 'c', 'b', 'c']],
  ['passes over them', (event) => event.assumePrinted(), ['a', 'b', 'c']],
])('a failure names the requests on its page, and the answer %s together', async (_what, answer, sent) => {
  const deviceOptions = { rollLengthDots: 190, paperSpeedMmPerS: 200, firmware: { afterFault: 'drop' } };
  const { printer, device, events } = await queue(['a\n[fP]', 'b\n', 'c\n'], {}, deviceOptions);
  expect(await nextEvent(printer, 'error')).toMatchObject({ outcome: 'uncertain', outputID: 2, outputIDs: [2, 3] });
  expect(completed(events)).toEqual([1]);
  device.setFault('paper-out', false);
  printer.addEventListener('error', answer);
  await untilIdle(printer);
  expect([wordsOn(device), completed(events)]).toEqual([sent, [1, 2, 3]]);
});

test('clearOutput straight after a call prints nothing of it', async () => {
  const { printer, device, print, events } = await queue(['lost\n'], {}, { replyLatencyMs: 30 });
  await printer.clearOutput();
  await print('next\n');
  await untilIdle(printer);
  expect([wordsOn(device), completed(events)]).toEqual([['next'], [2]]);
});
