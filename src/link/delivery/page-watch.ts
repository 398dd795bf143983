// Decides from status alone whether the paper of one print command came out whole. Every function here is pure.
// docs/reliability.md has the states as a table, and page-watch.test.ts has a test for each of its rows.
import type { Reading } from '../connection/connection.ts';
import {
  isPrompt,
  learn,
  longestPaperMs,
  START_ALLOWANCE_MS,
  startAllowanceMs,
  type Learnt,
  type PrinterHabits,
} from './printer-habits.ts';

/** A print command that has not started the paper by now was lost on the way. */
const MAX_START_MS = 10_000;
/** Ten times the printer's top speed. Paper that takes longer than this cannot pass unseen between two replies. */
const MIN_MS_PER_DOT = 0.1;
/** A little over the printer's top speed. */
const FAST_MS_PER_DOT = 0.9;
/** A print command for this many copies has two digits, and a broken link could cut "P10" to "P1". */
const TWO_DIGIT_COPIES = 10;
/** Once a fault is mended, a printer may feed and find its place before it prints the page that it held. */
const REPRINT_START_MS = 3000;
/** In a shorter run, starting and stopping would outweigh the paper's speed. */
const MIN_TIMED_DOTS = 400;

export type PageState =
  /** The print command has gone, and its paper has not been seen to move. */
  | 'sent'
  /** A fault keeps the printer from carrying the command out. No paper is spoiled. */
  | 'blocked'
  | 'moving'
  /** The paper moved, and then the printer was paused. */
  | 'paused'
  /** A fault has stopped the paper, and the printer keeps the page to print it afterwards. */
  | 'held'
  /** An idle printer would no longer prove anything. Only the sight of moving paper removes the doubt. */
  | 'doubted'
  | 'printed'
  | 'uncertain';

export interface PrintCommand {
  readonly copies: number;
  /** The paper that it feeds. 0 where that is not known: for raw bytes, and for a command that another tab sent. */
  readonly dots: number;
  readonly sentAtMs: number;
}

export interface Watch extends PrintCommand {
  readonly state: PageState;
  /** The printer has carried the command out. Until then, "building" speaks of this page and not of the next. */
  readonly isCarriedOut: boolean;
  /** The paper was seen to move, so the image buffer is free for the next page. */
  readonly hasMoved?: boolean;
  readonly wasHeld?: boolean;
  /** A fault, a pause or a break came between, so this page's timing says nothing of the printer. */
  readonly wasInterrupted?: boolean;
  /** Only part of the page may have been sent, so it ends as `uncertain` even if it is seen to print. */
  readonly mayBePartial?: boolean;
  /** The doubt began with paper-out, after which the manual promises that the page is printed again. */
  readonly isReprintPromised?: boolean;
  readonly lastReading?: Reading;
  /** Since when the printer has been idle, with nothing to keep it from printing. */
  readonly idleSinceMs?: number;
  /** The longest time in which the page could have printed with no reply to show it. */
  readonly longestBlindMs: number;
  /** The time from the print command to the last reply that did not yet show it printing. */
  readonly startGapMs: number;
}

export interface Step {
  readonly watch: Watch;
  readonly learnt: Learnt;
}

export function startWatch(command: PrintCommand): Watch {
  return { ...command, state: 'sent', isCarriedOut: command.dots === 0, longestBlindMs: 0, startGapMs: 0 };
}

export const hasVerdict = ({ state }: Watch): boolean => state === 'printed' || state === 'uncertain';
/** The printer has the page, and prints it by itself once its fault is mended. */
export const isKeptByPrinter = ({ state }: Watch): boolean => state === 'blocked' || state === 'held';
const isInDoubt = ({ state }: Watch): boolean => state === 'held' || state === 'doubted';

/** The link broke. The printer may have finished the page, or lost power and forgotten it. */
export function afterBreak(watch: Watch): Watch {
  const mayBePartial = watch.mayBePartial || (watch.copies >= TWO_DIGIT_COPIES && !watch.lastReading);
  return { ...watch, state: 'doubted', wasInterrupted: true, isReprintPromised: false, mayBePartial };
}

/**
 * The watch as the next page of a site may take it up, with `sentAtMs` counted from now. Closing the port could lose a
 * print command that has not been carried out, which only a printer that shows "building" would reveal.
 */
export function afterHandover(watch: Watch, habits: PrinterHabits, nowMs: number): Watch {
  const wouldShowLoss = habits.showsBuilding && watch.copies < TWO_DIGIT_COPIES;
  const isUnderWay = watch.state === 'moving' || (watch.state === 'sent' && (watch.isCarriedOut || wouldShowLoss));
  // Raw bytes have no known length, and the rest of them may never have left this page.
  const isSound = isUnderWay && watch.dots > 0;
  const sentAtMs = Number.isFinite(watch.sentAtMs) ? watch.sentAtMs - nowMs : 0;
  const unwatched = { lastReading: undefined, idleSinceMs: undefined, longestBlindMs: 0, wasInterrupted: true };
  return { ...(isSound ? watch : afterBreak(watch)), ...unwatched, sentAtMs };
}

