import type { Bitmap } from '../../model/bitmap.ts';

const MAX_BYTES = 8_000_000;
/** About what the objects around a glyph's bytes take. */
const OVERHEAD_BYTES = 200;

/** Drawn glyphs, by style and then by text. When full it starts afresh, which costs a hit nothing in bookkeeping. */
export class GlyphCache {
  readonly #styles = new Map<string, Map<string, Bitmap>>();
  #bytes = 0;

  get(style: string, text: string): Bitmap | undefined {
    return this.#styles.get(style)?.get(text);
  }

  set(style: string, text: string, glyph: Bitmap): void {
    const bytes = glyph.bytes.length + 2 * text.length + OVERHEAD_BYTES;
    if (this.#bytes + bytes > MAX_BYTES) {
      this.#styles.clear();
      this.#bytes = 0;
    }
    this.#bytes += bytes;
    this.#styles.set(style, (this.#styles.get(style) ?? new Map<string, Bitmap>()).set(text, glyph));
  }
}
