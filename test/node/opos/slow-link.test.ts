import { expect, test } from 'vitest';
import { readyOnClock } from '../../support/opos-clock.ts';
import { inTransaction, untilIdle } from '../../support/opos.ts';
import { dotsOf } from '../../support/paper.ts';

const ROUND_TRIP_MS = 60;
const RADIO = { replyLatencyMs: ROUND_TRIP_MS, baudRate: 115200, paperSpeedMmPerS: 127 };
const LINES = Array.from({ length: 30 }, (_, index) => `Item ${index + 1}[rA]2.40\n`);

/** The fake time from the first byte of a page to the end of the job, which leaves out the clock's idle jumps. */
async function timeOf(job, deviceOptions) {
  const made = await readyOnClock(deviceOptions);
  const { clock, link, device } = made;
  await clock.run(made.print('warm\n'));
  let startMs;
  link.wire.on((kind) => (startMs ??= kind === 'job' ? clock.nowMs() : undefined));
  await clock.run(job(made));
  return { timeMs: clock.nowMs() - startMs, paper: dotsOf(device.paper()) };
}

test.each([
  ['moving paper', RADIO],
  ['an instant printer', { replyLatencyMs: ROUND_TRIP_MS }],
])('with %s, 30 queued lines take at most 1.5 times as long as a transaction', async (_name, deviceOptions) => {
  const printAll = async ({ print }) => {
    for (const line of LINES) await print(line);
  };
  const whole = await timeOf((made) => inTransaction(made.printer, () => printAll(made)), deviceOptions);
  const queued = await timeOf(async (made) => {
    made.printer.asyncMode = true;
    await printAll(made);
    await untilIdle(made.printer);
  }, deviceOptions);
  expect(queued.paper).toBe(whole.paper);
  expect(queued.timeMs / whole.timeMs).toBeLessThanOrEqual(1.5);
});

test('a synchronous one-line call costs its paper time and three round trips', async () => {
  const { print, timed, device } = await readyOnClock(RADIO);
  await timed(print('warm\n'));
  let timeMs = 0;
  for (const line of LINES) timeMs += await timed(print(line));
  const paperMs = ((30 * LINES.length) / 8 / RADIO.paperSpeedMmPerS) * 1000;
  expect(device.pages).toHaveLength(1 + LINES.length);
  expect((timeMs - paperMs) / LINES.length).toBeLessThanOrEqual(3 * ROUND_TRIP_MS);
});
