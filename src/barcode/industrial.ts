import { bwipp_code39, bwipp_code93ext, bwipp_interleaved2of5, bwipp_rationalizedCodabar } from 'bwipp';
import { invalid } from '../model/error.ts';
import { checkAllDigits, checkCharacters } from './data-rules.ts';
import { drawElements, drawLinear, elementWidths, runEncoder } from './modules.ts';
import type { Input, Plan } from './plan.ts';

const WIDE_MODULES = 3;

export function planItf(input: Input): Plan {
  const { name, data } = input;
  checkAllDigits(input);
  if (data.length % 2 === 1) invalid(`ITF needs an even number of digits, not ${data.length}. Put a 0 in front.`);
  return {
    text: data,
    isSizedByPattern: true,
    draw() {
      // This encoder, unlike the others, gives a wide element as 2.
      const widths = elementWidths(runEncoder(name, bwipp_interleaved2of5, data));
      return drawElements(widths.map((width) => (width > 1 ? WIDE_MODULES : 1)));
    },
  };
}

export function planCodabar({ name, data }: Input): Plan {
  const body = /^[A-Da-d](.+)[A-Da-d]$/s.exec(data)?.[1];
  if (!body) invalid('Codabar needs one of the letters A to D before and after its data, as in A1234B.');
  checkCharacters(name, body, /[^\d\-$:/.+]/u, 'digits and - $ : / . + between its start and stop letters');
  const text = data.toUpperCase();
  return { text, isSizedByPattern: true, draw: () => drawLinear(name, bwipp_rationalizedCodabar, text) };
}

export function planCode39({ name, data }: Input): Plan {
  const text = data.replace(/^\*|\*$/g, '');
  if (text === '') invalid('Code 39 needs some data between its asterisks.');
  checkCharacters(name, text, /[^A-Z\d \-.$/+%]/u, 'capital letters, digits, spaces and - . $ / + %');
  return { text, isSizedByPattern: true, draw: () => drawLinear(name, bwipp_code39, text) };
}

export function planCode93({ name, data }: Input): Plan {
  checkCharacters(name, data, /\P{ASCII}/u, 'ASCII characters only');
  return {
    text: data,
    isSizedByPattern: true,
    draw: () => drawLinear(name, bwipp_code93ext, data, { includecheck: true }),
  };
}
