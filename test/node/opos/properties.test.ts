import { expect, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { bench, codeOfWrite, ready } from '../../support/opos.ts';

const names = (list) => list.split(/\s+/);
const all = (list, value, prefixes = ['']) =>
  Object.fromEntries(prefixes.flatMap((prefix) => names(list).map((name) => [prefix + name, value])));

const READ_ONLY = {
  ...all('Transaction CoverSensor MapCharacterSet', true, ['cap']),
  ...all('Present BarCode Bitmap Bold Dhigh Dwide DwideDhigh EmptySensor Italic', true, ['capRec']),
  ...all('Left90 Right90 Rotate180 PageMode', true, ['capRec']),
  ...all('CompareFirmwareVersion StatisticsReporting UpdateFirmware UpdateStatistics', false, ['cap']),
  ...all('JrnRec JrnSlp RecSlp PageMode', false, ['capConcurrent']),
  ...all('2Color NearEndSensor Papercut Stamp Underline', false, ['capRec']),
  ...all('capRecColor capRecCartridgeSensor capRecRuledLine errorStation outputID resultCodeExtended', 0),
  ...all('claimed coverOpen recEmpty recNearEnd', false),
  ...all('checkHealthText errorString', ''),
  ...all('recBarCodeRotationList recBitmapRotationList', '0,L90,R90,180'),
  capCharacterSet: O.PTR_CCS_KANJI,
  capPowerReporting: O.OPOS_PR_STANDARD,
  capRecMarkFeed: O.PTR_MF_TO_TAKEUP | O.PTR_MF_TO_NEXT_TOF,
  characterSetList:
    '437,850,852,860,863,865,1252,8651252,857,737,1250,1253,1254,855,862,866,1251,1255,928,864,775,1257,858,949,932,950,936',
  fontTypefaceList: '0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22',
  deviceDescription: 'SATO PV3 thermal printer',
  deviceName: 'PV3',
  errorLevel: O.PTR_EL_NONE,
  pageModeArea: '576,1216',
  pageModeDescriptor: O.PTR_PM_BITMAP | O.PTR_PM_BARCODE | O.PTR_PM_BM_ROTATE | O.PTR_PM_BC_ROTATE,
  powerState: O.OPOS_PS_UNKNOWN,
  recCartridgeState: O.PTR_CART_UNKNOWN,
  recLineCharsList: '48,64',
  recLinesToPaperCut: 4,
  recLineWidth: 576,
  recSidewaysMaxChars: 101,
  recSidewaysMaxLines: 19,
  serviceObjectDescription: 'sato-printer POSPrinter service',
  serviceObjectVersion: 1013001,

  ...all('Present 2Color Bold Dhigh Dwide DwideDhigh EmptySensor Italic', false, ['capJrn', 'capSlp']),
  ...all('NearEndSensor Underline', false, ['capJrn', 'capSlp']),
  ...all('CartridgeSensor Color', 0, ['capJrn', 'capSlp']),
  ...all('BarCode Bitmap BothSidesPrint Fullslip Left90 Right90 Rotate180 PageMode', false, ['capSlp']),
  ...all('Empty NearEnd LetterQuality', false, ['jrn', 'slp']),
  ...all('LineChars LineHeight LineSpacing LineWidth CartridgeState CurrentCartridge', 0, ['jrn', 'slp']),
  ...all('LinesNearEndToEnd MaxLines PrintSide SidewaysMaxChars SidewaysMaxLines', 0, ['slp']),
  ...all('jrnLineCharsList slpLineCharsList slpBarCodeRotationList slpBitmapRotationList', ''),
  capSlpRuledLine: 0,
};

/** The state that a write needs, the default, values that are taken and values that are refused. */
const WRITABLE = {
  asyncMode: ['open', false, [true], []],
  binaryConversion: ['open', O.OPOS_BC_NONE, [1, 2], [3, -1, '1']],
  cartridgeNotify: ['disabled', O.PTR_CN_DISABLED, [0], [O.PTR_CN_ENABLED]],
  freezeEvents: ['open', false, [true], []],
  flagWhenIdle: ['open', false, [false], []],
  mapCharacterSet: ['open', true, [false], []],
  powerNotify: ['disabled', O.OPOS_PN_DISABLED, [O.OPOS_PN_ENABLED], [2]],
  rotateSpecial: ['open', O.PTR_RP_NORMAL, [257, 258, 259], [0, 257 | O.PTR_RP_BARCODE]],
  characterSet: ['enabled', 437, READ_ONLY.characterSetList.split(',').map(Number), [0, 997, 999, '437']],
  mapMode: ['enabled', O.PTR_MM_DOTS, [2, 3, 4], [0, 5, NaN]],
  pageModeHorizontalPosition: ['enabled', 0, [576, 0], [-1, 1217, NaN]],
  pageModeVerticalPosition: ['enabled', 0, [1216, 0], [-1, 1217, Infinity]],
  pageModePrintArea: [
    'enabled',
    '0,0,0,0',
    ['8,9,568,1207'],
    ['1,2,3', '-1,0,9,9', '1,0,576,9', '0,1,9,1216', 'a', null],
  ],
  pageModePrintDirection: ['enabled', O.PTR_PD_LEFT_TO_RIGHT, [2, 3, 4], [0, 5]],
  pageModeStation: ['enabled', O.PTR_S_RECEIPT, [O.PTR_S_RECEIPT], [0, O.PTR_S_SLIP]],
  recCurrentCartridge: ['enabled', 0, [], [O.PTR_COLOR_PRIMARY]],
  recLetterQuality: ['enabled', false, [true], []],
  recLineChars: ['enabled', 48, [1, 36, 56, 64], [0, 65, 40.5, '48']],
  recLineHeight: ['enabled', 24, [24], [-1, NaN]],
  recLineSpacing: ['enabled', 30, [24, 255], [-1, undefined]],
};
const DEFAULTS = {
  ...READ_ONLY,
  ...Object.fromEntries(Object.entries(WRITABLE).map(([name, [, value]]) => [name, value])),
  deviceEnabled: false,
};
const read = (printer, table) => Object.fromEntries(Object.keys(table).map((name) => [name, printer[name]]));

test('every property reads as blank while closed, and as its default once open', async () => {
  const { printer, device } = bench();
  const BLANK = { boolean: false, number: 0, string: '[Error]' };
  for (const [name, value] of Object.entries(DEFAULTS)) expect(printer[name], name).toBe(BLANK[typeof value]);
  expect([printer.controlObjectVersion, printer.controlObjectDescription]).toEqual([
    1013001,
    expect.stringMatching(/control/),
  ]);
  await printer.open({ port: device.port });
  expect(read(printer, DEFAULTS)).toEqual(DEFAULTS);
});

test('a write to a read-only, journal or slip property is OPOS_E_ILLEGAL, and a read leaves that code', async () => {
  const { printer } = await ready();
  for (const name of [...Object.keys(READ_ONLY), 'state', 'resultCode', 'openResult']) {
    expect(await codeOfWrite(printer, name, 1), name).toBe(O.OPOS_E_ILLEGAL);
  }
  expect(read(printer, READ_ONLY)).toEqual({ ...READ_ONLY, claimed: true });
  expect(printer.resultCode).toBe(O.OPOS_E_ILLEGAL);
});

test.each(Object.entries(WRITABLE))(
  '%s has its access rule and range',
  async (name, [need, initial, taken, refused]) => {
    const { printer, device } = bench();
    const expectRange = async () => {
      for (const value of refused)
        expect(await codeOfWrite(printer, name, value), String(value)).toBe(O.OPOS_E_ILLEGAL);
      expect(printer[name]).toBe(initial);
      for (const value of taken) {
        printer[name] = value;
        expect([printer[name], printer.resultCode]).toEqual([value, O.OPOS_SUCCESS]);
      }
    };
    const write = () => codeOfWrite(printer, name, initial);
    expect(await write()).toBe(O.OPOS_E_CLOSED);
    await printer.open({ port: device.port });
    if (need === 'enabled') expect(await write()).toBe(O.OPOS_E_NOTCLAIMED);
    else await expectRange();
    await printer.claimDevice(0);
    expect(await write()).toBe(need === 'enabled' ? O.OPOS_E_DISABLED : O.OPOS_SUCCESS);
    printer.deviceEnabled = true;
    if (need === 'enabled') await expectRange();
    else expect(await write()).toBe(need === 'disabled' ? O.OPOS_E_ILLEGAL : O.OPOS_SUCCESS);
  },
);

test('a number given as a string or in a list is shown as such in the refusal', async () => {
  const { printer } = await ready();
  expect(() => (printer.recLineChars = '48')).toThrow('not "48".');
  expect(() => (printer.recLineChars = [48])).toThrow('not a list.');
  await expect(printer.printNormal('2', 'Tea')).rejects.toThrow('not "2".');
});

test('line metrics snap, and only a change resets the spacing', async () => {
  const { printer } = await ready();
  const after = (writes) => {
    Object.assign(printer, writes);
    return [printer.recLineHeight, printer.recLineSpacing, printer.recLinesToPaperCut];
  };
  expect(after({ recLineSpacing: 1 })).toEqual([24, 24, 5]);
  expect(after({ recLineSpacing: 9999 })).toEqual([24, 255, 1]);
  expect(after({ recLineSpacing: 40, recLineChars: 48, recLineHeight: 24 })).toEqual([24, 40, 3]);
  expect(after({ recLineHeight: 2 })).toEqual([24, 30, 4]);
  expect(after({ recLineSpacing: 40, recLineChars: 49 })).toEqual([17, 23, 6]);
  expect([printer.recSidewaysMaxChars, printer.recSidewaysMaxLines]).toEqual([135, 25]);
});

test.each([
  ['DOTS', 576, 832, 24],
  ['TWIPS', 4086, 5902, 170],
  ['ENGLISH', 2837, 4099, 118],
  ['METRIC', 7207, 10410, 300],
])('PTR_MM_%s changes how lengths read, and a length written back stays', async (mode, pv3, pv4, height) => {
  for (const [model, width] of Object.entries({ PV3: pv3, PV4: pv4 })) {
    const { printer } = await ready({ model });
    printer.mapMode = O[`PTR_MM_${mode}`];
    expect([printer.recLineWidth, printer.recLineHeight]).toEqual([width, height]);
    Object.assign(printer, {
      recLineSpacing: printer.recLineSpacing,
      pageModePrintArea: `0, 0, ${printer.pageModeArea}`,
    });
    printer.mapMode = O.PTR_MM_DOTS;
    expect([printer.recLineSpacing, printer.pageModePrintArea]).toEqual([30, `0,0,${printer.recLineWidth},1216`]);
  }
});

test('capabilities and sizes follow the cutter and the media', async () => {
  const { printer } = await ready({ cutter: true, media: { kind: 'gap', widthMm: 50, lengthMm: 30 } });
  expect(printer.capRecPapercut).toBe(true);
  expect(printer.capRecMarkFeed & O.PTR_MF_TO_CUTTER).toBeTruthy();
  expect([printer.recLineCharsList, printer.pageModeArea, printer.recSidewaysMaxChars]).toEqual([
    '33,44',
    '400,240',
    20,
  ]);
});
