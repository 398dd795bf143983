import type { PortInfo, PortOptions, PortSignals, PrinterPort } from '../model/port.ts';
import { Cable } from './cable.ts';
import type { Faults } from './faults.ts';
import type { Configuration } from './options.ts';
import { PortReadable, PortWritable } from './port-streams.ts';

export const READ_ERRORS = ['BufferOverrunError', 'FramingError', 'ParityError', 'BreakError', 'UnknownError'] as const;

export type ReadErrorName = (typeof READ_ERRORS)[number];

/** Behaves like Chromium's `SerialPort`, and fires `connect` and `disconnect`. */
export interface VirtualPort extends PrinterPort, EventTarget {
  readonly deviceKey: string;
  readonly connected: boolean;
  getSignals(): Promise<PortSignals>;
}

/** The printer, as its port sees it. */
export interface PortHost {
  readonly faults: Faults;
  isClearToSend(): boolean;
  /** Returns how many bytes arrived. With flow control, those that do not fit stay on the cable. */
  receive(bytes: Uint8Array, hasFlowControl: boolean): number;
}

interface Session {
  readonly readable: PortReadable;
  readonly writable: PortWritable;
  readonly toPrinter: Cable;
  readonly toComputer: Cable;
  readonly isRateRight: boolean;
}

const DEFAULT_BUFFER_BYTES = 255;
const MAX_BUFFER_BYTES = 16 * 1024 * 1024;
/** What a receiver makes of bytes sent faster than it listens. */
const NOISE = [0xf8, 0x80, 0xfe];

function checkOptions({ baudRate, bufferSize = DEFAULT_BUFFER_BYTES, flowControl = 'none' }: PortOptions): void {
  if (!(baudRate >= 1)) throw new TypeError('baudRate must be above zero.');
  if (!(bufferSize >= 1 && bufferSize <= MAX_BUFFER_BYTES)) throw new TypeError('bufferSize must be 1 byte to 16 MiB.');
  if (!['none', 'hardware'].includes(flowControl)) throw new TypeError('flowControl must be "none" or "hardware".');
}

export class VirtualSerialPort extends EventTarget implements VirtualPort {
  readonly deviceKey = `virtual-${crypto.getRandomValues(new Uint32Array(3)).join('-')}`;
  readonly #configuration: Configuration;
  readonly #host: PortHost;
  /** A port whose device was lost has no session, but is open until it is closed. */
  #isOpen = false;
  #session: Session | undefined;
  /** Each function cancels a reply that latency holds back. */
  readonly #lateReplies = new Set<() => void>();

  constructor(configuration: Configuration, host: PortHost) {
    super();
    this.#configuration = configuration;
    this.#host = host;
  }

  get readable(): ReadableStream<Uint8Array> | null {
    return this.#session?.readable.stream ?? null;
  }

  get writable(): WritableStream<Uint8Array> | null {
    return this.#session?.writable.stream ?? null;
  }

  get connected(): boolean {
    return !this.#host.faults.has('unplug');
  }

  get printsInstantly(): boolean {
    const { paperSpeedMmPerS, firmware } = this.#configuration;
    return paperSpeedMmPerS === Infinity && firmware.startDelayMs === 0 && firmware.progressFlags === 'both';
  }

  /** A reply is still on its way to the computer. */
  get isReplying(): boolean {
    return this.#lateReplies.size > 0 || (this.#session?.toComputer.queuedBytes ?? 0) > 0;
  }

