import { bwipp_code39, bwipp_code93ext, bwipp_interleaved2of5, bwipp_rationalizedCodabar } from 'bwipp';
import { msg } from '../messages/message.ts';
import { WIDE_MODULES } from '../model/barcode.ts';
import { invalid } from '../model/error.ts';
import {
  ASCII_ONLY,
  checkAllDigits,
  checkCharacters,
  checkDigitOf,
  hasRightCheckDigit,
  withCheckDigit,
} from './data-rules.ts';
import { gs1Doubt } from './gs1-fields.ts';
import { drawElements, drawLinear, elementWidths, runEncoder } from './modules.ts';
import { patternOf, type Input, type SymbolPlan } from './plan.ts';

const ITF14_DIGITS = 14;
const ITF_WIDE_PER_DIGIT = 2;
const ITF_WIDE_IN_STOP = 1;
const CODE39_WIDE_PER_CHARACTER = 3;
const CODE39_START_AND_STOP = 2;

/** Digits, the hyphen and the dollar sign have two wide elements, and the other characters three. */
function codabarWideElements(text: string): number {
  return Array.from(text).reduce((sum, character) => sum + (/[\d$-]/.test(character) ? 2 : 3), 0);
}

export function planItf(input: Input): SymbolPlan {
  const { name, data } = input;
  checkAllDigits(input);
  if (data.length % 2 === 1) {
    invalid(msg('ITF needs an even number of digits, not {given}. Put a 0 in front.', { given: data.length }));
  }
  const isWrongCarton = data.length === ITF14_DIGITS && !hasRightCheckDigit(data);
  const expected = checkDigitOf(data.slice(0, -1));
  return {
    text: data,
    doubt: isWrongCarton
      ? msg("If {data} is a carton's number, its check digit should be {expected}. Choose ITF-14 for cartons.", {
          data,
          expected,
        })
      : undefined,
    wideElements: ITF_WIDE_PER_DIGIT * data.length + ITF_WIDE_IN_STOP,
    sizeKey: patternOf(data),
    draw() {
      // This encoder, unlike the others, gives a wide element as 2.
      const widths = elementWidths(runEncoder(name, bwipp_interleaved2of5, data));
      return drawElements(widths.map((width) => (width > 1 ? WIDE_MODULES : 1)));
    },
  };
}

/** A carton's GTIN. Layout adds its bearer bars. */
export function planItf14(input: Input): SymbolPlan {
  const data = input.data.replace(/(?<=\d) (?=\d)/g, '');
  const digits = withCheckDigit({ ...input, data }, ITF14_DIGITS);
  const isWholeEan13 = data !== digits && !input.isComputed && hasRightCheckDigit(data);
  const doubt = isWholeEan13
    ? msg('{data} looks like a whole EAN-13, but as ITF-14 it will scan as {digits}. Give all 14 digits.', {
        data,
        digits,
      })
    : undefined;
  return { ...planItf({ ...input, data: digits }), doubt };
}

export function planCodabar({ name, data }: Input): SymbolPlan {
  const body = /^[A-Da-d](.+)[A-Da-d]$/s.exec(data)?.[1];
  if (!body) invalid(msg('Codabar needs one of the letters A to D before and after its data, as in A1234B.'));
  checkCharacters(
    name,
    body,
    /[^\d\-$:/.+]/u,
    msg('It takes digits and - $ : / . + between its start and stop letters.'),
  );
  const text = data.toUpperCase();
  return {
    text,
    wideElements: codabarWideElements(text),
    sizeKey: patternOf(text),
    draw: () => drawLinear(name, bwipp_rationalizedCodabar, text),
  };
}

export function planCode39({ name, data }: Input): SymbolPlan {
  const text = data.replace(/^\*|\*$/g, '');
  if (text === '') invalid(msg('Code 39 needs some data between its asterisks.'));
  checkCharacters(name, text, /[^A-Z\d \-.$/+%]/u, msg('It takes capital letters, digits, spaces and - . $ / + %.'));
  return {
    text,
    wideElements: CODE39_WIDE_PER_CHARACTER * (text.length + CODE39_START_AND_STOP),
    sizeKey: patternOf(text),
    draw: () => drawLinear(name, bwipp_code39, text),
  };
}

export function planCode93({ name, data }: Input): SymbolPlan {
  checkCharacters(name, data, /\P{ASCII}/u, ASCII_ONLY);
  return {
    text: data,
    doubt: gs1Doubt(name, data, 'GS1-128'),
    sizeKey: patternOf(data),
    draw: () => drawLinear(name, bwipp_code93ext, data, { includecheck: true }),
  };
}
