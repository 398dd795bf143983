import { invalid, shown } from '../../model/error.ts';
import type { CropRectangle, FileOptions } from './types.ts';

const ROTATIONS: readonly unknown[] = [0, 90, 180, 270, 'auto'];
const MIN_SIZE_MM = 1;

const isNumber = (value: unknown): value is number => typeof value === 'number';
const isSize = (value: unknown): boolean => isNumber(value) && value >= MIN_SIZE_MM;
const isPageNumber = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 1;

function isRectangle(value: unknown): boolean {
  const { xMm, yMm, widthMm, heightMm, page = 1 } = (value ?? {}) as Partial<CropRectangle>;
  return isNumber(xMm) && isNumber(yMm) && isSize(widthMm) && isSize(heightMm) && isPageNumber(page);
}

/** For each option, a test of its value and what to say that it must be. */
const RULES: Record<string, [isRight: (value: unknown) => boolean, expected: string]> = {
  pages: [
    (value) => typeof value === 'string' || ([value].flat().length > 0 && [value].flat().every(isPageNumber)),
    'page numbers from 1, as a list or as text such as "1-3, 5"',
  ],
  rotation: [(value) => ROTATIONS.includes(value), '0, 90, 180, 270 or "auto"'],
  crop: [
    (value) => value === 'auto' || value === 'none' || (Array.isArray(value) && value.every(isRectangle)),
    `"auto", "none" or a list of { xMm, yMm, widthMm, heightMm, page? }, each at least ${MIN_SIZE_MM} mm in size`,
  ],
  widthMm: [isSize, `a number from ${MIN_SIZE_MM} up`],
  dither: [(value) => typeof value === 'boolean', 'true or false'],
};

export function checkOptions(options: Record<string, unknown>): FileOptions {
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(RULES, name) ? RULES[name] : undefined;
    if (!rule) invalid(`A file has no option ${shown(name)}. Its options are ${Object.keys(RULES).join(', ')}.`);
    const [isRight, expected] = rule;
    if (!isRight(value)) invalid(`${name} must be ${expected}, not ${shown(value)}.`);
  }
  return options;
}
