import { concatBytes } from '../model/bytes.ts';
import { MAX_LABEL_LENGTH_DOTS, MAX_PAGE_LENGTH_DOTS } from '../model/limits.ts';
import { MAX_COMMAND_BYTES } from '../slcs/picture.ts';
import type { PrinterStatus } from '../slcs/replies.ts';
import type { WirePage } from '../slcs/wire-page.ts';
import type { Connection } from './connection.ts';
import { linkError } from './errors.ts';
import type { Job } from './job.ts';
import type { PageWatch } from './page-watch.ts';
import type { PollPacer } from './timing.ts';

/** The 4 kB receive buffer that we assume, less room for queries. */
const WINDOW_BYTES = 2 * MAX_COMMAND_BYTES + 32;
/** 25 mm/s. A printer that answers only between pages is given this long for each. */
const SLOWEST_MS_PER_DOT = 5;
const PERSON_POLL_MS = 100;

function* chunks(commands: readonly Uint8Array[]): Generator<Uint8Array> {
  let chunk: Uint8Array[] = [];
  let chunkBytes = 0;
  for (const command of commands) {
    if (chunkBytes + command.length > MAX_COMMAND_BYTES) {
      yield concatBytes(chunk);
      [chunk, chunkBytes] = [[], 0];
    }
    chunk.push(command);
    chunkBytes += command.length;
  }
  if (chunkBytes > 0) yield concatBytes(chunk);
}

/**
 * One run at a job over one connection. A page is built in the printer while the one before it prints, but its print
 * command waits until that one is confirmed, so no more than one page is ever in doubt.
 */
export class JobSender {
  readonly #connection: Connection;
  readonly #job: Job;
  readonly #pacer: PollPacer;
  readonly #follow: (watch: PageWatch) => void;
  #status: PrinterStatus | undefined;
  #printing: WirePage | undefined;

  /** `follow` is given each page under watch, and must show it every status from then on. */
  constructor(connection: Connection, job: Job, pacer: PollPacer, follow: (watch: PageWatch) => void) {
    this.#connection = connection;
    this.#job = job;
    this.#pacer = pacer;
    this.#follow = follow;
  }

  async send(): Promise<void> {
    const job = this.#job;
    if (job.watch && !job.watch.verdict) this.#follow(job.watch);
    this.#accept(await this.#connection.check());
    await this.#untilPrinted();

    const pages = job.pages(job.pagesPrinted);
    let upcoming = pages.next();
    for (;;) {
      const { done, value: page } = await this.#whileWatching(upcoming);
      if (done) break;
      upcoming = pages.next();
      // Awaited on the next turn, unless this page fails first.
      upcoming.catch(() => {});
      await this.#build(page);
      await this.#print(page);
    }
    await this.#untilPrinted();
  }

  async #build(page: WirePage): Promise<void> {
    const connection = this.#connection;
    const longestDots = Math.max(page.lengthDots, this.#printing?.lengthDots ?? 0);
    if (longestDots > MAX_PAGE_LENGTH_DOTS) await this.#untilPrinted();
    await this.#until(() => this.#job.watch?.isStarted ?? true);
    for (const chunk of chunks(page.body)) {
      await this.#until(() => !connection.line.isPaused && connection.bufferedBytes + chunk.length <= WINDOW_BYTES);
      if (this.#job.isStopped) return;
      connection.send(chunk, this.#job.watch ? this.#printingMs() : 0);
    }
  }

  async #print(page: WirePage): Promise<void> {
    const connection = this.#connection;
    const job = this.#job;
    const isFree = (): boolean =>
      !this.#status?.isPrinting && !this.#status?.isLabelWaiting && !connection.line.isPaused;
    // Every reply must be in: a missing one means that part of the page went missing too.
    await this.#until(() => !connection.isAwaitingReply && !job.watch && (job.isStopped || isFree()));
    if (job.isStopped) throw linkError('cancelled');
    await job.beforePrint(page.copies);

    this.#printing = page;
    // Raw bytes may draw without printing, so they are not waited on to start.
    this.#follow(job.watchPage(page.copies, page.isRaw));
    if (page.isRaw) await connection.sendRaw(page.trigger, MAX_LABEL_LENGTH_DOTS * SLOWEST_MS_PER_DOT);
    else connection.send(page.trigger, this.#printingMs());
  }

  #printingMs(): number {
    return this.#printing ? this.#printing.lengthDots * this.#printing.copies * SLOWEST_MS_PER_DOT : 0;
  }

  #untilPrinted(): Promise<void> {
    return this.#until(() => !this.#job.watch);
  }

  /** Keeps an eye on the page that is printing while the next is drawn, and sees it out even if that fails. */
  async #whileWatching<Result>(work: Promise<Result>): Promise<Result> {
    let isDone = false;
    const finish = (): void => {
      isDone = true;
      this.#pacer.alarm.wake();
    };
    work.then(finish, () => {});
    await Promise.resolve();
    await this.#until(() => isDone || !this.#job.watch);
    return work;
  }

  async #until(isSatisfied: () => boolean): Promise<void> {
    for (let polls = 0; !isSatisfied(); polls++) {
      const isWaitingForPerson = this.#status?.isLabelWaiting && !this.#status.isPrinting;
      if (polls > 1 && !this.#connection.isAwaitingReply) {
        await (isWaitingForPerson ? this.#pacer.alarm.sleep(PERSON_POLL_MS) : this.#pacer.rest());
      }
      this.#accept(await this.#connection.nextStatus());
    }
  }

  #accept(status: PrinterStatus): void {
    this.#status = status;
    if (status.faults[0]) throw linkError(status.faults[0]);
    if (this.#job.watch?.verdict === 'uncertain') throw linkError('unconfirmed');
  }
}
