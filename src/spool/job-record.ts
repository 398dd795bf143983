import type { RenderOptions } from '../print/setup.ts';
import { OposError, type ErrorReason } from '../model/error.ts';

export const FORMAT_VERSION = 1;

/**
 * `uncertain`: a page may or may not have printed, and a person or the program must say which.
 * `failed`: the job itself could not be made into pages. Trouble with the printer never fails a job: it waits.
 */
export type JobState = 'queued' | 'printing' | 'paused' | 'uncertain' | 'printed' | 'failed' | 'cancelled';

export interface PrintJob {
  readonly id: string;
  readonly title: string;
  readonly state: JobState;
  /** Milliseconds since 1970. */
  readonly createdAtMs: number;
  readonly copies: number;
  /** Labels, or lengths of continuous paper, all copies included. */
  readonly pageCount: number;
  readonly pagesPrinted: number;
  /** Sent to print after those, and not confirmed. */
  readonly pagesInDoubt: number;
  readonly error?: { readonly reason: ErrorReason; readonly message: string };
}

/** A job as it is stored. Its content is kept apart, so that recording progress does not write it again. */
export interface JobRecord extends PrintJob {
  readonly version: typeof FORMAT_VERSION;
  /** Gives the order of printing. */
  readonly sequence: number;
  readonly queue: string;
  /** What the first page was laid out for. The rest must match, or page numbers would mean something else. */
  readonly layout?: RenderOptions;
}

export function publicJob(record: JobRecord): PrintJob {
  const { id, title, state, createdAtMs, copies, pageCount, pagesPrinted, pagesInDoubt, error } = record;
  return { id, title, state, createdAtMs, copies, pageCount, pagesPrinted, pagesInDoubt, ...(error && { error }) };
}

export function isFinished({ state }: Pick<PrintJob, 'state'>): boolean {
  return state === 'printed' || state === 'failed' || state === 'cancelled';
}

/**
 * The job whose turn it is. One that is partly printed keeps the others waiting, so that none cuts into it. Of two
 * such, the later one passed the earlier while that was at rest, and so is the one now on the paper.
 */
export function headOfQueue(jobs: readonly JobRecord[]): JobRecord | undefined {
  const isPartlyPrinted = (job: JobRecord): boolean => {
    const sent = job.pagesPrinted + job.pagesInDoubt;
    return !isFinished(job) && sent > 0 && sent < job.pageCount;
  };
  return (
    jobs.find(({ state }) => state === 'printing') ??
    jobs.findLast(isPartlyPrinted) ??
    jobs.find(({ state }) => state === 'queued')
  );
}

/** Why a job that has come to rest did not print. */
export function jobError({ state, error, pagesPrinted, pagesInDoubt }: PrintJob): OposError {
  const details = { pagesPrinted, outcome: pagesInDoubt > 0 ? 'uncertain' : 'not-printed' } as const;
  if (state === 'cancelled') return new OposError('cancelled', 'The job was cancelled.', details);
  return new OposError(error?.reason ?? 'unconfirmed', error?.message ?? 'The job did not print.', details);
}
