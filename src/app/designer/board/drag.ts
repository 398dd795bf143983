import type { LabelItem } from '../../../index.ts';
import type { Editor } from '../edit/editor.ts';
import { AXES, boundsOf, endOf, moved, stretched, withTypeScaled, type Axis, type Grip } from '../edit/geometry.ts';
import { guidesAlong, snapped, type Snap } from '../edit/snap.ts';

/** A click or a tap wobbles by less. */
const DRAG_START_PIXELS = 4;
const SNAP_REACH_PIXELS = 6;

/** The lines that a drag has snapped to, in millimetres from the label's left and top. */
export interface Guides {
  readonly xMm?: number;
  readonly yMm?: number;
}

/** Moves the selected items, or one grip of a single item, for as long as a pointer is down. */
export class Drag {
  hasMoved = false;
  readonly #editor: Editor;
  readonly #start: PointerEvent;
  readonly #pixelsPerMm: number;
  readonly #grip: Grip | undefined;
  readonly #itemsAtStart: readonly LabelItem[];

  constructor(editor: Editor, start: PointerEvent, pixelsPerMm: number, grip?: Grip) {
    this.#editor = editor;
    this.#start = start;
    this.#pixelsPerMm = pixelsPerMm;
    this.#grip = grip;
    this.#itemsAtStart = editor.selectedItems;
  }

  follow({ clientX, clientY, pointerId, altKey }: PointerEvent): Guides {
    if (pointerId !== this.#start.pointerId) return {};
    const [rightPixels, downPixels] = [clientX - this.#start.clientX, clientY - this.#start.clientY];
    this.hasMoved ||= Math.hypot(rightPixels, downPixels) >= DRAG_START_PIXELS;
    if (!this.hasMoved) return {};

    const { label, options } = this.#editor;
    const grip = this.#grip;
    const reachMm = options.snaps && !altKey ? SNAP_REACH_PIXELS / this.#pixelsPerMm : 0;
    const right = this.#snap(AXES.across, rightPixels, reachMm);
    const down = this.#snap(AXES.down, downPixels, reachMm);
    const resized = (item: LabelItem): LabelItem => {
      const next = stretched(item, right.shiftMm, down.shiftMm, label, grip);
      const isByCorner = grip?.includes('-');
      return isByCorner ? withTypeScaled(next, item) : next;
    };
    const items = grip
      ? this.#itemsAtStart.map(resized)
      : moved(this.#itemsAtStart, right.shiftMm, down.shiftMm, label);
    this.#editor.replace(items, this);
    return { xMm: right.guideMm, yMm: down.guideMm };
  }

  /** Puts the items back. */
  cancel(): void {
    if (this.hasMoved) this.#editor.replace(this.#itemsAtStart, this);
  }

  #snap(axis: Axis, pixels: number, reachMm: number): Snap {
    const { label, selection } = this.#editor;
    const others = label.items.filter((_, index) => !selection.includes(index));
    return snapped(pixels / this.#pixelsPerMm, this.#movingEdgesMm(axis), guidesAlong(axis, others, label), reachMm);
  }

  #movingEdgesMm(axis: Axis): number[] {
    const bounds = boundsOf(this.#itemsAtStart);
    const [startMm, endMm] = [bounds[axis.start], endOf(bounds, axis)];
    if (!this.#grip) return [(startMm + endMm) / 2, startMm, endMm];
    if (this.#grip.includes(axis.startSide)) return [startMm];
    return this.#grip.includes(axis.endSide) ? [endMm] : [];
  }
}
