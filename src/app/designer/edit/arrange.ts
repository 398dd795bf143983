import type { Frame, LabelDocument, LabelItem } from '../../../index.ts';
import { frameOf } from '../../../internal/documents.ts';
import type { SizeMm } from '../../templates/media.ts';
import { AXES, boundsOf, endOf, MARGIN_MM, moved, placed, type Axis } from './geometry.ts';

/** A new item keeps this far from its neighbours. */
const GAP_MM = 1;
/** Frames that share less than this only touch. */
const TOUCH_MM = 0.25;
/** Each place is tried against each item, which on a label of hundreds of items would hold up the page. */
const MAX_PLACES_PER_AXIS = 24;
/** Covered text can often still be read, and a covered barcode cannot. */
const BARCODE_WEIGHT = 3;
/** A new item shrinks by these steps to find room. */
const NEW_ITEM_SCALES = [1, 0.75, 0.5];
/** A gap this narrow still holds a word. */
const SHORTEST_TEXT_SCALE = 0.3;

/** Lines items up with each other, or a single one with the label. `share` is 0 for the start, 0.5 and 1 for the end. */
export function aligned(items: readonly LabelItem[], axis: Axis, share: number, label: SizeMm): LabelItem[] {
  const bounds = boundsOf(items);
  const isAlone = items.length === 1;
  const marginMm = Math.min(MARGIN_MM, (label[axis.length] - bounds[axis.length]) / 2);
  const startMm = isAlone ? marginMm : bounds[axis.start];
  const lengthMm = isAlone ? label[axis.length] - 2 * marginMm : bounds[axis.length];
  return items.map((item) =>
    placed(item, { [axis.start]: startMm + share * (lengthMm - frameOf(item)[axis.length]) }, label),
  );
}

function sharedMm(a: Frame, b: Frame, axis: Axis): number {
  return Math.min(endOf(a, axis), endOf(b, axis)) - Math.max(a[axis.start], b[axis.start]);
}

function isInside(inner: Frame, outer: Frame): boolean {
  return Object.values(AXES).every((axis) => sharedMm(inner, outer, axis) >= inner[axis.length] - TOUCH_MM);
}

/** An open box is there to hold things, and a filled one to set off white text. */
function holds(box: LabelItem, item: LabelItem): boolean {
  if (box.type !== 'box' || !isInside(frameOf(item), box)) return false;
  return !box.filled || (item.type === 'text' && item.reverse === true);
}

/** The area that two items share, in square millimetres. */
function coveredArea(a: LabelItem, b: LabelItem): number {
  const sides = Object.values(AXES).map((axis) => {
    const [first, second] = [frameOf(a), frameOf(b)];
    const shared = sharedMm(first, second, axis);
    // A thin line lies over an item although it shares less than a touch with it.
    return shared > TOUCH_MM || shared >= Math.min(first[axis.length], second[axis.length]) ? shared : 0;
  });
  return sides.reduce((area, side) => area * side);
}

function isRule({ type }: LabelItem): boolean {
  return type === 'line' || type === 'box';
}

/** The pairs of items, by index, of which one may spoil the other. Lines and boxes are meant to meet. */
export function overlapsIn(items: readonly LabelItem[]): [number, number][] {
  const clash = (a: LabelItem, b: LabelItem): boolean =>
    !(isRule(a) && isRule(b)) && coveredArea(a, b) > 0 && !holds(a, b) && !holds(b, a);
  return items.flatMap((item, index) =>
    items.slice(0, index).flatMap((earlier, at): [number, number][] => (clash(earlier, item) ? [[at, index]] : [])),
  );
}

/** How much harm the newcomers would do where they are. */
function crowding(newcomers: readonly LabelItem[], items: readonly LabelItem[]): number {
  const harm = (item: LabelItem, newcomer: LabelItem): number =>
    holds(item, newcomer) ? 0 : coveredArea(item, newcomer) * (item.type === 'barcode' ? BARCODE_WEIGHT : 1);
  return newcomers
    .flatMap((newcomer) => items.map((item) => harm(item, newcomer)))
    .reduce((sum, each) => sum + each, 0);
}

/** The places worth trying on one axis: at the margins, and next to each item. */
function placesAlong(axis: Axis, lengthMm: number, label: LabelDocument): number[] {
  const lastMm = Math.max(0, label[axis.length] - lengthMm - MARGIN_MM);
  const firstMm = Math.min(MARGIN_MM, (label[axis.length] - lengthMm) / 2);
  const besideItems = label.items
    .map(frameOf)
    .flatMap((frame) => [frame[axis.start] + GAP_MM, endOf(frame, axis) + GAP_MM]);
  const places = [firstMm, lastMm, ...besideItems.filter((mm) => mm >= firstMm && mm <= lastMm)];
  const sorted = [...new Set(places)].sort((a, b) => a - b);
  const stride = Math.ceil(sorted.length / MAX_PLACES_PER_AXIS);
  return sorted.filter((_, index) => index % stride === 0);
}

/** Moves the newcomers together to the first free place from the top, or else to where they cover least. */
function inFreePlace(newcomers: readonly LabelItem[], label: LabelDocument): LabelItem[] {
  const bounds = boundsOf(newcomers);
  let best = { items: [...newcomers], area: Infinity };
  for (const yMm of placesAlong(AXES.down, bounds.heightMm, label)) {
    for (const xMm of placesAlong(AXES.across, bounds.widthMm, label)) {
      const items = moved(newcomers, xMm - bounds.xMm, yMm - bounds.yMm, label);
      const area = crowding(items, label.items);
      if (area === 0) return items;
      if (area < best.area) best = { items, area };
    }
  }
  return best.items;
}

/** Pasted items stay where they were if that place is free, as it may be on another label. */
export function pastedOn(newcomers: readonly LabelItem[], label: LabelDocument): LabelItem[] {
  const items = moved(newcomers, 0, 0, label);
  return crowding(items, label.items) === 0 ? items : inFreePlace(items, label);
}

/** Lists the item at its own size and then at smaller ones. A text or a line is made shorter first. */
function smallerVersions(item: LabelItem, label: SizeMm): LabelItem[] {
  const { widthMm, heightMm } = frameOf(item);
  const scaled = (across: number, down: number): LabelItem =>
    placed(item, { widthMm: widthMm * across, heightMm: heightMm * down }, label);
  const shorter = NEW_ITEM_SCALES.map((scale) => scaled(scale, 1));
  const smaller = NEW_ITEM_SCALES.map((scale) => scaled(scale, scale));
  if (item.type === 'line') return shorter;
  return item.type === 'text' ? [...shorter, ...smaller, scaled(SHORTEST_TEXT_SCALE, 1)] : smaller;
}

/** A new item in a free place, made smaller if that is the only way to find one. */
export function addedTo(item: LabelItem, label: LabelDocument): LabelItem {
  const tries = smallerVersions(item, label).flatMap((version) => inFreePlace([version], label));
  return tries.find((tried) => crowding([tried], label.items) === 0) ?? tries[0] ?? item;
}
