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
import { askName, type Identity } from './handshake.ts';
import type { Line } from './line.ts';

const REPLY_MS = 2000;
/** The slowest that a working printer is expected to take data, whatever the baud rate. */
const SLOWEST_MS_PER_BYTE = 2;
/** No printer restarts faster. Noise after a longer silence may be one powering up, having forgotten the job. */
const FASTEST_RESTART_MS = 2500;
const MAX_RESYNCS = 3;

interface Question {
  readonly replyBytes: number;
  readonly limitMs: number;
  /** How much job data had been sent when it was asked. */
  readonly sentBytes: number;
}

/** A printer that has answered. Pairs status queries with their replies, and finds its place again after noise. */
export class Connection {
  readonly line: Line;
  readonly identity: Identity;
  readonly #hasCutter: boolean;
  readonly #onStatus: (status: PrinterStatus) => void;
  #unanswered: Question[] = [];
  #sentBytes = 0;
  #consumedBytes = 0;
  #lastReplyMs: number;

  constructor(line: Line, identity: Identity, hasCutter: boolean, onStatus: (status: PrinterStatus) => void) {
    this.line = line;
    this.identity = identity;
    this.#hasCutter = hasCutter;
    this.#onStatus = onStatus;
    this.#lastReplyMs = line.clock.nowMs();
  }

  get isAwaitingReply(): boolean {
    return this.#unanswered.length > 0;
  }

  /** Job data that may still be in the printer's receive buffer. */
  get bufferedBytes(): number {
    return this.#sentBytes - this.#consumedBytes;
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
    await askName(this.line, REPLY_MS + extraMs + bytes.length * SLOWEST_MS_PER_BYTE);
    this.#lastReplyMs = this.line.clock.nowMs();
  }

  /** The status now, with the one fault that only the faults query shows. */
  async check(): Promise<PrinterStatus> {
    while (this.isAwaitingReply) await this.nextStatus();
    this.#ask(concatBytes([query('faults'), query('status')]), FAULTS_REPLY_BYTES + STATUS_REPLY_BYTES, 0);
    return this.nextStatus();
  }

  /** The reply to the oldest unanswered query, or to a new one if there is none. */
  async nextStatus(): Promise<PrinterStatus> {
    const { line } = this;
    for (let resyncs = 0; ; resyncs++) {
      const question = this.#unanswered[0] ?? this.#ask(query('status'), STATUS_REPLY_BYTES, 0);
      const { replyBytes, limitMs } = question;
      if (!(await line.waitFor(() => line.isDamaged || line.inbox.length >= replyBytes, limitMs))) {
        throw linkError('no-answer');
      }
      const expectedBytes = this.#unanswered.reduce((sum, { replyBytes }) => sum + replyBytes, 0);
      const isSurplus = line.inbox.length > expectedBytes;
      const reply = Uint8Array.from(line.inbox.splice(0, replyBytes));
      if (!line.isDamaged && !isSurplus && !isStrayText(reply)) return this.#accept(question, reply);

      if (resyncs === MAX_RESYNCS) throw linkError('wrong-baud-rate');
      if (line.clock.nowMs() - this.#lastReplyMs > FASTEST_RESTART_MS) throw linkError('no-answer');
      const backlogMs = this.#unanswered.reduce((sum, { limitMs }) => sum + limitMs, 0);
      this.#unanswered = [];
      await askName(line, backlogMs);
    }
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
    const status = decodeStatus(reply, this.#hasCutter);
    this.#unanswered.shift();
    this.#lastReplyMs = this.line.clock.nowMs();
    // Queries may overtake data, so a reply alone proves nothing. But only printing holds the parser up, and a page
    // being built beside the one that prints shows that it does not.
    const isParserFree = !this.line.isPaused && (!status.isPrinting || status.isBuilding);
    if (isParserFree) this.#consumedBytes = question.sentBytes;
    this.#onStatus(status);
    return status;
  }
}
