/** Made at build time by .tools/printer-rom-plugin.ts. */
declare module 'virtual:printer-rom' {
  /** The characters of bytes 80 to FF, by `CS` number. U+FFFD marks a byte with none. */
  export const CODE_PAGES: readonly string[];
  /**
   * For each character, its TrueType contours as JSON. A contour is a flat list of pairs: twice x, plus 1 for a point
   * off the curve; then y. Each pair is the difference from the one before.
   */
  export const OUTLINES: Readonly<Record<string, string>>;
  /** Font units in one step of an outline. */
  export const STEP_UNITS: number;
}
