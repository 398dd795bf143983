import { bwipp_ean13, bwipp_ean8, bwipp_upca, bwipp_upce, type Encoder } from 'bwipp';
import { invalid } from '../model/error.ts';
import { checkAllDigits, checkDigitOf, verifyCheckDigit, withCheckDigit } from './data-rules.ts';
import { drawLinear } from './modules.ts';
import { oneRow, type Input, type Plan } from './plan.ts';

function plan({ name }: Input, encoder: Encoder, digits: string, widthModules: number): Plan {
  return { text: digits, draw: () => drawLinear(name, encoder, digits), measure: oneRow(widthModules) };
}

export function planUpcA(input: Input): Plan {
  return plan(input, bwipp_upca, withCheckDigit(input, 12), 95);
}

export function planEan8(input: Input): Plan {
  return plan(input, bwipp_ean8, withCheckDigit(input, 8), 67);
}

export function planEan13(input: Input): Plan {
  return plan(input, bwipp_ean13, withCheckDigit(input, 13), 95);
}

export function planUpcE(input: Input): Plan {
  const digits = upcEDigits(input);
  if (!/^[01]/.test(digits)) invalid(`UPC-E numbers start with 0 or 1, but ${input.data} does not. Use UPC-A.`);
  return plan(input, bwipp_upce, digits, 51);
}

/** The number system, the six digits that have bars, and the check digit. */
function upcEDigits(input: Input): string {
  const { data } = input;
  checkAllDigits(input);
  if (data.length === 11 || data.length === 12) return suppressZeros(withCheckDigit(input, 12));
  if (data.length < 6 || data.length > 8) {
    invalid(`UPC-E needs 6 to 8 digits, or the 11 or 12 of its UPC-A form, not ${data.length}.`);
  }
  const short = data.slice(0, 7).padStart(7, '0');
  const checkDigit = checkDigitOf(restoreZeros(short));
  if (data.length === 8) verifyCheckDigit(data, checkDigit);
  return short + checkDigit;
}

/** From 7 digits to 11. The last digit says where the zeros were. */
function restoreZeros(short: string): string {
  const last = short.charAt(6);
  if (last <= '2') return `${short.slice(0, 3)}${last}0000${short.slice(3, 6)}`;
  if (last === '3') return `${short.slice(0, 4)}00000${short.slice(4, 6)}`;
  if (last === '4') return `${short.slice(0, 5)}00000${short.slice(5, 6)}`;
  return `${short.slice(0, 6)}0000${last}`;
}

/** From 12 digits to 8, by the first of the standard's four rules that loses nothing. */
function suppressZeros(upcA: string): string {
  const short = [
    upcA.slice(0, 3) + upcA.slice(8, 11) + upcA.charAt(3),
    `${upcA.slice(0, 4)}${upcA.slice(9, 11)}3`,
    `${upcA.slice(0, 5)}${upcA.charAt(10)}4`,
    upcA.slice(0, 6) + upcA.charAt(10),
  ].find((candidate) => upcA.startsWith(restoreZeros(candidate)));
  if (!short) invalid(`${upcA} does not have the run of zeros that UPC-E leaves out. Use UPC-A.`);
  return short + upcA.charAt(11);
}
