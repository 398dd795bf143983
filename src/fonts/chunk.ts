/** One WOFF2 file. It stays text until it reaches the thread that draws. */
export interface EncodedFace {
  readonly weight: number;
  readonly base64: string;
}

/** What loads as one module: some faces, or the code points of every other chunk. */
export type FontChunk =
  { readonly faces: readonly EncodedFace[] } | { readonly coverage: Readonly<Record<string, string>> };

/** Chunks by name. */
export type FontChunks = Record<string, FontChunk>;