/** The "printing" flag has turned out to be stuck, so it cannot have removed any doubt. */
export function afterStuckFlag(watch: Watch): Watch {
  if (!watch.wasInterrupted) return watch;
  return { ...watch, state: isKeptByPrinter(watch) ? 'held' : 'doubted', isReprintPromised: false };
}

/** The watch after one more status reply, and what that reply showed of the printer's habits. */
export function afterReading(before: Watch, reading: Reading, habits: PrinterHabits): Step {
  const { status, isCaughtUp } = reading;
  // The first query may have overtaken the print command.
  const isAfterCommand = before.lastReading !== undefined && isCaughtUp;
  const timed = withReading(before, reading, isAfterCommand);
  if (status.faults.length > 0) return { watch: atFault(timed, reading, habits), learnt: {} };

  const { watch, learnt } = withMovement(timed, reading, habits);
  if (status.isPrinting) return { watch, learnt };
  if (status.isPaused || !isCaughtUp || isBehindWaitingLabel(watch, reading, habits)) {
    const state = watch.state === 'moving' && status.isPaused ? 'paused' : watch.state;
    return { watch: { ...watch, state, wasInterrupted: true, idleSinceMs: undefined }, learnt };
  }
  const idleSinceMs = watch.idleSinceMs ?? reading.receivedAtMs;
  const startGapMs = watch.hasMoved ? watch.startGapMs : Math.max(1, reading.receivedAtMs - watch.sentAtMs);
  const idle = { ...watch, idleSinceMs, startGapMs };
  if (!isAfterCommand) return { watch: idle, learnt };
  const judged = whileIdle(idle, Math.max(0, reading.askedAtMs - idleSinceMs), reading, learn(habits, learnt));
  return { watch: judged.watch, learnt: { ...learnt, ...judged.learnt } };
}

/** Keeps the times, and notices when the printer carries the command out. */
function withReading(watch: Watch, reading: Reading, isAfterCommand: boolean): Watch {
  const { status, receivedAtMs } = reading;
  const last = watch.lastReading;
  const isCarriedOut = watch.isCarriedOut || status.isPrinting || (isAfterCommand && !status.isBuilding);
  // The paper cannot have started while the page was still being built.
  const wasBuildingUntilNow = isCarriedOut && !watch.isCarriedOut && last?.status.isBuilding;
  return {
    ...watch,
    isCarriedOut,
    lastReading: reading,
    idleSinceMs: wasBuildingUntilNow ? undefined : watch.idleSinceMs,
    longestBlindMs: Math.max(watch.longestBlindMs, receivedAtMs - (last?.askedAtMs ?? watch.sentAtMs)),
  };
}

function atFault(watch: Watch, { status }: Reading, habits: PrinterHabits): Watch {
  const isReprintPromised = isInDoubt(watch) ? watch.isReprintPromised : status.faults.includes('paper-out');
  const stopped = { ...watch, wasInterrupted: true, idleSinceMs: undefined, isReprintPromised };
  const isStillToStart = status.isBuilding && !watch.isCarriedOut;
  if (isStillToStart && !isInDoubt(watch)) return { ...stopped, state: 'blocked', wasHeld: true };
  if (isStillToStart || status.isPrinting) return { ...stopped, state: 'held', wasHeld: true };
  // Any other printer may yet print the page once the fault is mended, and a person should judge the paper after that.
  const showsWhatItHolds = habits.isInstant
    ? habits.showsBuilding
    : habits.showsPrinting && (isPrompt(habits) || watch.hasMoved);
  return { ...stopped, state: showsWhatItHolds ? 'uncertain' : 'doubted' };
}

