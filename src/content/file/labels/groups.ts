import { intersection, type Box } from '../../../model/box.ts';
import { AXES, gapBetween, middleOf, otherAxis, type Axis } from './axes.ts';
import { boxAround, type Mark } from './marks.ts';

/** A cut line may stand this far from a gap, with a pair of scissors or a caption between. */
const CUT_LINE_REACH_MM = 4;
/** What a gap counts for, over its own width, when a cut line or the fold of the sheet runs through it. */
const CUT_LINE_WORTH_MM = 200;
const FOLD_WORTH_MM = 100;
/** A narrower gap is the one between lines or words. */
const MIN_GAP_MM = 2;
/** Parts of one label that were split are joined again across so wide a gap. */
const MAX_JOINED_GAP_MM = 25;
/** Past so many groups the page is a picture or a table, and comparing each with each would take long. */
const MAX_GROUPS = 400;

export interface Sheet {
  readonly page: Box;
  readonly pixelsPerMm: number;
  /** Whether the labels may be halves or quarters of the sheet. */
  readonly mayFold: boolean;
  readonly cutLines: readonly Box[];
  fitsLabel(area: Box): boolean;
}

/** Marks that may be one label. */
export interface Group extends Box {
  readonly marks: readonly Mark[];
}

function groupOf(marks: readonly Mark[]): Group {
  return { ...boxAround(marks), marks };
}

/** How strongly the sheet itself suggests a cut through `area`, between two places on the axis. */
function worthOfCut(
  { page, cutLines, pixelsPerMm, mayFold }: Sheet,
  area: Box,
  axis: Axis,
  from: number,
  to: number,
): number {
  const along = otherAxis(axis);
  const reach = CUT_LINE_REACH_MM * pixelsPerMm;
  const isCutLine = cutLines.some((line) => {
    const isBetween = middleOf(line, axis) >= from - reach && middleOf(line, axis) <= to + reach;
    return isBetween && along.length(line) > axis.length(line) && gapBetween(line, area, along) < 0;
  });
  const isFold = mayFold && middleOf(page, axis) >= from - pixelsPerMm && middleOf(page, axis) <= to + pixelsPerMm;
  return (Number(isCutLine) * CUT_LINE_WORTH_MM + Number(isFold) * FOLD_WORTH_MM) * pixelsPerMm;
}

/** Splits at the likeliest white gap, again and again, until each part fits a label or has no gap left. */
function split(whole: Group, sheet: Sheet): Group[] {
  const done: Group[] = [];
  const waiting = [whole];
  for (let group = waiting.pop(); group && done.length <= MAX_GROUPS; group = waiting.pop()) {
    let best: { worth: number; sorted: Mark[]; index: number } | undefined;
    for (const axis of sheet.fitsLabel(group) ? [] : AXES) {
      const sorted = group.marks.toSorted((a, b) => axis.start(a) - axis.start(b));
      let end = axis.start(group);
      for (const [index, mark] of sorted.entries()) {
        const start = axis.start(mark);
        const worth = start > end ? start - end + worthOfCut(sheet, group, axis, end, start) : 0;
        if (worth > (best?.worth ?? MIN_GAP_MM * sheet.pixelsPerMm)) best = { worth, sorted, index };
        end = Math.max(end, axis.end(mark));
      }
    }
    if (best) waiting.push(groupOf(best.sorted.slice(0, best.index)), groupOf(best.sorted.slice(best.index)));
    else done.push(group);
  }
  return done.length > MAX_GROUPS ? [whole] : done;
}

/** The gap between two groups that could be one label, or `Infinity`. */
function joiningGap(a: Group, b: Group, all: readonly Group[], sheet: Sheet): number {
  const gap = Math.max(...AXES.map((axis) => gapBetween(a, b, axis)));
  const both = boxAround([a, b]);
  if (gap > MAX_JOINED_GAP_MM * sheet.pixelsPerMm || !sheet.fitsLabel(both)) return Infinity;
  const isParted = AXES.some((axis) => {
    const from = Math.min(axis.end(a), axis.end(b));
    const to = Math.max(axis.start(a), axis.start(b));
    return to > from && worthOfCut(sheet, both, axis, from, to) > 0;
  });
  const cutsAnother = all.some((other) => other !== a && other !== b && intersection(other, both));
  return isParted || cutsAnother ? Infinity : gap;
}

/** A gap inside a label can be wider than the one between two labels, so neighbours that fit one are joined. */
function rejoin(parts: readonly Group[], sheet: Sheet): Group[] {
  let groups = [...parts];
  for (;;) {
    let nearest: { gap: number; a: Group; b: Group } | undefined;
    for (const [index, a] of groups.entries()) {
      for (const b of groups.slice(index + 1)) {
        const gap = joiningGap(a, b, groups, sheet);
        if (gap < (nearest?.gap ?? Infinity)) nearest = { gap, a, b };
      }
    }
    if (!nearest) return groups;
    const { a, b } = nearest;
    groups = [...groups.filter((group) => group !== a && group !== b), groupOf([...a.marks, ...b.marks])];
  }
}

export function groupMarks(marks: readonly Mark[], sheet: Sheet): Group[] {
  return marks.length > 0 ? rejoin(split(groupOf(marks), sheet), sheet) : [];
}
