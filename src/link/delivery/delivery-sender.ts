import { concatBytes } from '../../model/bytes.ts';
import { MAX_LABEL_LENGTH_DOTS, MAX_PAGE_LENGTH_DOTS } from '../../model/limits.ts';
import {
  bodyBytes,
  feedDots,
  MAX_COMMAND_BYTES,
  mayHoldPictures,
  runsOf,
  type WirePage,
} from '../../slcs/wire-page.ts';
import { clearPage } from '../../slcs/commands.ts';
import { isVirtualFirmware } from '../../slcs/replies.ts';
import type { Connection } from '../connection/connection.ts';
import type { Delivery, PagesToSend } from './delivery.ts';
import { linkError } from '../errors.ts';
import type { Handover } from './handover.ts';
import { hasVerdict, startWatch, type Watch } from './page-watch.ts';
import { likelyMsPerDot, SLOWEST_MS_PER_DOT } from './printer-habits.ts';
import type { PageInStrips, StatusTracker } from './status-tracker.ts';
import { endsWithin } from '../../runtime/timing.ts';
import { type PollPacer } from '../pacing.ts';
import { flagInTheWay } from '../waits.ts';

/** The 4 kB receive buffer that we assume, less room for queries. */
const WINDOW_BYTES = 2 * MAX_COMMAND_BYTES + 32;
/** The gap between polls while the wait is for a person or for our own work, not for the paper. */
const SLOW_POLL_MS = 100;
/** The gap between polls while only the clock can tell that the paper is out, and status serves to show a fault. */
const CLOCK_POLL_MS = 25;
/** A reply this late was held up by the printer, not by the radio or the cable. */
const STALL_MS = 150;
const MAX_BUILDS_PER_PAGE = 5;
/** Runs come cut to two seconds at full speed. On a slower printer they are cut again, to this. */
const MAX_RUN_MS = 2400;
const STRIP_DOTS = 160;
/** A lighter page says more about the latency than about the cable. */
const MIN_TIMED_BYTES = 1500;
const MIN_STANDSTILL_MS = 250;

export interface SenderHost {
  readonly pacer: PollPacer;
  readonly tracker: StatusTracker;
  readonly handover: Handover;
  /** The cable's speed, or undefined if this printer is not known to gain from strips. */
  msPerByteForStrips(): number | undefined;
  /** Called before bytes go out that would leave the printer mute if they were cut off. */
  beforePictures(): void;
}

/** Joins commands into writes that are no longer than the longest command. */
function* chunks(commands: readonly Uint8Array[]): Generator<Uint8Array> {
  let chunk: Uint8Array[] = [];
  let chunkBytes = 0;
  for (const command of commands) {
    if (chunkBytes > 0 && chunkBytes + command.length > MAX_COMMAND_BYTES) {
      yield concatBytes(chunk);
      chunk = [];
      chunkBytes = 0;
    }
    chunk.push(command);
    chunkBytes += command.length;
  }
  // A page with no commands still gets one chunk, whose query brings a fresh status before it prints.
  yield concatBytes(chunk);
}

function fitsHalfTheBuffer({ isRaw, lengthDots }: WirePage): boolean {
  return !isRaw && lengthDots <= MAX_PAGE_LENGTH_DOTS;
}

/**
 * One try at a delivery over one connection. A page is built in the printer while the one before it prints, but its
 * print command waits until that one is confirmed, so no more than one print command is ever in doubt.
 */
export class DeliverySender {
  readonly #connection: Connection;
  readonly #delivery: Delivery;
  readonly #host: SenderHost;
  readonly #tracker: StatusTracker;
  #lastRun: WirePage | undefined;

  /** The connection's status is recent. */
  constructor(connection: Connection, delivery: Delivery, host: SenderHost) {
    this.#connection = connection;
    this.#delivery = delivery;
    this.#host = host;
    this.#tracker = host.tracker;
  }

