import type { Symbology } from '../../src/model/barcode.ts';
import type { ReaderOptions } from './zxing.ts';

export interface BarcodeSample {
  readonly symbology: Symbology;
  readonly data: string;
  /** The text that `readBarcodes` gives. zxing widens UPC numbers to 13 digits, and drops the parentheses of GS1. */
  readonly expected: string;
  readonly readerOptions?: ReaderOptions;
}

// prettier-ignore
export const QR_BILL = [
  'SPC', '0200', '1', 'CH5800791123000889012', 'S', 'Bäckerei Beispiel', 'Gasse', '3', '3011', 'Bern', 'CH',
  ...Array<string>(7).fill(''), '12.40', 'CHF', ...Array<string>(7).fill(''), 'NON', '', '', 'EPD',
].join('\n');

/** One for each symbology. All fit the PV3's paper at two dots per module. */
export const BARCODE_SAMPLES: readonly BarcodeSample[] = [
  { symbology: 'upca', data: '03600029145', expected: '0036000291452' },
  { symbology: 'upce', data: '04210000526', expected: '0042100005264' },
  { symbology: 'ean8', data: '4902720', expected: '49027204' },
  { symbology: 'ean13', data: '400638133393', expected: '4006381333931' },
  { symbology: 'itf', data: '15400141288763', expected: '15400141288763' },
  { symbology: 'codabar', data: 'A40156B', expected: 'A40156B' },
  { symbology: 'code39', data: 'ORDER-1042', expected: 'ORDER-1042' },
  { symbology: 'code93', data: 'Till 7/b', expected: 'Till 7/b' },
  { symbology: 'code128', data: 'Receipt 001042', expected: 'Receipt 001042' },
  { symbology: 'code128-parsed', data: '{BNo.{C123456', expected: 'No.123456' },
  { symbology: 'databar', data: '0952123454321', expected: '0109521234543213' },
  { symbology: 'databar-expanded', data: '(01)09521234543213(3103)000123', expected: '01095212345432133103000123' },
  { symbology: 'databar-stacked', data: '0952123454321', expected: '0109521234543213' },
  { symbology: 'databar-expanded-stacked', data: '(01)09521234543213(10)LOT7', expected: '010952123454321310LOT7' },
  { symbology: 'pdf417', data: 'Boarding pass 1042', expected: 'Boarding pass 1042' },
  // zxing reads a MaxiCode only when it is upright and alone in the picture.
  {
    symbology: 'maxicode',
    data: 'Parcel 1042',
    expected: 'Parcel 1042',
    readerOptions: { isPure: true, formats: ['MaxiCode'] },
  },
  { symbology: 'datamatrix', data: 'Asset 1042', expected: 'Asset 1042' },
  { symbology: 'qr', data: 'https://example.com/r/1042', expected: 'https://example.com/r/1042' },
  { symbology: 'aztec', data: 'Ticket 1042', expected: 'Ticket 1042' },
  { symbology: 'gs1-128', data: '(01)09521234543213(10)LOT7', expected: '010952123454321310LOT7' },
  { symbology: 'gs1-datamatrix', data: '(01)09521234543213(10)LOT7', expected: '010952123454321310LOT7' },
  { symbology: 'gs1-qr', data: '(01)09521234543213(10)LOT7', expected: '010952123454321310LOT7' },
  { symbology: 'gtin', data: '4006381333931', expected: '4006381333931' },
  { symbology: 'itf14', data: '1540014128876', expected: '15400141288763' },
  { symbology: 'swiss-qr', data: QR_BILL, expected: QR_BILL },
];