/** With no fault, the paper moves or has just moved, or else the page is back where it was before the fault. */
function withMovement(watch: Watch, reading: Reading, habits: PrinterHabits): Step {
  const { isPrinting, isLabelWaiting, isPaused } = reading.status;
  const silence = isPrinting ? undefined : silenceOfPrinting(watch, reading, habits);
  // A fault that holds the print command back delays replies too, so the first such delay is not believed.
  const isMoving = isPrinting || silence === 'queries-ignored' || (silence && habits.hasDelayedReplies);
  const delay: Learnt = silence === 'queries-delayed' ? { hasDelayedReplies: true } : {};
  if (!isMoving) {
    const unblocked = watch.hasMoved ? 'paused' : 'sent';
    const state = watch.state === 'held' ? 'doubted' : watch.state === 'blocked' ? unblocked : watch.state;
    return { watch: { ...watch, state }, learnt: delay };
  }
  const learnt: Learnt = {
    ...delay,
    ...(!watch.hasMoved && !watch.wasInterrupted && watch.dots > 0 && { startGapMs: watch.startGapMs }),
    ...(watch.state === 'moving' && watch.idleSinceMs !== undefined && { restsBetweenCopies: true }),
    ...(isPrinting && { showsPrinting: true }),
    // Between two copies the flag may be set while the paper stands still.
    ...(isPrinting && !isLabelWaiting && !isPaused && { answersWhilePrinting: true }),
  };
  return { watch: { ...watch, state: 'moving', hasMoved: true, idleSinceMs: undefined }, learnt };
}

/** On a printer that has never answered while it printed, a silence is the sight of the paper moving. */
function silenceOfPrinting(watch: Watch, reading: Reading, habits: PrinterHabits): Reading['silence'] {
  const { silence, askedAtMs, receivedAtMs } = reading;
  if (habits.answersWhilePrinting || watch.dots === 0 || watch.state === 'doubted') return undefined;
  const silentMs = receivedAtMs - askedAtMs;
  const fitsThePaper = silentMs >= watch.dots * FAST_MS_PER_DOT && silentMs <= longestPaperMs(habits, watch.dots);
  return silence === 'queries-ignored' || fitsThePaper ? silence : undefined;
}

/** A label that waits to be taken is this page if we saw it print. Otherwise it may be holding this page back. */
function isBehindWaitingLabel(watch: Watch, { status }: Reading, habits: PrinterHabits): boolean {
  return status.isLabelWaiting && watch.state !== 'moving' && !(habits.isInstant && watch.isCarriedOut);
}

/** The printer has been idle, and free to print, for `idleMs`. */
function whileIdle(watch: Watch, idleMs: number, { receivedAtMs }: Reading, habits: PrinterHabits): Step {
  const { state, dots, hasMoved, wasInterrupted, longestBlindMs } = watch;
  const couldPassUnseen = habits.isInstant || longestBlindMs >= dots * MIN_MS_PER_DOT;
  const mustBeSeen = state === 'sent' && habits.showsPrinting && !couldPassUnseen;
  if (!watch.isCarriedOut || mustBeSeen) {
    return { watch: idleMs > MAX_START_MS ? { ...watch, state: 'uncertain' } : watch, learnt: {} };
  }
  const isTooQuick = !hasMoved && !wasInterrupted && longestBlindMs < dots * FAST_MS_PER_DOT;
  const hidesPrinting = habits.showsBuilding && !habits.showsPrinting && idleMs >= startAllowanceMs(habits);
  const learnt: Learnt = isTooQuick && hidesPrinting ? { hasPrintedUnseen: true } : {};
  if (idleMs < idleMsNeeded(watch, habits)) return { watch, learnt };

  // Paper that takes no time cannot be seen to move, so for a virtual printer the manual's promise must do.
  const isTakenOnTrust = habits.isInstant && watch.isReprintPromised;
  if (watch.mayBePartial || (state === 'doubted' && !isTakenOnTrust)) {
    return { watch: { ...watch, state: 'uncertain' }, learnt };
  }
  const paperMs = receivedAtMs - watch.sentAtMs - watch.startGapMs;
  const fromWholePage: Learnt = {
    ...(hasMoved && dots >= MIN_TIMED_DOTS && { msPerDot: paperMs / dots }),
    ...(!hasMoved && !couldPassUnseen && { answersWhilePrinting: true }),
  };
  return { watch: { ...watch, state: 'printed' }, learnt: wasInterrupted ? learnt : { ...learnt, ...fromWholePage } };
}

/** How long the printer must read as idle before we believe that no more paper is coming. */
function idleMsNeeded(watch: Watch, habits: PrinterHabits): number {
  if (habits.isInstant) return 0;
  if (watch.state === 'moving') {
    const isTooSoon = (watch.idleSinceMs ?? watch.sentAtMs) - watch.sentAtMs < watch.dots * FAST_MS_PER_DOT;
    const mayBeBetweenCopies = watch.copies > 1 && (isTooSoon || watch.wasInterrupted || habits.restsBetweenCopies);
    return mayBeBetweenCopies ? START_ALLOWANCE_MS : 0;
  }
  const wouldShowMore = habits.showsPrinting && watch.state !== 'sent';
  const quietMs = wouldShowMore ? startAllowanceMs(habits) : longestPaperMs(habits, watch.dots);
  return watch.wasHeld ? Math.max(quietMs, REPRINT_START_MS) : quietMs;
}
