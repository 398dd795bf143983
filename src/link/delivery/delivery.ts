import { msg, verbatim, type Message } from '../../messages/message.ts';
import { misuse, OposError, shown, toOposError, type JobOutcome } from '../../model/error.ts';
import { Emitter } from '../../runtime/emitter.ts';
import type { WirePage } from '../../slcs/wire-page.ts';
import { isConnectionFailure } from '../errors.ts';
import { afterBreak, isKeptByPrinter, startWatch, type Watch } from './page-watch.ts';
import type { FollowedCommand, PageInStrips } from './status-tracker.ts';

/** Yields a job's pages, leaving out as many as are already on paper. Every copy counts as a page. */
export type PageSource = (skipPages: number) => AsyncIterator<WirePage, void>;

export interface PagesToSend {
  readonly skippedPages: number;
  /** Gives nothing after the last. */
  next(): Promise<WirePage | void>;
}

/** What became of the pages in doubt: all came out, none did, or the first so many. */
export type DoubtDecision = 'printed' | 'print-again' | number;

export interface DeliveryOptions {
  /** Where an interrupted job had got to: pages confirmed, and pages sent after those with no confirmation. */
  readonly resume?: { readonly id?: string; readonly pagesPrinted: number; readonly pagesInDoubt: number };
  /** Awaited before each print command, so that a spool can record it first. */
  readonly beforePrint?: (copies: number) => Promise<void>;
  readonly onProgress?: () => void;
}

/** All that is known of how far a job has got, as plain data. Its record knows only the counts. */
export interface Position {
  readonly jobId: string;
  readonly pagesPrinted: number;
  readonly watch: Watch | undefined;
  readonly strips: { readonly stripDots: number; readonly countLeft: number } | undefined;
}

function withOutcome(problem: Message, outcome: JobOutcome): Message {
  if (outcome === 'not-printed') return problem;
  return outcome === 'held'
    ? msg('{problem} The printer then prints the interrupted page by itself: do not send it again.', { problem })
    : msg('{problem} The last page may or may not have printed: look at the paper before printing it again.', {
        problem,
      });
}

/** Pages to print and how far they have got. Printing the same delivery again carries on where it stopped. */
export class Delivery {
  readonly pages: PageSource;
  /** Fires when the delivery is stopped or abandoned. */
  readonly stopped = new Emitter();
  pagesPrinted: number;
  /** The print command that was sent and is not known to be on paper. */
  command: FollowedCommand | undefined;
  /** Set while the page in doubt is one that prints in strips. */
  strips: PageInStrips | undefined;
  /** No page comes after the one under watch. */
  hasSentAll = false;
  /** False once a page has gone to a printer that never answers, where only the clock can count it. */
  isConfirmed = true;
  /** Another tab left a page in doubt, which has yet to be taken up. */
  isResumedInDoubt: boolean;
  readonly #options: DeliveryOptions;
  #state: 'going' | 'stopped' | 'abandoned' = 'going';

  constructor(pages: PageSource, options: DeliveryOptions = {}) {
    this.pages = pages;
    this.#options = options;
    this.pagesPrinted = options.resume?.pagesPrinted ?? 0;
    const copies = options.resume?.pagesInDoubt ?? 0;
    this.isResumedInDoubt = copies > 0;
    if (copies > 0) this.follow(afterBreak(startWatch({ copies, dots: 0, sentAtMs: -Infinity })));
  }

  get isStopped(): boolean {
    return this.#state !== 'going';
  }

  /** Sends no further page, and ends every wait but that for a page which is coming out. */
  set isStopped(isStopped: boolean) {
    if (isStopped === this.isStopped) return;
    this.#state = isStopped ? 'stopped' : 'going';
    if (isStopped) this.stopped.emit();
  }

  get isAbandoned(): boolean {
    return this.#state === 'abandoned';
  }

  /** Stops, and gives a page that is coming out only a moment more. */
  abandon(): void {
    this.#state = 'abandoned';
    this.stopped.emit();
  }

  get isDone(): boolean {
    return this.hasSentAll && !this.command;
  }

  /** The strips of the page in doubt that have yet to be sent to print. */
  get stripsLeft(): readonly WirePage[] {
    return this.strips?.left ?? [];
  }

  get pagesInDoubt(): number {
    return this.command?.watch.copies ?? Math.min(1, this.stripsLeft.length);
  }

  get pagesSent(): number {
    return this.pagesPrinted + this.pagesInDoubt;
  }

  /** The printer cannot tell what became of the pages in doubt, so a person must. */
  get isUncertain(): boolean {
    return this.command?.watch.state === 'uncertain';
  }

