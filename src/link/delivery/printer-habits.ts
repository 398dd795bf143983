/** At the five settings of `speed`, paper moves at 1 to 5 inches a second. */
const MS_PER_DOT_AT_SPEED = [5, 2.5, 1.65, 1.25, 1];
export const SLOWEST_MS_PER_DOT = 5;
const FASTEST_MS_PER_DOT = 1;
/** A printer slows down for dense print, or on a low battery. */
const SLOWING_MARGIN = 1.5;
/** How long a printer may read as idle after a print command, before it starts. */
export const START_ALLOWANCE_MS = 500;
/** A longer gap was our own page standing still, not the printer. */
const MAX_START_GAP_MS = 2000;
/** In a shorter run, starting and stopping would outweigh the speed. */
const MIN_TIMED_DOTS = 400;

/** What the link has learnt of how this printer reports. Until it has shown otherwise, the worst is assumed. */
export class PrinterHabits {
  /** It sets the "building" flag, so we would expect to see "printing" too. */
  showsBuilding = false;
  /** It sets the "printing" flag. */
  showsPrinting = false;
  /** It answers queries while the paper moves. */
  answersWhilePrinting = false;
  /** Whether it answers a query that comes before it has answered the last. Undefined until it has shown. */
  answersOverlappingQueries: boolean | undefined;
  /** It reads as idle between the copies of one print command. */
  restsBetweenCopies = false;
  /** Pages during which replies were held back for about the paper's time. */
  pagesWithDelayedReplies = 0;
  /** Whether it takes a page while another prints. Undefined until it has shown. */
  buildsAhead: boolean | undefined;
  /** The longest that a page has taken to be seen printing: 0 if the first reply always showed it. */
  startGapMs: number | undefined;
  /** From the latest run that was long enough to time. */
  measuredMsPerDot: number | undefined;
  /** How fast page data reaches it, from the latest page that was heavy enough to time. */
  msPerByte = 0;
  /** It is a virtual printer whose paper takes no time. */
  isInstant: boolean;
  /** Whether to ask if it is such a printer, behind a port that does not say so. */
  instantQuestion: 'not-raised' | 'due' | 'asked' = 'not-raised';
  /** The `speed` setting. */
  readonly speed: number | undefined;
  readonly #setMsPerDot: number | undefined;

  constructor(isInstant: boolean, speed: number | undefined) {
    this.isInstant = isInstant;
    this.speed = speed;
    this.#setMsPerDot = speed === undefined ? undefined : MS_PER_DOT_AT_SPEED[speed];
  }

  /** It shows "printing" as soon as it has read a print command. */
  get isPrompt(): boolean {
    return this.isInstant || (this.showsPrinting && this.startGapMs === 0);
  }

  /** After this much idle status, a page that is going to start has started. */
  get startAllowanceMs(): number {
    return this.isPrompt ? 0 : Math.max(START_ALLOWANCE_MS, 2 * (this.startGapMs ?? 0));
  }

  /** The best guess at the paper's speed. */
  get likelyMsPerDot(): number {
    return this.measuredMsPerDot ?? this.#setMsPerDot ?? FASTEST_MS_PER_DOT;
  }

  /** By this long after a print command, its paper must be out. */
  longestMs(dots: number, msPerDot = this.#setMsPerDot ?? Infinity): number {
    if (this.isInstant) return 0;
    return this.startAllowanceMs + dots * Math.min(SLOWEST_MS_PER_DOT, msPerDot * SLOWING_MARGIN);
  }

  /** A page was built, and then never seen printing, although no real paper is so quick. */
  noteMissingPrint(): void {
    const mayBeInstant = this.showsBuilding && !this.showsPrinting;
    if (mayBeInstant && this.instantQuestion === 'not-raised') this.instantQuestion = 'due';
  }

  /** One lost query outweighs any that were answered. Otherwise a wrong guess would fail the same page for ever. */
  noteOverlap(wasAnswered: boolean): void {
    this.answersOverlappingQueries = wasAnswered && this.answersOverlappingQueries !== false;
  }

  noteStart(gapMs: number): void {
    this.startGapMs = Math.min(MAX_START_GAP_MS, Math.max(gapMs, this.startGapMs ?? 0));
  }

  noteRun(dots: number, paperMs: number): void {
    if (dots >= MIN_TIMED_DOTS) this.measuredMsPerDot = Math.min(SLOWEST_MS_PER_DOT, paperMs / dots);
  }
}
