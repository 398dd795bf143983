import { concatBytes, latin1Bytes } from '../model/bytes.ts';
import { MAX_PAGE_LENGTH_DOTS } from '../model/limits.ts';
import { ByteQueue, sliceBytesAt } from './byte-queue.ts';
import type { Engine } from './engine.ts';
import { fullStatus, shortStatus, type Faults } from './faults.ts';
import type { Firmware } from './firmware.ts';
import { describe, Interpreter, MAX_PICTURE_BYTES, needOf } from './interpreter.ts';
import type { Configuration } from './options.ts';
import { Parser, type Token } from './parser.ts';
import type { Report } from './problems.ts';

export interface ControllerHost {
  readonly faults: Faults;
  readonly engine: Engine;
  readonly report: Report;
  log(command: string): void;
  reply(bytes: Uint8Array): void;
  isReplying(): boolean;
  /** Called when a slow parser has earned the time to read more. */
  onProgress(): void;
}

const XON = 0x11;
const XOFF = 0x13;
const XON_FILL = 0.25;
const XOFF_FILL = 0.75;

/**
 * A driver may take a printer that calls itself virtual, and is never seen printing, for one whose paper takes no time.
 * So one that is switched to hide its printing must pass for a real one.
 */
function firmwareVersion({ progressFlags, startDelayMs }: Firmware): string {
  return progressFlags === 'building' || startDelayMs > 0 ? 'V01.00' : 'V01.00 VIRTUAL';
}

/** The firmware, from power-on to power-off: receive buffer, parser, queries. */
export class Controller {
  readonly interpreter: Interpreter;
  readonly #configuration: Configuration;
  readonly #host: ControllerHost;
  readonly #buffer = new ByteQueue();
  readonly #parser = new Parser(MAX_PICTURE_BYTES);
  /** Follows the stream as it arrives, to pick out the queries that overtake. */
  readonly #queryFinder = new Parser(0);
  #waiting: Token | undefined;
  /** The write that brought the waiting command. Each write has a buffer of its own, which identifies it. */
  #writeOfWaiting: ArrayBufferLike | undefined;
  #lastWriteWithQuery: ArrayBufferLike | undefined;
  #allowanceBytes: number;
  #cancelTimer: (() => void) | undefined;
  #hasSentXoff = false;

  constructor(configuration: Configuration, host: ControllerHost) {
    this.interpreter = new Interpreter(configuration, host.report);
    this.#configuration = configuration;
    this.#host = host;
    this.#allowanceBytes = configuration.parseBytesPerS === Infinity ? Infinity : 0;
  }

  get roomBytes(): number {
    return this.#configuration.receiveBufferBytes - this.#buffer.lengthBytes;
  }

  /** Returns how many bytes were lost for want of room. */
  receive(bytes: Uint8Array): number {
    const { queries, queriesWhilePrinting } = this.#configuration.firmware;
    const overtakes = queries === 'overtake' && queriesWhilePrinting !== 'delayed';
    let droppedBytes = 0;
    for (let start = 0; start < bytes.length;) {
      if (overtakes && this.#queryFinder.isQueryByte(bytes[start] ?? 0)) {
        const token = this.#queryFinder.read(bytes, start, bytes.length);
        start = this.#queryFinder.position;
        if (token) this.#execute(token, bytes.buffer);
      } else if (this.roomBytes === 0) {
        droppedBytes++;
        start++;
      } else {
        let end = Math.min(bytes.length, start + this.roomBytes);
        if (overtakes) {
          this.#queryFinder.read(bytes, start, end);
          end = this.#queryFinder.position;
        }
        this.#buffer.push(bytes.subarray(start, end));
        start = end;
        this.work();
      }
    }
    return droppedBytes;
  }

