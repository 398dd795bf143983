import { bwipp_ean13, bwipp_ean2, bwipp_ean5, bwipp_ean8, bwipp_upca, bwipp_upce, type Encoder } from 'bwipp';
import { msg } from '../messages/message.ts';
import { ADD_ON_GAP_MODULES } from '../model/barcode.ts';
import { invalid } from '../model/error.ts';
import {
  checkAllDigits,
  checkDigitOf,
  checkNotRounded,
  hasRightCheckDigit,
  verifyCheckDigit,
  withCheckDigit,
} from './data-rules.ts';
import { drawElements, elementWidths, runEncoder } from './modules.ts';
import { oneRow, type Input, type SymbolPlan } from './plan.ts';

interface Bars {
  readonly encoder: Encoder;
  readonly widthModules: number;
}

const UPC_A: Bars = { encoder: bwipp_upca, widthModules: 95 };
const UPC_E: Bars = { encoder: bwipp_upce, widthModules: 51 };
const EAN_8: Bars = { encoder: bwipp_ean8, widthModules: 67 };
const EAN_13: Bars = { encoder: bwipp_ean13, widthModules: 95 };
const TWO_DIGIT_ADD_ON: Bars = { encoder: bwipp_ean2, widthModules: 20 };
const FIVE_DIGIT_ADD_ON: Bars = { encoder: bwipp_ean5, widthModules: 47 };

/** A number, and after a plus sign or a space the digits of its add-on. */
const WITH_ADD_ON = /^(\d{6,})(?:\+(\d+)| (\d{2}|\d{5}))$/;

function splitAddOn(input: Input): { main: Input; addOn?: string } {
  checkNotRounded(input.data);
  const [, number, afterPlus, afterSpace] = WITH_ADD_ON.exec(input.data) ?? [];
  const addOn = afterPlus ?? afterSpace;
  if (number === undefined || addOn === undefined) return { main: input };
  if (addOn.length !== 2 && addOn.length !== 5) {
    invalid(msg('An add-on needs 2 or 5 digits, not {given}.', { given: addOn.length }));
  }
  return { main: { ...input, data: number }, addOn };
}

function plan({ name }: Input, bars: Bars, digits: string, addOn?: string): SymbolPlan {
  const widthsOf = ({ encoder }: Bars, data: string): number[] => elementWidths(runEncoder(name, encoder, data));
  if (!addOn)
    return { text: digits, draw: () => drawElements(widthsOf(bars, digits)), measure: oneRow(bars.widthModules) };
  const addOnBars = addOn.length === 2 ? TWO_DIGIT_ADD_ON : FIVE_DIGIT_ADD_ON;
  return {
    text: `${digits} ${addOn}`,
    addOn,
    draw: () => drawElements([...widthsOf(bars, digits), ADD_ON_GAP_MODULES, ...widthsOf(addOnBars, addOn)]),
    measure: oneRow(bars.widthModules + ADD_ON_GAP_MODULES + addOnBars.widthModules),
  };
}

export function planUpcA(input: Input): SymbolPlan {
  const { main, addOn } = splitAddOn(input);
  return plan(input, UPC_A, withCheckDigit(main, 12), addOn);
}

export function planEan8(input: Input): SymbolPlan {
  const { main, addOn } = splitAddOn(input);
  if (addOn) invalid(msg('EAN-8 cannot have an add-on.'));
  return plan(input, EAN_8, withCheckDigit(main, 8));
}

export function planEan13(input: Input): SymbolPlan {
  const { main, addOn } = splitAddOn(input);
  const digits = withCheckDigit(main, 13);
  const isWholeUpcA = main.data.length === 12 && !input.isComputed && hasRightCheckDigit(main.data);
  const doubt = isWholeUpcA
    ? msg(
        '{data} looks like a whole UPC-A, but as EAN-13 it will scan as {digits}. Choose UPC-A, or give all 13 digits.',
        { data: main.data, digits },
      )
    : undefined;
  return { ...plan(input, EAN_13, digits, addOn), doubt };
}

export function planUpcE(input: Input): SymbolPlan {
  const { main, addOn } = splitAddOn(input);
  const digits = upcEDigits(main);
  if (!/^[01]/.test(digits)) {
    invalid(msg('UPC-E numbers start with 0 or 1, but {data} does not. Use UPC-A.', { data: main.data }));
  }
  return plan(input, UPC_E, digits, addOn);
}

/** Whether eight digits are a UPC-E, check digit included. */
export function isUpcE(digits: string): boolean {
  return digits.startsWith('0') && digits.endsWith(checkDigitOf(restoreZeros(digits.slice(0, 7))));
}

/** The number system, the six digits that have bars, and the check digit. */
function upcEDigits(input: Input): string {
  const { data } = input;
  checkAllDigits(input);
  if (data.length === 11 || data.length === 12) return suppressZeros(withCheckDigit(input, 12));
  if (data.length < 6 || data.length > 8) {
    invalid(msg('UPC-E needs 6 to 8 digits, or the 11 or 12 of its UPC-A form, not {given}.', { given: data.length }));
  }
  const short = data.slice(0, 7).padStart(7, '0');
  const checkDigit = checkDigitOf(restoreZeros(short));
  if (data.length === 8) verifyCheckDigit(data, checkDigit);
  return short + checkDigit;
}

/** Expands a UPC-E of 7 digits to its UPC-A of 11. The last digit says where the zeros were. */
function restoreZeros(short: string): string {
  const last = short.charAt(6);
  if (last <= '2') return `${short.slice(0, 3)}${last}0000${short.slice(3, 6)}`;
  if (last === '3') return `${short.slice(0, 4)}00000${short.slice(4, 6)}`;
  if (last === '4') return `${short.slice(0, 5)}00000${short.slice(5, 6)}`;
  return `${short.slice(0, 6)}0000${last}`;
}

/** Shortens a UPC-A of 12 digits to its UPC-E of 8, by the first of the standard's four rules that loses nothing. */
function suppressZeros(upcA: string): string {
  const short = [
    upcA.slice(0, 3) + upcA.slice(8, 11) + upcA.charAt(3),
    `${upcA.slice(0, 4)}${upcA.slice(9, 11)}3`,
    `${upcA.slice(0, 5)}${upcA.charAt(10)}4`,
    upcA.slice(0, 6) + upcA.charAt(10),
  ].find((candidate) => upcA.startsWith(restoreZeros(candidate)));
  if (!short) invalid(msg('{upcA} does not have the run of zeros that UPC-E leaves out. Use UPC-A.', { upcA }));
  return short + upcA.charAt(11);
}
