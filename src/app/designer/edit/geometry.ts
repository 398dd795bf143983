import type { Frame, LabelDocument, LabelItem, LabelText } from '../../../index.ts';
import { frameOf } from '../../../internal/documents.ts';
import { DOTS_PER_MM, mmToDots } from '../../../model/paper.ts';
import type { SizeMm } from '../../templates/media.ts';

export type Rotation = NonNullable<Frame['rotation']>;
/** The corner or the side by which an item is resized. */
export type Grip = `${'top' | 'bottom'}-${'left' | 'right'}` | 'top' | 'bottom' | 'left' | 'right';

export const DOT_MM = 1 / DOTS_PER_MM;
/** A label never lies exactly under the head, so new and aligned items keep this far from its edges. */
export const MARGIN_MM = 2;
export const TYPE_LIMITS_MM = { min: 1.5, max: 150 };
/** The type size of a text that has no `sizeMm`. */
const DEFAULT_TYPE_MM = 3;

/** The two directions on a label, so that one function can serve both. */
export const AXES = {
  across: { start: 'xMm', length: 'widthMm', startSide: 'left', endSide: 'right' },
  down: { start: 'yMm', length: 'heightMm', startSide: 'top', endSide: 'bottom' },
} as const;

export type Axis = (typeof AXES)[keyof typeof AXES];

export function endOf(frame: Frame, { start, length }: Axis): number {
  return frame[start] + frame[length];
}

export function isSideways(rotation: Rotation = 0): boolean {
  return rotation % 180 !== 0;
}

/** The smallest frame around all the items. */
export function boundsOf(items: readonly LabelItem[]): Frame {
  const frames = items.map(frameOf);
  const xMm = Math.min(...frames.map((frame) => frame.xMm));
  const yMm = Math.min(...frames.map((frame) => frame.yMm));
  const widthMm = Math.max(...frames.map((frame) => endOf(frame, AXES.across))) - xMm;
  const heightMm = Math.max(...frames.map((frame) => endOf(frame, AXES.down))) - yMm;
  return { xMm, yMm, widthMm, heightMm };
}

/** The nearest length in range that is a whole number of dots. */
function within(mm: number, minMm: number, maxMm: number): number {
  return Math.max(minMm, Math.min(mmToDots(mm), Math.floor(maxMm * DOTS_PER_MM)) / DOTS_PER_MM);
}

/** Gives the item the frame that is wanted, or the nearest one that lies on the label. */
export function placed(item: LabelItem, changes: Partial<Frame>, label: SizeMm): LabelItem {
  const wanted = { ...frameOf(item), ...changes };
  const widthMm = within(wanted.widthMm, DOT_MM, label.widthMm);
  const heightMm = within(wanted.heightMm, DOT_MM, label.heightMm);
  const xMm = within(wanted.xMm, 0, label.widthMm - widthMm);
  const yMm = within(wanted.yMm, 0, label.heightMm - heightMm);
  if (item.type !== 'line') return { ...item, xMm, yMm, widthMm, heightMm };
  const [lengthMm, thicknessMm] = isSideways(item.rotation) ? [heightMm, widthMm] : [widthMm, heightMm];
  return { ...item, xMm, yMm, lengthMm, thicknessMm };
}

/** The items keep their distances, so all stop when one meets the label's edge. */
export function moved(items: readonly LabelItem[], rightMm: number, downMm: number, label: SizeMm): LabelItem[] {
  const bounds = boundsOf(items);
  const allowed = (mm: number, axis: Axis): number =>
    Math.max(-bounds[axis.start], Math.min(mm, label[axis.length] - endOf(bounds, axis)));
  const [right, down] = [allowed(rightMm, AXES.across), allowed(downMm, AXES.down)];
  return items.map((item) => placed(item, { xMm: item.xMm + right, yMm: item.yMm + down }, label));
}