  async send(madeAhead: PagesToSend): Promise<void> {
    const delivery = this.#delivery;
    await this.#finishPageInDoubt();
    const pages = madeAhead.skippedPages === delivery.pagesSent ? madeAhead : delivery.pagesToSend();
    for (let page = await this.#whilePolling(pages.next()); page; page = await this.#whilePolling(pages.next())) {
      if (!this.#lastRun) await this.#feedPastBrokenPage();
      const strips = await this.#stripsIfFaster(page);
      if (strips) await this.#sendStrips(strips);
      else for (const run of runsOf(page, MAX_RUN_MS / likelyMsPerDot(this.#tracker.habits))) await this.#sendRun(run);
    }
    delivery.hasSentAll = true;
    await this.#untilPrinted();
  }

  /** Sees out what an earlier try, or another tab, left with the printer. */
  async #finishPageInDoubt(): Promise<void> {
    const delivery = this.#delivery;
    const position = this.#host.handover.take(delivery);
    if (delivery.isResumedInDoubt) {
      const takeOver = await this.#whilePolling(delivery.prepareTakeOver(position));
      takeOver();
      this.#tracker.strips = delivery.strips;
    }
    if (delivery.command && !hasVerdict(delivery.command.watch)) {
      this.#tracker.command = delivery.command;
      await this.#connection.check();
    }
    this.#throwIfTroubled();
    await this.#untilPrinted();
    delivery.restartIfTorn();
    if (delivery.strips) await this.#sendStrips(delivery.strips);
  }

  /** The gap is no page of the delivery, so what becomes of it is never a question. */
  async #feedPastBrokenPage(): Promise<void> {
    const { strips } = this.#tracker;
    if (!strips || strips.state === 'whole') return;
    await this.#build(strips.gap);
    strips.state = 'torn';
    this.#tracker.strips = undefined;
    this.#tracker.command = { watch: this.#sendPrintCommand(strips.gap), onPrinted: () => {} };
    await this.#untilPrinted();
  }

  /** Strips pay where the paper would stand still while a delivery's first page crosses a slow cable. */
  async #stripsIfFaster(page: WirePage): Promise<PageInStrips | undefined> {
    const { inStrips } = page;
    const cableMs = bodyBytes(page) * (this.#host.msPerByteForStrips() ?? 0);
    const isSlow =
      cableMs > MIN_STANDSTILL_MS && cableMs > (page.lengthDots * likelyMsPerDot(this.#tracker.habits)) / 4;
    if (!inStrips || this.#lastRun || !isSlow) return undefined;
    // Each strip costs a round trip or two, so over a radio they are longer.
    const stripDots = Math.max(STRIP_DOTS, Math.round(8 * this.#connection.channel.roundTripMs));
    // If they cannot be made, the whole page still can be sent.
    const left = await this.#whilePolling(inStrips.cut(stripDots).catch(() => []));
    return left.length > 1 ? { stripDots, gap: inStrips.gap, left, state: 'printing' } : undefined;
  }

  async #sendStrips(strips: PageInStrips): Promise<void> {
    for (const strip of strips.left) await this.#sendRun(strip, strips);
  }

  async #sendRun(run: WirePage, strips?: PageInStrips): Promise<void> {
    if (this.#lastRun && !(await this.#canBuildBeside(this.#lastRun, run))) await this.#untilPrinted();
    await this.#build(run);
    await this.#print(run, strips);
    this.#lastRun = run;
  }

  /** A page that has begun to print in strips is finished first. */
  get #mustStop(): boolean {
    return this.#delivery.isStopped && this.#delivery.stripsLeft.length === 0;
  }

  /** A printer with one image buffer would take nothing, and answer nothing, until its page is out. */
  async #canBuildBeside(printing: WirePage, page: WirePage): Promise<boolean> {
    const connection = this.#connection;
    const tracker = this.#tracker;
    const { clock } = connection.channel;
    await this.#until(() => !this.#delivery.command || this.#delivery.command.watch.hasMoved === true);
    if (!fitsHalfTheBuffer(printing) || !fitsHalfTheBuffer(page) || !connection.status?.isPrinting) return false;
    // Probe for double buffering only during a short run: a printer without it stops answering until the run is out,
    // so we could miss a fault.
    if (tracker.habits.buildsAhead === undefined && feedDots(printing) <= MAX_LABEL_LENGTH_DOTS) {
      const startMs = clock.nowMs();
      connection.send(clearPage(), feedDots(printing) * SLOWEST_MS_PER_DOT);
      await this.#until(() => !connection.isAwaitingReply);
      if (connection.status.isPrinting) tracker.learn({ buildsAhead: true });
      else if (clock.nowMs() - startMs > STALL_MS) tracker.learn({ buildsAhead: false });
    }
    return tracker.habits.buildsAhead ?? false;
  }

  #canSend(chunk: Uint8Array): boolean {
    const { channel, bufferedBytes, isAwaitingReply } = this.#connection;
    // A lost query breaks the link, so overlapping is first tried while no page could be left in doubt.
    const mayOverlap = this.#tracker.habits.answersOverlappingQueries ?? this.#delivery.pagesInDoubt === 0;
    return !channel.isHeldOff && bufferedBytes + chunk.length <= WINDOW_BYTES && (mayOverlap || !isAwaitingReply);
  }

  /** Ends with the page whole in the printer, and the printer free to print it. */
  async #build(page: WirePage): Promise<void> {
    const connection = this.#connection;
    const { channel } = connection;
    const delivery = this.#delivery;
    const isFree = (): boolean => !flagInTheWay(connection.status) && !channel.isHeldOff;
    if (mayHoldPictures(page)) this.#host.beforePictures();
    for (let builds = 0; builds < MAX_BUILDS_PER_PAGE; builds++) {
      await this.#untilAwake();
      const { resyncs, overdueQueries } = connection;
      const startMs = channel.clock.nowMs();
      for (const chunk of chunks(page.body)) {
        await this.#until(() => this.#mustStop || this.#canSend(chunk));
        if (!this.#mustStop) connection.send(chunk);
      }
      // Every reply must be in: a missing one means that part of the page went missing too.
      await this.#until(() => !connection.isAwaitingReply);
      const isWhole = connection.resyncs === resyncs;
      if (isWhole && bodyBytes(page) >= MIN_TIMED_BYTES && !this.#mustStop) {
        this.#tracker.learn({ msPerByte: (channel.clock.nowMs() - startMs - channel.roundTripMs) / bodyBytes(page) });
      }
      if (isWhole || this.#mustStop) await this.#until(() => !delivery.command && (this.#mustStop || isFree()));
      if (this.#mustStop) throw linkError('cancelled');
      if (isWhole && connection.overdueQueries === overdueQueries) return;
    }
    throw linkError('wrong-baud-rate');
  }

  async #print(page: WirePage, strips: PageInStrips | undefined): Promise<void> {
    const connection = this.#connection;
    const delivery = this.#delivery;
    const { copies, trigger, isRaw } = page;
    const { overdueQueries } = connection;
    // A page in strips is recorded as in doubt once, before its first.
    if (delivery.stripsLeft.length === 0) await this.#whilePolling(delivery.beforePrint(copies));
    if (connection.isQueryOverdue || connection.overdueQueries > overdueQueries) await this.#build(page);
    if (this.#mustStop) throw linkError('cancelled');
    this.#host.handover.discard();
    if (isRaw) {
      const sentAtMs = connection.channel.clock.nowMs();
      this.#tracker.command = delivery.follow(startWatch({ copies, sentAtMs, dots: 0 }));
      return connection.sendRaw(trigger, MAX_LABEL_LENGTH_DOTS * SLOWEST_MS_PER_DOT);
    }
    // A channel that is known to be down throws here, before the page is in doubt.
    const watch = this.#sendPrintCommand(page);
    if (strips) strips.left = strips.left.slice(1);
    this.#tracker.strips = delivery.strips = strips;
    this.#tracker.command = delivery.follow(watch);
  }

  #sendPrintCommand(page: WirePage): Watch {
    const watch = startWatch({
      copies: page.copies,
      dots: feedDots(page),
      sentAtMs: this.#connection.channel.clock.nowMs(),
    });
    this.#connection.send(page.trigger, watch.dots * SLOWEST_MS_PER_DOT, true);
    return watch;
  }

  #untilAwake(): Promise<void> {
    return this.#until(() => true);
  }

  #untilPrinted(): Promise<void> {
    return this.#until(() => !this.#delivery.command && !this.#tracker.command && !this.#connection.status?.isPrinting);
  }

  /** Polls during our own work, or the printer could fail or restart unseen. If the work fails, a page is seen out. */
  async #whilePolling<Result>(work: Promise<Result>): Promise<Result> {
    while (!(await endsWithin(this.#connection.channel.clock, SLOW_POLL_MS, work))) await this.#poll();
    return work.catch(async (error: unknown) => {
      await this.#untilPrinted();
      throw error;
    });
  }

  /** Never ends while a query is overdue, since a printer that has slept loses the next bytes in waking. */
  async #until(isSatisfied: () => boolean): Promise<void> {
    const connection = this.#connection;
    for (let polls = 0; connection.isQueryOverdue || !isSatisfied(); polls++) {
      if (polls > 1 && !connection.isAwaitingReply) await this.#rest();
      await this.#poll();
    }
  }

  #rest(): Promise<unknown> {
    const { channel } = this.#connection;
    const { answersWhilePrinting, showsPrinting } = this.#tracker.habits;
    if (this.#tracker.waitingFor) return channel.rest(SLOW_POLL_MS);
    return answersWhilePrinting && !showsPrinting ? channel.rest(CLOCK_POLL_MS) : this.#host.pacer.rest();
  }

  async #poll(): Promise<void> {
    await this.#connection.nextStatus();
    const { hasPrintedUnseen, isInstant } = this.#tracker.habits;
    if (hasPrintedUnseen && isInstant === undefined) {
      // A real printer may only be hiding its "printing" flag, so the virtual one must say what it is.
      this.#tracker.learn({ isInstant: isVirtualFirmware(await this.#connection.askFirmware()) });
    }
    this.#throwIfTroubled();
  }

  #throwIfTroubled(): void {
    const fault = this.#connection.status?.faults[0];
    if (fault) throw linkError(fault);
    if (this.#delivery.isUncertain) throw linkError('unconfirmed');
  }
}
