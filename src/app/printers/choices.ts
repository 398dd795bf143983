import type { PrinterModel } from '../../index.ts';
import { BAUD_RATES } from '../../model/settings.ts';
import type { Choices } from '../ui/fields.ts';

export const MODELS: Choices<PrinterModel> = [
  ['PV3', 'PV3 (3 inch)'],
  ['PV4', 'PV4 (4 inch)'],
];

export const RATES: Choices<number> = BAUD_RATES.map((rate) => [rate, String(rate)]);
