import { msg, type Message } from '../messages/message.ts';
import { misuse, OposError, shown, type ErrorReason } from '../model/error.ts';
import type { PrintWarning } from '../model/warning.ts';
import type { RenderOptions } from '../model/setup.ts';

/**
 * `uncertain`: a page may or may not have printed, and a person or the program must say which.
 * `failed`: the job itself could not be made into pages. Trouble with the printer never fails a job: it waits.
 */
export type JobState = 'queued' | 'printing' | 'paused' | 'uncertain' | 'printed' | 'failed' | 'cancelled';

/** What became of the pages in doubt: all came out, none did, or this many did. */
export type Decision = 'printed' | 'print-again' | number;

export interface PrintJob {
  readonly id: string;
  readonly title: string;
  readonly state: JobState;
  /** Milliseconds since 1970. */
  readonly createdAtMs: number;
  readonly copies: number;
  /** Labels, or lengths of continuous paper, all copies included. */
  readonly pageCount: number;
  /** Counted from the start of the content, so the pages before `firstPage` are among them. */
  readonly pagesPrinted: number;
  /** Sent to print after those, and not confirmed. */
  readonly pagesInDoubt: number;
  /** Where a reprint was told to start, counted from 1. */
  readonly firstPage?: number;
  /** Set once a page has been counted as printed by the clock alone, under `confirmation: 'time'`. */
  readonly isUnconfirmed?: boolean;
  /** What prints, but may not be what was meant. */
  readonly warnings: readonly PrintWarning[];
  readonly error?: Problem;
}

/** An error as plain data, which can be stored and posted. One that an earlier release stored has no `wording`. */
export interface Problem {
  readonly reason: ErrorReason;
  readonly message: string;
  readonly wording?: Message;
}

export function problemOf({ reason, message, wording }: OposError): Problem {
  return { reason, message, wording };
}

/** A job as the spool knows it. Its content is kept apart, so that recording progress does not write it again. */
export interface JobRecord extends Omit<PrintJob, 'warnings'> {
  /** The lowest `RECORD_VERSION` of a release that can print it. */
  readonly version: number;
  /** Gives the order of printing. */
  readonly sequence: number;
  readonly queue: string;
  /** The render options of the first page. The rest must match, or page numbers would mean something else. */
  readonly layout?: RenderOptions;
  readonly warnings?: readonly PrintWarning[];
  /** Its pages are labels, and people are told of them by that word. */
  readonly isLabels?: boolean;
  /** One of its pages may have been sent in strips. */
  readonly mayHaveStrips?: boolean;
  /** It failed, and was sent again with content that may differ from what it was accepted with. */
  readonly isCorrected?: boolean;
  /** It fails if it has not begun by then. Milliseconds since 1970. */
  readonly expiresAtMs?: number;
  /** Names the call that last gave the job its content, if another page may repeat that call. */
  readonly handoverId?: string;
}

export function publicJob(record: JobRecord): PrintJob {
  const { id, title, state, createdAtMs, copies, pageCount, pagesPrinted, pagesInDoubt } = record;
  const { firstPage, isUnconfirmed, warnings = [], error } = record;
  return {
    id,
    title,
    state,
    createdAtMs,
    copies,
    pageCount,
    pagesPrinted,
    pagesInDoubt,
    warnings,
    ...(firstPage && { firstPage }),
    ...(isUnconfirmed && { isUnconfirmed }),
    ...(error && { error }),
  };
}

export function isFinished({ state }: Pick<PrintJob, 'state'>): boolean {
  return state === 'printed' || state === 'failed' || state === 'cancelled';
}

/** The job needs nothing but a working printer. */
export function isDue(job: Pick<PrintJob, 'state'> | undefined): boolean {
  return job?.state === 'queued' || job?.state === 'printing';
}

/** Several labels or copies, as against one receipt, however long. */
export function isBatch({ isLabels, copies, pageCount }: JobRecord): boolean {
  return pageCount > 1 && (isLabels === true || copies > 1);
}

/** Confirmed or in doubt. */
export function pagesSent({ pagesPrinted, pagesInDoubt }: JobRecord): number {
  return pagesPrinted + pagesInDoubt;
}

/** When the job fails for having waited too long. That is never, once it has begun or a person has seen to it. */
export function expiryOf({ state, expiresAtMs = Infinity }: JobRecord): number {
  return state === 'queued' ? expiresAtMs : Infinity;
}

export function expiredError(): OposError {
  return new OposError('expired', msg('It waited too long for the printer. Retry it if it is still wanted.'));
}

/** Something of it may be on paper. */
export function isBegun(job: JobRecord): boolean {
  return pagesSent(job) >= (job.firstPage ?? 1);
}

function isPartlyPrinted(job: JobRecord): boolean {
  return !isFinished(job) && isBegun(job) && pagesSent(job) < job.pageCount;
}

/**
 * The job whose turn it is. One that is partly printed keeps the others waiting, so that none cuts into it.
 * Two can be partly printed, if the later one passed while the earlier was in doubt about its last page. The later one
 * is then the one on the paper, and goes first.
 */
export function headOfQueue(jobs: readonly JobRecord[]): JobRecord | undefined {
  return (
    jobs.find(({ state }) => state === 'printing') ??
    jobs.findLast(isPartlyPrinted) ??
    jobs.find(({ state }) => state === 'queued')
  );
}

/** What a decision changes in a job. One that is no longer uncertain was settled elsewhere, and is left alone. */
export function afterDecision(job: JobRecord, decision: Decision): Partial<JobRecord> {
  const cameOut = decision === 'printed' ? job.pagesInDoubt : decision === 'print-again' ? 0 : decision;
  if (!Number.isInteger(cameOut) || cameOut < 0) {
    misuse(`The decision must be "printed", "print-again" or how many came out, not ${shown(decision)}.`);
  }
  if (job.state !== 'uncertain') return {};
  if (cameOut > job.pagesInDoubt) misuse(`At most ${job.pagesInDoubt} can have come out, not ${cameOut}.`);
  const pagesPrinted = job.pagesPrinted + cameOut;
  const state = pagesPrinted < job.pageCount ? 'queued' : 'printed';
  return { state, pagesPrinted, pagesInDoubt: 0, error: undefined };
}

export function noSuchJob(id: string): never {
  throw new OposError('not-found', msg('There is no job "{id}" in the queue or its history.', { id }));
}

/** Why a job that has come to rest did not print. */
export function jobError({ state, error, pagesPrinted, pagesInDoubt }: JobRecord): OposError {
  const details = { pagesPrinted, outcome: pagesInDoubt > 0 ? 'uncertain' : 'not-printed' } as const;
  if (state === 'cancelled') return new OposError('cancelled', msg('The job was cancelled.'), details);
  if (!error) return new OposError('unconfirmed', msg('The job did not print.'), details);
  return new OposError(error.reason, error.message, { ...details, wording: error.wording });
}
