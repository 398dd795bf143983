import { msg } from '../../messages/message.ts';
import { invalid, misuse, shown } from '../../model/error.ts';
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

/* eslint-disable messages/no-bare-words -- Only a programmer can give a wrong option. */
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
/* eslint-enable messages/no-bare-words */

export function checkOptions(options: Record<string, unknown>): FileOptions {
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(RULES, name) ? RULES[name] : undefined;
    if (!rule) misuse(`A file has no option ${shown(name)}. Its options are ${Object.keys(RULES).join(', ')}.`);
    const [isRight, expected] = rule;
    if (!isRight(value)) misuse(`${name} must be ${expected}, not ${shown(value)}.`);
  }
  return options;
}

/** So many 4 x 6 labels are just within the paper that one request may take. */
const MAX_PAGES = 300;
const RANGE = /^(\d*)(-?)(\d*)$/;

function pagesOf(part: string, pageCount: number): [first: number, last: number] {
  const [, from = '', dash, to = ''] = RANGE.exec(part) ?? [];
  if (!from && !to) invalid(msg('“{part}” is not a page or a range. Write, for example, 1-3, 5.', { part }));
  const [first, last] = [Number(from || 1), Number(dash ? to || pageCount : from)];
  const absent = [first, last].find((page) => page < 1 || page > pageCount);
  if (absent !== undefined)
    invalid(msg('There is no page {absent}. The pages are 1 to {pageCount}.', { absent, pageCount }));
  if (first > last) invalid(msg('Write {part} as {last}-{first}.', { part, last, first }));
  return [first, last];
}

/** Page numbers from 1, each once and in the order given. No text means every page. */
export function parsePageRange(text: string, pageCount: number): number[] {
  const parts = text
    .normalize('NFKC')
    .replace(/\s*\p{Dash}\s*/gu, '-')
    .split(/[\s,;、]+/)
    .filter(Boolean);
  const pages = new Set<number>();
  for (const part of parts.length > 0 ? parts : ['1-']) {
    const [first, last] = pagesOf(part, pageCount);
    for (let page = first; page <= last && pages.size <= MAX_PAGES; page++) pages.add(page);
  }
  if (pages.size > MAX_PAGES)
    invalid(msg('One job takes {limit} pages. Choose a range, such as 1-{limit}.', { limit: MAX_PAGES }));
  return [...pages];
}
