// The spool as the app sees it: stored jobs, and their place in the queue.
export type { SpooledPrinter } from '../components/spooled-printer.ts';
export { TapGuard } from '../components/tap-guard.ts';
export { holdContent, type HeldContent } from '../print/content.ts';
export { KEPT_FINISHED_JOBS } from '../spool/job-intake.ts';
export { measureLengthMm, renderOptionsOf } from '../spool/job-plan.ts';
export { headOfQueue, isBatch, isBegun, isDue, isFinished, pagesSent, type JobRecord } from '../spool/job-record.ts';
export { Spool } from '../spool/spool.ts';
export { QUEUE_PREFIX } from '../spool/tabs.ts';