/** Moves one corner or side, while the opposite one stays where it is. A line keeps its thickness. */
export function stretched(
  item: LabelItem,
  rightMm: number,
  downMm: number,
  label: SizeMm,
  grip: Grip = 'bottom-right',
): LabelItem {
  const frame = frameOf(item);
  const moveEdge = (axis: Axis, mm: number): Partial<Frame> => {
    const [startMm, endMm] = [frame[axis.start], endOf(frame, axis)];
    if (grip.includes(axis.endSide)) return { [axis.length]: Math.min(endMm + mm, label[axis.length]) - startMm };
    if (!grip.includes(axis.startSide)) return {};
    const edgeMm = within(startMm + mm, 0, endMm - DOT_MM);
    return { [axis.start]: edgeMm, [axis.length]: endMm - edgeMm };
  };
  const across = moveEdge(AXES.across, rightMm);
  const down = moveEdge(AXES.down, downMm);
  if (item.type !== 'line') return placed(item, { ...across, ...down }, label);
  return placed(item, isSideways(item.rotation) ? down : across, label);
}

/** The frame turns with its content. */
export function turned(item: LabelItem, rotation: Rotation, label: SizeMm): LabelItem {
  const { widthMm, heightMm } = frameOf(item);
  const swapsSides = isSideways(rotation) !== isSideways(item.rotation);
  return placed({ ...item, rotation }, swapsSides ? { widthMm: heightMm, heightMm: widthMm } : {}, label);
}

export function typeSizeOf({ sizeMm = DEFAULT_TYPE_MM }: LabelText): number {
  return sizeMm;
}

/** The side of a text's frame on which its lines are stacked. */
function sideOfLines({ rotation }: LabelText): 'widthMm' | 'heightMm' {
  return isSideways(rotation) ? 'widthMm' : 'heightMm';
}

export function lineCountOf({ text }: LabelText): number {
  const spans = typeof text === 'string' ? [text] : text;
  const words = spans.map((span) => (typeof span === 'string' ? span : span.text));
  return words.join('').split('\n').length;
}

/** Makes the frame high enough for each line of the text, which would otherwise shrink to fit it. */
export function withRoomForLines(item: LabelText, label: SizeMm): LabelItem {
  const side = sideOfLines(item);
  return placed(item, { [side]: Math.max(item[side], lineCountOf(item) * typeSizeOf(item)) }, label);
}

/** `resized` is `item` in another frame. If it is a text, its type grows or shrinks as the frame did. */
export function withTypeScaled(resized: LabelItem, item: LabelItem): LabelItem {
  if (resized.type !== 'text' || item.type !== 'text') return resized;
  const side = sideOfLines(item);
  const sizeMm = (typeSizeOf(item) * resized[side]) / item[side];
  return { ...resized, sizeMm: within(sizeMm, TYPE_LIMITS_MM.min, TYPE_LIMITS_MM.max) };
}

/** The items grow and shrink with the label. A line keeps its thickness. */
export function scaledLabel(label: LabelDocument, size: SizeMm): LabelDocument {
  const [across, down] = [size.widthMm / label.widthMm, size.heightMm / label.heightMm];
  const items = label.items.map((item) => {
    const { xMm, yMm, widthMm, heightMm } = frameOf(item);
    const keepsWidth = item.type === 'line' && isSideways(item.rotation);
    const keepsHeight = item.type === 'line' && !keepsWidth;
    const frame = {
      xMm: xMm * across,
      yMm: yMm * down,
      widthMm: keepsWidth ? widthMm : widthMm * across,
      heightMm: keepsHeight ? heightMm : heightMm * down,
    };
    return withTypeScaled(placed(item, frame, size), item);
  });
  return { ...label, widthMm: size.widthMm, heightMm: size.heightMm, items };
}

/** The items stay as they are, but for those that would be left outside. */
export function trimmedLabel(label: LabelDocument, { widthMm, heightMm }: SizeMm): LabelDocument {
  const size = { widthMm, heightMm };
  return { ...label, ...size, items: label.items.map((item) => placed(item, {}, size)) };
}
