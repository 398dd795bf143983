/** The languages whose forms of the same Han character differ. */
export type CjkLanguage = 'ja' | 'ko' | 'zh-Hans' | 'zh-Hant';

export const BUILT_IN_FONTS = ['sans', 'condensed', 'serif'] as const;

/** A font that came with a document. It travels with each item, since a Blob costs nothing to post to a worker. */
export interface OwnFont {
  /** The same for files of the same bytes. */
  readonly id: string;
  readonly file: Blob;
}

/**
 * A font whose glyphs are placed one by one. Text that has none is set on the grid, in cells, with the glyphs of
 * `mono`.
 */
export type Font = (typeof BUILT_IN_FONTS)[number] | 'mono' | OwnFont;

/** All that decides the shape of a glyph, apart from its size and slant. */
export interface Face {
  readonly font?: Font;
  readonly bold: boolean;
  /** Set when the caller named a CJK character set or language. */
  readonly cjk?: CjkLanguage;
  /** Makes all figures equally wide, so that they line up in columns. */
  readonly isTabular?: boolean;
}

/**
 * The size of a letter or a shaped word, in ems from the start of its baseline. All but `advance` are edges of its ink.
 */
export interface GlyphMetrics {
  readonly advance: number;
  readonly left: number;
  readonly right: number;
  readonly ascent: number;
  readonly descent: number;
  /** No font has it, or a part of it, so a box is printed there. */
  readonly isMissing: boolean;
}

export const NO_METRICS: GlyphMetrics = { advance: 0, left: 0, right: 0, ascent: 0, descent: 0, isMissing: false };

export interface MeasureRequest {
  readonly face: Face;
  readonly texts: readonly string[];
  /** Neighbours whose kerning is wanted. */
  readonly pairs: readonly (readonly [first: string, second: string])[];
}

/** The answers stand in the order of the request. */
export interface Measurements {
  readonly metrics: readonly GlyphMetrics[];
  readonly kerningsEm: readonly number[];
}

/** Where a glyph's ink lies, in whole dots from the start of its baseline, before it is slanted. */
export interface InkBounds {
  readonly leftDots: number;
  readonly rightDots: number;
  readonly ascentDots: number;
  readonly descentDots: number;
}

/** The em, and the part above the baseline, as shares of the type's height. Both match the grid's font. */
export const EM_SHARE = 20 / 24;
export const SHARE_ABOVE_BASELINE = 0.8;
/** The slant of italics, in dots to the right for each dot up. */
export const SLANT = 0.2;
/** A full stop up to this wide is drawn as a solid square. */
export const MAX_SQUARE_POINT_DOTS = 3;

/** How far an italic leans out of its upright bounds, at this distance from the baseline. */
export function leanDots(distanceDots: number, style: { italic: boolean; scaleX: number; scaleY: number }): number {
  return style.italic ? Math.ceil((SLANT * distanceDots * style.scaleX) / style.scaleY) : 0;
}

export function fontKey({ font }: Face): string {
  return typeof font === 'object' ? font.id : (font ?? 'grid');
}
