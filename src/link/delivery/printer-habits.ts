/** At the five settings of `speed`, paper moves at 1 to 5 inches a second. */
const MS_PER_DOT_AT_SPEED = [5, 2.5, 1.65, 1.25, 1];
export const SLOWEST_MS_PER_DOT = 5;
const FASTEST_MS_PER_DOT = 1;
/** A printer slows down for dense print, or on a low battery. */
const SLOWING_MARGIN = 1.5;
/** How long a printer may read as idle after a print command, before it starts. */
export const START_ALLOWANCE_MS = 500;
/** A gap longer than this is put down to our own page standing still, not to the printer. */
const MAX_START_GAP_MS = 2000;

/** What the link knows of how this printer reports. Until the printer has shown otherwise, the worst is assumed. */
export interface PrinterHabits {
  /** The `speed` setting. */
  readonly speed: number | undefined;
  /** It is a virtual printer whose paper takes no time. Undefined until its port or its firmware has said. */
  readonly isInstant?: boolean;
  /** It sets the "building" flag, so we would expect to see "printing" too. */
  readonly showsBuilding?: boolean;
  /** It sets the "printing" flag. */
  readonly showsPrinting?: boolean;
  /** It built a page that we never saw printing, although no real paper is so quick. */
  readonly hasPrintedUnseen?: boolean;
  /** It answers queries while the paper moves. */
  readonly answersWhilePrinting?: boolean;
  /** It has once held a reply back for about the paper's time. */
  readonly hasDelayedReplies?: boolean;
  /** Whether it answers a query that comes before it has answered the last. Undefined until it has shown. */
  readonly answersOverlappingQueries?: boolean;
  /** It reads as idle between the copies of one print command. */
  readonly restsBetweenCopies?: boolean;
  /** Whether it takes a page while another prints. Undefined until it has shown. */
  readonly buildsAhead?: boolean;
  /** The longest that a page has taken to be seen printing: 0 if the first reply always showed it. */
  readonly startGapMs?: number;
  /** The paper's speed in the latest run that was long enough to time. */
  readonly msPerDot?: number;
  /** The cable's speed for the latest page that was heavy enough to time. */
  readonly msPerByte?: number;
}

/** What one event has shown of the printer. */
export type Learnt = Omit<PrinterHabits, 'speed'>;

/** The one place where habits change. The latest evidence counts, except that the worse of two cases is kept. */
export function learn(habits: PrinterHabits, learnt: Learnt): PrinterHabits {
  const { startGapMs, msPerDot } = learnt;
  return {
    ...habits,
    ...learnt,
    // If an answered query could outweigh a lost one, a wrong guess would fail the same page for ever.
    ...(habits.answersOverlappingQueries === false && { answersOverlappingQueries: false }),
    ...(startGapMs !== undefined && {
      startGapMs: Math.min(MAX_START_GAP_MS, Math.max(startGapMs, habits.startGapMs ?? 0)),
    }),
    ...(msPerDot !== undefined && { msPerDot: Math.min(SLOWEST_MS_PER_DOT, msPerDot) }),
  };
}

/** Whether it shows "printing" as soon as it has read a print command. */
export function isPrompt({ isInstant, showsPrinting, startGapMs }: PrinterHabits): boolean {
  return Boolean(isInstant || (showsPrinting && startGapMs === 0));
}

/** After this much idle status, a page that is going to start has started. */
export function startAllowanceMs(habits: PrinterHabits): number {
  return isPrompt(habits) ? 0 : Math.max(START_ALLOWANCE_MS, 2 * (habits.startGapMs ?? 0));
}

function msPerDotAsSet({ speed }: PrinterHabits): number | undefined {
  return speed === undefined ? undefined : MS_PER_DOT_AT_SPEED[speed];
}

/** The best guess at the paper's speed. */
export function likelyMsPerDot(habits: PrinterHabits): number {
  return habits.msPerDot ?? msPerDotAsSet(habits) ?? FASTEST_MS_PER_DOT;
}

/** By this long after a print command, its paper must be out. */
export function longestPaperMs(habits: PrinterHabits, dots: number, msPerDot = msPerDotAsSet(habits)): number {
  if (habits.isInstant) return 0;
  return startAllowanceMs(habits) + dots * Math.min(SLOWEST_MS_PER_DOT, (msPerDot ?? Infinity) * SLOWING_MARGIN);
}
