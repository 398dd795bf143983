import { concatBytes } from '../model/bytes.ts';
import { MAX_LABEL_LENGTH_DOTS, MAX_PAGE_LENGTH_DOTS } from '../model/limits.ts';
import { clearPage } from '../slcs/commands.ts';
import { MAX_COMMAND_BYTES } from '../slcs/band-size.ts';
import type { WirePage } from '../slcs/wire-page.ts';
import type { Connection } from './connection.ts';
import { linkError } from './errors.ts';
import type { Delivery, NextPage } from './delivery.ts';
import type { PageWatch } from './page-watch.ts';
import { Alarm, endsWithin, type PollPacer } from './timing.ts';

/** The 4 kB receive buffer that we assume, less room for queries. */
const WINDOW_BYTES = 2 * MAX_COMMAND_BYTES + 32;
/** 25 mm/s. A printer that answers only between pages is given this long for each. */
const SLOWEST_MS_PER_DOT = 5;
/** While the wait is for a person or for our own work, not for the paper. */
const SLOW_POLL_MS = 100;
/** A reply this late was held up by the printer, not by the radio or the cable. */
const STALL_MS = 150;
const MAX_BUILDS_PER_PAGE = 5;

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

function runDots({ lengthDots, copies }: WirePage): number {
  return lengthDots * copies;
}

function fitsHalfTheBuffer({ isRaw, lengthDots }: WirePage): boolean {
  return !isRaw && lengthDots <= MAX_PAGE_LENGTH_DOTS;
}

/**
 * One run at a job over one connection. A page is built in the printer while the one before it prints, but its print
 * command waits until that one is confirmed, so no more than one page is ever in doubt.
 */
export class DeliverySender {
  readonly #connection: Connection;
  readonly #job: Delivery;
  readonly #pacer: PollPacer;
  readonly #follow: (watch: PageWatch) => void;

  /** The connection has just been checked. `follow` must show each watch every status from then on. */
  constructor(connection: Connection, job: Delivery, pacer: PollPacer, follow: (watch: PageWatch) => void) {
    this.#connection = connection;
    this.#job = job;
    this.#pacer = pacer;
    this.#follow = follow;
  }

  async send(nextPage: NextPage): Promise<void> {
    const job = this.#job;
    if (job.watch && !job.watch.verdict) {
      this.#follow(job.watch);
      await this.#connection.check();
    }
    this.#throwIfTroubled();
    await this.#untilPrinted();

    for (let printing: WirePage | undefined; ;) {
      const page = await this.#whilePolling(nextPage());
      if (!page) break;
      if (printing && !(await this.#canBuildBeside(printing, page))) await this.#untilPrinted();
      await this.#build(page);
      await this.#print(page);
      printing = page;
    }
    job.hasSentAll = true;
    await this.#untilPrinted();
  }

  /** A printer with one image buffer would take nothing, and answer nothing, until its page is out. */
  async #canBuildBeside(printing: WirePage, page: WirePage): Promise<boolean> {
    const connection = this.#connection;
    const { clock } = connection.line;
    await this.#until(() => this.#job.watch?.isStarted ?? true);
    if (!fitsHalfTheBuffer(printing) || !fitsHalfTheBuffer(page)) return false;
    // Finding out may cost the sight of a page, so it is tried beside a short run only.
    const canTry = connection.status?.isPrinting && runDots(printing) <= MAX_PAGE_LENGTH_DOTS;
    if (connection.buildsAhead === undefined && canTry) {
      const startMs = clock.nowMs();
      connection.send(clearPage(), runDots(printing) * SLOWEST_MS_PER_DOT);
      await this.#until(() => !connection.isAwaitingReply);
      if (connection.status?.isPrinting) connection.buildsAhead = true;
      else if (clock.nowMs() - startMs > STALL_MS) connection.buildsAhead = false;
    }
    return connection.buildsAhead ?? false;
  }

  /** Ends with the page whole in the printer, and the printer free to print it. */
  async #build(page: WirePage): Promise<void> {
    const connection = this.#connection;
    const { line } = connection;
    const job = this.#job;
    const isFree = (): boolean =>
      !connection.status?.isPrinting && !connection.status?.isLabelWaiting && !line.isPaused;
    for (let builds = 0; builds < MAX_BUILDS_PER_PAGE; builds++) {
      const { resyncs } = connection;
      for (const chunk of chunks(page.body)) {
        const hasRoom = (): boolean => !line.isPaused && connection.bufferedBytes + chunk.length <= WINDOW_BYTES;
        await this.#until(() => job.isStopped || hasRoom());
        if (!job.isStopped) connection.send(chunk);
      }
      // Every reply must be in: a missing one means that part of the page went missing too.
      await this.#until(() => !connection.isAwaitingReply);
      const isWhole = connection.resyncs === resyncs;
      if (isWhole || job.isStopped) await this.#until(() => !job.watch && (job.isStopped || isFree()));
      if (job.isStopped) throw linkError('cancelled');
      if (isWhole) return;
    }
    throw linkError('wrong-baud-rate');
  }

  async #print(page: WirePage): Promise<void> {
    await this.#whilePolling(this.#job.beforePrint(page.copies));
    // A line that is known to be down throws here, before the page is in doubt.
    if (!page.isRaw) this.#connection.send(page.trigger, runDots(page) * SLOWEST_MS_PER_DOT);
    // Raw bytes may draw without printing, so they are not waited on to start.
    this.#follow(this.#job.watchPage(page.copies, page.isRaw));
    if (page.isRaw) await this.#connection.sendRaw(page.trigger, MAX_LABEL_LENGTH_DOTS * SLOWEST_MS_PER_DOT);
  }

  #untilPrinted(): Promise<void> {
    return this.#until(() => !this.#job.watch && !this.#connection.status?.isPrinting);
  }

  /** A printer that is not asked could fail, or restart, unseen. If our own work fails, its page is seen out. */
  async #whilePolling<Result>(work: Promise<Result>): Promise<Result> {
    while (!(await endsWithin(this.#connection.line.clock, SLOW_POLL_MS, work))) await this.#poll();
    return work.catch(async (error: unknown) => {
      await this.#untilPrinted();
      throw error;
    });
  }

  async #until(isSatisfied: () => boolean): Promise<void> {
    const connection = this.#connection;
    for (let polls = 0; !isSatisfied(); polls++) {
      const isWaitingForPerson = connection.status?.isLabelWaiting && !connection.status.isPrinting;
      if (polls > 1 && !connection.isAwaitingReply) {
        await (isWaitingForPerson ? new Alarm(connection.line.clock).sleep(SLOW_POLL_MS) : this.#pacer.rest());
      }
      await this.#poll();
    }
  }

  async #poll(): Promise<void> {
    await this.#connection.nextStatus();
    this.#throwIfTroubled();
  }

  #throwIfTroubled(): void {
    const fault = this.#connection.status?.faults[0];
    if (fault) throw linkError(fault);
    if (this.#job.watch?.verdict === 'uncertain') throw linkError('unconfirmed');
  }
}
