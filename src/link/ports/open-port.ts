import { msg } from '../../messages/message.ts';
import type { Clock } from '../../model/clock.ts';
import { OposError, errorName } from '../../model/error.ts';
import type { PortOptions, PortSignals, PrinterPort } from '../../model/port.ts';
import { linkError } from '../errors.ts';
import { Alarm, endsWithin } from '../../runtime/timing.ts';
import { isUsbPort } from './usb-port.ts';

/** Chrome's default of 255 bytes would split every band into many writes. */
const PORT_BUFFER_BYTES = 8192;
const MAX_READ_ERRORS_IN_A_ROW = 8;
/** A Bluetooth port may take many seconds to find that its printer is out of range. */
const OPEN_MS = 30_000;
const CLOSE_STEP_MS = 2000;
/** Chromium does not detach Linux's printer driver, so closing programs is not enough there. */
const USB_BUSY_ADVICE = msg(
  'Something else holds the USB printer. On Linux, unbind the usblp driver from it; otherwise close the program or tab that uses it. Or pair by Bluetooth.',
);

export interface PortHost {
  readonly clock: Clock;
  /** Ends the wait for the port to open. */
  readonly signal: AbortSignal;
  onBytes(bytes: Uint8Array): void;
  /** Some received bytes were lost or damaged, but the port still works. */
  onReadError(): void;
  onLost(error: OposError): void;
}

function openingError(port: PrinterPort, cause: unknown): OposError {
  if (cause instanceof OposError) return cause;
  if (errorName(cause) === 'SecurityError') return linkError('port-denied', cause);
  if (port.connected === false || errorName(cause) === 'NotFoundError') return linkError('disconnected', cause);
  return isUsbPort(port) ? new OposError('port-busy', USB_BUSY_ADVICE, { cause }) : linkError('port-busy', cause);
}

/** The one reader and the one writer of a port, from opening to closing. */
export class OpenPort {
  readonly #port: PrinterPort;
  readonly #host: PortHost;
  readonly #writer: WritableStreamDefaultWriter<Uint8Array> | undefined;
  readonly #reading: Promise<void>;
  #reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  #closing: Promise<void> | undefined;

  static async open(port: PrinterPort, options: PortOptions, host: PortHost): Promise<OpenPort> {
    const alarm = new Alarm(host.clock);
    let isSettled = false;
    const opening = (async () => port.open({ ...options, bufferSize: PORT_BUFFER_BYTES }))().finally(() => {
      isSettled = true;
      alarm.wake();
    });
    opening.catch(() => {});
    await alarm.sleep(OPEN_MS, host.signal);
    if (!isSettled) {
      // Nothing can cancel an opening, so a port that opens too late is closed again.
      opening.then(() => port.close()).catch(() => {});
      throw linkError(host.signal.aborted ? 'cancelled' : 'port-busy');
    }
    await opening.catch((error: unknown) => {
      throw openingError(port, error);
    });
    return new OpenPort(port, host);
  }

  private constructor(port: PrinterPort, host: PortHost) {
    this.#port = port;
    this.#host = host;
    this.#writer = port.writable?.getWriter();
    this.#reading = this.#readUntilLost();
  }

  /** Resolves once the port has queued the bytes, or has failed. What reached the printer is learnt from its replies. */
  async write(bytes: Uint8Array): Promise<void> {
    await this.#writer?.write(bytes).catch((error: unknown) => this.#host.onLost(linkError('disconnected', error)));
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
      endsWithin(this.#host.clock, CLOSE_STEP_MS, Promise.resolve().then(step));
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
      const reader = this.#port.readable.getReader();
      this.#reader = reader;
      try {
        for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
          errorsInARow = 0;
          this.#host.onBytes(chunk.value);
        }
        break;
      } catch (error) {
        lastError = error;
        if (errorName(error) === 'NetworkError') break;
        errorsInARow++;
        this.#host.onReadError();
      } finally {
        reader.releaseLock();
      }
    }
    const isGarbled = errorsInARow >= MAX_READ_ERRORS_IN_A_ROW;
    this.#host.onLost(linkError(isGarbled ? 'wrong-baud-rate' : 'disconnected', lastError));
  }
}
