// Carriers and shops send labels on A4 or Letter: beside instructions, under a browser's header, several to a sheet.
// The page is divided first, and each part then prints or is left out. When in doubt, more prints, and so smaller.
import { bottomOf, contains, rightOf, type Box, type Size } from '../../../model/box.ts';
import { mmToDots } from '../../../model/paper.ts';
import {
  areaOf,
  bandsOf,
  boxAround,
  DOWN,
  holdsMiddleOf,
  isAtLeast,
  isAtMost,
  sidesOf,
  widened,
  type SidesMm,
} from '../geometry.ts';
import type { Layout, Piece } from '../layout/layout.ts';
import { divide, MIN_LETTERS_OF_LABEL } from './divide.ts';
import { countLetters, hasBarcode, hasBars, isProse, partOf, SIZES, type Part } from './part.ts';

export interface Label {
  /** The label's whole area, frame and rules included. */
  readonly area: Box;
  /** Its text, pictures and barcodes alone. */
  readonly ink: Box;
}

/** Something that does not print. It is doubtful unless the page shows plainly that it is no part of a label. */
export interface LeftOut extends Box {
  readonly isDoubtful: boolean;
}

export interface FoundLabels {
  /** The labels are in reading order. */
  readonly labels: readonly Label[];
  readonly leftOut: readonly LeftOut[];
}

/** A5. A smaller page is itself the label. */
export const SMALLEST_OFFICE_PAGE_MM: SidesMm = [138, 205];
/** A browser prints the title, the address and the date within this distance of the page's edges. */
const HEADER_DOTS = mmToDots(14);
const MAX_HEADER_HEIGHT_DOTS = mmToDots(5);
const PAGE_ADDRESS = /^(https?:\/\/|file:\/\/|about:|blob:)/;
const PAGE_NUMBER = /^(\p{L}+ )?\d+ ?(\/|\p{L}+) ?\d+$/u;
/** A label's rules may reach so far beyond its text. */
const RULE_REACH_DOTS = mmToDots(15);
/** Labels of one sheet differ in size by no more than this share. */
const MAX_DIFFERENCE_OF_PEERS = 0.1;
/** A stub for the sender often has a barcode too, but covers less than this share of the label's area. */
const MAX_SHARE_OF_STUB = 1 / 3;
/** A label of a sheet with no barcodes may be so much larger than ours. */
const MAX_OVERSIZE = 1.25;

/** The lines that a browser adds at the top and the foot. One of them must say so, by an address or a page number. */
function browserLines({ page, pieces }: Layout): Piece[][] {
  const bands = bandsOf(pieces, DOWN, 1);
  const lines = [bands[0] ?? [], bands.at(-1) ?? []].filter((band) => {
    const line = boxAround(band);
    const isAtEdge = bottomOf(line) <= HEADER_DOTS || line.yDots >= page.heightDots - HEADER_DOTS;
    return bands.length > 2 && isAtEdge && line.heightDots <= MAX_HEADER_HEIGHT_DOTS;
  });
  const bodyRightDots = rightOf(boxAround(pieces.filter((piece) => !lines.some((line) => line.includes(piece)))));
  const isTelling = (piece: Piece): boolean =>
    PAGE_ADDRESS.test(piece.text ?? '') ||
    (PAGE_NUMBER.test(piece.text ?? '') && piece.xDots > Math.max(bodyRightDots, page.widthDots - 3 * HEADER_DOTS));
  const telling = lines.find((line) => line.some(isTelling));
  if (!telling) return [];
  const margins = (line: Piece[]): number[] => {
    const around = boxAround(line);
    return [around.xDots, Math.min(around.yDots, page.heightDots - bottomOf(around))];
  };
  const mirrorsIt = (line: Piece[]): boolean =>
    margins(line).every((dots, index) => Math.abs(dots - (margins(telling)[index] ?? 0)) <= mmToDots(2));
  return lines.filter(mirrorsIt);
}

function labelOf({ ink, cell }: Part, { rules, frames }: Layout): Label {
  const ownFrames = frames.filter((frame) => isAtMost(frame, SIZES.halfSheet) && holdsMiddleOf(frame, ink));
  const reaches = [widened(ink, RULE_REACH_DOTS), ...ownFrames.map((frame) => widened(frame, 2))];
  const isOwn = (rule: Box): boolean =>
    contains(widened(cell, 2), rule) && reaches.some((reach) => contains(reach, rule));
  return { ink, area: boxAround([ink, ...rules.filter((rule) => !rule.isDashed && isOwn(rule))]) };
}

