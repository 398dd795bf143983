import type { Cable } from './cable.ts';

/** The `readable` of an open port: one stream after another, as errors and cancelling end them. */
export class PortReadable {
  #stream: ReadableStream<Uint8Array> | undefined;
  #controller: ReadableStreamDefaultController<Uint8Array> | undefined;
  /** What came while there was no stream. */
  #earlyChunks: Uint8Array[] = [];
  #earlyError: DOMException | undefined;

  get isLocked(): boolean {
    return this.#stream?.locked ?? false;
  }

  get stream(): ReadableStream<Uint8Array> {
    return (this.#stream ??= new ReadableStream<Uint8Array>(
      {
        start: (controller) => {
          this.#controller = controller;
          if (!this.#earlyError) for (const chunk of this.#earlyChunks.splice(0)) controller.enqueue(chunk);
        },
        pull: () => {
          if (this.#earlyError) this.#endWith(this.#earlyError);
        },
        cancel: () => {
          this.#stream = this.#controller = undefined;
        },
      },
      { highWaterMark: 0 },
    ));
  }

  push(chunk: Uint8Array): void {
    if (this.#controller && !this.#earlyError) this.#controller.enqueue(chunk);
    else this.#earlyChunks.push(chunk);
  }

  /** Fails the stream. Unread bytes are lost. */
  fail(error: DOMException): void {
    this.#earlyChunks = [];
    if (this.#controller) this.#endWith(error);
    else this.#earlyError = error;
  }

  async close(): Promise<void> {
    await this.#stream?.cancel();
  }

  #endWith(error: DOMException): void {
    this.#controller?.error(error);
    this.#stream = this.#controller = this.#earlyError = undefined;
  }
}

function copyOf(chunk: unknown): Uint8Array {
  if (chunk instanceof ArrayBuffer) return new Uint8Array(chunk.slice(0));
  if (ArrayBuffer.isView(chunk)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength).slice();
  throw new TypeError('A serial port takes bytes: write an ArrayBuffer or a view of one.');
}

/** The `writable` of an open port: one stream after another, as closing and aborting end them. */
export class PortWritable {
  readonly #cable: Cable;
  readonly #bufferBytes: number;
  #stream: WritableStream<Uint8Array> | undefined;
  #controller: WritableStreamDefaultController | undefined;
  #waiter: { readonly atMostBytes: number; resolve(): void; reject(error: unknown): void } | undefined;

  constructor(cable: Cable, bufferBytes: number) {
    this.#cable = cable;
    this.#bufferBytes = bufferBytes;
  }

  get isLocked(): boolean {
    return this.#stream?.locked ?? false;
  }

  get stream(): WritableStream<Uint8Array> {
    return (this.#stream ??= new WritableStream<Uint8Array>({
      start: (controller) => {
        this.#controller = controller;
        // The sink's own `abort` would wait for a write that may never end.
        controller.signal.addEventListener('abort', () => {
          if (this.#controller === controller) this.#discard(controller.signal.reason);
        });
      },
      write: (chunk) => this.#write(chunk),
      close: async () => {
        if (this.#cable.queuedBytes > 0) await this.#waitForQueue(0);
        this.#stream = this.#controller = undefined;
      },
    }));
  }

  /** Call when the cable has moved. */
  onCableProgress(): void {
    if (!this.#waiter || this.#cable.queuedBytes > this.#waiter.atMostBytes) return;
    this.#waiter.resolve();
    this.#waiter = undefined;
  }

  /** Fails the stream. Unsent bytes are lost. */
  fail(error: DOMException): void {
    this.#controller?.error(error);
    this.#discard(error);
  }

  #write(chunk: unknown): Promise<void> {
    let bytes: Uint8Array;
    try {
      bytes = copyOf(chunk);
    } catch (error) {
      this.#stream = this.#controller = undefined;
      throw error;
    }
    // Waiting starts first, so that an unplug set off by these very bytes fails their write.
    const queued = this.#waitForQueue(this.#bufferBytes);
    this.#cable.send(bytes);
    this.onCableProgress();
    return queued;
  }

  #waitForQueue(atMostBytes: number): Promise<void> {
    return new Promise((resolve, reject) => {
      this.#waiter = { atMostBytes, resolve, reject };
    });
  }

  #discard(reason: unknown): void {
    this.#cable.discard();
    this.#waiter?.reject(reason);
    this.#stream = this.#controller = this.#waiter = undefined;
  }
}
