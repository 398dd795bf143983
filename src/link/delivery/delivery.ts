import { invalid, OposError, shown, toOposError, type JobOutcome } from '../../model/error.ts';
import { Emitter } from '../../runtime/emitter.ts';
import type { WirePage } from '../../slcs/wire-page.ts';
import { afterBreak, isKeptByPrinter, startWatch, type Watch } from './page-watch.ts';
import type { FollowedCommand } from './status-tracker.ts';

/** Yields a job's pages, leaving out as many as are already on paper. Every copy counts as a page. */
export type PageSource = (skipPages: number) => AsyncIterator<WirePage, void>;

/** Gives the next page, or nothing after the last. */
export type NextPage = () => Promise<WirePage | void>;

/** What became of the pages in doubt: all came out, none did, or the first so many. */
export type DoubtDecision = 'printed' | 'print-again' | number;

export interface DeliveryOptions {
  /** Where an interrupted job had got to: pages confirmed, and pages sent after those with no confirmation. */
  readonly resume?: { readonly pagesPrinted: number; readonly pagesInDoubt: number };
  /** Awaited before each print command, so that a spool can record it first. */
  readonly beforePrint?: (copies: number) => Promise<void>;
  readonly onProgress?: () => void;
}

const OUTCOME_ADVICE: Record<JobOutcome, string> = {
  'not-printed': '',
  held: ' The printer then prints the interrupted page by itself: do not send it again.',
  uncertain: ' The last page may or may not have printed: look at the paper before printing it again.',
};

/** Pages to print and how far they have got. Printing the same delivery again carries on where it stopped. */
export class Delivery {
  readonly pages: PageSource;
  /** Fires when the delivery is stopped or abandoned. */
  readonly stopped = new Emitter();
  pagesPrinted: number;
  /** The print command that was sent and is not known to be on paper. */
  command: FollowedCommand | undefined;
  /** Of a page that is printing in strips, those that have yet to be sent to print. */
  stripsLeft: readonly WirePage[] = [];
  /** No page comes after the one under watch. */
  hasSentAll = false;
  /** False once a page has gone to a printer that never answers, where only the clock can count it. */
  isConfirmed = true;
  readonly #options: DeliveryOptions;
  #isResumedInDoubt: boolean;
  #state: 'going' | 'stopped' | 'abandoned' = 'going';

  constructor(pages: PageSource, options: DeliveryOptions = {}) {
    this.pages = pages;
    this.#options = options;
    this.pagesPrinted = options.resume?.pagesPrinted ?? 0;
    const copies = options.resume?.pagesInDoubt ?? 0;
    this.#isResumedInDoubt = copies > 0;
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

  get pagesInDoubt(): number {
    return this.command?.watch.copies ?? Math.min(1, this.stripsLeft.length);
  }

  /** The printer cannot tell what became of the pages in doubt, so a person must. */
  get isUncertain(): boolean {
    return this.command?.watch.state === 'uncertain';
  }

  /** The pages after those in doubt. Each is made one turn ahead, the first at once. */
  pagesToSend(): NextPage {
    const pages = this.pages(this.pagesPrinted + this.pagesInDoubt);
    const makeNext = (): ReturnType<NextPage> => {
      const page = pages.next().then(({ value }) => value);
      // Nobody awaits it if an earlier page fails.
      page.catch(() => {});
      return page;
    };
    let upcoming = makeNext();
    return async () => {
      const page = await upcoming;
      if (page) upcoming = makeNext();
      return page;
    };
  }

  /** If another tab may have sent the page in doubt as strips, seeing the printer at work proves nothing of the rest. */
  async checkResumedPage(): Promise<void> {
    const { command } = this;
    if (!this.#isResumedInDoubt || command?.watch.copies !== 1) return;
    const { value: page } = await this.pages(this.pagesPrinted).next();
    if (page?.strips) command.watch = { ...command.watch, mayBePartial: true };
    this.#isResumedInDoubt = false;
  }

  async beforePrint(copies: number): Promise<void> {
    await this.#options.beforePrint?.(copies);
  }

  follow(watch: Watch): FollowedCommand {
    const command: FollowedCommand = {
      watch,
      onPrinted: () => {
        if (this.command !== command) return;
        if (this.stripsLeft.length > 0) this.command = undefined;
        else this.settleDoubt('printed');
      },
    };
    return (this.command = command);
  }

  /** Records what the printer, a person or a program has decided. Pages that did not come out are sent again. */
  settleDoubt(decision: DoubtDecision): void {
    const { pagesInDoubt } = this;
    const cameOut = decision === 'printed' ? pagesInDoubt : decision === 'print-again' ? 0 : decision;
    if (!Number.isInteger(cameOut) || cameOut < 0 || cameOut > pagesInDoubt) {
      invalid(`Say how many came out, from 0 to ${pagesInDoubt}, not ${shown(decision)}.`);
    }
    this.pagesPrinted += cameOut;
    if (cameOut < pagesInDoubt) this.hasSentAll = false;
    this.command = undefined;
    this.stripsLeft = [];
    this.#isResumedInDoubt = false;
    this.#options.onProgress?.();
  }

  /** The error, with what became of this delivery. */
  failure(error: unknown): OposError {
    const { reason, message, cause, path } = toOposError(error);
    const { command, pagesPrinted } = this;
    // A printer that holds one strip would not finish the page by itself.
    const isHeld = command && isKeptByPrinter(command.watch) && this.stripsLeft.length === 0;
    const outcome = this.pagesInDoubt === 0 ? 'not-printed' : isHeld ? 'held' : 'uncertain';
    return new OposError(reason, message + OUTCOME_ADVICE[outcome], { cause, path, outcome, pagesPrinted });
  }
}
