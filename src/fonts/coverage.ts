/** A set of code points is written as the steps between them, in base 36, with commas. A step of one is left empty. */
const RADIX = 36;

export function encodeCodePoints(codePoints: readonly number[]): string {
  return [...new Set(codePoints)]
    .sort((a, b) => a - b)
    .map((codePoint, index, sorted) => codePoint - (sorted[index - 1] ?? 0))
    .map((step) => (step === 1 ? '' : step.toString(RADIX)))
    .join();
}

function decodeCodePoints(encoded: string): Set<number> {
  let codePoint = 0;
  return new Set(encoded.split(',').map((step) => (codePoint += step ? parseInt(step, RADIX) : 1)));
}

/** The typeface that a chunk is part of. */
export function typefaceOf(chunk: string): string {
  return chunk.replace(/-\d+$/, '');
}

/** Which chunk has which characters, as read from the fonts' own tables at build time. */
export class Coverage {
  readonly #table: Readonly<Record<string, string>>;
  readonly #typefaces = new Map<string, { chunk: string; codePoints: Set<number> }[]>();

  constructor(table: Readonly<Record<string, string>>) {
    this.#table = table;
  }

  /** The first chunk of the typeface that has all the code points. A higher rank means rarer characters. */
  find(typeface: string, wanted: readonly number[]): { chunk: string; rank: number } | undefined {
    for (const [rank, { chunk, codePoints }] of this.#chunksOf(typeface).entries()) {
      if (wanted.every((codePoint) => codePoints.has(codePoint))) return { chunk, rank };
    }
    return undefined;
  }

  #chunksOf(typeface: string): { chunk: string; codePoints: Set<number> }[] {
    const chunks =
      this.#typefaces.get(typeface) ??
      Object.entries(this.#table)
        .filter(([chunk]) => typefaceOf(chunk) === typeface)
        .map(([chunk, encoded]) => ({ chunk, codePoints: decodeCodePoints(encoded) }));
    this.#typefaces.set(typeface, chunks);
    return chunks;
  }
}