  getInfo(): PortInfo {
    return { ...this.#configuration.portInfo };
  }

  open(options: PortOptions): Promise<void> {
    return new Promise((resolve) => {
      if (this.#isOpen) throw new DOMException('The port is already open.', 'InvalidStateError');
      checkOptions(options);
      if (!this.connected || this.#host.faults.has('port-held')) {
        throw new DOMException('Failed to open serial port.', 'NetworkError');
      }
      this.#isOpen = true;
      this.#session = this.#startSession(options);
      resolve();
    });
  }

  async close(): Promise<void> {
    if (!this.#isOpen) throw new DOMException('The port is already closed.', 'InvalidStateError');
    const session = this.#session;
    if (session?.readable.isLocked || session?.writable.isLocked) {
      throw new TypeError('Cannot close a port while one of its streams is locked.');
    }
    this.#isOpen = false;
    this.dropReplies();
    this.#session = undefined;
    session?.writable.fail(new DOMException('The port is closed.', 'InvalidStateError'));
    await session?.readable.close();
  }

  getSignals(): Promise<PortSignals> {
    return new Promise((resolve) => {
      if (!this.#isOpen) throw new DOMException('The port is closed.', 'InvalidStateError');
      if (!this.#session) throw new DOMException('Failed to get control signals.', 'NetworkError');
      const hasSignals = this.#configuration.portInfo.bluetoothServiceClassId === undefined;
      const dataSetReady = hasSignals && !this.#host.faults.has('power-off');
      resolve({ clearToSend: hasSignals && this.#host.isClearToSend(), dataSetReady });
    });
  }

  reply(bytes: Uint8Array): void {
    const { clock, replyLatencyMs, firmware } = this.#configuration;
    const session = this.#session;
    if (!session?.isRateRight || this.#isSilent || !firmware.answers) return;
    if (replyLatencyMs === 0) return session.toComputer.send(bytes);
    const cancel = clock.after(replyLatencyMs, () => {
      this.#lateReplies.delete(cancel);
      session.toComputer.send(bytes);
    });
    this.#lateReplies.add(cancel);
  }

  /** Call when the printer may have room again. */
  resume(): void {
    this.#session?.toPrinter.resume();
  }

  dropReplies(): void {
    for (const cancel of this.#lateReplies) cancel();
    this.#lateReplies.clear();
    this.#session?.toComputer.discard();
  }

  failRead(name: ReadErrorName): void {
    this.dropReplies();
    this.#session?.readable.fail(new DOMException('The serial line reported an error.', name));
  }

  /** Call when `connected` has changed. */
  onPlugChanged(): void {
    const error = new DOMException('The device has been lost.', 'NetworkError');
    this.dropReplies();
    this.#session?.readable.fail(error);
    this.#session?.writable.fail(error);
    this.#session = undefined;
    this.dispatchEvent(new Event(this.connected ? 'connect' : 'disconnect'));
  }

  get #isSilent(): boolean {
    return this.#host.faults.has('silence') || this.#host.faults.has('power-off');
  }

  #startSession({ baudRate, bufferSize = DEFAULT_BUFFER_BYTES, flowControl }: PortOptions): Session {
    const { clock, baudRate: printerRate, firmware } = this.#configuration;
    const cableRate = printerRate === Infinity ? Infinity : baudRate;
    const isRateRight = cableRate === printerRate;
    const toComputer = new Cable(clock, cableRate, {
      deliver: (bytes) => {
        if (!this.#isSilent) readable.push(bytes.slice());
        return bytes.length;
      },
    });
    const toPrinter = new Cable(clock, cableRate, {
      deliver: (bytes) => {
        // With no power there is no CTS, so a port that obeys it keeps the bytes for later.
        if (flowControl === 'hardware' && this.#host.faults.has('power-off')) return 0;
        if (this.#isSilent) return bytes.length;
        if (isRateRight) return this.#host.receive(bytes, flowControl === 'hardware');
        if (!firmware.answers || firmware.language === 'other') return bytes.length;
        if (baudRate > printerRate) this.failRead('FramingError');
        else toComputer.send(Uint8Array.from(NOISE));
        return bytes.length;
      },
      onProgress: () => writable.onCableProgress(),
    });
    const readable = new PortReadable();
    const writable: PortWritable = new PortWritable(toPrinter, bufferSize);
    return { readable, writable, toPrinter, toComputer, isRateRight };
  }
}
