import { latin1Bytes } from '../../model/bytes.ts';
import { isStatusReply, isStrayText, type PrinterStatus } from '../../slcs/replies.ts';
import type { Channel, WaitOptions } from './channel.ts';
import type { Connection, ConnectionHost, Reading } from './connection.ts';
import { linkError } from '../errors.ts';
import { askOptional, REPLY_MS, skipReplies, type Responder } from './queries.ts';

/** The slowest that a working printer is expected to take data, whatever the baud rate. */
const SLOWEST_MS_PER_BYTE = 2;
/** No printer restarts faster. After a longer silence it may have forgotten the job, and a query with it. */
const FASTEST_RESTART_MS = 2500;
/** The soonest that a query is repeated to a printer that may be silent while it prints. */
const PRINTING_REPEAT_MS = 40;
/** A query between jobs is repeated too, since it may only have woken the printer. */
const IDLE_REPEAT_MS = 700;
/** Repeats grow apart by this share of the silence so far, so that they cannot fill the printer's buffer. */
const REPEAT_GROWTH = 0.05;
const MAX_RESYNCS_IN_A_ROW = 3;

/** A status query that has not been answered. */
interface Question {
  readonly limitMs: number;
  /** How much page data had been sent when it was asked. */
  readonly sentBytes: number;
  /** Whether it vouches for commands sent before it. */
  readonly follows: 'nothing' | 'print-command' | 'page-data';
  /** The printer may be asleep, and lose this query in waking. */
  readonly mayWake: boolean;
  readonly askedAtMs: number;
  readonly repeatedAtMs: number[];
}

/** A printer that has answered. Pairs status queries with their replies, and finds its place again after noise. */
export class TwoWayConnection implements Connection {
  readonly channel: Channel;
  status: PrinterStatus | undefined;
  resyncs = 0;
  overdueQueries = 0;
  lastReplyAtMs: number;
  readonly #printer: Responder;
  readonly #host: ConnectionHost;
  #unanswered: Question[] = [];
  #sentBytes = 0;
  #consumedBytes = 0;
  #mayHaveRestarted = false;
  /** Unless the tab is frozen, every reply is in by then and a new query has gone out. */
  #nextQueryDueAtMs = Infinity;
  /** The latest query went out while another was unanswered. */
  #hasOverlap = false;

  constructor(printer: Responder, host: ConnectionHost) {
    this.channel = printer.channel;
    this.#printer = printer;
    this.#host = host;
    this.lastReplyAtMs = this.channel.clock.nowMs();
  }

  get isAwaitingReply(): boolean {
    return this.#unanswered.length > 0;
  }

  get isQueryOverdue(): boolean {
    return this.channel.clock.nowMs() > this.#nextQueryDueAtMs;
  }

