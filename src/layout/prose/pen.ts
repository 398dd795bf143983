import { leadDots, trailDots, type Glyph } from './glyphs.ts';

const TAB_COLUMNS = 8;

function isTab({ cluster }: Glyph): boolean {
  return cluster.text === '\t';
}

/** A run is drawn as one item. */
export function isSameRun(first: Glyph, second: Glyph): boolean {
  const isAlike = first.style === second.style && first.cluster.level === second.cluster.level;
  return isAlike && !isTab(first) && !isTab(second);
}

function columnDots({ style }: Glyph): number {
  return Math.max(1, style.cell.widthDots * style.scaleX);
}

/** Moves along a line in reading order. Wrapping and setting both use it, so they agree on every width. */
export class Pen {
  /** Where the last glyph's run starts, and where its own baseline does. */
  runStartDots = 0;
  glyphStartDots = 0;
  #xDots = 0;
  #last: Glyph | undefined;
  /** Where the proportional type that takes whole cells began. */
  #cellsStartDots = 0;

  /** The width that the line would have if it ended here. */
  get widthDots(): number {
    return this.#xDots + (this.#last ? trailDots(this.#last) : 0);
  }

  /** Returns the line's new width. */
  add(glyph: Glyph): number {
    const last = this.#last;
    if (last && isSameRun(last, glyph)) this.#xDots += glyph.kerningDots;
    else this.#startRun(glyph, last);
    this.glyphStartDots = this.#xDots;
    const stopDots = TAB_COLUMNS * columnDots(glyph);
    this.#xDots += isTab(glyph) ? stopDots - (this.#xDots % stopDots) : glyph.advanceDots;
    this.#last = glyph;
    return this.widthDots;
  }

  #startRun(glyph: Glyph, last: Glyph | undefined): void {
    let startDots = this.widthDots;
    if (last?.style.takesCells && !glyph.style.takesCells) {
      const cellDots = columnDots(last);
      startDots = this.#cellsStartDots + Math.ceil((startDots - this.#cellsStartDots) / cellDots) * cellDots;
    }
    if (!last?.style.takesCells) this.#cellsStartDots = startDots;
    this.runStartDots = startDots;
    this.#xDots = startDots + leadDots(glyph);
  }
}
