import type { Size } from '../../src/model/box.ts';
import { sidesOf, type Outline } from './outline.ts';

/** Ties a place in font units to one in dots. */
type Anchor = readonly [units: number, dots: number];

interface Edge {
  readonly atUnits: number;
  readonly fromUnits: number;
  readonly toUnits: number;
  /** Whether the ink lies on its greater side. */
  readonly opens: boolean;
}

interface Axis {
  readonly name: 'x' | 'y';
  /** How a glyph without stems is scaled. */
  readonly scale: readonly Anchor[];
  /** Heights that all letters share. */
  readonly lines: readonly Anchor[];
  readonly stemDots: number;
}

// The measures of DejaVu Sans Mono.
export const ADVANCE_UNITS = 1233;
const BOTTOM_UNITS = -483;
const DESCENDER_UNITS = -426;
const BOX_LINE_UNITS = 704;
const X_HEIGHT_UNITS = 1120;
const CAPITAL_UNITS = 1493;
const ACCENT_UNITS = 1640;
const TOP_UNITS = 1901;
const OVERSHOOT_UNITS = 40;
const STEM_UNITS = { thinnest: 70, thickest: 232, dot: 320 };
const SHORTEST_EDGE_UNITS = 48;

/** Interpolates between anchors in order, and goes on past the ends at the nearest slope. */
function place(anchors: readonly Anchor[], units: number): number {
  const after = anchors.findIndex(([anchorUnits]) => anchorUnits > units);
  const index = after < 0 ? anchors.length - 1 : Math.max(1, after);
  const [[fromUnits, fromDots] = [0, 0], [toUnits, toDots] = [1, 0]] = anchors.slice(index - 1);
  return fromDots + ((units - fromUnits) * (toDots - fromDots)) / (toUnits - fromUnits);
}

/** The straight and the outermost parts of the outline that run across an axis, longest first. */
function edgesOf(outline: Outline, axis: Axis['name']): Edge[] {
  const across = axis === 'x' ? 'y' : 'x';
  const edges: Edge[] = [];
  for (const [from, to] of sidesOf(outline)) {
    if (from[axis] !== to[axis] || from[across] === to[across]) continue;
    const opens = to[across] > from[across] === (axis === 'x');
    const twin = edges.findIndex((edge) => edge.atUnits === from[axis] && edge.opens === opens);
    const ends = (twin < 0 ? [] : edges.splice(twin, 1)).flatMap((edge) => [edge.fromUnits, edge.toUnits]);
    ends.push(from[across], to[across]);
    edges.push({ atUnits: from[axis], fromUnits: Math.min(...ends), toUnits: Math.max(...ends), opens });
  }
  const length = (edge: Edge): number => edge.toUnits - edge.fromUnits;
  return edges.filter((edge) => length(edge) >= SHORTEST_EDGE_UNITS).sort((a, b) => length(b) - length(a));
}

/** The edge on the other side of the same stroke. */
function partnerOf(edge: Edge, edges: readonly Edge[]): Edge | undefined {
  const distance = (other: Edge): number => (other.atUnits - edge.atUnits) * (edge.opens ? 1 : -1);
  return edges
    .filter((other) => other.opens !== edge.opens && other.fromUnits < edge.toUnits && edge.fromUnits < other.toUnits)
    .filter((other) => distance(other) >= STEM_UNITS.thinnest && distance(other) <= STEM_UNITS.dot)
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** Anchors that put both edges of every stroke on whole dots, the same number apart. */
function fitAxis(outline: Outline, { name, scale, lines, stemDots }: Axis): Anchor[] {
  const anchors: Anchor[] = [];
  const tie = (units: number, dots: number): void => {
    const keepsOrder = ([otherUnits, otherDots]: Anchor): boolean =>
      otherUnits !== units && (units - otherUnits) * (dots - otherDots) >= 0;
    if (anchors.every(keepsOrder)) anchors.push([units, dots]);
  };
  const lineNear = (units: number): number | undefined =>
    lines.find(([lineUnits]) => Math.abs(lineUnits - units) <= OVERSHOOT_UNITS)?.[1];
  const edges = edgesOf(outline, name);
  for (const edge of edges) {
    const partner = partnerOf(edge, edges);
    if (!partner) continue;
    const [low, high] = edge.opens ? [edge.atUnits, partner.atUnits] : [partner.atUnits, edge.atUnits];
    const widthDots = stemDots + (high - low > STEM_UNITS.thickest ? Math.ceil(stemDots / 3) : 0);
    const centredDots = Math.round(place(scale, (low + high) / 2) - widthDots / 2);
    const lowDots = Math.max(0, lineNear(low) ?? (lineNear(high) ?? centredDots + widthDots) - widthDots);
    tie(low, lowDots);
    tie(high, lowDots + widthDots);
  }
  for (const [units, dots] of scale) tie(units, dots);
  return anchors.sort(([a], [b]) => a - b);
}

/** A cell is squatter than the typeface, so accents and descenders give up room to the letters. */
function letterHeights(heightDots: number): Anchor[] {
  const baseDots = Math.round(heightDots * 0.19);
  const capitalDots = baseDots + Math.floor(heightDots * 0.67);
  return [
    [DESCENDER_UNITS, 0],
    [0, baseDots],
    [X_HEIGHT_UNITS, baseDots + Math.floor(heightDots * 0.51)],
    [CAPITAL_UNITS, capitalDots],
    [ACCENT_UNITS, capitalDots + Math.ceil(heightDots / 25)],
    [TOP_UNITS, heightDots],
  ];
}

/** The middle keeps the scale of the width, so that double lines are as far apart both ways. */
function tileHeights(widthDots: number, heightDots: number): Anchor[] {
  return [
    [BOTTOM_UNITS, 0],
    [BOX_LINE_UNITS - ADVANCE_UNITS / 2, (heightDots - widthDots) / 2],
    [BOX_LINE_UNITS + ADVANCE_UNITS / 2, (heightDots + widthDots) / 2],
    [TOP_UNITS, heightDots],
  ];
}

/** Scales an outline to a cell so that its strokes come out even. A tile, such as a box corner, reaches all sides. */
export function fitToCell(outline: Outline, { widthDots, heightDots }: Size, isTile: boolean): Outline {
  const widths: Anchor[] = [
    [0, 0],
    [ADVANCE_UNITS, widthDots],
  ];
  const heights = isTile ? tileHeights(widthDots, heightDots) : letterHeights(heightDots);
  const stemDots = Math.round(widthDots * 0.15);
  const barDots = isTile ? stemDots : Math.round(heightDots * 0.083);
  const columns = fitAxis(outline, { name: 'x', scale: widths, lines: [], stemDots });
  const rows = fitAxis(outline, { name: 'y', scale: heights, lines: heights, stemDots: barDots });
  return outline.map((points) =>
    points.map(({ x, y, isOnCurve }) => ({ x: place(columns, x), y: place(rows, y), isOnCurve })),
  );
}
