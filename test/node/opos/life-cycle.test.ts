import { readFileSync } from 'node:fs';
import { describe, expect, inject, onTestFinished, test, vi } from 'vitest';
import * as O from '../../../src/index.ts';
import { bench, codeOf, codeOfWrite, R, ready } from '../../support/opos.ts';
import { findText, pngOf, textsOn, wordsOn } from '../../support/paper.ts';

const PICTURE = pngOf(16, 8);
const SUPPORTED = {
  checkHealth: [O.OPOS_CH_INTERNAL],
  clearPrintArea: [],
  cutPaper: [90],
  directIO: [O.PTR_DI_INTERNATIONAL_CHAR, O.PRN_DI_CHAR_UK, ''],
  markFeed: [O.PTR_MF_TO_TAKEUP],
  printBarCode: [R, '4902720', O.PTR_BCS_JAN8, 40, 200, O.PTR_BC_LEFT, O.PTR_BC_TEXT_NONE],
  printBitmap: [R, PICTURE, O.PTR_BM_ASIS, O.PTR_BM_LEFT],
  printImmediate: [R, 'a\n'],
  printMemoryBitmap: [R, PICTURE, O.PTR_BMT_BMP, O.PTR_BM_ASIS, O.PTR_BM_LEFT],
  printNormal: [R, 'a\n'],
  rotatePrint: [R, O.PTR_RP_NORMAL],
  setBitmap: [1, R, PICTURE, O.PTR_BM_ASIS, O.PTR_BM_LEFT],
  setLogo: [O.PTR_L_TOP, 'a\n'],
  transactionPrint: [R, O.PTR_TP_NORMAL],
  validateData: [R, 'a\n'],
  pageModePrint: [O.PTR_PM_PAGE_MODE],
};
const UNSUPPORTED = `beginInsertion beginRemoval changePrintSide drawRuledLine endInsertion endRemoval printTwoNormal
  compareFirmwareVersion updateFirmware resetStatistics retrieveStatistics updateStatistics`.split(/\s+/);

async function rivalOf(device) {
  const rival = new O.PosPrinter();
  await rival.open({ port: device.port, model: 'PV3' });
  onTestFinished(() => rival.close().catch(() => {}));
  return rival;
}

test('every method gives the code of each state, and resultCode mirrors it', async () => {
  const { printer, device } = bench();
  const expectAll = async (supportedCode, unsupportedCode = supportedCode) => {
    for (const name of [...Object.keys(SUPPORTED), ...UNSUPPORTED]) {
      const code = name in SUPPORTED ? supportedCode : unsupportedCode;
      expect(await codeOf(printer[name](...(SUPPORTED[name] ?? []))), name).toBe(code);
      expect(printer.resultCode, name).toBe(code);
    }
  };
  await expectAll(O.OPOS_E_CLOSED);
  await printer.open({ port: device.port });
  await expectAll(O.OPOS_E_NOTCLAIMED);
  const rival = await rivalOf(device);
  await rival.claimDevice(0);
  await expectAll(O.OPOS_E_CLAIMED);
  expect(await codeOf(printer.clearOutput())).toBe(O.OPOS_E_CLAIMED);
  expect(await codeOfWrite(printer, 'deviceEnabled', true)).toBe(O.OPOS_E_CLAIMED);
  await rival.releaseDevice();
  await printer.claimDevice(0);
  await expectAll(O.OPOS_E_DISABLED);
  expect(device.pages).toEqual([]);
  printer.deviceEnabled = true;
  await expectAll(O.OPOS_SUCCESS, O.OPOS_E_ILLEGAL);
});

test.each([
  ['open', [0, O.OPOS_E_ILLEGAL, O.OPOS_E_ILLEGAL, O.OPOS_E_ILLEGAL]],
  ['claimDevice', [O.OPOS_E_CLOSED, 0, 0, 0]],
  ['releaseDevice', [O.OPOS_E_CLOSED, O.OPOS_E_ILLEGAL, 0, 0]],
  ['close', [O.OPOS_E_CLOSED, 0, 0, 0]],
  ['clearOutput', [O.OPOS_E_CLOSED, O.OPOS_E_NOTCLAIMED, 0, 0]],
  ['enable', [O.OPOS_E_CLOSED, O.OPOS_E_NOTCLAIMED, 0, 0]],
])('%s when closed, open, claimed and enabled', async (name, codes) => {
  for (const [stepsTaken, code] of codes.entries()) {
    const { printer, device } = bench();
    const steps = {
      open: () => codeOf(printer.open({ port: device.port })),
      claimDevice: () => codeOf(printer.claimDevice(1)),
      enable: () => codeOfWrite(printer, 'deviceEnabled', true),
    };
    for (const step of Object.values(steps).slice(0, stepsTaken)) await step();
    expect(await (steps[name]?.() ?? codeOf(printer[name]()))).toBe(code);
  }
});

