import { html, LitElement, nothing, type TemplateResult } from 'lit';
import type { Frame, LabelDocument, LabelItem } from '../../../index.ts';
import { frameOf } from '../../../internal/documents.ts';
import { say, t } from '../../language.ts';
import { icon } from '../../ui/icons.ts';
import { previewAlone } from '../../templates/media.ts';
import type { Editor } from '../edit/editor.ts';
import { isSideways, stretched, type Grip } from '../edit/geometry.ts';
import { describeItem } from '../edit/items.ts';
import { STEP_MM } from '../edit/snap.ts';
import type { Problem } from '../problems.ts';
import './board.css';
import { Drag, type Guides } from './drag.ts';
import { Zoom } from './zoom.ts';

const CORNERS: readonly Grip[] = ['top-left', 'top-right', 'bottom-left', 'bottom-right'];
const ARROWS: Readonly<Record<string, [right: number, down: number]>> = {
  ArrowLeft: [-STEP_MM, 0],
  ArrowRight: [STEP_MM, 0],
  ArrowUp: [0, -STEP_MM],
  ArrowDown: [0, STEP_MM],
};

function gripsOf({ type, rotation }: LabelItem): Grip[] {
  if (type !== 'line') return [...CORNERS, 'left', 'right', 'top', 'bottom'];
  return isSideways(rotation) ? ['top', 'bottom'] : ['left', 'right'];
}

function percent(mm: number, ofMm: number): string {
  return `${(100 * mm) / ofMm}%`;
}

function placeOn(label: LabelDocument, { xMm, yMm, widthMm, heightMm }: Frame): string {
  const across = (mm: number): string => percent(mm, label.widthMm);
  const down = (mm: number): string => percent(mm, label.heightMm);
  return `left: ${across(xMm)}; top: ${down(yMm)}; width: ${across(widthMm)}; height: ${down(heightMm)}`;
}

/**
 * The label as it will print, with a handle over each item to select, move and resize it.
 * It fires `board-zoom` when the zoom changes, `board-tap` when an item is tapped, and `board-open` when one is to be edited.
 */
export class Board extends LitElement {
  static override properties = { editor: {}, content: {}, problems: { hasChanged: () => true } };
  declare editor: Editor;
  /** The label filled with its examples, less the items that cannot print. */
  declare content: LabelDocument | undefined;
  /** The designer sets this at every change of the label or the selection, which makes this element render. */
  declare problems: readonly Problem[];

  #zoom: Zoom | undefined;
  #drag: Drag | undefined;
  #guides: Guides = {};
  #afterTap: (() => void) | undefined;

  get zoomFactor(): number {
    return this.#zoom?.factor ?? 1;
  }

  /** Zooms on the selected item, or on the middle of the label. */
  zoomBy(ratio: number): void {
    const centreOf = (element: Element): DOMPoint => {
      const { x, y, width, height } = element.getBoundingClientRect();
      return new DOMPoint(x + width / 2, y + height / 2);
    };
    this.#zoom?.multiply(ratio, centreOf(this.#selectedHandle ?? this), centreOf(this));
  }

  async focusSelection(): Promise<void> {
    await this.updateComplete;
    (this.#selectedHandle ?? this.querySelector<HTMLElement>('.viewport'))?.focus({ preventScroll: true });
  }

  get #selectedHandle(): HTMLElement | null {
    return this.querySelector('.item-handle[aria-pressed=true]');
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override firstUpdated(): void {
    const viewport = this.querySelector<HTMLElement>('.viewport');
    if (viewport) this.#zoom = new Zoom(viewport, () => this.dispatchEvent(new Event('board-zoom')));
  }

  protected override render(): TemplateResult {
    const { label } = this.editor;
    const { rotation = 0 } = this.content ?? label;
    const { xMm, yMm } = this.#guides;
    return html`<div
      class="viewport"
      role="group"
      aria-label=${t('Items on the label')}
      tabindex="0"
      @pointerdown=${this.#onPointerDown}
      @pointermove=${this.#onPointerMove}
      @pointerup=${this.#endDrag}
      @pointercancel=${this.#endDrag}
      @click=${this.#onBackgroundClick}
      @keydown=${this.#onKey}
    >
      <div class="pasteboard">
        <div class="artboard">
          <div class="paper ${isSideways(rotation) ? 'sideways' : ''}" .style=${`rotate: ${-rotation}deg`}>
            ${previewAlone(this.content)}
          </div>
          ${label.items.map((item, index) => this.#handle(item, index))} ${this.#grips()}
          ${xMm === undefined ? nothing : html`<i class="guide upright" .style=${`left: ${percent(xMm, label.widthMm)}`}></i>`}
          ${yMm === undefined ? nothing : html`<i class="guide level" .style=${`top: ${percent(yMm, label.heightMm)}`}></i>`}
        </div>
      </div>
    </div>`;
  }

  #handle(item: LabelItem, index: number): TemplateResult {
    const { label, sample, selection, options } = this.editor;
    const frame = frameOf(item);
    const problem = this.problems.find(({ items }) => items.includes(index));
    // Smaller items lie on top, so that a box does not cover what is inside it.
    const layer = Math.round((label.widthMm * label.heightMm - frame.widthMm * frame.heightMm) * 10);
    const onFocus = ({ target }: FocusEvent): void => {
      const isByKeyboard = (target as Element).matches(':focus-visible');
      if (isByKeyboard && !options.selectsSeveral && !selection.includes(index)) this.editor.select([index]);
    };
    // A click with no pointer comes from Enter or the space bar, or from a screen reader.
    const onClick = ({ detail }: MouseEvent): void => {
      if (detail === 0 && options.selectsSeveral) this.editor.toggle(index);
      else if (detail === 0) this.#open(index);
    };
    return html`<button
      class="item-handle ${problem?.tone ?? ''}"
      data-index=${index}
      aria-label=${describeItem(item, sample)}
      aria-description=${problem ? say(problem.wording) : nothing}
      aria-pressed=${selection.includes(index)}
      .style=${`${placeOn(label, frame)}; z-index: ${layer}`}
      @focus=${onFocus}
      @click=${onClick}
      @dblclick=${() => options.selectsSeveral || this.#open(index)}
    >
      ${problem ? icon('alert') : nothing}
    </button>`;
  }

