import { OposError, toOposError, type JobOutcome } from '../model/error.ts';
import type { WirePage } from '../slcs/wire-page.ts';
import { PageWatch } from './page-watch.ts';

/** Yields a job's pages, leaving out as many as are already on paper. Every copy counts as a page. */
export type PageSource = (skipPages: number) => AsyncIterator<WirePage, void>;

/** Gives the next page, or nothing after the last. */
export type NextPage = () => Promise<WirePage | void>;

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

/** Pages to print and how far they have got. Printing the same job again carries on where it stopped. */
export class Delivery {
  readonly pages: PageSource;
  readonly #options: DeliveryOptions;
  pagesPrinted: number;
  /** The page that was sent to print and is not known to be on paper. */
  watch: PageWatch | undefined;
  /** Ends the job at the next page boundary. */
  isStopped = false;
  /** No page comes after the one under watch. */
  hasSentAll = false;

  constructor(pages: PageSource, options: DeliveryOptions = {}) {
    this.pages = pages;
    this.#options = options;
    this.pagesPrinted = options.resume?.pagesPrinted ?? 0;
    if (options.resume?.pagesInDoubt) this.watchPage(options.resume.pagesInDoubt, true).loseSight();
  }

  /** The pages after the one under watch. Each is made one turn ahead, the first at once. */
  pagesToSend(): NextPage {
    const pages = this.pages(this.pagesPrinted + (this.watch?.copies ?? 0));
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

  async beforePrint(copies: number): Promise<void> {
    await this.#options.beforePrint?.(copies);
  }

  watchPage(copies: number, isStarted: boolean): PageWatch {
    const watch: PageWatch = new PageWatch(copies, isStarted, (verdict) => {
      if (verdict === 'printed' && this.watch === watch) this.settleDoubt('printed');
    });
    return (this.watch = watch);
  }

  /** Records what the printer, a person or a program has decided about the page under watch. */
  settleDoubt(decision: 'printed' | 'print-again'): void {
    if (decision === 'printed') this.pagesPrinted += this.watch?.copies ?? 0;
    else this.hasSentAll = false;
    this.watch = undefined;
    this.#options.onProgress?.();
  }

  /** The error, with what became of this job. */
  failure(error: unknown): OposError {
    const { reason, message, cause, path } = toOposError(error);
    const { watch, pagesPrinted } = this;
    const outcome = !watch ? 'not-printed' : watch.isHeld ? 'held' : 'uncertain';
    return new OposError(reason, message + OUTCOME_ADVICE[outcome], { cause, path, outcome, pagesPrinted });
  }
}
