import type { Clock } from '../model/clock.ts';
import type { OposError } from '../model/error.ts';
import type { PortOptions, PortSignals, PrinterPort } from '../model/port.ts';
import { errorName, linkError } from './errors.ts';
import { endsWithin } from './timing.ts';

/** Chrome's default of 255 bytes would split every band into many writes. */
const PORT_BUFFER_BYTES = 8192;
const MAX_READ_ERRORS_IN_A_ROW = 8;
const CLOSE_STEP_MS = 2000;

export interface PortListener {
  onBytes(bytes: Uint8Array): void;
  /** Some received bytes were lost or damaged, but the port still works. */
  onReadError(): void;
  onLost(error: OposError): void;
}

/** The one reader and the one writer of a port, from opening to closing. */
export class OpenPort {
  readonly #port: PrinterPort;
  readonly #clock: Clock;
  readonly #listener: PortListener;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  readonly #reading: Promise<void>;
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #closing: Promise<void> | undefined;

  static async open(port: PrinterPort, options: PortOptions, clock: Clock, listener: PortListener): Promise<OpenPort> {
    try {
      await port.open({ ...options, bufferSize: PORT_BUFFER_BYTES });
    } catch (error) {
      if (errorName(error) === 'SecurityError') throw linkError('port-denied', error);
      const isUnplugged = port.connected === false || errorName(error) === 'NotFoundError';
      throw linkError(isUnplugged ? 'disconnected' : 'port-busy', error);
    }
    return new OpenPort(port, clock, listener);
  }

  private constructor(port: PrinterPort, clock: Clock, listener: PortListener) {
    this.#port = port;
    this.#clock = clock;
    this.#listener = listener;
    this.#writer = port.writable?.getWriter();
    this.#reading = this.#readUntilLost();
  }

  /** Only queues the bytes. What reached the printer is learnt from its replies. */
  write(bytes: Uint8Array): void {
    this.#writer?.write(bytes).catch((error: unknown) => this.#listener.onLost(linkError('disconnected', error)));
  }

  /** Undefined where the port cannot tell. */
  async signals(): Promise<PortSignals | undefined> {
    return this.#port.getSignals?.().catch(() => undefined);
  }

  /** Never fails, and never waits for ever. */
  close(unsent: 'deliver' | 'discard'): Promise<void> {
    return (this.#closing ??= this.#close(unsent));
  }

  async #close(unsent: 'deliver' | 'discard'): Promise<void> {
    const attempt = async (step: () => Promise<unknown> | undefined): Promise<boolean> =>
      endsWithin(this.#clock, CLOSE_STEP_MS, Promise.resolve().then(step));
    // port.close() throws away unsent bytes, and fails while either stream is locked.
    const isDrained = unsent === 'deliver' && (await attempt(() => this.#writer?.close()));
    if (!isDrained) await attempt(() => this.#writer?.abort());
    this.#writer?.releaseLock();
    await attempt(() => Promise.allSettled([this.#reader?.cancel(), this.#reading]));
    await attempt(() => this.#port.close());
  }

  async #readUntilLost(): Promise<void> {
    let errorsInARow = 0;
    let lastError: unknown;
    // After a recoverable error the port offers a new stream; after a fatal one, none.
    while (this.#port.readable && !this.#closing && errorsInARow < MAX_READ_ERRORS_IN_A_ROW) {
      const reader = (this.#reader = this.#port.readable.getReader());
      try {
        for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
          errorsInARow = 0;
          this.#listener.onBytes(chunk.value);
        }
        break;
      } catch (error) {
        lastError = error;
        if (errorName(error) === 'NetworkError') break;
        errorsInARow++;
        this.#listener.onReadError();
      } finally {
        reader.releaseLock();
      }
    }
    const isGarbled = errorsInARow >= MAX_READ_ERRORS_IN_A_ROW;
    this.#listener.onLost(linkError(isGarbled ? 'wrong-baud-rate' : 'disconnected', lastError));
  }
}
