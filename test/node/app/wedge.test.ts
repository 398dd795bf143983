import { expect, test } from 'vitest';
import { Wedge } from '../../../src/app/kiosk/wedge.ts';

const NAMED = { '\n': { key: 'Enter' }, '\t': { key: 'Tab' }, '^': { key: 'Shift' }, '~': { key: ']', ctrlKey: true } };

/** Each part is some keys, and the pause before each of them. */
function scansIn(...parts) {
  const wedge = new Wedge();
  let timeStamp = 0;
  return parts.flatMap(([keys, gapMs, extra]) =>
    [...keys].flatMap(
      (key) => wedge.read({ key, ...NAMED[key], timeStamp: (timeStamp += gapMs), ...extra }).text ?? [],
    ),
  );
}

test('scans that follow each other at once stay apart', () => {
  expect(scansIn(['^A^B1\n\n234\t10~21\n', 5])).toEqual(['AB1', '234', '10\x1d21']);
});

test('typing, and a key held down, are no scan', () => {
  expect(scansIn(['hello\n', 90], ['ok\n', 10], ['0000\n', 30, { repeat: true }])).toEqual([]);
});

test('what was typed before a scan is no part of it', () => {
  expect(scansIn(['tea', 150], ['1', 400], ['234\n', 5])).toEqual(['1234']);
});

test('a scanner that stalls in mid-scan still gives the whole code', () => {
  expect(scansIn(['4006', 5], ['3', 700], ['81333931\n', 5])).toEqual(['4006381333931']);
});
