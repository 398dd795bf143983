import { invalid } from '../../model/error.ts';

/** So many 4 x 6 labels are just within the paper that one request may take. */
const MAX_PAGES = 300;
const RANGE = /^(\d*)(-?)(\d*)$/;

function pagesOf(part: string, pageCount: number): [first: number, last: number] {
  const [, from = '', dash, to = ''] = RANGE.exec(part) ?? [];
  if (!from && !to) invalid(`“${part}” is not a page or a range. Write, for example, 1-3, 5.`);
  const [first, last] = [Number(from || 1), Number(dash ? to || pageCount : from)];
  const absent = [first, last].find((page) => page < 1 || page > pageCount);
  if (absent !== undefined) invalid(`There is no page ${absent}. The pages are 1 to ${pageCount}.`);
  if (first > last) invalid(`Write ${part} as ${last}-${first}.`);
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
  if (pages.size > MAX_PAGES) invalid(`One job takes ${MAX_PAGES} pages. Choose a range, such as 1-${MAX_PAGES}.`);
  return [...pages];
}