test('open says why it failed', async () => {
  const { printer, device } = bench();
  const { port } = device;
  for (const name of ['', 'no such till']) {
    expect([await codeOf(printer.open(name)), printer.openResult]).toEqual([O.OPOS_E_NOEXIST, O.OPOS_OR_REGBADNAME]);
  }
  for (const options of [undefined, null, {}, { port, model: 'PV5' }, { port, media: { kind: 'gap' } }]) {
    expect([await codeOf(printer.open(options)), printer.openResult]).toEqual([O.OPOS_E_ILLEGAL, O.OPOS_ORS_CONFIG]);
  }
  expect([printer.state, printer.resultCode]).toEqual([O.OPOS_S_CLOSED, O.OPOS_E_CLOSED]);
  await printer.open({ port });
  expect([printer.state, printer.openResult]).toEqual([O.OPOS_S_IDLE, O.OPOS_SUCCESS]);
  await codeOf(printer.open({ port }));
  expect(printer.openResult).toBe(O.OPOS_OR_ALREADYOPEN);
});

test('open asks the printer for its model', async () => {
  const { printer, device } = bench({ model: 'PV4' });
  await printer.open({ port: device.port });
  expect([printer.deviceName, printer.recLineCharsList, printer.claimed]).toEqual(['PV4', '69,92', false]);
});

test('a claim times out, waits its turn, or is ended by close', async () => {
  const { printer, device } = await ready();
  const [rival, quitter] = [await rivalOf(device), await rivalOf(device)];
  expect(await codeOf(rival.claimDevice(-2))).toBe(O.OPOS_E_ILLEGAL);
  expect(await codeOf(rival.claimDevice(0))).toBe(O.OPOS_E_TIMEOUT);
  const [abandoned, waiting] = [quitter, rival].map((other) => codeOf(other.claimDevice(O.OPOS_FOREVER)));
  await quitter.close();
  expect(await abandoned).toBe(O.OPOS_E_TIMEOUT);
  await printer.releaseDevice();
  expect([await waiting, rival.claimed, printer.claimed, printer.deviceEnabled]).toEqual([0, true, false, false]);
});

test('settings outlive a release, and only open resets them', async () => {
  const { printer, device, print } = await ready();
  printer.recLineChars = 64;
  await print('unfinished');
  await printer.releaseDevice();
  expect(wordsOn(device)).toEqual(['unfinished']);
  await printer.claimDevice(0);
  expect(printer.recLineChars).toBe(64);
  await printer.close();
  await printer.open({ port: device.port });
  expect(printer.recLineChars).toBe(48);
});

describe('calls that are not awaited', () => {
  test('open, claim and close in order', async () => {
    const { printer, device } = bench();
    const calls = [printer.open({ port: device.port }), printer.claimDevice(0), printer.close()];
    expect(await Promise.all(calls)).toEqual([0, 0, 0]);
  });

  test('print in order, with the settings and the bytes of their moment', async () => {
    const { printer, device, print } = await ready();
    const bytes = new TextEncoder().encode('two\n');
    printer.printBitmap(R, new Blob([PICTURE]), O.PTR_BM_ASIS, O.PTR_BM_LEFT);
    printer.recLineChars = 64;
    print('one\n');
    printer.recLineChars = 48;
    printer.printNormal(R, bytes);
    bytes.fill(0x78);
    printer.printNormal(O.PTR_S_SLIP, 'refused\n');
    printer.mapMode = O.PTR_MM_METRIC;
    print('[1000uF]');
    printer.mapMode = O.PTR_MM_DOTS;
    printer.directIO(O.PTR_DI_INTERNATIONAL_CHAR, O.PRN_DI_CHAR_UK);
    print('#3\n');
    printer.characterSet = 850;
    print('#4\n');
    printer.deviceEnabled = false;
    const late = codeOf(print('late\n'));
    await printer.close();
    expect(await late).toBe(O.OPOS_E_DISABLED);
    expect(textsOn(device).map(({ text, font }) => `${font}:${text}`)).toEqual(['0:one', '1:two', '1:£3', '1:#4']);
    expect(findText(device, '£').y - findText(device, 'two').y).toBe(30 + 80);
  });

  test('leave other tasks a turn, however many are buffered', async () => {
    const { printer, print } = await ready();
    await printer.transactionPrint(R, O.PTR_TP_TRANSACTION);
    let nowMs = performance.now();
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
    let hasRun = false;
    setImmediate(() => (hasRun = true));
    for (let calls = 0; calls < 100; calls++, nowMs += 5) await print('line\n');
    clock.mockRestore();
    expect(hasRun).toBe(true);
  });
});

test.skipIf(!inject('referenceDir'))('the constants are those of the standard', () => {
  const standard = JSON.parse(readFileSync(`${inject('referenceDir')}/reference/constants.json`, 'utf8'));
  expect(Object.keys(standard)).toHaveLength(255);
  expect({ ...O }).toMatchObject(standard);
  const others = Object.keys(O).filter((name) => !(name in standard) && typeof O[name] === 'number');
  expect(others).toHaveLength(17);
});

test("the constants that are SATO's own", () => {
  const countries = 'USA FRANCE GERMANY UK DENMARK1 SWEDEN ITALY SPAIN JAPAN NORWAY DENMARK2'.split(' ');
  expect(countries.map((name) => O[`PRN_DI_CHAR_${name}`])).toEqual([...countries.keys()]);
  expect([O.PTR_DI_OUTPUT, O.PTR_DI_INTERNATIONAL_CHAR]).toEqual([0, 1]);
  const faults = ['UNRECOVERABLE', 'CUTTER', 'MECHANICAL', 'OVERHEAT'];
  expect(faults.map((name) => O[`OPOS_EPTR_${name}`])).toEqual([100003, 100004, 100005, 100006]);
});