  get #backlogMs(): number {
    return this.#unanswered.reduce((sum, { limitMs }) => sum + limitMs, 0);
  }

  get bufferedBytes(): number {
    return this.#sentBytes - this.#consumedBytes;
  }

  send(commands: Uint8Array, extraMs = 0, isPrintCommand = false): void {
    this.channel.send(commands);
    this.#sentBytes += commands.length;
    this.#ask(isPrintCommand ? 'print-command' : 'page-data', extraMs + commands.length * SLOWEST_MS_PER_BYTE);
  }

  async sendRaw(bytes: Uint8Array, extraMs: number): Promise<void> {
    this.channel.send(bytes);
    await this.#skipReplies(REPLY_MS + extraMs + bytes.length * SLOWEST_MS_PER_BYTE);
    this.lastReplyAtMs = this.channel.clock.nowMs();
  }

  async check(): Promise<PrinterStatus> {
    while (this.#unanswered.some(({ follows }) => follows !== 'nothing')) await this.nextStatus();
    if (this.isAwaitingReply) await this.nextStatus(true);
    return this.nextStatus(true);
  }

  async askFirmware(): Promise<string | undefined> {
    await this.check();
    return this.#outOfStep(askOptional(this.#printer, 'firmware'));
  }

  async nextStatus(isBetweenJobs = false): Promise<PrinterStatus> {
    for (let resyncs = 0; ; resyncs++) {
      const question = this.#unanswered[0] ?? this.#ask('nothing', 0);
      await this.#waitForReply(question, isBetweenJobs);
      const reading = await this.#takeReply(question);
      if (reading) {
        this.#host.onReading(reading);
        return reading.status;
      }
      if (resyncs === MAX_RESYNCS_IN_A_ROW) throw linkError('wrong-baud-rate');
      await this.#resync();
    }
  }

  #ask(follows: Question['follows'], extraMs: number): Question {
    const { channel } = this;
    // Bytes that nobody asked for would shift every later reply.
    if (!this.isAwaitingReply && channel.inbox) channel.isDamaged = true;
    this.#hasOverlap = this.isAwaitingReply;
    const askedAtMs = channel.clock.nowMs();
    const mayWake = this.isQueryOverdue;
    if (mayWake) this.overdueQueries++;
    channel.ask('status');
    const limitMs = REPLY_MS + extraMs;
    const question = { limitMs, sentBytes: this.#sentBytes, follows, mayWake, askedAtMs, repeatedAtMs: [] };
    this.#unanswered.push(question);
    this.#nextQueryDueAtMs = askedAtMs + this.#backlogMs;
    return question;
  }

  get #repeatMs(): number {
    return PRINTING_REPEAT_MS + 2 * this.channel.roundTripMs;
  }

  async #waitForReply(question: Question, isBetweenJobs: boolean): Promise<void> {
    const { channel } = this;
    const { clock } = channel;
    const { statusBytes } = this.#printer;
    const silenceMs = this.#host.allowedSilenceMs();
    // A lost query behind page data means that data was lost too, which no repeat may cover up.
    const mayRepeat = this.#unanswered.length === 1 && question.follows !== 'page-data';
    const repeat: WaitOptions['repeat'] = {
      afterMs: () =>
        this.#repeatMs + (silenceMs > 0 ? (clock.nowMs() - question.askedAtMs) * REPEAT_GROWTH : IDLE_REPEAT_MS),
      ask: () => {
        question.repeatedAtMs.push(clock.nowMs());
        channel.ask('status');
      },
    };
    // With no job to be busy with, a low CTS means that the printer is switched off.
    const options = {
      waitsOnCts: !isBetweenJobs,
      repeat: mayRepeat && (silenceMs > 0 || isBetweenJobs || question.mayWake) ? repeat : undefined,
    };
    const hasReply = (): boolean => channel.isDamaged || channel.inbox.length >= statusBytes;
    const mayHaveReply = (): boolean => hasReply() || channel.mayHaveMistakenByte(statusBytes);
    do {
      const limitMs = Math.max(question.limitMs, REPLY_MS + silenceMs);
      if (!(await channel.waitFor(mayHaveReply, limitMs, options))) {
        if (this.#hasOverlap) this.#host.onOverlap(false);
        throw linkError('no-answer');
      }
      await channel.restoreMistakenByte(statusBytes);
    } while (!hasReply());
  }

  /** Undefined if what came cannot be trusted to be the reply. */
  async #takeReply(question: Question): Promise<Reading | undefined> {
    const { channel } = this;
    const { statusBytes } = this.#printer;
    const askedAtMs = [question.askedAtMs, ...question.repeatedAtMs];
    const wasRepeated = askedAtMs.length > 1;
    const hasEveryReply = (): boolean => channel.inbox.length >= askedAtMs.length * statusBytes;
    if (wasRepeated) await channel.untilQuiet(hasEveryReply, this.#repeatMs);

    const queries = this.#unanswered.length + question.repeatedAtMs.length;
    const isSurplus = channel.inbox.length > queries * statusBytes;
    const received = channel.take(askedAtMs.length * statusBytes);
    const reply = received.slice(-statusBytes);
    const isWhole = received.length % statusBytes === 0 && isStatusReply(reply) && !isStrayText(reply);
    if (channel.isDamaged || isSurplus || !isWhole) return undefined;

    // The first queries are the ones that were lost. If they span a long time, the printer may have restarted.
    const lostQueries = askedAtMs.length - received.length / statusBytes;
    const deafMs = (askedAtMs[lostQueries - 1] ?? 0) - question.askedAtMs;
    if (lostQueries > 0 && deafMs > Math.max(FASTEST_RESTART_MS, this.#host.allowedSilenceMs())) {
      throw linkError('no-answer');
    }
    const isUnexplained = wasRepeated && channel.lastBusyAtMs < question.askedAtMs;
    const silence = lostQueries > 0 ? 'queries-ignored' : 'queries-delayed';
    return this.#accept(question, this.#host.decode(latin1Bytes(reply)), isUnexplained ? silence : undefined);
  }

  #accept(question: Question, status: PrinterStatus, silence: Reading['silence']): Reading {
    const { channel } = this;
    const { askedAtMs } = question;
    this.status = status;
    this.#unanswered.shift();
    // Queries with much data between them reach the printer far apart, and so prove nothing.
    const isCloseBehind = channel.clock.nowMs() - this.lastReplyAtMs <= channel.roundTripMs / 2;
    if (this.#hasOverlap && isCloseBehind && !this.isAwaitingReply) this.#host.onOverlap(true);
    this.#mayHaveRestarted = this.#noteReply() && this.isAwaitingReply;
    const receivedAtMs = this.lastReplyAtMs;
    if (question.follows === 'nothing' && question.repeatedAtMs.length === 0 && channel.lastBusyAtMs < askedAtMs) {
      channel.noteRoundTrip(Math.min(receivedAtMs - askedAtMs, IDLE_REPEAT_MS));
    }
    // Queries may overtake data, so a reply alone proves nothing. But only printing holds the parser up, and a page
    // being built beside the one that prints shows that it does not.
    const isParserFree = !channel.isHeldOff && (!status.isPrinting || status.isBuilding);
    if (isParserFree) this.#consumedBytes = question.sentBytes;
    return { status, askedAtMs, receivedAtMs, silence, isCaughtUp: !this.#mayHaveRestarted && !channel.isHeldOff };
  }

  async #resync(): Promise<void> {
    const backlogMs = this.#backlogMs;
    this.#unanswered = [];
    this.resyncs++;
    await this.#skipReplies(backlogMs);
    // With the count of replies lost, only the time can rule out a restart.
    if (this.#noteReply()) throw linkError('no-answer');
  }

  #skipReplies(limitMs: number): Promise<unknown> {
    return this.#outOfStep(skipReplies(this.#printer, limitMs, this.#host.allowedSilenceMs() > 0));
  }

  /** Wraps a query that is not counted. If it is cancelled its reply is still to come, so the next wait must resync. */
  #outOfStep<Result>(asking: Promise<Result>): Promise<Result> {
    return asking.catch((error: unknown) => {
      this.channel.isDamaged = true;
      throw error;
    });
  }

  /** True if the printer may have restarted since every query was last accounted for. */
  #noteReply(): boolean {
    const nowMs = this.channel.clock.nowMs();
    this.#mayHaveRestarted ||= nowMs - this.lastReplyAtMs > FASTEST_RESTART_MS;
    this.lastReplyAtMs = nowMs;
    return this.#mayHaveRestarted;
  }
}
