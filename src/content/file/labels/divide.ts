// Divides a page wherever the page itself shows that two things are apart. Each way of dividing gives the parts, or
// nothing if it sees no such sign. Nothing is left out here, and the labels in the printer play almost no part.
import { contains, intersection, type Box, type Size } from '../../../model/box.ts';
import { mmToDots } from '../../../model/paper.ts';
import {
  AXES,
  bandsOf,
  boxAround,
  gapBetween,
  holdsMiddleOf,
  isAtLeast,
  isAtMost,
  longAxisOf,
  otherAxis,
  sidesOf,
  widened,
  type Axis,
  type SidesMm,
} from '../geometry.ts';
import { isBarcode, type Layout, type Piece } from '../layout/layout.ts';
import type { Rule } from '../layout/rules.ts';
import { countLetters, cutAt, hasBarcode, hasBars, isProse, isProseLine, partOf, SIZES, type Part } from './part.ts';
import { cutAtPitch } from './pitch.ts';

/** A label's own lines may run right across it, so a cut line is longer than any label is wide. */
const MIN_CUT_LINE_DOTS = mmToDots(SIZES.longestParcel[0]);
const MIN_OVERHANG_DOTS = mmToDots(8);
const MIN_CLEARANCE_DOTS = mmToDots(4);
const MAX_FROM_FOLD_DOTS = mmToDots(8);
/** Scissors, or words such as "Fold here", may lie on a cut line. */
const MAX_CAPTION_DOTS = mmToDots(6);
/** A narrower gap is the one between lines or words. */
const MIN_GAP_DOTS = mmToDots(3);
const WIDE_GAP_DOTS = mmToDots(10);
/** A name and an address have more. The caption of a barcode has fewer. */
export const MIN_LETTERS_OF_LABEL = 30;
const MIN_LINES_OF_ADDRESS = 3;
/** Frames smaller than a parcel label are labels only if they hold most of the text that is not prose. */
const MIN_FRAMED_SHARE_OF_TEXT = 0.7;
/** With no barcode to go by, a frame is a label only if it is about 4 by 6 inches. */
const LARGEST_PLAIN_FRAME_MM: SidesMm = [112, 165];

const mayBeOneLabel = ({ ink }: Part): boolean => isAtMost(ink, SIZES.longestParcel);
const hasText = ({ pieces }: Part): boolean => countLetters(pieces) >= MIN_LETTERS_OF_LABEL;

/** What no cut may cross: the pieces, and the ink of each picture that could be a label or a part of one. */
function solidsOf({ pieces }: Part, { pictures }: Layout): Box[] {
  const inPictures = pictures.flatMap((picture) => {
    const inside = isAtMost(picture, SIZES.longestParcel)
      ? pieces.filter((piece) => holdsMiddleOf(picture, piece))
      : [];
    return inside.length > 0 ? boxAround(inside) : [];
  });
  return [...pieces, ...inPictures];
}

function crosses(solid: Box, axis: Axis, place: number): boolean {
  return axis.start(solid) < place && axis.end(solid) > place;
}

/** A rule of a form has text close to it on both sides, or other rules that meet it. */
function standsFree(line: Rule, { pieces }: Part, { page, rules }: Layout): boolean {
  const across = otherAxis(longAxisOf(line));
  const isMet = rules.some(
    (rule) =>
      !rule.isDashed &&
      longAxisOf(rule) === across &&
      !isEdgeToEdge(rule, page) &&
      intersection(widened(rule, 2), line),
  );
  const clearances = [-1, 1].map((side) =>
    pieces
      .filter((piece) => Math.sign(across.middle(piece) - across.middle(line)) === side && !isCaptionOf(line, piece))
      .reduce((least, piece) => Math.min(least, gapBetween(piece, line, across)), Infinity),
  );
  return (line.isDashed || !isMet) && Math.max(...clearances) >= MIN_CLEARANCE_DOTS;
}

function isEdgeToEdge(line: Box, page: Box): boolean {
  const along = longAxisOf(line);
  return along.length(line) >= along.length(page) - MIN_GAP_DOTS;
}

function isCaptionOf(line: Box, piece: Piece): boolean {
  const across = otherAxis(longAxisOf(line));
  return crosses(piece, across, across.middle(line)) && !isBarcode(piece) && across.length(piece) <= MAX_CAPTION_DOTS;
}

