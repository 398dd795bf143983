import { concatBytes } from '../model/bytes.ts';
import { query } from '../slcs/commands.ts';
import {
  decodeStatus,
  FAULTS_REPLY_BYTES,
  isStrayText,
  STATUS_REPLY_BYTES,
  type PrinterStatus,
} from '../slcs/replies.ts';
import { linkError } from './errors.ts';
import { askOptional, askUpToName, type Answering } from './handshake.ts';
import type { Line } from './line.ts';

const REPLY_MS = 2000;
/** The slowest that a working printer is expected to take data, whatever the baud rate. */
const SLOWEST_MS_PER_BYTE = 2;
/** No printer restarts faster. After a longer silence it may have forgotten the job, and a query with it. */
const FASTEST_RESTART_MS = 2500;
const MAX_RESYNCS_IN_A_ROW = 3;

interface Question {
  readonly replyBytes: number;
  readonly limitMs: number;
  /** How much job data had been sent when it was asked. */
  readonly sentBytes: number;
}

/** A printer that has answered. Pairs status queries with their replies, and finds its place again after noise. */
export class Connection {
  readonly line: Line;
  /** The latest reply. */
  status: PrinterStatus | undefined;
  /** How often replies were given up for lost. Delivery data may have been lost with them. */
  resyncs = 0;
  /** Whether the printer takes a page while another prints. Undefined until it has shown. */
  buildsAhead: boolean | undefined;
  readonly #printer: Answering;
  readonly #hasCutter: boolean;
  readonly #onStatus: (status: PrinterStatus) => void;
  #unanswered: Question[] = [];
  #sentBytes = 0;
  #consumedBytes = 0;
  #lastReplyMs: number;
  #mayHaveRestarted = false;

  constructor(printer: Answering, hasCutter: boolean, onStatus: (status: PrinterStatus) => void) {
    this.line = printer.line;
    this.#printer = printer;
    this.#hasCutter = hasCutter;
    this.#onStatus = onStatus;
    this.#lastReplyMs = this.line.clock.nowMs();
  }

  get isAwaitingReply(): boolean {
    return this.#unanswered.length > 0;
  }

  /** Delivery data that may still be in the printer's receive buffer. */
  get bufferedBytes(): number {
    return this.#sentBytes - this.#consumedBytes;
  }

  /** False while an idle status could come from a printer that has restarted, or has yet to read what was sent. */
  get isCaughtUp(): boolean {
    return !this.#mayHaveRestarted && !this.line.isPaused;
  }

  /** Sends whole commands, then a status query whose reply `nextStatus` reads. */
  send(commands: Uint8Array, extraMs = 0): void {
    this.line.send('job', commands);
    this.#sentBytes += commands.length;
    this.#ask(query('status'), STATUS_REPLY_BYTES, extraMs + commands.length * SLOWEST_MS_PER_BYTE);
  }

  /** Sends bytes that may hold queries of their own, and skips their replies. */
  async sendRaw(bytes: Uint8Array, extraMs: number): Promise<void> {
    this.line.send('job', bytes);
    await askUpToName(this.#printer, [], REPLY_MS + extraMs + bytes.length * SLOWEST_MS_PER_BYTE);
    this.#lastReplyMs = this.line.clock.nowMs();
  }

  /** The status now, with the one fault that only the faults query shows. For use between jobs. */
  async check(): Promise<PrinterStatus> {
    while (this.isAwaitingReply || !this.status) await this.nextStatus();
    // From a hot printer, the reply to the faults query could be the same byte as XON or XOFF.
    if (!this.status.faults.includes('overheated')) {
      this.#ask(concatBytes([query('faults'), query('status')]), FAULTS_REPLY_BYTES + STATUS_REPLY_BYTES, 0);
    }
    // With no job to be busy with, a low CTS means that the printer is switched off.
    return this.nextStatus(false);
  }

  async askFirmware(): Promise<string | undefined> {
    await this.check();
    return askOptional(this.#printer, 'firmware');
  }

  /** The reply to the oldest unanswered query, or to a new one if there is none. */
  async nextStatus(heedsCts = true): Promise<PrinterStatus> {
    const { line } = this;
    for (let tries = 0; ; tries++) {
      const question = this.#unanswered[0] ?? this.#ask(query('status'), STATUS_REPLY_BYTES, 0);
      const { replyBytes, limitMs } = question;
      if (!(await line.waitFor(() => line.isDamaged || line.inbox.length >= replyBytes, limitMs, heedsCts))) {
        throw linkError('no-answer');
      }
      const expectedBytes = this.#unanswered.reduce((sum, { replyBytes }) => sum + replyBytes, 0);
      const isSurplus = line.inbox.length > expectedBytes;
      const reply = Uint8Array.from(line.inbox.splice(0, replyBytes));
      if (!line.isDamaged && !isSurplus && !isStrayText(reply)) return this.#accept(question, reply);
      if (tries === MAX_RESYNCS_IN_A_ROW) throw linkError('wrong-baud-rate');
      await this.#resync();
    }
  }

  async #resync(): Promise<void> {
    const backlogMs = this.#unanswered.reduce((sum, { limitMs }) => sum + limitMs, 0);
    this.#unanswered = [];
    this.resyncs++;
    await askUpToName(this.#printer, [], backlogMs);
    // With the count of replies lost, only the time can rule out a restart.
    if (this.#noteReply()) throw linkError('no-answer');
  }

  /** True if the printer may have restarted since every query was last accounted for. */
  #noteReply(): boolean {
    const nowMs = this.line.clock.nowMs();
    this.#mayHaveRestarted ||= nowMs - this.#lastReplyMs > FASTEST_RESTART_MS;
    this.#lastReplyMs = nowMs;
    return this.#mayHaveRestarted;
  }

  #ask(bytes: Uint8Array, replyBytes: number, extraMs: number): Question {
    // Bytes that nobody asked for would shift every later reply.
    if (!this.isAwaitingReply && this.line.inbox.length > 0) this.line.isDamaged = true;
    this.line.send('query', bytes);
    const question = { replyBytes, limitMs: REPLY_MS + extraMs, sentBytes: this.#sentBytes };
    this.#unanswered.push(question);
    return question;
  }

  #accept(question: Question, reply: Uint8Array): PrinterStatus {
    const status = (this.status = decodeStatus(reply, this.#hasCutter));
    this.#unanswered.shift();
    this.#mayHaveRestarted = this.#noteReply() && this.isAwaitingReply;
    // Queries may overtake data, so a reply alone proves nothing. But only printing holds the parser up, and a page
    // being built beside the one that prints shows that it does not.
    const isParserFree = !this.line.isPaused && (!status.isPrinting || status.isBuilding);
    if (isParserFree) this.#consumedBytes = question.sentBytes;
    this.#onStatus(status);
    return status;
  }
}
