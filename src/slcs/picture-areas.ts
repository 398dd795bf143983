import type { Area } from './area.ts';
import { CODED_HEADER_BYTES, type PictureCosts } from './picture-costs.ts';

/** Ink that is lower than this gains nothing from being cut into an upper and a lower half. */
const MIN_HALVED_DOTS = 40;
/** How many neighbouring slices may share a command. It bounds the search, and costs a header now and then. */
const MAX_JOINED_SLICES = 48;

/** Areas that hold some ink between them, and what their commands are expected to take. */
interface Cover {
  readonly areas: readonly Area[];
  readonly bytes: number;
}

function union(a: Area, b: Area): Area {
  return {
    leftByte: Math.min(a.leftByte, b.leftByte),
    rightByte: Math.max(a.rightByte, b.rightByte),
    topDots: Math.min(a.topDots, b.topDots),
    bottomDots: Math.max(a.bottomDots, b.bottomDots),
  };
}

function rowsOf({ leftByte, rightByte }: Area, topDots: number, bottomDots: number): Area {
  return { leftByte, rightByte, topDots, bottomDots };
}

function columnsOf({ topDots, bottomDots }: Area, leftByte: number, rightByte: number): Area {
  return { leftByte, rightByte, topDots, bottomDots };
}

/** Searches for the rectangles that carry a bitmap's ink in the fewest bytes. */
class CoverSearch {
  readonly #costs: PictureCosts;

  constructor(costs: PictureCosts) {
    this.#costs = costs;
  }

  /** The area must be trimmed to its ink. */
  cover(area: Area): Cover {
    const whole = this.#asOne(area);
    const spentOnWhiteBytes = whole.bytes - this.#costs.inkedBytes(area);
    if (spentOnWhiteBytes <= 2 * CODED_HEADER_BYTES) return whole;

    const lines = this.#splitAtBlanks(area.topDots, area.bottomDots, (from, to) => rowsOf(area, from, to));
    if (lines.length > 1) return this.#joinSlices(lines, (line) => this.cover(line));
    if (area.bottomDots - area.topDots < MIN_HALVED_DOTS) return this.#byColumns(area);

    const blocks = this.#splitAtBlanks(area.leftByte, area.rightByte, (from, to) => columnsOf(area, from, to));
    if (blocks.length > 1) return this.#joinSlices(blocks, (block) => this.cover(block));

    const byColumns = this.#byColumns(area);
    const byHalves = this.#joinSlices(this.#halves(area), (half) => this.cover(half));
    return byHalves.bytes < byColumns.bytes ? byHalves : byColumns;
  }

  #asOne(area: Area): Cover {
    return { areas: [area], bytes: this.#costs.commandBytes(area) };
  }

  /** The stretches of rows, or of columns, that blank ones part from each other. */
  #splitAtBlanks(start: number, end: number, between: (from: number, to: number) => Area): Area[] {
    const slices: Area[] = [];
    let from = start;
    for (let at = start; at <= end; at++) {
      if (at < end && this.#costs.inkedBytes(between(at, at + 1)) > 0) continue;
      const slice = this.#costs.trimmed(between(from, at));
      if (slice) slices.push(slice);
      from = at + 1;
    }
    return slices;
  }

  /** Cut at the row with the least ink near the middle, which is often the gap between two lines of type. */
  #halves(area: Area): Area[] {
    const { topDots, bottomDots } = area;
    const marginDots = (bottomDots - topDots) >> 2;
    const inkOfRow = (yDots: number): number => this.#costs.inkedBytes(rowsOf(area, yDots, yDots + 1));
    let cutDots = (topDots + bottomDots) >> 1;
    for (let yDots = topDots + marginDots; yDots < bottomDots - marginDots; yDots++) {
      if (inkOfRow(yDots) < inkOfRow(cutDots)) cutDots = yDots;
    }
    const halves = [rowsOf(area, topDots, cutDots), rowsOf(area, cutDots, bottomDots)];
    return halves.flatMap((half) => this.#costs.trimmed(half) ?? []);
  }

  /** May cut between any two byte columns, so that low letters need not be as tall as their neighbours. */
  #byColumns(area: Area): Cover {
    const columns: Area[] = [];
    for (let leftByte = area.leftByte; leftByte < area.rightByte; leftByte++) {
      const column = this.#costs.trimmed(columnsOf(area, leftByte, leftByte + 1));
      if (column) columns.push(column);
    }
    const whole = this.#asOne(area);
    const joined = this.#joinSlices(columns, (column) => this.#asOne(column));
    return joined.bytes < whole.bytes ? joined : whole;
  }

  /** The cheapest way to cover slices that lie in order: each by itself, or with its neighbours in one rectangle. */
  #joinSlices(slices: readonly Area[], coverAlone: (slice: Area) => Cover): Cover {
    // Entry n is the best found for the first n slices: its last areas, and how many slices come before those.
    const best = [{ bytes: 0, slicesBefore: 0, areas: [] as readonly Area[] }];
    const bytesOfFirst = (count: number): number => best[count]?.bytes ?? 0;
    slices.forEach((slice, index) => {
      const alone = coverAlone(slice);
      let choice = { bytes: bytesOfFirst(index) + alone.bytes, slicesBefore: index, areas: alone.areas };
      let joined = slice;
      for (let first = index - 1; first >= Math.max(0, index - MAX_JOINED_SLICES); first--) {
        joined = union(joined, slices[first] ?? slice);
        const bytes = bytesOfFirst(first) + this.#costs.commandBytes(joined, choice.bytes - bytesOfFirst(first));
        if (bytes < choice.bytes) choice = { bytes, slicesBefore: first, areas: [joined] };
      }
      best.push(choice);
    });

    const areas: Area[] = [];
    for (let count = slices.length; count > 0; count = best[count]?.slicesBefore ?? 0) {
      areas.unshift(...(best[count]?.areas ?? []));
    }
    return { areas, bytes: bytesOfFirst(slices.length) };
  }
}

/** Rectangles around the ink in an area, cut across as well as down. They do not overlap. */
export function inkedAreas(costs: PictureCosts, area: Area): readonly Area[] {
  const inked = costs.trimmed(area);
  return inked ? new CoverSearch(costs).cover(inked).areas : [];
}
