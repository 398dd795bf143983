import { describe, expect, test, vi } from 'vitest';
import * as O from '../../../src/index.ts';
import { bench, codeOf, nextEvent, R, ready, recordEvents, untilIdle } from '../../support/opos.ts';
import { lengthOf, pngOf, wordsOn } from '../../support/paper.ts';

const FAULTS = [
  ['cover-open', O.OPOS_E_EXTENDED, O.OPOS_EPTR_COVER_OPEN],
  ['paper-out', O.OPOS_E_EXTENDED, O.OPOS_EPTR_REC_EMPTY],
  ['overheat', O.OPOS_E_FAILURE, O.OPOS_EPTR_OVERHEAT],
  ['label-not-found', O.OPOS_E_FAILURE, O.OPOS_EPTR_MECHANICAL],
  ['cutter-jam', O.OPOS_E_FAILURE, O.OPOS_EPTR_CUTTER],
];
const IDLE = ['status', O.PTR_SUE_IDLE];
const FIRST_RETRY = { timeout: 5000 };

/** In asynchronous mode, with the events of enabling already gone. */
async function queueing(deviceOptions) {
  const made = await ready({}, deviceOptions);
  await untilIdle(made.printer);
  made.printer.asyncMode = true;
  return { ...made, events: recordEvents(made.printer) };
}

describe('result codes of a printer that cannot print', () => {
  test.each(FAULTS)('%s', async (fault, ...code) => {
    const { printer, device, print } = await ready({ cutter: true });
    device.setFault(fault, true);
    await printer.transactionPrint(R, O.PTR_TP_TRANSACTION);
    await print('lost\n');
    const calls = [
      printer.transactionPrint(R, O.PTR_TP_NORMAL),
      print('a\n'),
      printer.printImmediate(R, 'a\n'),
      printer.cutPaper(100),
      printer.markFeed(O.PTR_MF_TO_CUTTER),
      printer.rotatePrint(R, O.PTR_RP_NORMAL),
      printer.printBitmap(R, pngOf(1, 1), O.PTR_BM_ASIS, O.PTR_BM_LEFT),
      printer.printBarCode(R, '12', O.PTR_BCS_ITF, 9, 99, O.PTR_BC_LEFT, O.PTR_BC_TEXT_NONE),
      printer.directIO(O.PTR_DI_OUTPUT, null, 'P1\r\n'),
    ];
    expect(await Promise.all(calls.map(codeOf))).toEqual(calls.map(() => code));
    expect([printer.resultCode, printer.resultCodeExtended]).toEqual(code);
    expect(await codeOf(printer.checkHealth(O.OPOS_CH_INTERNAL))).toEqual([O.OPOS_E_FAILURE, code[1]]);
    expect(printer.checkHealthText).toMatch(/^Internal HCheck: The/);

    await printer.releaseDevice();
    expect(await codeOf(printer.claimDevice(0))).toEqual(fault === 'cover-open' ? 0 : [O.OPOS_E_ILLEGAL, code[1]]);
    device.setFault(fault, false);
    await printer.claimDevice(0);
    printer.deviceEnabled = true;
    await print('next\n');
    expect(wordsOn(device)).toEqual(['next']);
  });

  test('the cover comes before the paper', async () => {
    const { device, print } = await ready();
    for (const fault of ['paper-out', 'cover-open']) device.setFault(fault, true);
    expect(await codeOf(print('a\n'))).toEqual([O.OPOS_E_EXTENDED, O.OPOS_EPTR_COVER_OPEN]);
  });

  test('out of reach is OPOS_E_OFFLINE, and OPOS_E_ILLEGAL from a claim', async () => {
    const { printer, device, print } = await ready();
    device.setFault('unplug', true);
    const calls = [print('a\n'), printer.checkHealth(O.OPOS_CH_INTERNAL)];
    expect(await Promise.all(calls.map(codeOf))).toEqual([O.OPOS_E_OFFLINE, O.OPOS_E_OFFLINE]);
    await printer.releaseDevice();
    expect(await codeOf(printer.claimDevice(0))).toBe(O.OPOS_E_ILLEGAL);
  });

  test('a failed call can be repeated, and loses no waiting text', async () => {
    const { printer, device, print } = await ready();
    await print('waiting');
    device.setFault('paper-out', true);
    const calls = [print('1\n'), printer.printImmediate(R, '2\n'), printer.transactionPrint(R, O.PTR_TP_TRANSACTION)];
    expect(await Promise.all(calls.map(codeOf))).not.toContain(O.OPOS_SUCCESS);
    device.setFault('paper-out', false);
    await print(' 3\n');
    expect(wordsOn(device)).toEqual(['waiting', '3']);
  });
});

