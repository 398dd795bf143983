import { canPair } from '../link/ports/chooser.ts';
import { msg } from '../messages/message.ts';
import { headOfQueue, isBatch, isDue, isFinished, pagesSent, type JobRecord } from '../spool/job-record.ts';
import type { PrinterReport } from '../spool/printer-report.ts';
import type { SpooledPrinter } from './spooled-printer.ts';
import type { StringKey, Words } from './strings.ts';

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
  /** The title and the hint as one text. */
  readonly message: string;
  /** Jobs wait, and the printer is not taking them. */
  readonly isHeldUp: boolean;
  /** The job is several labels or copies. */
  readonly isBatch: boolean;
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

/** These end in an ellipsis, which no full stop may follow. */
const ONGOING_TITLES: readonly StringKey[] = ['connecting', 'printing', 'waiting', 'reconnecting', 'otherTabStalled'];

/** What is said while something holds the queue up. The title is the state's, unless one is given. */
const WAITS: Record<NonNullable<Report['waitingFor']>, { title?: StringKey; hint: StringKey }> = {
  'label-waiting': { hint: 'takeLabelHint' },
  paused: { hint: 'printerPausedHint' },
  'still-printing': { hint: 'stillPrintingHint' },
  'other-tab': { title: 'otherTabStalled', hint: 'otherTabStalledHint' },
  'older-tab': { title: 'olderTab', hint: 'olderTabHint' },
  'newer-job': { title: 'newerJob', hint: 'newerJobHint' },
};

const HINTS: Partial<Record<PrinterState, StringKey>> = {
  unsupported: 'unsupportedHint',
  unpaired: 'unpairedHint',
  'paper-out': 'paperOutHint',
  'cover-open': 'coverOpenHint',
  waiting: 'waitingHint',
};

export function nameOf({ title, createdAtMs }: Pick<JobRecord, 'title' | 'createdAtMs'>, words: Words): string {
  return title || words.of('untitled', { time: words.ofTime(createdAtMs) });
}

function noticeOf(job: JobRecord, words: Words): Notice {
  const first = job.pagesPrinted + 1;
  const gaps = {
    job: nameOf(job, words),
    reason: words.ofProblem(job.error),
    page: first,
    first,
    last: pagesSent(job),
  };
  if (job.state === 'failed') return { job, text: words.of('failedJob', gaps), actions: ['retry', 'discard'] };
  if (job.pagesInDoubt > 1) {
    const text = words.of(job.isLabels ? 'uncertainPages' : 'uncertainCopies', gaps);
    return { job, text, asksHowMany: true, actions: ['discard'] };
  }
  const oneOfSeveral = job.isLabels ? 'uncertainLabel' : 'uncertainPage';
  const text = words.of(job.pageCount === 1 ? 'uncertainJob' : oneOfSeveral, gaps);
  return { job, text, actions: ['printAgain', 'itPrinted', 'discard'] };
}

/** There is room for only a few, so the job that holds the queue comes first, and old failures last. */
function noticesOf(jobs: readonly JobRecord[], head: JobRecord | undefined, words: Words): Notice[] {
  const uncertain = jobs.filter(({ state }) => state === 'uncertain');
  const failed = jobs.filter(({ state }) => state === 'failed').reverse();
  const inOrder = [...uncertain.filter((job) => job === head), ...uncertain.filter((job) => job !== head), ...failed];
  return inOrder.slice(0, SHOWN_NOTICES).map((job) => noticeOf(job, words));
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

function titleOf(state: PrinterState, { waitingFor, problem }: Report): StringKey {
  if (problem?.reason === 'storage' && state === 'fault') return 'storageFault';
  return (waitingFor && WAITS[waitingFor].title) ?? state;
}

function hintOf(
  state: PrinterState,
  report: Report,
  isVirtual: boolean,
  head: JobRecord | undefined,
  words: Words,
): string {
  const { model = '', waitingFor, isUnconfirmed } = report;
  if (waitingFor) return words.of(WAITS[waitingFor].hint);
  switch (state) {
    case 'ready':
      if (isVirtual || isUnconfirmed) return words.of(isVirtual ? 'virtualHint' : 'unconfirmedHint', { model });
      return model && ['SATO', model].join(' ');
    case 'printing':
    case 'paused':
      return head && head.pageCount > 1
        ? words.of('progress', { printed: head.pagesPrinted, total: head.pageCount })
        : '';
    case 'in-use':
      return words.of(report.state === 'ready' ? 'sharedHint' : 'claimedHint');
    default:
      return HINTS[state] ? words.of(HINTS[state]) : words.ofProblem(report.problem);
  }
}

/** `canRepair` is false for a port that the page gave, which pairing would not replace. */
function printerActions({ state, isRemote, waitingFor }: Report, canRepair: boolean): Action[] {
  const pairing = (serial: Action): Action[] => [
    ...(canPair('serial') ? [serial] : []),
    ...(canPair('usb') ? (['pairUsb'] as const) : []),
  ];
  // Only a wait that the printer asks for can be waved on.
  if (waitingFor) return WAITS[waitingFor].title ? [] : ['carryOn'];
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

export function viewOf(printer: SpooledPrinter, words: Words, canRepair: boolean): PrinterView {
  const jobs = printer.spool?.jobs ?? [];
  const head = headOfQueue(jobs);
  const report = reportOf(printer);
  const state = stateOf(report, jobs, head);

  const count = jobs.filter((job) => !isFinished(job) && job.state !== 'uncertain').length;
  const isHeldUp = count > 0 && state !== 'printing' && state !== 'paused' && state !== 'connecting';
  const titleKey = titleOf(state, report);
  const title = words.of(titleKey);
  const hint = [
    hintOf(state, report, printer.virtualPrinter !== undefined, head, words),
    isHeldUp && words.of(count === 1 ? 'waitingOne' : 'waitingMany', { count }),
  ]
    .filter(Boolean)
    .join(' ');
  const both = ONGOING_TITLES.includes(titleKey)
    ? `${title} ${hint}`
    : words.say(msg('{title}. {hint}', { title, hint }));
  return {
    state,
    title,
    hint,
    message: hint ? both : title,
    isHeldUp,
    isBatch: head !== undefined && isBatch(head),
    job: head,
    actions: [...printerActions(report, canRepair), ...jobActions(state, head, isHeldUp)],
    notices: noticesOf(jobs, head, words),
  };
}
