import { frameOf } from '../../../print/document/label-items.ts';
import type { Frame, LabelDocument, LabelItem } from '../../../print/document/types.ts';
import type { Rotation } from '../../../model/box.ts';
import { DOTS_PER_MM, mmToDots } from '../../../model/paper.ts';

type Size = Pick<Frame, 'widthMm' | 'heightMm'>;

export const DOT_MM = 1 / DOTS_PER_MM;
export const TYPE_LIMITS_MM = { min: 1.5, max: 50 };

/** On a whole dot. */
function within(mm: number, minMm: number, maxMm: number): number {
  return Math.max(minMm, Math.min(mmToDots(mm), Math.floor(maxMm * DOTS_PER_MM)) / DOTS_PER_MM);
}

/** Gives the item a frame as near to the one wanted as lies on the label. */
export function placed(item: LabelItem, changes: Partial<Frame>, label: Size): LabelItem {
  const wanted = { ...frameOf(item), ...changes };
  const widthMm = within(wanted.widthMm, DOT_MM, label.widthMm);
  const heightMm = within(wanted.heightMm, DOT_MM, label.heightMm);
  const xMm = within(wanted.xMm, 0, label.widthMm - widthMm);
  const yMm = within(wanted.yMm, 0, label.heightMm - heightMm);
  if (item.type !== 'line') return { ...item, xMm, yMm, widthMm, heightMm };
  const [lengthMm, thicknessMm] = (item.rotation ?? 0) % 180 === 0 ? [widthMm, heightMm] : [heightMm, widthMm];
  return { ...item, xMm, yMm, lengthMm, thicknessMm };
}

export function moved(item: LabelItem, rightMm: number, downMm: number, label: Size): LabelItem {
  return placed(item, { xMm: item.xMm + rightMm, yMm: item.yMm + downMm }, label);
}

/** The top left corner stays where it is, and a line keeps its thickness. */
export function stretched(item: LabelItem, rightMm: number, downMm: number, label: Size): LabelItem {
  const frame = frameOf(item);
  const widthMm = Math.min(frame.widthMm + rightMm, label.widthMm - frame.xMm);
  const heightMm = Math.min(frame.heightMm + downMm, label.heightMm - frame.yMm);
  if (item.type !== 'line') return placed(item, { widthMm, heightMm }, label);
  return placed(item, (item.rotation ?? 0) % 180 === 0 ? { widthMm } : { heightMm }, label);
}

/** The frame turns with its content. */
export function turned(item: LabelItem, rotation: Rotation, label: Size): LabelItem {
  const { widthMm, heightMm } = frameOf(item);
  const isQuarterTurn = (rotation - (item.rotation ?? 0)) % 180 !== 0;
  return placed({ ...item, rotation }, isQuarterTurn ? { widthMm: heightMm, heightMm: widthMm } : {}, label);
}

/** The items grow and shrink with the label, so that none is left outside it. */
export function resizedLabel(label: LabelDocument, changes: Partial<Size>): LabelDocument {
  const next = { ...label, ...changes };
  const [across, down] = [next.widthMm / label.widthMm, next.heightMm / label.heightMm];
  const items = label.items.map((item) => {
    const { xMm, yMm, widthMm, heightMm } = frameOf(item);
    const isLineAcross = item.type === 'line' ? (item.rotation ?? 0) % 180 === 0 : undefined;
    const frame = {
      xMm: xMm * across,
      yMm: yMm * down,
      widthMm: isLineAcross === false ? widthMm : widthMm * across,
      heightMm: isLineAcross === true ? heightMm : heightMm * down,
    };
    if (item.type !== 'text' || item.sizeMm === undefined) return placed(item, frame, next);
    const typeMm = item.sizeMm * ((item.rotation ?? 0) % 180 === 0 ? down : across);
    return placed({ ...item, sizeMm: within(typeMm, TYPE_LIMITS_MM.min, TYPE_LIMITS_MM.max) }, frame, next);
  });
  return { ...next, items };
}
