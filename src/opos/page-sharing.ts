import type { FlowPart } from '../layout/flow.ts';
import { MAX_PAGE_LENGTH_DOTS } from '../model/limits.ts';
import { moveItem, type Page, type PageOrRaw } from '../model/page.ts';
import type { Paper } from '../model/paper.ts';

/**
 * Whether a request may share a page with its neighbours in the queue. Each page costs several round trips to the
 * printer, so a program that prints line by line would otherwise spend most of its time waiting.
 * `as-last` is for the end of a receipt, so that a fault never leaves two receipts in doubt.
 */
export type Sharing = 'yes' | 'as-last' | 'no';

export interface PagedRequest {
  readonly pages: readonly PageOrRaw[];
  readonly sharing: Sharing;
}

export function sharingOf(parts: readonly FlowPart[], pages: readonly PageOrRaw[], paper: Paper): Sharing {
  if (paper.kind !== 'continuous' || pages.length > 1 || pages[0]?.kind === 'raw') return 'no';
  return parts.some(({ kind }) => kind === 'cut' || kind === 'tear-feed') ? 'as-last' : 'yes';
}

/** How many requests at the head of a queue go out together, and whether one that came later could still join them. */
export function countSharers(queue: readonly PagedRequest[]): { count: number; hasRoom: boolean } {
  let lengthDots = 0;
  for (const [index, { pages, sharing }] of queue.entries()) {
    lengthDots += pages[0]?.kind === 'page' ? pages[0].heightDots : 0;
    if (sharing === 'no' || lengthDots > MAX_PAGE_LENGTH_DOTS) return { count: Math.max(1, index), hasRoom: false };
    if (sharing === 'as-last') return { count: index + 1, hasRoom: false };
  }
  return { count: queue.length, hasRoom: true };
}

function appendPage(upper: Page, lower: Page): Page {
  const moved = lower.items.map((item) => moveItem(item, 0, upper.heightDots));
  return { ...lower, heightDots: upper.heightDots + lower.heightDots, items: [...upper.items, ...moved] };
}

/** The pages of requests that `countSharers` put together. They give the same paper as they would one by one. */
export function sharedPages(requests: readonly PagedRequest[]): readonly PageOrRaw[] {
  const pages = requests.flatMap((request) => request.pages);
  if (requests.length === 1 || pages.length === 0) return pages;
  return [pages.filter((page) => page.kind === 'page').reduce(appendPage)];
}
