import { expect, test } from 'vitest';
import { checkSettings } from '../../../src/model/settings.ts';

test('the newer settings are kept, as copies', () => {
  const given = { printOffset: { rightMm: -1.5 }, confirmation: 'time', ignoredStatus: ['paused'] };
  const checked = checkSettings(given);
  expect(checked).toEqual(given);
  expect([checked.printOffset === given.printOffset, checked.ignoredStatus === given.ignoredStatus]).toEqual([
    false,
    false,
  ]);
});

test.each([
  [{ printOffset: 2 }, 'printOffset must be { rightMm, downMm }, not 2'],
  [{ printOffset: null }, 'printOffset must be'],
  [{ printOffset: { right: 2 } }, 'must be one of rightMm, downMm, not "right"'],
  [{ printOffset: { downMm: 11 } }, 'printOffset.downMm must be a number from -10 to 10, not 11'],
  [{ printOffset: { downMm: '1' } }, 'not "1"'],
  [{ printOffset: { rightMm: NaN } }, 'not NaN'],
  [{ confirmation: 'clock' }, 'confirmation must be one of status, time'],
  [{ ignoredStatus: 'paused' }, 'ignoredStatus must be a list'],
  [{ ignoredStatus: ['paper-out'] }, 'not "paper-out"'],
])('%j is refused', (settings, message) => {
  expect(() => checkSettings(settings)).toThrow(message);
});
