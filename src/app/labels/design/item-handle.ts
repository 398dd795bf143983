import { html, nothing, type TemplateResult } from 'lit';
import { frameOf } from '../../../print/document/label-items.ts';
import type { LabelDocument, LabelItem } from '../../../print/document/types.ts';
import { moved, stretched } from './geometry.ts';
import { describeItem } from './items.ts';

interface Handle {
  readonly item: LabelItem;
  readonly label: LabelDocument;
  readonly isSelected: boolean;
  readonly isFaulty: boolean;
  select(): void;
  change(item: LabelItem, gesture?: unknown): void;
  remove(): void;
}

const STEP_MM = 0.5;
/** A click or a tap wobbles by less. */
const DRAG_START_PIXELS = 4;
const ARROWS: Record<string, [right: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

function drag(start: PointerEvent, handle: Handle): void {
  const { item, label } = handle;
  const button = start.currentTarget as HTMLElement;
  if (!start.isPrimary || start.button !== 0 || !button.parentElement) return;
  handle.select();
  const reshape = start.target === button ? moved : stretched;
  const stepPixels = (button.parentElement.clientWidth / label.widthMm) * STEP_MM;
  const toMm = (pixels: number): number => Math.round(pixels / stepPixels) * STEP_MM;
  let hasStarted = false;
  button.setPointerCapture(start.pointerId);
  button.onpointermove = ({ clientX, clientY, pointerId }) => {
    const [right, down] = [clientX - start.clientX, clientY - start.clientY];
    if (pointerId !== start.pointerId) return;
    hasStarted ||= Math.hypot(right, down) >= DRAG_START_PIXELS;
    if (hasStarted) handle.change(reshape(item, toMm(right), toMm(down), label), start);
  };
  button.onpointerup = button.onpointercancel = () => (button.onpointermove = null);
}

function press(event: KeyboardEvent, handle: Handle): void {
  const arrow = ARROWS[event.key];
  if (event.key === 'Delete' || event.key === 'Backspace') return handle.remove();
  if (!arrow || event.altKey || event.metaKey) return;
  event.preventDefault();
  const reshape = event.shiftKey ? stretched : moved;
  handle.change(reshape(handle.item, arrow[0] * STEP_MM, arrow[1] * STEP_MM, handle.label), reshape.name);
}

/** Lies over an item in the preview, and moves or resizes it by pointer or keyboard. */
export function itemHandle(handle: Handle): TemplateResult {
  const { item, label, isSelected, isFaulty } = handle;
  const { xMm, yMm, widthMm, heightMm } = frameOf(item);
  const across = (mm: number): string => `${(100 * mm) / label.widthMm}%`;
  const down = (mm: number): string => `${(100 * mm) / label.heightMm}%`;
  // Smaller items lie on top, so that a box does not cover what is inside it.
  const layer = Math.round((label.widthMm * label.heightMm - widthMm * heightMm) * 10);
  return html`<button
    class="item-handle ${isFaulty ? 'faulty' : ''}"
    aria-label=${describeItem(item)}
    aria-describedby="handle-hint"
    aria-pressed=${isSelected}
    .style=${`left: ${across(xMm)}; top: ${down(yMm)}; width: ${across(widthMm)}; height: ${down(heightMm)}; z-index: ${layer}`}
    @focus=${() => handle.select()}
    @pointerdown=${(event: PointerEvent) => drag(event, handle)}
    @keydown=${(event: KeyboardEvent) => press(event, handle)}
  >
    ${isSelected ? html`<span class="grip"></span>` : nothing}
  </button>`;
}