  #grips(): unknown {
    const [item, second] = this.editor.selectedItems;
    if (!item || second) return nothing;
    return html`<div class="grips ${item.type}" .style=${placeOn(this.editor.label, frameOf(item))}>
      ${gripsOf(item).map((grip) => html`<i class="grip" data-grip=${grip}></i>`)}
    </div>`;
  }

  #open(index: number): void {
    this.editor.select([index]);
    this.dispatchEvent(new Event('board-open'));
  }

  #onPointerDown(event: PointerEvent): void {
    if (!event.isPrimary) {
      // A second finger makes it a pinch.
      this.#drag?.cancel();
      return this.#endDrag();
    }
    const target = (event.target as Element).closest<HTMLElement>('.item-handle, .grip');
    const artboard = this.querySelector('.artboard');
    if (!target || !artboard || event.button !== 0) return;
    // A number that is typed but not yet entered belongs to the item that was selected.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    const { editor } = this;
    const { grip, index } = target.dataset;
    if (grip) this.#afterTap = () => this.#chooseUnderGrip(event);
    else this.#press(Number(index), event);
    target.setPointerCapture(event.pointerId);
    const pixelsPerMm = artboard.getBoundingClientRect().width / editor.label.widthMm;
    this.#drag = new Drag(editor, event, pixelsPerMm, grip as Grip | undefined);
  }

  /** A press on a selected item may be the start of dragging the whole selection, so it counts only as a tap. */
  #press(index: number, event: PointerEvent): void {
    if (this.editor.selection.includes(index)) this.#afterTap = () => this.#choose(index, event);
    else this.#choose(index, event);
  }

  #choose(index: number, { shiftKey }: PointerEvent): void {
    const { editor } = this;
    if (shiftKey || editor.options.selectsSeveral) editor.toggle(index);
    else editor.select([index]);
  }

  /** Grips reach over the neighbours, and must not keep a finger from them. */
  #chooseUnderGrip(event: PointerEvent): void {
    const handle = document.elementsFromPoint(event.x, event.y).find((element) => element.matches('.item-handle'));
    if (handle instanceof HTMLElement) this.#choose(Number(handle.dataset.index), event);
  }

  #onPointerMove(event: PointerEvent): void {
    if (!this.#drag) return;
    this.#guides = this.#drag.follow(event);
    this.requestUpdate();
  }

  #endDrag(event?: PointerEvent): void {
    if (event?.type === 'pointerup' && this.#drag?.hasMoved === false) {
      this.#afterTap?.();
      this.dispatchEvent(new Event('board-tap'));
    }
    this.#afterTap = undefined;
    this.#drag = undefined;
    this.#guides = {};
    this.requestUpdate();
  }

  #onBackgroundClick({ target }: MouseEvent): void {
    if (!(target as Element).closest('.item-handle, .grip')) this.editor.select([]);
  }

  #onKey(event: KeyboardEvent): void {
    const { editor } = this;
    const arrow = ARROWS[event.key];
    if (!arrow || event.altKey || event.metaKey || editor.selection.length === 0) return;
    event.preventDefault();
    if (!event.shiftKey) return editor.move(...arrow);
    editor.replace(
      editor.selectedItems.map((item) => stretched(item, ...arrow, editor.label)),
      'stretch',
    );
  }
}

customElements.define('app-label-board', Board);
