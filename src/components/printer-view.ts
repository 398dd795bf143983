import { canPair } from '../link/ports/chooser.ts';
import { headOfQueue, isDue, isFinished, pagesSent, type JobRecord } from '../spool/job-record.ts';
import type { PrinterReport } from '../spool/printer-report.ts';
import type { SpooledPrinter } from './spooled-printer.ts';
import { format, type AllStrings } from './strings.ts';

export type PrinterState = PrinterReport['state'] | 'unsupported' | 'unpaired' | 'printing' | 'paused' | 'uncertain';

/** Each is also the key of its button's string. */
export type Action =
  'pair' | 'pairUsb' | 'pairAgain' | 'retry' | 'carryOn' | 'resume' | 'cancel' | 'discard' | 'printAgain' | 'itPrinted';

/** A job that waits for a decision. */
export interface Notice {
  readonly job: JobRecord;
  readonly text: string;
  /** Several copies are in doubt together. */
  readonly asksHowMany?: boolean;
  readonly actions: readonly Action[];
}

/** What the element shows: the state in plain words, and the actions that help. */
export interface PrinterView {
  readonly state: PrinterState;
  readonly title: string;
  readonly hint: string;
  /** The job that the progress and the actions are about. */
  readonly job: JobRecord | undefined;
  readonly actions: readonly Action[];
  readonly notices: readonly Notice[];
}

/** The printer's side of things, whatever the jobs are doing. */
interface Report extends Omit<PrinterReport, 'state'> {
  readonly state: PrinterState;
  /** It is the word of the other tab that has the printer. */
  readonly isRemote?: boolean;
}

const SHOWN_NOTICES = 3;

function wording(problem: PrinterReport['problem'], strings: AllStrings): string {
  return problem ? (strings[`error-${problem.reason}`] ?? problem.message) : '';
}

export function nameOf({ title, createdAtMs }: JobRecord, strings: AllStrings): string {
  return title || format(strings.untitled, { time: new Date(createdAtMs).toLocaleTimeString() });
}

function noticeOf(job: JobRecord, strings: AllStrings): Notice {
  const first = job.pagesPrinted + 1;
  const values = {
    job: nameOf(job, strings),
    reason: wording(job.error, strings),
    page: first,
    first,
    last: pagesSent(job),
  };
  if (job.state === 'failed') return { job, text: format(strings.failedJob, values), actions: ['retry', 'discard'] };
  if (job.pagesInDoubt > 1) {
    return { job, text: format(strings.uncertainPages, values), asksHowMany: true, actions: ['discard'] };
  }
  const oneOfSeveral = job.isLabels ? strings.uncertainLabel : strings.uncertainPage;
  const text = format(job.pageCount === 1 ? strings.uncertainJob : oneOfSeveral, values);
  return { job, text, actions: ['printAgain', 'itPrinted', 'discard'] };
}

/** There is room for only a few, so the job that holds the queue comes first, and old failures last. */
function noticesOf(jobs: readonly JobRecord[], head: JobRecord | undefined, strings: AllStrings): Notice[] {
  const uncertain = jobs.filter(({ state }) => state === 'uncertain');
  const failed = jobs.filter(({ state }) => state === 'failed').reverse();
  const inOrder = [...uncertain.filter((job) => job === head), ...uncertain.filter((job) => job !== head), ...failed];
  return inOrder.slice(0, SHOWN_NOTICES).map((job) => noticeOf(job, strings));
}

function reportOf({ spool, link, problem: ownProblem, isStarting }: SpooledPrinter): Report {
  const problem = ownProblem ?? spool?.storageProblem;
  if (problem) return { state: 'fault', problem };
  if (isStarting || !spool) return { state: 'connecting' };
  const { ownReport, remoteReport } = spool.tabs;
  if (ownReport) return ownReport;
  if (remoteReport) return { ...remoteReport, isRemote: true };
  if (link) return { state: 'connecting' };
  return { state: canPair('serial') || canPair('usb') ? 'unpaired' : 'unsupported' };
}

