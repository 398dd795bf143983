import { isDue, pagesSent, type JobRecord } from '../../internal/jobs.ts';
import type { Tone } from '../ui/notice.ts';
import { plainMessage } from '../ui/warnings.ts';
import { counted } from '../ui/words.ts';
import { workspace } from '../workspace.ts';

export interface JobStatus {
  readonly tone: Tone | 'neutral';
  /** Short enough for a badge. */
  readonly words: string;
  readonly advice?: string;
}

const KEPT_ADVICE = 'The job is kept, so do not print it again.';

/** What one of the job's pages is to the person who holds it. */
export function pageNoun({ isLabels, copies, pageCount }: JobRecord): string {
  if (isLabels) return 'label';
  return pageCount === copies ? 'copy' : 'page';
}

export function countedPages(job: JobRecord, count: number): string {
  const noun = pageNoun(job);
  return noun === 'copy' && count !== 1 ? `${count.toLocaleString()} copies` : counted(count, noun);
}

/** Such as "37 of 100 labels". */
export function progressWords(job: JobRecord): string {
  return `${job.pagesPrinted.toLocaleString()} of ${countedPages(job, job.pageCount)}`;
}

/** Such as "label 38" or "numbers 38 to 42". */
function pagesInDoubt(job: JobRecord): string {
  const first = (job.pagesPrinted + 1).toLocaleString();
  if (job.pagesInDoubt === 1) return job.pageCount === 1 ? 'this job' : `${pageNoun(job)} ${first}`;
  return `${job.isLabels ? 'labels' : 'numbers'} ${first} to ${pagesSent(job).toLocaleString()}`;
}

/** A job that is due is printing only if the printer lets it. */
function dueStatus(): JobStatus {
  switch (workspace.printer.state) {
    case 'ready':
    case 'printing':
      return { tone: 'info', words: 'Printing' };
    case 'connecting':
      return { tone: 'info', words: 'Connecting' };
    case 'take-label':
      return { tone: 'info', words: 'Waiting for you to take the label' };
    case 'paper-out':
      return { tone: 'warning', words: 'Waiting for paper', advice: `Load a new roll. ${KEPT_ADVICE}` };
    case 'cover-open':
      return { tone: 'warning', words: 'Waiting for the cover to close', advice: KEPT_ADVICE };
    default:
      return { tone: 'warning', words: 'Waiting for the printer', advice: `See the top of the screen. ${KEPT_ADVICE}` };
  }
}

/** `isNext` says that no other job is ahead of it. */
export function statusOf(job: JobRecord, isNext: boolean): JobStatus {
  if (isDue(job)) return isNext ? dueStatus() : { tone: 'neutral', words: 'Waiting its turn' };
  switch (job.state) {
    case 'uncertain': {
      const advice = `The printer did not confirm ${pagesInDoubt(job)}. Look at the paper, then choose.`;
      return { tone: 'warning', words: 'Check the paper', advice };
    }
    case 'failed':
      return { tone: 'danger', words: 'Not printed', advice: plainMessage(job.error?.message ?? '') };
    case 'cancelled': {
      const advice = job.pagesInDoubt > 0 ? `Look at the paper: ${pagesInDoubt(job)} may have come out.` : undefined;
      return { tone: 'neutral', words: 'Cancelled', advice };
    }
    case 'printed':
      if (!job.isUnconfirmed) return { tone: 'ok', words: 'Printed' };
      return {
        tone: 'info',
        words: 'Sent, not confirmed',
        advice: 'This printer cannot confirm it. Look at the paper.',
      };
    default:
      return { tone: 'neutral', words: 'Paused' };
  }
}