describe('asynchronous output', () => {
  test('requests get ids and events in order, a transaction gets one, and the idle event comes last', async () => {
    const { printer, device, print, events } = await queueing();
    await print('one\n');
    expect([printer.state, printer.outputID]).toEqual([O.OPOS_S_BUSY, 1]);
    await printer.transactionPrint(R, O.PTR_TP_TRANSACTION);
    await print('two\n');
    await print('three\n');
    await printer.transactionPrint(R, O.PTR_TP_NORMAL);
    printer.asyncMode = false;
    await untilIdle(printer);
    await print('four\n');
    expect(events).toEqual([['complete', 1], ['complete', 2], IDLE]);
    expect([printer.state, printer.flagWhenIdle, printer.outputID]).toEqual([O.OPOS_S_IDLE, false, 2]);
    expect(wordsOn(device)).toEqual(['one', 'two', 'three', 'four']);
  });

  test('flagWhenIdle waits for calls that were not awaited', async () => {
    const { printer, print, events } = await queueing();
    print('one\n');
    print('two\n');
    await untilIdle(printer);
    expect(events).toEqual([['complete', 1], ['complete', 2], IDLE]);
  });

  test('freezeEvents holds events in order while output goes on', async () => {
    const { printer, print, events } = await queueing();
    printer.freezeEvents = true;
    await print('one\n');
    await print('two\n');
    const idle = untilIdle(printer);
    await vi.waitUntil(() => !printer.flagWhenIdle);
    expect(events).toEqual([]);
    printer.freezeEvents = false;
    await idle;
    expect(events).toEqual([['complete', 1], ['complete', 2], IDLE]);
  });

  test.each([
    ['a transaction', (printer, isEnd) => printer.transactionPrint(R, isEnd ? O.PTR_TP_NORMAL : O.PTR_TP_TRANSACTION)],
    ['a page', (printer, isEnd) => printer.pageModePrint(isEnd ? O.PTR_PM_NORMAL : O.PTR_PM_PAGE_MODE)],
    [
      'a sideways block',
      (printer, isEnd) => printer.rotatePrint(R, isEnd ? O.PTR_RP_NORMAL : O.PTR_RP_LEFT90 | O.PTR_RP_BITMAP),
    ],
  ])('%s that is ended too early gives OPOS_E_BUSY, and can be ended again', async (_name, switchMode) => {
    const { printer, device, print } = await queueing();
    device.setFault('label-waiting', true);
    await print('\n');
    printer.asyncMode = false;
    const calls = [print('a\n'), printer.checkHealth(O.OPOS_CH_INTERNAL), printer.directIO(O.PTR_DI_OUTPUT, 0, '\r\n')];
    expect(await Promise.all(calls.map(codeOf))).toEqual(calls.map(() => O.OPOS_E_BUSY));
    await switchMode(printer, false);
    await printer.printBitmap(R, pngOf(40, 40), O.PTR_BM_ASIS, O.PTR_BM_LEFT);
    expect(await codeOf(switchMode(printer, true))).toBe(O.OPOS_E_BUSY);
    device.setFault('label-waiting', false);
    await untilIdle(printer);
    await switchMode(printer, true);
    expect(lengthOf(device)).toBe(30 + 40);
  });

  test('an error suspends the queue, printImmediate passes it, and a retry carries on', async () => {
    const { printer, device, print } = await queueing();
    device.setFault('paper-out', true);
    let answer;
    printer.addEventListener('error', (event) => event.respondWith(new Promise((resolve) => (answer = resolve))));
    const failure = nextEvent(printer, 'error');
    await print('one\n');
    expect(await failure).toMatchObject({
      resultCode: O.OPOS_E_EXTENDED,
      resultCodeExtended: O.OPOS_EPTR_REC_EMPTY,
      errorLocus: O.OPOS_EL_OUTPUT,
      errorResponse: O.OPOS_ER_RETRY,
      outcome: 'not-printed',
      outputID: 1,
    });
    await print('two\n');
    const errorState = () => [printer.state, printer.errorLevel, printer.errorStation, printer.errorString];
    expect(errorState()).toEqual([O.OPOS_S_ERROR, O.PTR_EL_RECOVERABLE, R, expect.stringMatching(/paper/)]);
    device.setFault('paper-out', false);
    await printer.printImmediate(R, 'reloaded');
    answer(O.OPOS_ER_RETRY);
    await untilIdle(printer);
    expect(errorState()).toEqual([O.OPOS_S_IDLE, O.PTR_EL_NONE, 0, '']);
    expect(wordsOn(device)).toEqual(['reloaded', 'one', 'two']);
  });

  test.each([
    ['OPOS_ER_CLEAR', (_printer, event) => (event.errorResponse = O.OPOS_ER_CLEAR)],
    ['clearOutput', (printer, event) => event.respondWith(printer.clearOutput())],
  ])('%s drops the queue, its unfinished line and its tear feed', async (_name, clear) => {
    const { printer, device, print, events } = await queueing();
    await print('kept\n');
    await untilIdle(printer);
    device.setFault('overheat', true);
    printer.freezeEvents = true;
    await print('lost[fP]');
    await print('lost too');
    await vi.waitUntil(() => printer.errorLevel === O.PTR_EL_RECOVERABLE);
    printer.addEventListener('error', (event) => clear(printer, event));
    printer.freezeEvents = false;
    await untilIdle(printer);
    expect(events).toEqual([['complete', 1], IDLE, ['error', 2], IDLE]);
    device.setFault('overheat', false);
    printer.asyncMode = false;
    await printer.cutPaper(100);
    expect([wordsOn(device), lengthOf(device)]).toEqual([['kept'], 30 + 120]);
  });

  test('release drops queued output and undelivered events', async () => {
    const { printer, device, print, events } = await queueing();
    device.setFault('cover-open', true);
    Object.assign(printer, { freezeEvents: true });
    await print('lost\n');
    printer.flagWhenIdle = true;
    await vi.waitUntil(() => printer.state === O.OPOS_S_ERROR);
    await printer.releaseDevice();
    expect([printer.state, printer.flagWhenIdle]).toEqual([O.OPOS_S_IDLE, false]);
    device.setFault('cover-open', false);
    await printer.claimDevice(0);
    Object.assign(printer, { freezeEvents: false, deviceEnabled: true });
    await untilIdle(printer);
    expect(events).toEqual([['status', O.PTR_SUE_COVER_OK], ['status', O.PTR_SUE_REC_PAPEROK], IDLE]);
    expect(device.pages).toEqual([]);
  });

  test('the queue has a limit', async () => {
    const { printer, device, print } = await queueing();
    device.setFault('cover-open', true);
    printer.freezeEvents = true;
    await Promise.all(Array.from({ length: 10_000 }, () => print('\n')));
    expect([await codeOf(print('\n')), printer.outputID]).toEqual([O.OPOS_E_BUSY, 10_000]);
  });

  test('a page that the printer holds is not sent again', async () => {
    const { printer, device, print } = await queueing({ rollLengthDots: 100, paperSpeedMmPerS: 100 });
    const failure = nextEvent(printer, 'error');
    await print('one[2lF]');
    await nextEvent(printer, 'outputcomplete');
    await print('two[3lF]');
    expect((await failure).outcome).toBe('held');
    device.setFault('paper-out', false);
    await untilIdle(printer);
    expect([wordsOn(device), device.pages.length]).toEqual([['one', 'two'], 2]);
  });

  test.each([
    ['is sent again when a listener asks', (event) => (event.errorResponse = O.OPOS_ER_RETRY), ['one', 'one', 'two']],
    ['is passed over when a listener has seen it', (event) => event.assumePrinted(), ['one', 'two']],
  ])('an uncertain page waits for a choice, and %s', async (_name, choose, sent) => {
    const firmware = { afterFault: 'drop' };
    const { printer, device, print, events } = await queueing({ rollLengthDots: 200, paperSpeedMmPerS: 200, firmware });
    await printer.printImmediate(R, '\n'.repeat(6));
    const failure = nextEvent(printer, 'error');
    await print('one\n');
    expect((await failure).outcome).toBe('uncertain');
    await print('two\n');
    device.setFault('paper-out', false);
    await vi.waitUntil(() => events.filter(([type]) => type === 'error').length > 1, FIRST_RETRY);
    expect(wordsOn(device)).toEqual(['one']);
    printer.addEventListener('error', choose);
    await untilIdle(printer);
    expect(wordsOn(device)).toEqual(sent);
  });
});

