// A field as geometry, still in the label's own dots, so that it can be scaled before anything is rounded.
import { turnBox } from '../../../layout/block.ts';
import type { Bitmap } from '../../../model/bitmap.ts';
import { bottomOf, box, rightOf, type Box, type Rotation, type Size } from '../../../model/box.ts';
import type { Face } from '../../../model/font.ts';

export interface Type {
  readonly face: Face;
  readonly emWidthDots: number;
  readonly emHeightDots: number;
}

/** Letters on one baseline. Each is centred in a cell of its own. Places are from the top left of the mark's box. */
export interface TextMark {
  readonly kind: 'text';
  readonly type: Type;
  readonly baselineDots: number;
  /** The width that the cells were set for. A box that is narrower squeezes them. */
  readonly naturalWidthDots: number;
  readonly cells: readonly { readonly text: string; readonly xDots: number; readonly widthDots: number }[];
}

/** A curved or slanting shape. It gives the stretches of ink at a height, from the top left of its box. */
export interface OutlineMark {
  readonly kind: 'outline';
  readonly spansAt: (yDots: number) => readonly (readonly [leftDots: number, rightDots: number])[];
}

export type Mark = { readonly box: Box } & (
  TextMark | OutlineMark | { readonly kind: 'fill' } | { readonly kind: 'picture'; readonly bitmap: Bitmap }
);

/** A field, upright. Its size is that of the frame which ^FO places, and its marks may reach outside that. */
export interface Figure extends Size {
  /** How far down the frame ^FT takes hold of it. */
  readonly baselineDots: number;
  readonly marks: readonly Mark[];
}

/** A barcode is never scaled. It is drawn again with modules of another whole number of dots. */
export interface ScalableSymbol {
  readonly moduleDots: number;
  readonly quietModules: number;
  /** `paperDots` is the module on paper, where each of the label's dots takes `scale` dots. */
  figureAt(paperDots: number, scale: number): Figure;
}

/** A solid box or a line is a `rule`, and no label is shrunk for its end. Any other shape is a `frame`. */
export type Role = 'text' | 'symbol' | 'picture' | 'frame' | 'rule';

export interface Drawing {
  readonly role: Role;
  readonly figure: Figure;
  readonly symbol?: ScalableSymbol;
}

export interface PlacedField extends Drawing {
  /** Where in the ZPL it starts. */
  readonly offset: number;
  /** Where the figure's frame lies on the label, once it is turned. */
  readonly frame: Box;
  readonly rotation: Rotation;
  readonly blend: 'invert' | 'erase' | undefined;
}

export function fillMark(xDots: number, yDots: number, widthDots: number, heightDots: number): Mark {
  return { kind: 'fill', box: box(xDots, yDots, widthDots, heightDots) };
}

export function movedBox(from: Box, rightDots: number, downDots: number): Box {
  return box(from.xDots + rightDots, from.yDots + downDots, from.widthDots, from.heightDots);
}

/** A negative margin shrinks it. */
export function grownBox(from: Box, acrossDots: number, downDots = acrossDots): Box {
  const { xDots, yDots, widthDots, heightDots } = from;
  return box(xDots - acrossDots, yDots - downDots, widthDots + 2 * acrossDots, heightDots + 2 * downDots);
}

export function boxAround(boxes: readonly Box[]): Box {
  if (boxes.length === 0) return box(0, 0, 0, 0);
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const each of boxes) {
    [left, top] = [Math.min(left, each.xDots), Math.min(top, each.yDots)];
    [right, bottom] = [Math.max(right, rightOf(each)), Math.max(bottom, bottomOf(each))];
  }
  return box(left, top, right - left, bottom - top);
}

/** Where a box of the field's upright figure lies on the label. */
export function onLabel({ figure, frame, rotation }: PlacedField, upright: Box): Box {
  return movedBox(turnBox(upright, figure, rotation), frame.xDots, frame.yDots);
}

export function inkOf(field: PlacedField): Box {
  return onLabel(field, boxAround(field.figure.marks.map((mark) => mark.box)));
}
