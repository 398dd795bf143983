import { expect, test } from 'vitest';
import { concatBytes, latin1Text } from '../../../src/model/bytes.ts';
import { paperFor } from '../../../src/model/paper.ts';
import { commandWithData } from '../../../src/slcs/commands.ts';
import { decodeStatus, lastText } from '../../../src/slcs/replies.ts';
import { wirePage } from '../../../src/slcs/wire-page.ts';

test.each([
  [undefined, 'SL96,0,C,0'],
  [{ kind: 'gap', lengthMm: 12, widthMm: 40 }, 'SL96,24,G,0'],
  [{ kind: 'mark', lengthMm: 12, gapMm: 5 }, 'SL96,40,B,0'],
])('a page on %j is cleared, sized to the whole head, and printed', (media, length) => {
  const { body, trigger } = wirePage({ paper: paperFor('PV3', media), lengthDots: 96, copies: 3, cut: undefined }, []);
  expect(latin1Text(concatBytes([...body, trigger]))).toBe(`CB\r\nSM0,0\r\n${length}\r\nSW576\r\nP3\r\n`);
});

test.each([0x27, 0x5c, 0x0d, 0x0a, 0x00, 0x7f])('byte %i never reaches a quoted field', (byte) => {
  expect(() => commandWithData('T', [0], Uint8Array.of(0x41, byte))).toThrow(RangeError);
});

test.each([
  [[0x00, 0x1f], false, { faults: [], isBuilding: false, isPrinting: false, isLabelWaiting: false }],
  [[0xc0, 0x40], false, { faults: ['cover-open', 'paper-out'], isPrinting: true }],
  [[0x20, 0x80], false, { faults: ['overheated'], isBuilding: true }],
  [[0x20, 0x00], true, { faults: ['cutter-jam'] }],
  [[0x04, 0x00], true, { faults: ['overheated'] }],
  [[0x03, 0x00], false, { faults: [], isLabelWaiting: true }],
  [[0x09, 0x08], false, { faults: ['label-not-found'], isPaused: true }],
])('status %j, cutter %s, is %j', (reply, hasCutter, status) => {
  expect(decodeStatus(Uint8Array.from(reply), hasCutter)).toMatchObject(status);
});

test('late status bytes that look like text are not part of a text reply', () => {
  expect(['\0@PV3\r\n', '@@@\0', ' `PV4'].map(lastText)).toEqual(['PV3', '', 'PV4']);
});
