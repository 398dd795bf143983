/** Made at build time by .tools/printer-rom/. */
declare module 'virtual:printer-rom' {
  /** The characters of bytes 80 to FF, by `CS` number. U+FFFD marks a byte with none. */
  export const CODE_PAGES: readonly string[];
  /** The characters that have a glyph. */
  export const CHARACTERS: string;
  /** For each cell, such as `12x20`, the bitmaps of those characters one after another, deflated, in base64. */
  export const GLYPHS: Readonly<Partial<Record<string, string>>>;
}
