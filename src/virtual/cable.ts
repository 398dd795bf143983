import type { Clock } from '../model/clock.ts';
import { ByteQueue, sliceBytesAt } from './byte-queue.ts';

/** A start bit, eight data bits and a stop bit. */
const BITS_PER_BYTE = 10;

export interface CableEnd {
  /** Returns how many of the bytes were taken. None stops the cable until `resume`. */
  deliver(bytes: Uint8Array): number;
  onProgress?(): void;
}

/** Carries bytes one way, at a baud rate that may be infinite. */
export class Cable {
  readonly #clock: Clock;
  readonly #bytesPerS: number;
  readonly #end: CableEnd;
  #queue = new ByteQueue();
  /** Bytes at the front of the queue that have had their time on the wire. */
  #crossedBytes = 0;
  #freeAtMs = 0;
  #cancelTimer: (() => void) | undefined;
  #isMoving = false;

  constructor(clock: Clock, baudRate: number, end: CableEnd) {
    this.#clock = clock;
    this.#bytesPerS = baudRate / BITS_PER_BYTE;
    this.#end = end;
  }

  get queuedBytes(): number {
    return this.#queue.lengthBytes;
  }

  send(bytes: Uint8Array): void {
    this.#queue.push(bytes);
    this.resume();
  }

  resume(): void {
    if (this.#isMoving || this.#cancelTimer || this.queuedBytes === 0) return;
    this.#freeAtMs = this.#clock.nowMs();
    this.#move();
  }

  discard(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    this.#queue = new ByteQueue();
    this.#crossedBytes = 0;
  }

  #move(): void {
    this.#isMoving = true;
    try {
      while (this.#moveSlice());
    } finally {
      this.#isMoving = false;
    }
    this.#end.onProgress?.();
  }

  #moveSlice(): boolean {
    const queue = this.#queue;
    const { head } = queue;
    if (!head || (this.#crossedBytes === 0 && !this.#cross(head))) return false;
    const takenBytes = this.#end.deliver(head.subarray(0, this.#crossedBytes));
    // Delivery may have set off a fault that emptied the cable.
    if (queue !== this.#queue) return true;
    queue.consume(takenBytes);
    this.#crossedBytes -= takenBytes;
    return takenBytes > 0;
  }

  /** Puts a slice on the wire, and says whether it is across already. Timing by `#freeAtMs` makes up for late timers. */
  #cross(head: Uint8Array): boolean {
    this.#crossedBytes = Math.min(head.length, sliceBytesAt(this.#bytesPerS));
    this.#freeAtMs += (this.#crossedBytes * 1000) / this.#bytesPerS;
    const waitMs = this.#freeAtMs - this.#clock.nowMs();
    if (waitMs <= 0) return true;
    this.#cancelTimer = this.#clock.after(waitMs, () => {
      this.#cancelTimer = undefined;
      this.#move();
    });
    return false;
  }
}