/** With a printer that is ready, the state is that of the jobs. */
function stateOf(report: Report, jobs: readonly JobRecord[], head: JobRecord | undefined): PrinterState {
  if (report.state !== 'ready') return report.state;
  if (isDue(head)) return 'printing';
  if (jobs.some(({ state }) => state === 'uncertain')) return 'uncertain';
  if (head?.state === 'paused') return 'paused';
  return report.isRemote ? 'in-use' : 'ready';
}

function titleOf(state: PrinterState, { waitingFor, problem }: Report, strings: AllStrings): string {
  if (waitingFor === 'other-tab') return strings.otherTabStalled;
  return problem?.reason === 'storage' && state === 'fault' ? strings.storageFault : strings[state];
}

function hintOf(
  state: PrinterState,
  report: Report,
  isVirtual: boolean,
  progress: string,
  strings: AllStrings,
): string {
  const { model = '', waitingFor, isUnconfirmed } = report;
  const waitHints = {
    'label-waiting': strings.takeLabelHint,
    paused: strings.printerPausedHint,
    'still-printing': strings.stillPrintingHint,
    'other-tab': strings.otherTabStalledHint,
  };
  if (waitingFor) return waitHints[waitingFor];
  const readyHint = isVirtual ? strings.virtualHint : isUnconfirmed ? strings.unconfirmedHint : model && 'SATO {model}';
  const hints: Partial<Record<PrinterState, string>> = {
    unsupported: strings.unsupportedHint,
    unpaired: strings.unpairedHint,
    ready: format(readyHint, { model }),
    printing: progress,
    paused: progress,
    'paper-out': strings.paperOutHint,
    'cover-open': strings.coverOpenHint,
    waiting: strings.waitingHint,
    'in-use': report.state === 'ready' ? strings.sharedHint : strings.claimedHint,
  };
  return hints[state] ?? wording(report.problem, strings);
}

/** `canRepair` is false for a port that the page gave, which pairing would not replace. */
function printerActions({ state, isRemote, waitingFor }: Report, canRepair: boolean): Action[] {
  const pairing = (serial: Action): Action[] => [
    ...(canPair('serial') ? [serial] : []),
    ...(canPair('usb') ? (['pairUsb'] as const) : []),
  ];
  if (waitingFor) return waitingFor === 'other-tab' ? [] : ['carryOn'];
  if (state === 'unpaired') return pairing('pair');
  if (isRemote) return [];
  if (state === 'reconnecting' && canRepair) return ['retry', ...pairing('pairAgain')];
  return state === 'reconnecting' || state === 'fault' ? ['retry'] : [];
}

function jobActions(state: PrinterState, head: JobRecord | undefined, isHeldUp: boolean): Action[] {
  // An uncertain job has its buttons in its notice.
  if (!head || head.state === 'uncertain') return [];
  if (isHeldUp) return ['discard'];
  const cancel: Action[] = head.pageCount > 1 ? ['cancel'] : [];
  return state === 'paused' ? ['resume', ...cancel] : cancel;
}

export function viewOf(printer: SpooledPrinter, strings: AllStrings, canRepair: boolean): PrinterView {
  const jobs = printer.spool?.jobs ?? [];
  const head = headOfQueue(jobs);
  const report = reportOf(printer);
  const state = stateOf(report, jobs, head);

  const progress =
    head && head.pageCount > 1 ? format(strings.progress, { printed: head.pagesPrinted, total: head.pageCount }) : '';
  const count = jobs.filter((job) => !isFinished(job) && job.state !== 'uncertain').length;
  const isHeldUp = count > 0 && state !== 'printing' && state !== 'paused' && state !== 'connecting';
  const hints = [
    hintOf(state, report, printer.virtualPrinter !== undefined, progress, strings),
    isHeldUp && format(count === 1 ? strings.waitingOne : strings.waitingMany, { count }),
  ];
  return {
    state,
    title: titleOf(state, report, strings),
    hint: hints.filter(Boolean).join(' '),
    job: head,
    actions: [...printerActions(report, canRepair), ...jobActions(state, head, isHeldUp)],
    notices: noticesOf(jobs, head, strings),
  };
}