function isCutLine(line: Rule, part: Part, layout: Layout): boolean {
  const { page, frames } = layout;
  const along = longAxisOf(line);
  const across = otherAxis(along);
  if (along.length(line) < MIN_CUT_LINE_DOTS || !crosses(part.ink, across, across.middle(line))) return false;
  if (frames.some((frame) => isAtMost(frame, SIZES.halfSheet) && contains(widened(frame, 1), line))) return false;
  const overhang = Math.max(along.start(part.ink) - along.start(line), along.end(line) - along.end(part.ink));
  if (!intersection(line, part.cell) || (mayBeOneLabel(part) && overhang < MIN_OVERHANG_DOTS)) return false;
  const isAtFold = Math.abs(across.middle(line) - across.middle(page)) <= MAX_FROM_FOLD_DOTS;
  return (line.isDashed || isAtFold || isEdgeToEdge(line, page)) && standsFree(line, part, layout);
}

function atCutLine(part: Part, layout: Layout): Part[] | undefined {
  const lines = layout.rules.filter((line) => isCutLine(line, part, layout));
  for (const line of lines.sort((a, b) => Number(b.isDashed) - Number(a.isDashed) || sidesOf(b)[1] - sidesOf(a)[1])) {
    const across = otherAxis(longAxisOf(line));
    const place = across.middle(line);
    const rest = { ...part, pieces: part.pieces.filter((piece) => !isCaptionOf(line, piece)) };
    if (rest.pieces.length === 0 || solidsOf(rest, layout).some((solid) => crosses(solid, across, place))) continue;
    return cutAt(rest, across, [place], 'cut-line');
  }
  return undefined;
}

function atFrames(part: Part, layout: Layout): Part[] | undefined {
  const frames = layout.frames.filter((frame) => isAtMost(frame, SIZES.halfSheet) && holdsMiddleOf(part.cell, frame));
  const framed = frames
    .filter(
      (frame, index) => !frames.some((other, at) => contains(other, frame) && (at < index || !contains(frame, other))),
    )
    .flatMap((frame) =>
      partOf(
        part.pieces.filter((piece) => holdsMiddleOf(frame, piece)),
        frame,
        'frame',
      ),
    );
  const outsideOf = (parts: readonly Part[]): Piece[] =>
    part.pieces.filter((piece) => !parts.some(({ cell }) => holdsMiddleOf(cell, piece)));
  const looseBarcodes = outsideOf(framed).filter(isBarcode);
  const pageHasBarcode = layout.pieces.some(isBarcode);
  const candidates = framed.filter((each) => {
    // A barcode just outside a frame is most likely the same label's.
    if (looseBarcodes.some((barcode) => intersection(barcode, widened(each.cell, WIDE_GAP_DOTS)))) return false;
    if (pageHasBarcode) return hasBarcode(each);
    return isAtLeast(each.cell, SIZES.usualParcel) && isAtMost(each.cell, LARGEST_PLAIN_FRAME_MM);
  });
  const shortText = (pieces: readonly Piece[]): number => countLetters(pieces.filter((piece) => !isProseLine(piece)));
  const holdMostText = shortText(outsideOf(candidates)) <= shortText(part.pieces) * (1 - MIN_FRAMED_SHARE_OF_TEXT);
  const isParcel = (each: Part): boolean =>
    isAtLeast(each.cell, SIZES.usualParcel) && isAtMost(each.cell, SIZES.longestParcel) && hasText(each);
  const [first, second] = holdMostText || candidates.some(isParcel) ? candidates : [];
  if (!first) return undefined;
  // What is not instructions may be the rest of a long label, of which only a part has a frame.
  const outside = outsideOf([first]);
  if (!second && mayBeOneLabel(part) && outside.length > 0 && !isProse(outside)) return undefined;
  // Beside a label, another frame of its width is another label, even if no barcode is seen in it.
  const isAsWide = ({ cell }: Part): boolean =>
    AXES.some((axis) => Math.abs(axis.length(cell) - axis.length(first.cell)) <= MIN_GAP_DOTS);
  const labels = framed.filter((each) => candidates.includes(each) || (isAsWide(each) && !isProse(each.pieces)));
  return [...labels, ...partOf(outsideOf(labels), part.cell, 'outside-frame')];
}

function atPitch(part: Part, layout: Layout, ownLabel: Size | undefined): Part[] | undefined {
  const cut = (each: Part, axis: Axis): Part[] | undefined =>
    cutAtPitch(each, axis, solidsOf(each, layout), layout.page, ownLabel);
  for (const axis of AXES) {
    const strips = cut(part, axis);
    if (!strips) continue;
    const other = otherAxis(axis);
    const cuttings = strips.map((strip) => cut(strip, other));
    // A row whose labels are less alike still has the columns of the other rows.
    const places = (cuttings.find(Boolean) ?? []).slice(1).map(({ cell }) => other.start(cell));
    const cutAsOthers = (strip: Part): Part[] => {
      const isClear = !solidsOf(strip, layout).some((solid) => places.some((place) => crosses(solid, other, place)));
      return isClear ? cutAt(strip, other, places, 'cell') : [strip];
    };
    return strips.flatMap((strip, index) => cuttings[index] ?? cutAsOthers(strip));
  }
  return undefined;
}

