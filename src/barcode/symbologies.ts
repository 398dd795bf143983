import { msg } from '../messages/message.ts';
import type { BarcodeSymbol, Symbology } from '../model/barcode.ts';
import { planCode128, planCode128Parsed } from './code128.ts';
import { planDataBar, planDataBarExpanded, planDataBarExpandedStacked, planDataBarStacked } from './databar.ts';
import { planGs1Code128, planGs1DataMatrix, planGs1Qr } from './gs1.ts';
import { planGtin } from './gtin.ts';
import { planCodabar, planCode39, planCode93, planItf, planItf14 } from './industrial.ts';
import { planAztec, planDataMatrix, planPdf417, planQr } from './matrix.ts';
import { MAXICODE_PITCH_DOTS, planMaxiCode } from './maxicode.ts';
import type { Input, Name, SymbolPlan } from './plan.ts';
import { planEan13, planEan8, planUpcA, planUpcE } from './retail.ts';
import { planSwissQr, SWISS_QUIET_DOTS } from './swiss-qr.ts';

export interface SymbologySpec extends Pick<BarcodeSymbol, 'shape' | 'quietModules'> {
  readonly name: Name;
  readonly plan: (input: Input) => SymbolPlan;
}

/**
 * Where a standard asks for unequal quiet zones, `quietModules` is the wider one.
 * DataBar asks for none, but its guard pattern begins with a space one module wide.
 */
export const SPECS: Record<Symbology, SymbologySpec> = {
  upca: { name: 'UPC-A', shape: 'linear', quietModules: 9, plan: planUpcA },
  upce: { name: 'UPC-E', shape: 'linear', quietModules: 9, plan: planUpcE },
  ean8: { name: 'EAN-8', shape: 'linear', quietModules: 7, plan: planEan8 },
  ean13: { name: 'EAN-13', shape: 'linear', quietModules: 11, plan: planEan13 },
  itf: { name: 'ITF', shape: 'linear', quietModules: 10, plan: planItf },
  codabar: { name: 'Codabar', shape: 'linear', quietModules: 10, plan: planCodabar },
  code39: { name: 'Code 39', shape: 'linear', quietModules: 10, plan: planCode39 },
  code93: { name: 'Code 93', shape: 'linear', quietModules: 10, plan: planCode93 },
  code128: { name: 'Code 128', shape: 'linear', quietModules: 10, plan: planCode128 },
  'code128-parsed': { name: 'Code 128', shape: 'linear', quietModules: 10, plan: planCode128Parsed },
  databar: { name: 'GS1 DataBar', shape: 'linear', quietModules: 1, plan: planDataBar },
  'databar-expanded': { name: 'GS1 DataBar Expanded', shape: 'linear', quietModules: 1, plan: planDataBarExpanded },
  'databar-stacked': { name: 'GS1 DataBar Stacked', shape: 'matrix', quietModules: 1, plan: planDataBarStacked },
  'databar-expanded-stacked': {
    name: 'GS1 DataBar Expanded Stacked',
    shape: 'matrix',
    quietModules: 1,
    plan: planDataBarExpandedStacked,
  },
  pdf417: { name: 'PDF417', shape: 'matrix', quietModules: 2, plan: planPdf417 },
  maxicode: { name: 'MaxiCode', shape: 'fixed', quietModules: MAXICODE_PITCH_DOTS, plan: planMaxiCode },
  datamatrix: { name: 'Data Matrix', shape: 'matrix', quietModules: 1, plan: planDataMatrix },
  qr: { name: 'QR Code', shape: 'matrix', quietModules: 4, plan: planQr },
  aztec: { name: 'Aztec', shape: 'matrix', quietModules: 0, plan: planAztec },
  'gs1-128': { name: 'GS1-128', shape: 'linear', quietModules: 10, plan: planGs1Code128 },
  'gs1-datamatrix': { name: 'GS1 DataMatrix', shape: 'matrix', quietModules: 1, plan: planGs1DataMatrix },
  'gs1-qr': { name: 'GS1 QR Code', shape: 'matrix', quietModules: 4, plan: planGs1Qr },
  gtin: { name: msg('A product barcode'), shape: 'linear', quietModules: 11, plan: planGtin },
  itf14: { name: 'ITF-14', shape: 'linear', quietModules: 10, plan: planItf14 },
  'swiss-qr': { name: 'Swiss QR Code', shape: 'fixed', quietModules: SWISS_QUIET_DOTS, plan: planSwissQr },
};
