import { invalid } from '../model/error.ts';
import { MAX_LABELS_PER_JOB } from '../model/limits.ts';
import type { Sheet } from '../model/page.ts';
import { paperFor, type Paper, type PrinterModel } from '../model/paper.ts';
import type { PrinterSettings } from '../link/settings.ts';

/** All that decides what a job's pages look like. */
export interface Setup {
  readonly model: PrinterModel;
  readonly paper: Paper;
  readonly hasCutter: boolean;
  readonly rendering: 'auto' | 'raster';
}

export function setupFor(model: PrinterModel, { media, cutter = false, rendering = 'auto' }: PrinterSettings): Setup {
  return { model, paper: paperFor(model, media), hasCutter: cutter, rendering };
}

export interface PlannedSheet {
  readonly copies: number;
  /** Called when the sheet's turn comes near, so that a long job starts before all of it is laid out. */
  layOut(): Sheet | Promise<Sheet>;
}

/** A job's sheets, in order. */
export type Plan = readonly PlannedSheet[];

export function planOf(sheets: readonly Sheet[]): Plan {
  return sheets.map((sheet) => ({ copies: 1, layOut: () => sheet }));
}

export function countPages(plan: Plan): number {
  return plan.reduce((sum, { copies }) => sum + copies, 0);
}

export function checkPageCount(pages: number): void {
  if (pages > MAX_LABELS_PER_JOB) invalid(`A job may have ${MAX_LABELS_PER_JOB} pages or labels, not ${pages}.`);
}

/** Whole copies, one after the other. */
export function repeatPlan(plan: Plan, copies: number): Plan {
  checkPageCount(countPages(plan) * copies);
  const [only, second] = plan;
  if (only && !second) return [{ ...only, copies: only.copies * copies }];
  return Array.from({ length: only ? copies : 0 }, () => plan).flat();
}
