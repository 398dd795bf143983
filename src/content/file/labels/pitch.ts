// A sheet of labels repeats itself. Its white gaps do not say where one label ends, since the widest may lie inside a
// label, but the distance at which it repeats does.
import { intersection, type Box, type Size } from '../../../model/box.ts';
import { mmToDots } from '../../../model/paper.ts';
import { areaOf, bandsOf, boxAround, gapBetween, otherAxis, type Axis } from '../geometry.ts';
import { isBarcode, type Piece } from '../layout/layout.ts';
import { cutAt, type Part } from './part.ts';

const MIN_PITCH_DOTS = mmToDots(12);
const MIN_GUTTER_DOTS = mmToDots(0.5);
/** How far from its place in the next cell something may lie. */
const TOLERANCE_DOTS = mmToDots(1);
/** The share of a cell's pieces that its neighbour has in the same place. Two cells may be alike by chance. */
const MIN_LIKENESS = { ofTwo: 0.6, ofMore: 0.3 };
const MAX_COMPARED_PIECES = 200;
/** Of a sheet with no barcodes: its pitch as a share of a side of our label. */
const PITCH_OF_OWN_LABEL = { min: 0.8, max: 1.3 };

const edgesOn = (axis: Axis): Axis['start'][] => [axis.start, axis.middle, axis.end];

/** Whether `b` lies `distance` further along the axis than `a`. Text of another length may share only one edge. */
function isInLine(a: Box, b: Box, axis: Axis, distance: number): boolean {
  return edgesOn(axis).some((edge) => Math.abs(edge(b) - edge(a) - distance) <= TOLERANCE_DOTS);
}

function isRepeat(a: Piece, b: Piece, axis: Axis, distance: number): boolean {
  const isAsHigh = [axis, otherAxis(axis)].some((each) => Math.abs(each.length(a) - each.length(b)) <= TOLERANCE_DOTS);
  return a.kind === b.kind && isAsHigh && isInLine(a, b, axis, distance) && isInLine(a, b, otherAxis(axis), 0);
}

/** The distances at which the first of these comes again, shortest first. Each is measured over all its repeats. */
function pitchesOf(anchors: readonly Box[], axis: Axis): number[] {
  const pitches = edgesOn(axis).flatMap((edge) => {
    const [first = 0, ...rest] = anchors.map(edge).sort((a, b) => a - b);
    const distances = rest.map((place) => place - first).filter((distance) => distance >= MIN_PITCH_DOTS);
    return distances.map((rough) =>
      distances.reduce((pitch, distance) => {
        const count = Math.round(distance / pitch);
        return count > 0 && Math.abs(distance - count * pitch) <= TOLERANCE_DOTS ? distance / count : pitch;
      }, rough),
    );
  });
  return [...new Set(pitches.map((pitch) => Math.round(pitch * 2) / 2))].sort((a, b) => a - b);
}

/** The places in the first pitch of the page at which every pitch is white. The likeliest comes first. */
function phasesOf(solids: readonly Box[], axis: Axis, pitch: number, pageMiddle: number): number[] {
  const folded = solids.flatMap((solid) =>
    [-1, 0, 1].map((turn) => axis.box((axis.start(solid) % pitch) + turn * pitch, axis.length(solid), 0, 1)),
  );
  const bands = bandsOf(folded, axis, MIN_GUTTER_DOTS).map(boxAround);
  // Sheets of labels have equal margins, so the middle of the page is the edge of a label, or the middle of one.
  const centred = [0, 0.5, 1, 1.5].map((pitches) => (pageMiddle % (pitch / 2)) + pitches * pitch);
  return bands
    .slice(1)
    .map((band, index) => ({ from: axis.end(bands[index] ?? band), to: axis.start(band) }))
    .filter(({ from }) => from >= 0 && from < pitch)
    .map(({ from, to }) => ({ from, to, isCentred: centred.some((place) => place >= from && place <= to) }))
    .sort((a, b) => Number(b.isCentred) - Number(a.isCentred) || b.to - b.from - (a.to - a.from))
    .map(({ from, to }) => (from + to) / 2);
}

/** From 0 to 1. The last row of a sheet may not be full, so only what lies opposite the other cell is compared. */
function likeness(a: Part, b: Part, axis: Axis, distance: number): number {
  const compared = ({ pieces }: Part, opposite: Part): Piece[] =>
    pieces
      .filter((piece) => !isBarcode(piece) && gapBetween(piece, opposite.ink, otherAxis(axis)) < 0)
      .sort((one, other) => areaOf(other) - areaOf(one))
      .slice(0, MAX_COMPARED_PIECES);
  const [ofA, ofB] = [compared(a, b), compared(b, a)];
  const repeated = ofA.filter((piece) => ofB.some((other) => isRepeat(piece, other, axis, distance)));
  return ofA.length + ofB.length === 0 ? 1 : repeated.length / Math.max(ofA.length, ofB.length);
}

function areAlike(cells: readonly Part[], axis: Axis, pitch: number, needsBarcodes: boolean): boolean {
  let sum = 0;
  for (const [index, cell] of cells.slice(1).entries()) {
    const before = cells[index] ?? cell;
    const distance = Math.round((axis.end(cell.cell) - axis.end(before.cell)) / pitch) * pitch;
    const barcodes = cell.pieces.filter(isBarcode);
    const repeatsBarcode = before.pieces.some((piece) =>
      barcodes.some((each) => isRepeat(piece, each, axis, distance)),
    );
    if (needsBarcodes && !repeatsBarcode) return false;
    sum += likeness(before, cell, axis, distance);
  }
  return cells.length > 1 && sum / (cells.length - 1) >= MIN_LIKENESS[cells.length > 2 ? 'ofMore' : 'ofTwo'];
}

/**
 * Cuts a part into the rows or the columns of a sheet, if it is one. `solids` is all that must not be cut through.
 * With `ownLabel`, a part that has no barcodes may be a sheet of labels of that size.
 */
export function cutAtPitch(
  part: Part,
  axis: Axis,
  solids: readonly Box[],
  page: Box,
  ownLabel?: Size,
): Part[] | undefined {
  const barcodes = part.pieces.filter(isBarcode);
  const isOwnPitch = (pitch: number): boolean =>
    [ownLabel?.widthDots ?? 0, ownLabel?.heightDots ?? 0].some(
      (side) => pitch >= side * PITCH_OF_OWN_LABEL.min && pitch <= side * PITCH_OF_OWN_LABEL.max,
    );
  const pitches =
    barcodes.length > 0
      ? pitchesOf(barcodes, axis)
      : pitchesOf(bandsOf(solids, axis, MIN_GUTTER_DOTS).map(boxAround), axis).filter(isOwnPitch);
  for (const pitch of pitches) {
    const cuttings = phasesOf(solids, axis, pitch, axis.middle(page)).map((phase) => {
      const count = Math.ceil(axis.length(page) / pitch) + 1;
      const places = Array.from({ length: count }, (_, index) => phase + index * pitch);
      return cutAt({ ...part, cell: page }, axis, places, 'cell');
    });
    // A cut in the wrong gap leaves the end of the last label in a cell of its own.
    const fewest = Math.min(...cuttings.map((cells) => cells.length));
    const cells = cuttings.find((each) => each.length === fewest && areAlike(each, axis, pitch, barcodes.length > 0));
    if (cells) return cells.map((each) => ({ ...each, cell: intersection(each.cell, part.cell) ?? each.cell }));
  }
  return undefined;
}
