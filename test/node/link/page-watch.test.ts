import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { afterBreak, afterHandover, afterReading, startWatch } from '../../../src/link/delivery/page-watch.ts';
import { learn } from '../../../src/link/delivery/printer-habits.ts';

const UNKNOWN = {};
const PROMPT = { showsBuilding: true, showsPrinting: true, answersWhilePrinting: true, startGapMs: 0 };
const POLL_MS = 10;

const idle = {};
const building = { isBuilding: true };
const printing = { isPrinting: true };
const paused = { isPaused: true };
const fault = { faults: ['paper-out'] };
const BREAK = 'break';
/** The same status, polled for a time. */
const forMs = (ms, status) => Array(ms / POLL_MS).fill(status);

/** Readings that bring a page to each state. */
const WAY_TO = {
  sent: [],
  blocked: [{ ...fault, ...building }],
  moving: [printing],
  paused: [printing, paused],
  held: [{ ...fault, ...printing }],
  doubted: [idle, BREAK],
};

/** A 50 mm page, or what `command` says, through a list of readings. Gives the state after each. */
function play(readings, habits, command = {}) {
  let watch = { ...startWatch({ copies: 1, dots: 400, sentAtMs: 0 }), ...command };
  let nowMs = 0;
  const states = readings.map((seen) => {
    if (['printed', 'uncertain'].includes(watch.state)) return watch.state;
    if (seen === BREAK) return (watch = afterBreak(watch)).state;
    const { silence, tookMs = POLL_MS, ...flags } = seen;
    const status = { faults: [], isBuilding: false, isPrinting: false, ...flags };
    const reading = { status, silence, askedAtMs: nowMs, receivedAtMs: (nowMs += tookMs), isCaughtUp: true };
    const step = afterReading(Object.freeze(watch), reading, Object.freeze(habits));
    habits = learn(habits, step.learnt);
    return (watch = step.watch).state;
  });
  return { states: ['sent', ...states], habits };
}

/** What each row of the table means by "the link sees". `notBefore` readings must not yet be enough. */
const ROWS = {
  1: [{ sees: [printing] }],
  2: [
    {
      habits: UNKNOWN,
      via: { held: [BREAK, { ...fault, ...building }] },
      sees: [{ silence: 'queries-ignored', ...building }],
    },
  ],
  3: [
    { habits: UNKNOWN, notBefore: forMs(2450, idle), sees: forMs(100, idle) },
    { habits: { speed: 4 }, notBefore: forMs(1050, idle), sees: forMs(100, idle) },
    { sees: [{ tookMs: 500 }, ...forMs(2100, idle)] },
  ],
  4: [
    { notBefore: forMs(10_000, building), sees: forMs(100, building) },
    { notBefore: forMs(10_000, idle), sees: forMs(100, idle) },
  ],
  5: [
    { habits: UNKNOWN, sees: [...forMs(60_000, paused), ...forMs(2000, idle)] },
    { habits: UNKNOWN, sees: [...forMs(60_000, { isLabelWaiting: true }), ...forMs(2000, idle)] },
  ],
  6: [{ sees: [{ ...fault, ...building }] }],
  7: [{ sees: [building] }],
  8: [
    { sees: [idle] },
    { command: { copies: 2 }, notBefore: forMs(500, idle), sees: forMs(30, idle) },
    {
      command: { copies: 2 },
      habits: { ...PROMPT, restsBetweenCopies: true },
      notBefore: forMs(500, idle),
      sees: forMs(30, idle),
    },
  ],
  9: [{ sees: [paused] }],
  10: [{ habits: { ...PROMPT, startGapMs: 100 }, notBefore: forMs(500, idle), sees: forMs(30, idle) }],
  11: [{ sees: [{ ...fault, ...printing }] }],
  12: [{ sees: [fault] }],
  13: [{ habits: UNKNOWN, via: { moving: [{ silence: 'queries-ignored' }] }, sees: [fault] }],
  14: [{ sees: [BREAK] }],
  15: [{ sees: [idle] }],
  16: [
    { sees: [idle] },
    { habits: UNKNOWN, notBefore: forMs(2400, idle), sees: forMs(200, idle) },
    { via: { doubted: [...WAY_TO.held, idle] }, notBefore: forMs(2900, idle), sees: forMs(200, idle) },
  ],
  17: [{ habits: { isInstant: true }, via: { doubted: [fault] }, sees: [idle] }],
  18: [{ command: { mayBePartial: true }, sees: [idle] }],
};

const statesIn = (cell) => [...cell.matchAll(/`(\w+)`/g)].map(([, state]) => state);
const table = [
  ...readFileSync('docs/reliability.md', 'utf8').matchAll(/^\| (\d+) \| (`.*?) \| (.*?) \| `(\w+)` \|$/gm),
].map(([, row, from, sight, to]) => ({ row, from: statesIn(from), sight, to }));

test('the table in the docs has the rows that are played here', () => {
  expect(table.map(({ row }) => row)).toEqual(Object.keys(ROWS));
});

test.each(table)('row $row: $sight', ({ row, from, to }) => {
  for (const state of from) {
    for (const { habits = PROMPT, command, via, notBefore = [], sees } of ROWS[row]) {
      const way = [...(via?.[state] ?? WAY_TO[state]), ...notBefore];
      const { states } = play([...way, ...sees], habits, command);
      expect([states[way.length], states.at(-1)]).toEqual([state, to]);
    }
  }
});

test('the first reply never says printed, since its query may have overtaken the command', () => {
  expect(play([idle, idle], { isInstant: true }).states).toEqual(['sent', 'sent', 'printed']);
});

test('only paper-out is taken on trust, and only from a printer that takes no time', () => {
  const afterFault = (faults, habits) => play([{ faults }, ...forMs(4000, idle)], habits).states.at(-1);
  expect(afterFault(['cover-open'], { isInstant: true })).toBe('uncertain');
  expect(afterFault(['paper-out'], UNKNOWN)).toBe('uncertain');
});

test('a page that prints undisturbed shows the start gap and the paper’s speed, and an interrupted one neither', () => {
  const paper = forMs(800, printing);
  const learnt = { showsPrinting: true, answersWhilePrinting: true };
  expect(play([idle, idle, ...paper, idle], UNKNOWN).habits).toEqual({
    ...learnt,
    startGapMs: 20,
    msPerDot: 810 / 400,
  });
  expect(play([paused, ...paper, idle], UNKNOWN).habits).toEqual(learnt);
});

test('one delayed reply is not believed to be printing, and the next is', () => {
  const delayed = { silence: 'queries-delayed', tookMs: 400 };
  const { states, habits } = play([delayed], UNKNOWN);
  expect([states.at(-1), play([delayed], habits).states.at(-1)]).toEqual(['sent', 'moving']);
});

test('one lost query outweighs any that are answered later', () => {
  const habits = [true, false, true].reduce((known, seen) => learn(known, { answersOverlappingQueries: seen }), {});
  expect(habits.answersOverlappingQueries).toBe(false);
});

test('raw bytes are handed over in doubt, since the rest of them may not have been sent', () => {
  const handedOver = (dots) => afterHandover(startWatch({ copies: 1, dots, sentAtMs: 0 }), PROMPT, 50).state;
  expect([handedOver(400), handedOver(0)]).toEqual(['sent', 'doubted']);
});
