// How a job's record is stored, so that tabs of different releases can share one queue. docs/spool.md has the rules.
import type { HeldContent } from '../print/content.ts';
import { isFinished, type JobRecord, type JobState } from './job-record.ts';

/**
 * The highest version of job that this release can print. Raise it in every release that accepts content which the one
 * before would refuse or print differently. Of two tabs, the one with the higher version takes the printer.
 */
export const RECORD_VERSION = 2;
/** The version of a job that every release prints alike. */
export const PLAIN_VERSION = 1;

/**
 * Releases 0.1.0 and 0.2.0 never look at a record's version, and print whatever is `queued` or `printing`. So a job that
 * is not for them wears a mask: a `state` that they leave alone, with the true one beside it.
 */
export interface StoredJob extends Omit<JobRecord, 'state'> {
  readonly state: JobState | 'reserved';
  readonly maskedState?: JobState;
}

/** Any control character but a tab, a line's end and the ESC of `ESC|` may be ESC/POS, which releases read differently. */
// eslint-disable-next-line no-control-regex
const FOREIGN_CONTROL = /[\0-\x08\x0b\x0c\x0e-\x1a\x1c-\x1f]|\x1b(?!\|)/;
/** Longer text may be stored as a shared file, which the first releases cannot read. */
const MAX_PLAIN_CHARS = 16_000;

export function isPlain({ content }: HeldContent, { expiresAtMs }: Pick<JobRecord, 'expiresAtMs'>): boolean {
  const isPlainText =
    typeof content === 'string' && content.length <= MAX_PLAIN_CHARS && !FOREIGN_CONTROL.test(content);
  return isPlainText && expiresAtMs === undefined;
}

/** An earlier release would retry a `failed` job itself. */
function maskFor(state: JobState): StoredJob['state'] {
  if (state === 'failed') return 'cancelled';
  return isFinished({ state }) ? state : 'reserved';
}

/** On seeing one strip come out, 0.1.0 would count the whole page as printed. A person's judgement is safe anywhere. */
function hasStripsInDoubt(job: JobRecord): boolean {
  return job.mayHaveStrips === true && job.pagesInDoubt > 0 && job.state !== 'uncertain' && !isFinished(job);
}

export function toStored(job: JobRecord): StoredJob {
  const state = job.version > PLAIN_VERSION || hasStripsInDoubt(job) ? maskFor(job.state) : job.state;
  return state === job.state ? job : { ...job, state, maskedState: job.state };
}

/** An earlier release may have cancelled the job, which replaces the mask. */
export function fromStored({ maskedState, ...job }: StoredJob): JobRecord {
  return { ...job, state: maskedState && job.state === maskFor(maskedState) ? maskedState : (job.state as JobState) };
}