  /** The pages after those in doubt. Each is made one turn ahead, the first at once. */
  pagesToSend(): PagesToSend {
    const pages = this.pages(this.pagesSent);
    const makeNext = (): Promise<WirePage | void> => {
      const page = pages.next().then(({ value }) => value);
      // Nobody awaits it if an earlier page fails.
      page.catch(() => {});
      return page;
    };
    let upcoming = makeNext();
    const next = async (): Promise<WirePage | void> => {
      const page = await upcoming;
      if (page) upcoming = makeNext();
      return page;
    };
    return { skippedPages: this.pagesSent, next };
  }

  /** Undefined where the job's record says as much as is known. */
  position(): Position | undefined {
    const { pagesPrinted, command, strips } = this;
    const jobId = this.#options.resume?.id;
    if (!jobId || this.isResumedInDoubt || this.isUncertain || strips?.state === 'torn') return undefined;
    const place = strips && { stripDots: strips.stripDots, countLeft: strips.left.length };
    return { jobId, pagesPrinted, watch: command?.watch, strips: place };
  }

  /**
   * Makes the page that another tab left in doubt, and gives the function that takes it up: from its position, if that
   * tab has handed it over. Call the function only if the printer has shown no fault meanwhile.
   */
  async prepareTakeOver(position: Position | undefined): Promise<() => void> {
    const known = position && this.#agreesWithRecord(position) ? position : undefined;
    const inStrips = (await this.pages(known?.pagesPrinted ?? this.pagesPrinted).next()).value?.inStrips;
    const { stripDots = 0, countLeft = 0 } = known?.strips ?? {};
    const strips = known?.strips && (await inStrips?.cut(stripDots));
    const left = strips?.slice(strips.length - countLeft);
    return () => {
      this.isResumedInDoubt = false;
      if (known && (left || !known.strips)) {
        this.strips = left && inStrips && { stripDots, gap: inStrips.gap, left, state: 'printing' };
        this.pagesPrinted = known.pagesPrinted;
        this.command = known.watch && this.follow(known.watch);
        this.#options.onProgress?.();
      } else if (inStrips && this.command?.watch.copies === 1) {
        // That tab may have sent it as strips, so seeing the printer at work proves nothing of the rest.
        this.command.watch = { ...this.command.watch, mayBePartial: true };
        this.strips = { stripDots, gap: inStrips.gap, left: [], state: 'torn' };
      }
    };
  }

  #agreesWithRecord({ jobId, pagesPrinted, watch }: Position): boolean {
    const isWithin = pagesPrinted >= this.pagesPrinted && pagesPrinted + (watch?.copies ?? 0) <= this.pagesSent;
    return jobId === this.#options.resume?.id && isWithin;
  }

  async beforePrint(copies: number): Promise<void> {
    await this.#options.beforePrint?.(copies);
  }

  follow(watch: Watch): FollowedCommand {
    const command: FollowedCommand = { watch, onPrinted: () => this.command === command && this.#countCommand() };
    return (this.command = command);
  }

  #countCommand(): void {
    const { strips } = this;
    if (strips?.state === 'torn') return this.settleDoubt('print-again');
    if (this.stripsLeft.length > 0) {
      this.command = undefined;
      return;
    }
    if (strips) strips.state = 'whole';
    this.settleDoubt('printed');
  }

  /** A receipt that would end up on two rolls starts again from its top, once no strip of it is with the printer. */
  restartIfTorn(): void {
    if (this.strips?.state === 'torn' && !this.command) this.settleDoubt('print-again');
  }

  /** Records what the printer, a person or a program has decided. Pages that did not come out are sent again. */
  settleDoubt(decision: DoubtDecision): void {
    const { pagesInDoubt } = this;
    const cameOut = decision === 'printed' ? pagesInDoubt : decision === 'print-again' ? 0 : decision;
    if (!Number.isInteger(cameOut) || cameOut < 0 || cameOut > pagesInDoubt) {
      misuse(`Say how many came out, from 0 to ${pagesInDoubt}, not ${shown(decision)}.`);
    }
    this.pagesPrinted += cameOut;
    if (cameOut < pagesInDoubt) this.hasSentAll = false;
    this.command = this.strips = undefined;
    this.isResumedInDoubt = false;
    this.#options.onProgress?.();
  }

  /** The error, with what became of this delivery. */
  failure(error: unknown): OposError {
    // The link has stayed down for long enough that the roll may have been changed.
    if (this.strips?.left.length && isConnectionFailure(error)) this.strips.state = 'torn';
    this.restartIfTorn();
    const { reason, message, wording, cause, path } = toOposError(error);
    const { command, pagesPrinted } = this;
    // A printer that holds one strip would not put the page out whole by itself.
    const isWhole = this.stripsLeft.length === 0 && this.strips?.state !== 'torn';
    const isHeld = command && isKeptByPrinter(command.watch) && isWhole;
    const outcome = this.pagesInDoubt === 0 ? 'not-printed' : isHeld ? 'held' : 'uncertain';
    const details = { cause, path, outcome, pagesPrinted, wording: withOutcome(wording, outcome) } as const;
    return new OposError(reason, withOutcome(verbatim(message), outcome), details);
  }
}
