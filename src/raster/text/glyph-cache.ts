import type { Bitmap } from '../../model/bitmap.ts';

const MAX_BYTES = 8_000_000;
/** About what the objects around a glyph's bytes take. */
const OVERHEAD_BYTES = 200;

/** Drawn glyphs, by style and then by text. It is emptied when full, so a lookup need not record what was used. */
export class GlyphCache {
  readonly #styles = new Map<string, Map<string, Bitmap>>();
  #bytes = 0;

  /** `draw` gives nothing while it lacks a font, and is then asked again the next time. */
  getOrDraw(style: string, text: string, draw: () => Bitmap | undefined): Bitmap | undefined {
    const cached = this.#styles.get(style)?.get(text);
    if (cached) return cached;
    const glyph = draw();
    if (glyph) this.#add(style, text, glyph);
    return glyph;
  }

  #add(style: string, text: string, glyph: Bitmap): void {
    const bytes = glyph.bytes.length + 2 * text.length + OVERHEAD_BYTES;
    if (this.#bytes + bytes > MAX_BYTES) {
      this.#styles.clear();
      this.#bytes = 0;
    }
    this.#bytes += bytes;
    this.#styles.set(style, (this.#styles.get(style) ?? new Map<string, Bitmap>()).set(text, glyph));
  }
}
