import { msg } from '../messages/message.ts';
import { paginate, type FlowPart } from '../layout/flow.ts';
import { invalid } from '../model/error.ts';
import { MAX_LABELS_PER_JOB } from '../model/limits.ts';
import type { PageOrRaw } from '../model/page.ts';
import type { Setup } from '../model/setup.ts';

export interface PlannedPage {
  readonly copies: number;
  /** Called when the page's turn comes near, so that a long job starts before all of it is laid out. */
  layOut(): PageOrRaw | Promise<PageOrRaw>;
}

/** A job's pages, in order. */
export type Plan = readonly PlannedPage[];

export function planOf(pages: readonly PageOrRaw[]): Plan {
  return pages.map((page) => ({ copies: 1, layOut: () => page }));
}

/** Cuts rows that flow down the paper into pages. */
export async function planFlow(flow: readonly FlowPart[], { paper, hasCutter }: Setup): Promise<Plan> {
  return planOf((await paginate(flow, paper, hasCutter)).pages);
}

export function countPages(plan: Plan): number {
  return plan.reduce((sum, { copies }) => sum + copies, 0);
}

export function checkPageCount(pages: number): void {
  if (pages > MAX_LABELS_PER_JOB)
    invalid(msg('A job may have {max} pages or labels, not {pages}.', { max: MAX_LABELS_PER_JOB, pages }));
}

/** Whole copies, one after the other. */
export function repeatPlan(plan: Plan, copies: number): Plan {
  checkPageCount(countPages(plan) * copies);
  const [only, second] = plan;
  if (only && !second) return [{ ...only, copies: only.copies * copies }];
  return Array.from({ length: only ? copies : 0 }, () => plan).flat();
}
