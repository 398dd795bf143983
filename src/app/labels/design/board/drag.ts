import type { Editor } from '../edit/editor.ts';
import { AXES, boundsOf, endOf, moved, stretched, type Axis, type Corner } from '../edit/geometry.ts';
import { guidesAlong, snapped, type Snap } from '../edit/snap.ts';

/** A click or a tap wobbles by less. */
const DRAG_START_PIXELS = 4;
const SNAP_REACH_PIXELS = 6;

/** The lines that a drag has snapped to, in millimetres from the label's left and top. */
export interface Guides {
  readonly xMm?: number;
  readonly yMm?: number;
}

/** Moves the selected items, or one corner of a single item, for as long as a pointer is down. */
export class Drag {
  hasMoved = false;
  readonly #editor: Editor;
  readonly #start: PointerEvent;
  readonly #pixelsPerMm: number;
  readonly #corner: Corner | undefined;
  readonly #itemsAtStart: Editor['selectedItems'];

  constructor(editor: Editor, start: PointerEvent, pixelsPerMm: number, corner?: Corner) {
    this.#editor = editor;
    this.#start = start;
    this.#pixelsPerMm = pixelsPerMm;
    this.#corner = corner;
    this.#itemsAtStart = editor.selectedItems;
  }

  follow({ clientX, clientY, pointerId, altKey }: PointerEvent): Guides {
    if (pointerId !== this.#start.pointerId) return {};
    const [rightPixels, downPixels] = [clientX - this.#start.clientX, clientY - this.#start.clientY];
    this.hasMoved ||= Math.hypot(rightPixels, downPixels) >= DRAG_START_PIXELS;
    if (!this.hasMoved) return {};

    const { label, options } = this.#editor;
    const corner = this.#corner;
    const reachMm = options.snaps && !altKey ? SNAP_REACH_PIXELS / this.#pixelsPerMm : 0;
    const right = this.#snap(AXES.across, rightPixels, reachMm, corner?.endsWith('left'));
    const down = this.#snap(AXES.down, downPixels, reachMm, corner?.startsWith('top'));
    const items = corner
      ? this.#itemsAtStart.map((item) => stretched(item, right.shiftMm, down.shiftMm, label, corner))
      : moved(this.#itemsAtStart, right.shiftMm, down.shiftMm, label);
    this.#editor.replace(items, this);
    return { xMm: right.guideMm, yMm: down.guideMm };
  }

  /** Puts the items back. */
  cancel(): void {
    if (this.hasMoved) this.#editor.replace(this.#itemsAtStart, this);
  }

  /** `movesStart` says which edge a corner moves, and is undefined when the whole selection moves. */
  #snap(axis: Axis, pixels: number, reachMm: number, movesStart: boolean | undefined): Snap {
    const { label, selection } = this.#editor;
    const bounds = boundsOf(this.#itemsAtStart);
    const [startMm, endMm] = [bounds[axis.start], endOf(bounds, axis)];
    const edgesMm = movesStart === undefined ? [(startMm + endMm) / 2, startMm, endMm] : [movesStart ? startMm : endMm];
    const others = label.items.filter((_, index) => !selection.includes(index));
    return snapped(pixels / this.#pixelsPerMm, edgesMm, guidesAlong(axis, others, label), reachMm);
  }
}
