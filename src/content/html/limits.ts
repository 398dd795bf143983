import { OposError } from '../../model/error.ts';
import { MAX_TEXT_CHARS } from '../../model/limits.ts';
import { DOTS_PER_MM } from '../../model/paper.ts';

const MAX_LENGTH_M = 10;
export const MAX_LENGTH_DOTS = MAX_LENGTH_M * 1000 * DOTS_PER_MM;
const MAX_ELEMENTS = 50_000;
const MAX_SOURCE_CHARS = 20_000_000;

function tooBig(message: string): never {
  throw new OposError('too-big', `${message} Print it in parts.`);
}

export function checkSourceLength(chars: number): void {
  if (chars > MAX_SOURCE_CHARS) tooBig(`The HTML has ${chars} characters; the limit is ${MAX_SOURCE_CHARS}.`);
}

export function checkTextLength(chars: number): void {
  if (chars > MAX_TEXT_CHARS) tooBig(`The HTML has more than ${MAX_TEXT_CHARS} characters of text.`);
}

export function checkElementCount(count: number): void {
  if (count > MAX_ELEMENTS) tooBig(`The HTML has more than ${MAX_ELEMENTS} elements.`);
}

export function checkHeight(heightDots: number): void {
  const lengthM = heightDots / DOTS_PER_MM / 1000;
  if (lengthM > MAX_LENGTH_M)
    tooBig(`The HTML would take ${lengthM.toFixed(1)} m of paper; the limit is ${MAX_LENGTH_M} m.`);
}