test('cover, paper and power are announced at enabling and at each change, after their properties', async () => {
  const { printer, device } = bench();
  const seen = [];
  printer.addEventListener('statusupdate', ({ data }) => seen.push([data, printer.coverOpen, printer.recEmpty]));
  await printer.open({ port: device.port });
  printer.powerNotify = O.OPOS_PN_ENABLED;
  await printer.claimDevice(0);
  printer.deviceEnabled = true;
  const change = (fault, isOn) => {
    device.setFault(fault, isOn);
    return codeOf(printer.checkHealth(O.OPOS_CH_INTERNAL));
  };
  await untilIdle(printer);
  await change('cover-open', true);
  await change('paper-out', true);
  await change('cover-open', false);
  await change('unplug', true);
  expect(printer.powerState).toBe(O.OPOS_PS_OFF_OFFLINE);
  device.setFault('unplug', false);
  await nextEvent(printer, 'statusupdate');
  expect(printer.powerState).toBe(O.OPOS_PS_ONLINE);
  expect(seen).toEqual([
    [O.OPOS_SUE_POWER_ONLINE, false, false],
    [O.PTR_SUE_COVER_OK, false, false],
    [O.PTR_SUE_REC_PAPEROK, false, false],
    [O.PTR_SUE_IDLE, false, false],
    [O.PTR_SUE_COVER_OPEN, true, false],
    [O.PTR_SUE_REC_EMPTY, true, true],
    [O.PTR_SUE_COVER_OK, false, true],
    [O.OPOS_SUE_POWER_OFF_OFFLINE, false, true],
    [O.OPOS_SUE_POWER_ONLINE, false, true],
  ]);
  printer.deviceEnabled = false;
  expect(printer.powerState).toBe(O.OPOS_PS_UNKNOWN);
});
