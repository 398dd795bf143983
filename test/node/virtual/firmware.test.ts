// What each switch for the way that a printer reports does on the wire.
import { expect, test } from 'vitest';
import { isBlack } from '../../../src/model/bitmap.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { bytesOf, connect, page } from './bench.ts';

const timed = (firmware) => connect({ paperSpeedMmPerS: 100, firmware });

test.each([
  [{ statusEnding: '\r\n' }, '^cp', '\0\0\r\n'],
  [{ ignoredQueries: ['^cu', '^PI0'] }, '^cu\r\n^PI0\r\n^cp', '\0\0'],
  [{ queriesPerWrite: 'first' }, '^PI0\r\n^cp', 'PV3\r\n'],
  [{ queriesPerWrite: 'first', queries: 'overtake' }, '^PI0\r\n^cp', 'PV3\r\n'],
  [{ modelName: 'XM7-30' }, '^PI0', 'XM7-30\r\n'],
  [{ answers: false }, '^cp', ''],
  [{ language: 'other' }, '^cp', ''],
  [{ stuckFlag: 'stand-by' }, '^cp', '\0\x10'],
  [{ stuckFlag: 'label-waiting' }, '^cp', '\x02\0'],
  [{ stuckFlag: 'printing' }, '^cp', '\0\x40'],
  [{ stuckFlag: 'paused' }, '^cp', '\0\x08'],
])('%j answers %j with %j', async (firmware, queries, reply) => {
  const { ask } = await timed(firmware);
  for (let round = 0; round < 2; round++) expect(await ask(queries)).toEqual([...bytesOf(reply)]);
});

test.each([
  [
    {},
    [
      [0, 0x80],
      [0, 0x40],
      [0, 0x40],
      [0, 0],
    ],
  ],
  [
    { startDelayMs: 300 },
    [
      [0, 0x80],
      [0, 0],
      [0, 0x40],
      [0, 0],
    ],
  ],
  [
    { progressFlags: 'none' },
    [
      [0, 0],
      [0, 0],
      [0, 0],
      [0, 0],
    ],
  ],
  [{ queriesWhilePrinting: 'ignored' }, [[0, 0x80], [], [], [0, 0]]],
  [{ queriesWhilePrinting: 'delayed' }, [[0, 0x80], [], [], [0, 0, 0, 0, 0, 0]]],
])('%j, asked before, as, while and after it prints a page, gives %j', async (firmware, replies) => {
  const { send, ask, printer } = await timed(firmware);
  await send(page(1, 800, ''));
  const heard = [await ask('^cp'), await ask('P1\r\n^cp', 400), await ask('^cp', 1000), await ask('^cp')];
  expect([heard.flat(), printer.pages.length]).toEqual([replies.flat(), 1]);
});

test('a paused printer takes a print command, and prints it when the pause ends', async () => {
  const { send, ask, printer } = await connect();
  printer.setFault('paused', true);
  await send(page(1));
  expect([await ask('^cp'), printer.pages.length]).toEqual([[0, 0x08], 0]);
  printer.setFault('paused', false);
  expect(printer.pages).toHaveLength(1);
});

test('replies come late by the latency, and a sleeping printer loses the query that wakes it', async () => {
  const { ask, clock, heard } = await connect({ replyLatencyMs: 60, firmware: { sleepAfterMs: 1000 } });
  expect(await ask('^cp', 59)).toEqual([]);
  await clock.advance(1000);
  expect(heard.splice(0)).toEqual([0, 0]);
  expect([await ask('^cp', 100), await ask('^cp', 100)]).toEqual([[], [0, 0]]);
});

test.each([
  ['outside', false],
  ['inside', true],
])('the far corner of BD can be %s', async (blockCorner, isInked) => {
  const { send, printer } = await connect({ firmware: { blockCorner } });
  await send('CB\r\nBD2,2,6,6,O\r\nP1\r\n');
  expect([5, 6, 7].map((dots) => isBlack(printer.paper(), dots, dots))).toEqual([true, isInked, false]);
});

test.each([{ startDelayMs: -1 }, { ignoredQueries: '^cu' }, { ignoredQueries: ['^cp'] }, { modelName: 3 }])(
  '%j is refused by name',
  (firmware) => {
    expect(() => new VirtualPrinter({ firmware })).toThrow(`firmware.${Object.keys(firmware)[0]} must be`);
  },
);
