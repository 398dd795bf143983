import { canPair } from '../link/pairing.ts';
import { headOfQueue, isFinished, type JobRecord, type PrintJob } from '../spool/job-record.ts';
import type { PrinterReport } from '../spool/printer-report.ts';
import type { SpooledPrinter } from './spooled-printer.ts';
import { format, type PrinterStrings } from './strings.ts';

export type PrinterState = PrinterReport['state'] | 'unsupported' | 'unpaired' | 'printing' | 'paused' | 'uncertain';

export type Action =
  'pair' | 'pairUsb' | 'pairAgain' | 'retry' | 'resume' | 'cancel' | 'discard' | 'printAgain' | 'itPrinted';

export interface Notice {
  readonly job: PrintJob;
  readonly text: string;
  readonly actions: readonly Action[];
}

/** What the element shows: the state in plain words, and the actions that help. */
export interface PrinterView {
  readonly state: PrinterState;
  readonly title: string;
  readonly hint: string;
  /** The job that the progress and the actions are about. */
  readonly job: PrintJob | undefined;
  readonly actions: readonly Action[];
  /** Jobs that wait for a decision. */
  readonly notices: readonly Notice[];
}

type Problem = PrinterReport['problem'];

const SHOWN_NOTICES = 3;

function wording(problem: Problem, strings: PrinterStrings): string {
  return problem ? (strings[`error-${problem.reason}`] ?? problem.message) : '';
}

function noticeOf(job: JobRecord, strings: PrinterStrings): Notice[] {
  // Before the time is formatted, which takes some 40 ms the first time.
  if (job.state !== 'failed' && job.state !== 'uncertain') return [];
  const time = new Date(job.createdAtMs).toLocaleTimeString();
  const name = job.title || format(strings.untitled, { time });
  if (job.state === 'failed') {
    const text = format(strings.failedJob, { job: name, reason: wording(job.error, strings) });
    return [{ job, text, actions: ['retry', 'discard'] }];
  }
  const [first, last] = [job.pagesPrinted + 1, job.pagesPrinted + job.pagesInDoubt];
  const template =
    job.pageCount === 1 ? strings.uncertainJob : first === last ? strings.uncertainPage : strings.uncertainPages;
  const text = format(template, { job: name, page: first, first, last });
  return [{ job, text, actions: ['printAgain', 'itPrinted', 'discard'] }];
}

/** The printer's side of things, whatever the jobs are doing. */
function reportOf({
  spool,
  link,
  problem,
  isStarting,
}: SpooledPrinter): Omit<PrinterReport, 'state'> & { state: PrinterState } {
  if (problem) return { state: 'fault', problem };
  if (isStarting || !spool) return { state: 'connecting' };
  if (spool.ownReport) return spool.ownReport;
  const remote = spool.remoteReport;
  if (remote) return remote.state === 'ready' ? { ...remote, state: 'in-use' } : remote;
  if (link) return { state: 'connecting' };
  return { state: canPair('serial') || canPair('usb') ? 'unpaired' : 'unsupported' };
}

export function viewOf(station: SpooledPrinter, strings: PrinterStrings, canRepair: boolean): PrinterView {
  const jobs = station.spool?.jobs ?? [];
  const report = reportOf(station);
  const head = headOfQueue(jobs);
  const notices = jobs.flatMap((job) => noticeOf(job, strings)).slice(0, SHOWN_NOTICES);
  const isShared = report.state === 'in-use' && !station.spool?.ownReport;

  let { state } = report;
  if (state === 'ready' || isShared) {
    if (head?.state === 'queued' || head?.state === 'printing') state = 'printing';
    else if (jobs.some((job) => job.state === 'uncertain')) state = 'uncertain';
    else if (head?.state === 'paused') state = 'paused';
  }

  const progress =
    head && head.pageCount > 1 ? format(strings.progress, { printed: head.pagesPrinted, total: head.pageCount }) : '';
  const model = report.model ?? '';
  const hints: Partial<Record<PrinterState, string>> = {
    unsupported: strings.unsupportedHint,
    unpaired: strings.unpairedHint,
    ready: station.virtualPrinter ? format(strings.virtualHint, { model }) : model && `SATO ${model}`,
    printing: progress,
    paused: progress,
    'paper-out': strings.paperOutHint,
    'cover-open': strings.coverOpenHint,
    waiting: strings.waitingHint,
    'in-use': isShared ? strings.sharedHint : strings.claimedHint,
  };
  const waiting = jobs.filter((job) => !isFinished(job) && job.state !== 'uncertain').length;
  const isHeldUp = waiting > 0 && state !== 'printing' && state !== 'paused' && state !== 'connecting';
  const waitingText = isHeldUp
    ? format(waiting === 1 ? strings.waitingOne : strings.waitingMany, { count: waiting })
    : '';

  const when = (isOffered: boolean, ...actions: Action[]): Action[] => (isOffered ? actions : []);
  const isOwnTrouble =
    (state === 'reconnecting' || state === 'fault') && (station.problem ?? station.spool?.ownReport) !== undefined;
  const actions = [
    ...when(state === 'unpaired' && canPair('serial'), 'pair'),
    ...when(isOwnTrouble, 'retry'),
    ...when(isOwnTrouble && state === 'reconnecting' && canRepair && canPair('serial'), 'pairAgain'),
    ...when(
      (state === 'unpaired' || (isOwnTrouble && state === 'reconnecting' && canRepair)) && canPair('usb'),
      'pairUsb',
    ),
    ...when(state === 'paused', 'resume'),
    ...when(!isHeldUp && progress !== '' && head?.state !== 'uncertain', 'cancel'),
    ...when(isHeldUp && head !== undefined && head.state !== 'uncertain', 'discard'),
  ];
  const hint = [hints[state] ?? wording(report.problem, strings), waitingText].filter(Boolean).join(' ');
  return { state, title: strings[state], hint, job: head, actions, notices };
}
