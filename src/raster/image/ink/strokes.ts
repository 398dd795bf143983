import { BLACK, WHITE, type GreyPixels } from '../grey.ts';

/** A dot is compared with those up to this far from it. */
const REACH_DOTS = 2;
/** A hairline with less ink than this across its width is let go. */
const MIN_HAIRLINE_INK = 48;
/** A ruled line is as clean as no noise is, so it may be fainter than other marks: the grey of a table's rules. */
export const MIN_RULE_CONTRAST = 8;
/** How far the ink of two dots may be from that of one whole dot. */
const MAX_SPILL_ERROR = 12;
/** The anti-aliasing of a level line wavers along its length, so halves that differ by this much count as equal. */
const WAVER_LEVELS = 32;
const MIN_RULE_DOTS = 12;

/** Where black squares meet off the grid of dots, as a 2D barcode's do, anti-aliasing leaves a seam up to this light. */
const LIGHTEST_SEAM = 84;
const DARKEST_SEAM_GROUND = 8;

/** What a dot is judged against. */
export interface Ground {
  /** Whatever is lighter counts as this level, which keeps the edge of a tint from printing as a line. */
  readonly groundLevel: number;
  readonly minContrast: number;
}

/** Tells ink from ground by the contrast around each dot, so that the colour of neither matters. */
export class StrokeFinder {
  readonly #pixels: GreyPixels;

  constructor(pixels: GreyPixels) {
    this.#pixels = pixels;
  }

  /** `BLACK` or `WHITE`, or nothing where there is too little contrast to tell. */
  levelOnPaper(x: number, y: number, { groundLevel, minContrast }: Ground): number | undefined {
    const { width, height, levels } = this.#pixels;
    const level = levels[y * width + x] ?? WHITE;
    const left = Math.max(0, x - REACH_DOTS);
    const right = Math.min(width - 1, x + REACH_DOTS);
    const bottom = Math.min(height - 1, y + REACH_DOTS);
    let darkest = level;
    let lightest = level;
    for (let row = Math.max(0, y - REACH_DOTS); row <= bottom; row++) {
      for (let index = row * width + left; index <= row * width + right; index++) {
        const other = levels[index] ?? WHITE;
        if (other < darkest) darkest = other;
        if (other > lightest) lightest = other;
      }
    }
    if (darkest <= DARKEST_SEAM_GROUND && level <= LIGHTEST_SEAM) return BLACK;
    lightest = Math.min(lightest, groundLevel);
    if (lightest - darkest >= minContrast) {
      if (2 * level < darkest + lightest) return this.#isSpill(x, y, 1, 0) || this.#isSpill(x, y, 0, 1) ? WHITE : BLACK;
      if (2 * (lightest - level) < minContrast) return WHITE;
      return this.#isHairline(x, y, 1, 0, lightest) || this.#isHairline(x, y, 0, 1, lightest) ? BLACK : WHITE;
    }
    const isDarkerHalf = lightest - level >= MIN_RULE_CONTRAST && 2 * level < darkest + lightest;
    return isDarkerHalf && (this.#isRule(x, y, 1, 0) || this.#isRule(x, y, 0, 1)) ? BLACK : undefined;
  }

  /** Past its borders the picture goes on as it ended. */
  #at(x: number, y: number): number {
    const { width, height, levels } = this.#pixels;
    return levels[Math.max(0, Math.min(height - 1, y)) * width + Math.max(0, Math.min(width - 1, x))] ?? WHITE;
  }

  /** Whether the dot is the darkest across a thin line, which the thick stroke beside it would otherwise outweigh. */
  #isHairline(x: number, y: number, acrossX: number, acrossY: number, ground: number): boolean {
    const ink = (steps: number): number => Math.max(0, ground - this.#at(x + steps * acrossX, y + steps * acrossY));
    const [before, own, after] = [ink(-1), ink(0), ink(1)];
    if (own < before || own <= after) return false;
    const surroundings = Math.max(Math.min(before, ink(-2)), Math.min(after, ink(2)));
    return 2 * surroundings < own && own + Math.max(before, after) - 2 * surroundings >= MIN_HAIRLINE_INK;
  }

  /** Whether the dot is the lighter of two that share a black line one dot wide, which lies between them. */
  #isSpill(x: number, y: number, acrossX: number, acrossY: number): boolean {
    const at = (steps: number): number => this.#at(x + steps * acrossX, y + steps * acrossY);
    const toward = at(1) < at(-1) ? 1 : -1;
    // Of two equal halves the first one prints.
    const areEqual = Math.abs(at(toward) - at(0)) <= WAVER_LEVELS;
    if (areEqual ? toward > 0 : at(toward) > at(0)) return false;
    if (at(-toward) !== WHITE || at(2 * toward) !== WHITE) return false;
    return (
      Math.abs(at(0) + at(toward) - WHITE) <= MAX_SPILL_ERROR &&
      this.#runsStraight(x, y, acrossY, acrossX, MAX_SPILL_ERROR)
    );
  }

  /** Whether the dot is on a straight line of one level, with lighter ground on both sides. */
  #isRule(x: number, y: number, alongX: number, alongY: number): boolean {
    const level = this.#at(x, y);
    const isLighter = (steps: number): boolean =>
      this.#at(x + steps * alongY, y + steps * alongX) - level >= MIN_RULE_CONTRAST;
    return isLighter(-REACH_DOTS - 1) && isLighter(REACH_DOTS + 1) && this.#runsStraight(x, y, alongX, alongY, 0);
  }

  #runsStraight(x: number, y: number, alongX: number, alongY: number, maxDrift: number): boolean {
    const level = this.#at(x, y);
    const runsOn = (direction: number): boolean => {
      for (let steps = 1; steps <= MIN_RULE_DOTS; steps++) {
        const other = this.#at(x + direction * steps * alongX, y + direction * steps * alongY);
        if (Math.abs(other - level) > maxDrift) return false;
      }
      return true;
    };
    return runsOn(1) || runsOn(-1);
  }
}