  /** Parses as far as the engine, the faults and the time allow. */
  work(): void {
    const isBusy = this.#host.faults.has('busy');
    while (!isBusy && this.#step());
    if (!this.#configuration.xonXoff) return;
    const fill = this.#buffer.lengthBytes / this.#configuration.receiveBufferBytes;
    const wantsPause = isBusy || (this.#hasSentXoff ? fill > XON_FILL : fill >= XOFF_FILL);
    if (wantsPause === this.#hasSentXoff) return;
    this.#hasSentXoff = wantsPause;
    this.#host.reply(Uint8Array.of(wantsPause ? XOFF : XON));
  }

  stop(): void {
    this.#cancelTimer?.();
  }

  #step(): boolean {
    const token = this.#waiting;
    if (token) {
      if (!this.#canExecute(token)) return false;
      this.#waiting = undefined;
      this.#execute(token, this.#writeOfWaiting);
      return true;
    }
    const { head } = this.#buffer;
    if (!head) return false;
    if (this.#allowanceBytes === 0) {
      this.#cancelTimer ??= this.#earnAllowance();
      return false;
    }
    this.#waiting = this.#parser.read(head, 0, Math.min(head.length, this.#allowanceBytes));
    this.#writeOfWaiting = head.buffer;
    this.#allowanceBytes -= this.#parser.position;
    this.#buffer.consume(this.#parser.position);
    return true;
  }

  #earnAllowance(): () => void {
    const { clock, parseBytesPerS } = this.#configuration;
    const sliceBytes = Math.min(this.#buffer.lengthBytes, sliceBytesAt(parseBytesPerS));
    return clock.after((sliceBytes * 1000) / parseBytesPerS, () => {
      this.#cancelTimer = undefined;
      this.#allowanceBytes = sliceBytes;
      this.#host.onProgress();
    });
  }

  #canExecute(token: Token): boolean {
    const { engine } = this.#host;
    if (engine.isMoving && this.#configuration.firmware.queriesWhilePrinting === 'delayed') return false;
    const need = needOf(token);
    if (need === 'engine') return engine.canStart;
    if (!need || !engine.run) return true;
    const { doubleBuffering, lengthDots } = this.interpreter.settings;
    const bothFit = Math.max(lengthDots, engine.run.page.bitmap.heightDots) <= MAX_PAGE_LENGTH_DOTS;
    return this.#configuration.firmware.doubleBuffering && doubleBuffering && bothFit;
  }

  #execute(token: Token, write: ArrayBufferLike | undefined): void {
    if (token.kind !== 'picture') this.#host.log(describe(token));
    const run = this.interpreter.execute(token);
    if (run) this.#host.engine.start(run);
    if (token.kind !== 'line' || !token.text.startsWith('^')) return;
    const reply = !this.#ignores(token.text, write) && this.#answer(token.text);
    this.#lastWriteWithQuery = write;
    if (reply) this.#host.reply(reply);
  }

  #ignores(query: string, write: ArrayBufferLike | undefined): boolean {
    const { ignoredQueries, queriesWhilePrinting, queriesPerWrite, overlappingQueries } = this.#configuration.firmware;
    if (queriesWhilePrinting === 'ignored' && this.#host.engine.isMoving) return true;
    if (queriesPerWrite === 'first' && write === this.#lastWriteWithQuery) return true;
    if (overlappingQueries === 'ignored' && this.#host.isReplying()) return true;
    return ignoredQueries.some((ignored) => ignored === query);
  }

  #answer(query: string): Uint8Array | undefined {
    const { faults, engine } = this.#host;
    const { model, serialNumber, firmware } = this.#configuration;
    const text = (answer: string): Uint8Array => latin1Bytes(answer + firmware.replyEnding);
    const status = (bits: Uint8Array): Uint8Array => concatBytes([bits, latin1Bytes(firmware.statusEnding)]);
    const progress = { isBuilding: this.interpreter.isBuilding, isPrinting: engine.isPrinting };
    switch (query) {
      case '^cp':
        return status(fullStatus(faults, progress, firmware));
      case '^cu':
        return status(shortStatus(faults));
      case '^PI0':
        return text(firmware.modelName ?? model);
      case '^PI2':
        return text(firmwareVersion(firmware));
      case '^PI3,0,0':
      case '^PI3,1,0':
        return text('0');
      case '^PI4':
        return serialNumber === null ? undefined : text(serialNumber);
      default:
        return undefined;
    }
  }
}
