const SLICE_MS = 20;
const MIN_SLICE_BYTES = 64;

/** How many bytes share one timer. */
export function sliceBytesAt(bytesPerS: number): number {
  return Math.max(MIN_SLICE_BYTES, Math.floor((bytesPerS * SLICE_MS) / 1000));
}

/** Bytes waiting their turn, in the chunks in which they came. */
export class ByteQueue {
  lengthBytes = 0;
  #chunks: Uint8Array[] = [];

  get head(): Uint8Array | undefined {
    return this.#chunks[0];
  }

  push(chunk: Uint8Array): void {
    if (chunk.length > 0) this.#chunks.push(chunk);
    this.lengthBytes += chunk.length;
  }

  /** Removes bytes from the front of the head chunk. */
  consume(countBytes: number): void {
    const { head } = this;
    if (head && countBytes < head.length) this.#chunks[0] = head.subarray(countBytes);
    else this.#chunks.shift();
    this.lengthBytes -= countBytes;
  }
}
