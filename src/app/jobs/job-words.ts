import { headOfQueue, isDue, pagesSent, Spool, type JobRecord } from '../../internal/jobs.ts';
import { say, t } from '../language.ts';
import type { Tone } from '../ui/notice.ts';
import { workspace } from '../workspace.ts';

export interface JobStatus {
  readonly tone: Tone | 'neutral';
  /** Short enough for a badge. */
  readonly words: string;
  readonly advice?: string;
  /** The status bar says as much, so a small screen can do without it. */
  readonly isAdviceInBar?: boolean;
}

/** What one of the job's pages is to the person who holds it. */
export function unitOf({ isLabels, copies, pageCount }: JobRecord): 'label' | 'copy' | 'page' {
  if (isLabels) return 'label';
  return pageCount === copies ? 'copy' : 'page';
}

export function titleOf({ title }: JobRecord): string {
  return title || t('Untitled job');
}

/** Such as "37 of 100 labels". */
export function progressWords(job: JobRecord): string {
  return t(
    '{unit, select, label {{done, number} of {count, plural, one {# label} other {# labels}}} copy {{done, number} of {count, plural, one {# copy} other {# copies}}} other {{done, number} of {count, plural, one {# page} other {# pages}}}}',
    { unit: unitOf(job), done: job.pagesPrinted, count: job.pageCount },
  );
}

function uncertainAdvice(job: JobRecord): string {
  const [unit, first, last] = [unitOf(job), job.pagesPrinted + 1, pagesSent(job)];
  if (job.pageCount === 1) return t('The printer did not confirm this job. Look at the paper, then choose.');
  if (first >= last) {
    return t(
      '{unit, select, label {The printer did not confirm label {first, number}.} copy {The printer did not confirm copy {first, number}.} other {The printer did not confirm page {first, number}.}} Look at the paper, then choose.',
      { unit, first },
    );
  }
  return t(
    '{unit, select, label {The printer did not confirm labels {first, number} to {last, number}.} other {The printer did not confirm copies {first, number} to {last, number}.}} Look at the paper, then choose.',
    { unit, first, last },
  );
}

function cancelledAdvice(job: JobRecord): string | undefined {
  if (job.pagesInDoubt === 0) return undefined;
  if (job.pageCount === 1) return t('Look at the paper: this job may have come out.');
  return t('Look at the paper: {count, plural, one {# more} other {# more}} may have come out.', {
    count: job.pagesInDoubt,
  });
}

/** A job that is due is printing only if the printer lets it. */
function dueStatus({ queue }: JobRecord): JobStatus {
  const { ownReport, remoteReport } = Spool.named(queue).tabs;
  const isHere = queue === workspace.id;
  const advice = t('The job is kept, so do not print it again.');
  const waiting = (words: string): JobStatus => ({ tone: 'warning', words, advice, isAdviceInBar: isHere });
  switch (isHere ? workspace.printer.state : (ownReport ?? remoteReport)?.state) {
    case 'ready':
    case 'printing':
      return { tone: 'info', words: t('Printing…') };
    case 'connecting':
      return { tone: 'info', words: t('Connecting…') };
    case 'take-label':
      return { tone: 'info', words: t('Waiting for you to take the label') };
    case 'paper-out':
      return waiting(t('Waiting for paper'));
    case 'cover-open':
      return waiting(t('Waiting for the cover to close'));
    default:
      return waiting(t('Waiting for the printer'));
  }
}

export function statusOf(job: JobRecord): JobStatus {
  if (isDue(job)) {
    const isNext = job === headOfQueue(Spool.named(job.queue).jobs);
    return isNext ? dueStatus(job) : { tone: 'neutral', words: t('Waiting its turn') };
  }
  switch (job.state) {
    case 'uncertain':
      return { tone: 'warning', words: t('Check the paper'), advice: uncertainAdvice(job) };
    case 'failed':
      return { tone: 'danger', words: t('Not printed'), advice: job.error && say(job.error) };
    case 'cancelled':
      return { tone: 'neutral', words: t('Cancelled'), advice: cancelledAdvice(job) };
    case 'printed':
      if (!job.isUnconfirmed) return { tone: 'ok', words: t('Printed') };
      return {
        tone: 'info',
        words: t('Sent, not confirmed'),
        advice: t('This printer cannot confirm it. Look at the paper.'),
      };
    default:
      return { tone: 'neutral', words: t('Paused') };
  }
}
