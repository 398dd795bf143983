import { expect, test } from 'vitest';
import { measure } from '../../../src/diagnostics/measure.ts';
import { bench, jobOf, textSheet } from './bench.ts';

async function measurePrinter(options) {
  const { link, clock, print } = await bench(options);
  const entries = [];
  link.wire.on((kind, bytes) => entries.push({ kind, bytes, atMs: clock.nowMs() }));
  await print(await jobOf([textSheet(1, 800)]));
  return measure(entries);
}

test('the hardware check finds the replies, the latency, the gap and the speed that a printer was given', async () => {
  const firmware = { startDelayMs: 200, statusEnding: '\r\n', stuckFlag: 'stand-by', modelName: 'PV3x' };
  const { replies, latencyMs, print } = await measurePrinter({ paperSpeedMmPerS: 80, replyLatencyMs: 20, firmware });
  expect(replies).toMatchObject({
    '^PI0': ['50 56 33 78 0d 0a'],
    '^cp': ['00 10 0d 0a', '00 90 0d 0a', '00 50 0d 0a'],
  });
  expect([latencyMs, print.lengthMm, print.unansweredQueries]).toEqual([20, 100, 0]);
  expect(Math.abs(print.startGapMs - 200)).toBeLessThan(25);
  expect(Math.abs(print.paperSpeedMmPerS - 80)).toBeLessThan(3);
});

test('it gives no figure for what a printer does not show', async () => {
  const { print } = await measurePrinter({ paperSpeedMmPerS: 80, firmware: { queriesWhilePrinting: 'ignored' } });
  expect(print).toMatchObject({
    startGapMs: null,
    paperSpeedMmPerS: null,
    statusChanges: [{ hex: '' }, { hex: '00 00' }],
  });
  expect(print.unansweredQueries).toBeGreaterThan(5);
  expect(measure([])).toEqual({ replies: {}, latencyMs: null, print: null });
});
