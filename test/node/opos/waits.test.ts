import { describe, expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { readyOnClock } from '../../support/opos-clock.ts';
import { bench, codeOf, nextEvent, R, ready } from '../../support/opos.ts';
import { wordsOn } from '../../support/paper.ts';

const ENDINGS = ['close', 'releaseDevice', 'clearOutput'];
const STUCK = [
  ['label-waiting', 'label-waiting'],
  ['paused', 'paused'],
  ['printing', 'still-printing'],
];
const reasonOf = (call) =>
  call.then(
    () => 'printed',
    ({ reason }) => reason,
  );

describe.each(STUCK)('a printer whose flag "%s" is stuck', (stuckFlag, waitingFor) => {
  const stuck = () => readyOnClock({ paperSpeedMmPerS: 100, firmware: { stuckFlag } });

  test('says what it waits for, fails checkHealth, and prints once a person carries on', async () => {
    const { clock, device, printer, print } = await stuck();
    await clock.advance(1);
    printer.deviceEnabled = false;
    const waits = [];
    printer.addEventListener('waitchange', (event) => waits.push([event.waitingFor, event.message]));
    printer.deviceEnabled = true;
    expect(await clock.run(codeOf(printer.checkHealth(O.OPOS_CH_INTERNAL)))).toBe(O.OPOS_E_FAILURE);
    expect(printer.checkHealthText).toMatch(/^Internal HCheck: The printer .* carry on/i);

    const printing = print('one\n');
    await clock.advance(20_000);
    expect([printer.waitingFor, device.pages]).toEqual([waitingFor, []]);
    printer.carryOn();
    await clock.run(printing);
    await clock.run(printer.checkHealth(O.OPOS_CH_INTERNAL));
    expect([printer.waitingFor, wordsOn(device)]).toEqual([undefined, ['one']]);
    expect(waits.at(-1)).toEqual([undefined, '']);
    expect(waits.at(-2)).toEqual([waitingFor, expect.stringMatching(/carry on/i)]);
  });

  test.each(ENDINGS)('%s ends the wait of every call before it', async (ending) => {
    const { clock, device, printer, print, timed } = await stuck();
    const calls = [print('one\n'), printer.printImmediate(R, 'two'), printer.cutPaper(100)].map(reasonOf);
    await clock.advance(20_000);
    expect(await timed(printer[ending]())).toBeLessThan(2500);
    expect([await Promise.all(calls), device.pages]).toEqual([['cancelled', 'cancelled', 'cancelled'], []]);
  });

  test.each(ENDINGS)('%s ends the wait of the queue', async (ending) => {
    const { clock, device, printer, print, timed } = await stuck();
    printer.asyncMode = true;
    await clock.run(print('one\nunfinished'));
    await clock.advance(20_000);
    expect(await timed(printer[ending]())).toBeLessThan(2500);
    expect([printer.state === O.OPOS_S_BUSY, device.pages]).toEqual([false, []]);
  });
});

test('close ends a wait that begins only after it was called, and does not wait to print an unfinished line', async () => {
  const { clock, device, printer, print } = await readyOnClock({ paperSpeedMmPerS: 100 });
  await clock.run(print('unfinished'));
  device.setFault('paused', true);
  await clock.run(printer.close(), 10_000);
  expect([printer.state, device.pages]).toEqual([O.OPOS_S_CLOSED, []]);
});

test('after clearOutput, the next call waits for a person again', async () => {
  const { clock, device, printer, print } = await readyOnClock();
  device.setFault('label-waiting', true);
  await clock.run(nextEvent(printer, 'waitchange'));
  printer.clearOutput();
  const printing = print('next\n');
  await clock.advance(5000);
  device.setFault('label-waiting', false);
  await clock.run(printing);
  expect(wordsOn(device)).toEqual(['next']);
});

test.each(ENDINGS)('%s ends the wait for a printer that was lost in mid-page', async (ending) => {
  const { clock, device, printer, print, timed } = await readyOnClock({ paperSpeedMmPerS: 50 });
  const printing = print('one[30lF]').catch((error) => error);
  await clock.advance(1000);
  device.setFault('unplug', true);
  await clock.advance(500);
  expect(await timed(printer[ending]())).toBeLessThan(1000);
  expect(await printing).toMatchObject({ reason: 'cancelled', outcome: 'uncertain' });
});

test.each(ENDINGS)('%s ends the wait for a claim', async (ending) => {
  const { device } = await ready();
  const { printer } = bench();
  await printer.open({ port: device.port, model: 'PV3' });
  const claiming = codeOf(printer.claimDevice(O.OPOS_FOREVER));
  await codeOf(printer[ending]());
  expect(await claiming).toBe(O.OPOS_E_TIMEOUT);
});

describe("confirmation: 'time'", () => {
  test('prints on a printer that never answers, and does not call it healthy or confirmed', async () => {
    const deviceOptions = { paperSpeedMmPerS: 100, firmware: { answers: false } };
    const { clock, device, printer, print } = await readyOnClock(deviceOptions, { confirmation: 'time' });
    await clock.run(print('one\n'));
    expect([device.pages.length, printer.confirmation]).toEqual([1, 'time']);
    await clock.run(printer.checkHealth(O.OPOS_CH_INTERNAL));
    expect(printer.checkHealthText).toMatch(/nothing more is known/);
  });

  test('is an option of open, and needs the model', async () => {
    const { printer, device } = bench();
    await expect(printer.open({ port: device.port, confirmation: 'time' })).rejects.toThrow(/model/);
    await printer.open({ port: device.port, confirmation: 'time', model: 'PV3' });
    expect(printer.confirmation).toBe('time');
  });
});