/** Labels that are not alike, in the quarters or the halves of a sheet. */
function atFolds(part: Part, layout: Layout): Part[] | undefined {
  const solids = solidsOf(part, layout);
  const clear = AXES.filter((axis) => !solids.some((solid) => crosses(solid, axis, axis.middle(layout.page))));
  const fold = (parts: Part[], axis: Axis): Part[] =>
    parts.flatMap((each) => cutAt(each, axis, [axis.middle(layout.page)], 'cell'));
  return [clear, ...clear.map((axis) => [axis])]
    .map((axes) => axes.reduce(fold, [part]))
    .find((cells) => cells.length > 1 && cells.every((cell) => hasBars(cell) && hasText(cell)));
}

/** Whether the bands, nearest to the label first, are paragraphs alone, with no address before them or beside them. */
function areInstructions(bands: readonly Piece[][]): boolean {
  const before = bands.slice(0, Math.max(0, bands.findIndex(isProse))).flat();
  const all = bands.flat();
  const nearProse = all.filter(isProseLine).map((line) => widened(line, WIDE_GAP_DOTS));
  const isStray = (piece: Piece): boolean =>
    before.includes(piece) || !nearProse.some((near) => intersection(near, piece));
  return (
    isProse(all) && all.filter((piece) => (piece.letters ?? 0) > 1 && isStray(piece)).length < MIN_LINES_OF_ADDRESS
  );
}

/** A white gap is the weakest sign. It parts a label from instructions, or from the rest of a page that is far too large. */
function atGap(part: Part, layout: Layout): Part[] | undefined {
  const ownRules = layout.rules.filter(
    (rule) => !rule.isDashed && contains(part.cell, rule) && intersection(widened(part.ink, WIDE_GAP_DOTS), rule),
  );
  const isFarTooLarge = !isAtMost(part.ink, SIZES.halfSheet);
  // A receipt may have a matrix code, but within half a sheet one is more likely the label's.
  const hasOwnCode = isFarTooLarge ? hasBars : hasBarcode;
  const options = AXES.flatMap((axis) => {
    const bands = bandsOf([...solidsOf(part, layout), ...ownRules], axis, MIN_GAP_DOTS).map(boxAround);
    const piecesIn = bands.map((band) => part.pieces.filter((piece) => holdsMiddleOf(band, piece)));
    return bands.slice(1).flatMap((band, index) => {
      const gapDots = axis.start(band) - axis.end(bands[index] ?? band);
      const parts = cutAt(part, axis, [axis.start(band) - gapDots / 2], 'gap');
      const sides = [piecesIn.slice(0, index + 1).reverse(), piecesIn.slice(index + 1)];
      return parts.flatMap((label, side) => {
        const rest = parts[1 - side];
        if (!rest || !hasBarcode(label) || !hasText(label) || hasOwnCode(rest)) return [];
        if (isAtLeast(label.ink, SIZES.smallestParcel) && areInstructions(sides[1 - side] ?? [])) {
          return { parts, merit: Number(mayBeOneLabel(label)) + 1, amount: gapDots };
        }
        const isWhole = isAtLeast(label.ink, SIZES.usualParcel) && mayBeOneLabel(label);
        // Of several such gaps, the one that leaves the label the most is the safest.
        return isFarTooLarge && isWhole && gapDots >= WIDE_GAP_DOTS
          ? { parts, merit: 0, amount: label.pieces.length }
          : [];
      });
    });
  });
  return options.sort((a, b) => b.merit - a.merit || b.amount - a.amount)[0]?.parts;
}

/** With `ownLabel`, a page that has no barcodes may be a sheet of labels of that size. */
export function divide(part: Part, layout: Layout, ownLabel: Size | undefined): Part[] {
  const isSmall = mayBeOneLabel(part);
  // Two labels that share a side are in one frame.
  if (part.border === 'frame') return (!isSmall && atPitch(part, layout, undefined)) || [part];
  if (part.border === 'cell' && isSmall) return [part];
  const parts =
    atCutLine(part, layout) ??
    atFrames(part, layout) ??
    atPitch(part, layout, ownLabel) ??
    (isSmall ? undefined : (atFolds(part, layout) ?? atGap(part, layout)));
  return parts?.flatMap((each) => divide(each, layout, ownLabel)) ?? [part];
}