function inReadingOrder(parts: readonly Part[]): Part[] {
  const rows: Part[][] = [];
  for (const part of parts.toSorted((a, b) => a.ink.yDots - b.ink.yDots)) {
    const first = rows.at(-1)?.[0];
    if (first && part.ink.yDots < DOWN.middle(first.ink)) rows.at(-1)?.push(part);
    else rows.push([part]);
  }
  return rows.flatMap((row) => row.sort((a, b) => a.ink.xDots - b.ink.xDots));
}

function isAsLargeAs(a: Part, b: Part): boolean {
  const sides = sidesOf(b.ink);
  return sidesOf(a.ink).every((mm, index) => Math.abs(mm / (sides[index] ?? 0) - 1) <= MAX_DIFFERENCE_OF_PEERS);
}

/** The parts that print. None if the page does not show which they are. */
function chooseLabels(parts: readonly Part[]): readonly Part[] {
  const isSetApart = ({ border }: Part): boolean => border === 'cell' || border === 'frame';
  // Receipts have matrix codes too, so those count only on a page with no linear barcode.
  const hasCode = parts.some(hasBars) ? hasBars : hasBarcode;
  const likely = parts.filter((part) => isSetApart(part) || (hasCode(part) && isAtMost(part.ink, SIZES.halfSheet)));
  const parcels = likely.filter(
    (part) =>
      isAtLeast(part.border === 'frame' ? part.cell : part.ink, SIZES.smallestParcel) &&
      countLetters(part.pieces) >= MIN_LETTERS_OF_LABEL,
  );
  if (parcels.length === 0) {
    // Nothing here is a whole parcel label for sure, so only instructions may go.
    const kept = parts.filter((part) => likely.includes(part) || hasBarcode(part) || !isProse(part.pieces));
    return likely.length > 1 || (likely.length === 1 && kept.length === 1) ? kept : [];
  }
  const largestArea = Math.max(...parcels.map(({ ink }) => areaOf(ink)));
  const isStub = (part: Part): boolean => !isSetApart(part) && areaOf(part.ink) < largestArea * MAX_SHARE_OF_STUB;
  return parts.filter((part) =>
    likely.includes(part)
      ? !isStub(part)
      : !isProse(part.pieces) && parcels.some((parcel) => isAsLargeAs(part, parcel)),
  );
}

/** Nothing if the page is best printed whole. `ownLabel` is the size of the labels in the printer. */
export function findLabels(layout: Layout, ownLabel: Size): FoundLabels | undefined {
  const headers = browserLines(layout);
  const body = layout.pieces.filter((piece) => !headers.some((line) => line.includes(piece)));
  const [whole] = partOf(body, layout.page, 'page');
  if (!whole) return undefined;

  const mayBePlainSheet = !hasBarcode(whole) && !isAtLeast(ownLabel, SIZES.usualParcel);
  let parts = divide(whole, layout, mayBePlainSheet ? ownLabel : undefined);
  // Lines of text repeat too. With no barcodes, a page is a sheet only if all its cells are of our labels' size.
  const [shortMm, longMm] = sidesOf(ownLabel);
  const isTooLarge = ({ ink, border }: Part): boolean =>
    border === 'cell' && !isAtMost(ink, [shortMm * MAX_OVERSIZE, longMm * MAX_OVERSIZE]);
  if (!hasBarcode(whole) && parts.some(isTooLarge)) parts = [whole];

  const chosen = chooseLabels(parts);
  if (chosen.length === 0 && headers.length === 0) return undefined;
  const others = chosen.length > 0 ? parts.filter((part) => !chosen.includes(part)) : [];
  const isDoubtful = (part: Part): boolean => part.border === 'gap' || hasBars(part);
  return {
    labels: inReadingOrder(chosen.length > 0 ? chosen : [whole]).map((part) => labelOf(part, layout)),
    leftOut: [
      ...headers.map((line) => ({ ...boxAround(line), isDoubtful: false })),
      ...others.map((part) => ({ ...part.ink, isDoubtful: isDoubtful(part) })),
    ],
  };
}
