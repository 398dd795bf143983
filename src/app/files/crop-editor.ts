import { html, LitElement, nothing, type PropertyDeclarations, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { CropRectangle } from '../../index.ts';
import { paperCanvas } from '../../internal/pictures.ts';
import type { Bitmap } from '../../model/bitmap.ts';
import { t } from '../language.ts';
import { actionButton } from '../ui/buttons.ts';
import { numberField } from '../ui/fields.ts';
import { icon } from '../ui/icons.ts';
import {
  CORNERS,
  MIN_SIDE_MM,
  moved,
  onPage,
  spanning,
  withCornerMoved,
  type Corner,
  type PageSize,
  type Point,
} from './crop-geometry.ts';

/** A press that moves less is a tap, and changes nothing. */
const MIN_DRAG_PX = 6;
const KEY_STEP_MM = 1;
/** How far a new area lies from the one that it copies. */
const NEW_AREA_OFFSET_MM = 10;
const ARROWS: Record<string, readonly [right: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

interface Drag {
  readonly startPx: readonly [x: number, y: number];
  readonly shape: (point: Point) => CropRectangle;
  /** Absent until the pointer has moved. */
  area?: CropRectangle;
}

/** Shows a whole page with the areas that print, and lets a person move, resize and draw them. */
class CropEditor extends LitElement {
  static override properties: PropertyDeclarations = { bitmap: {}, page: {}, areas: {}, leftOut: {} };

  declare bitmap: Bitmap;
  declare page: PageSize;
  declare areas: readonly CropRectangle[];
  /** What the automatic crop does not print. */
  declare leftOut: readonly CropRectangle[];
  declare change: (areas: CropRectangle[]) => unknown;

  #chosenIndex = 0;
  #drag: Drag | undefined;

  get #index(): number {
    return Math.max(0, Math.min(this.#chosenIndex, this.areas.length - 1));
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override render(): TemplateResult {
    const { page, bitmap } = this;
    const areas = this.#drag?.area ? this.#withChosen(this.#drag.area) : this.areas;
    return html`<div
        class="crop-page"
        .style=${`--aspect: ${page.widthMm / page.heightMm}`}
        @pointerdown=${this.#press}
        @pointermove=${this.#follow}
        @pointerup=${() => this.#release(true)}
        @pointercancel=${() => this.#release(false)}
      >
        <div class="crop-picture" aria-hidden="true">${guard([bitmap], () => paperCanvas(bitmap))}</div>
        ${this.leftOut.map((area) => html`<div class="crop-left-out" .style=${this.#placeOf(area)}></div>`)}
        ${areas.map((area, index) => this.#areaBox(area, index))}
      </div>
      <p class="hint" id="crop-help">
        ${this.leftOut.length > 0 ? t('What is hatched in red is left out.') : nothing}
        ${t('What is in a blue frame prints. Drag the frame or a corner, or draw a new one beside it.')}
        <span class="crop-keys">${t('Arrow keys move the frame, and with Shift resize it.')}</span>
      </p>
      <div class="row">
        <button type="button" class="button small" @click=${this.#add}>${icon('plus')} ${t('Add an area')}</button>
        ${actionButton(html`${icon('trash')} ${t('Remove this area')}`, areas.length > 1, () => this.#remove(), 'small')}
      </div>
      ${this.#measures(areas[this.#index])}`;
  }

  #placeOf(area: CropRectangle): string {
    const { widthMm, heightMm } = this.page;
    const percent = (mm: number, ofMm: number): string => `${(100 * mm) / ofMm}%`;
    return [
      `left: ${percent(area.xMm, widthMm)}`,
      `top: ${percent(area.yMm, heightMm)}`,
      `width: ${percent(area.widthMm, widthMm)}`,
      `height: ${percent(area.heightMm, heightMm)}`,
    ].join(';');
  }

  #areaBox(area: CropRectangle, index: number): TemplateResult {
    const isChosen = index === this.#index;
    const name = t('Area {number}: {width} by {height} mm, {left} mm from the left, {top} mm from the top', {
      number: index + 1,
      width: Math.round(area.widthMm),
      height: Math.round(area.heightMm),
      left: Math.round(area.xMm),
      top: Math.round(area.yMm),
    });
    return html`<button
      type="button"
      class="crop-area"
      data-index=${index}
      .style=${this.#placeOf(area)}
      aria-label=${name}
      aria-describedby="crop-help"
      aria-pressed=${isChosen}
      @focus=${() => this.#choose(index)}
      @keydown=${(event: KeyboardEvent) => this.#takeKey(event, area)}
    >
      ${this.areas.length > 1 ? html`<span class="crop-number" aria-hidden="true">${index + 1}</span>` : nothing}
      ${isChosen ? CORNERS.map((corner) => html`<span data-corner=${corner}></span>`) : nothing}
    </button>`;
  }

  #measures(area: CropRectangle | undefined): unknown {
    if (!area) return nothing;
    const { widthMm, heightMm } = this.page;
    const field = (
      label: string,
      key: Exclude<keyof CropRectangle, 'page'>,
      min: number,
      max: number,
    ): TemplateResult =>
      numberField(label, Math.round(area[key] * 10) / 10, { min, max: Math.ceil(max) }, (mm) =>
        this.change(this.#withChosen(onPage({ ...area, [key]: mm }, this.page))),
      );
    return html`<details>
      <summary>${t('Type the measures')}</summary>
      <div class="fields crop-measures">
        ${field(t('From left (mm)'), 'xMm', 0, widthMm)} ${field(t('From top (mm)'), 'yMm', 0, heightMm)}
        ${field(t('Area width (mm)'), 'widthMm', MIN_SIDE_MM, widthMm)}
        ${field(t('Area height (mm)'), 'heightMm', MIN_SIDE_MM, heightMm)}
      </div>
    </details>`;
  }

  #withChosen(area: CropRectangle): CropRectangle[] {
    return this.areas.toSpliced(this.#index, 1, area);
  }

  #choose(index: number): void {
    this.#chosenIndex = index;
    this.requestUpdate();
  }

  #add(): void {
    const model = this.areas[this.#index] ?? { xMm: 0, yMm: 0, ...this.page };
    this.#chosenIndex = this.areas.length;
    this.change([...this.areas, moved(model, NEW_AREA_OFFSET_MM, NEW_AREA_OFFSET_MM, this.page)]);
  }

  #remove(): void {
    if (this.areas.length > 1) this.change(this.areas.toSpliced(this.#index, 1));
  }

  #takeKey(event: KeyboardEvent, area: CropRectangle): void {
    if (event.key === 'Delete' || event.key === 'Backspace') return this.#remove();
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const [rightMm, downMm] = [arrow[0] * KEY_STEP_MM, arrow[1] * KEY_STEP_MM];
    const changed = event.shiftKey
      ? withCornerMoved(area, 'bottom right', rightMm, downMm, this.page)
      : moved(area, rightMm, downMm, this.page);
    this.change(this.#withChosen(changed));
  }

  #pointOf({ currentTarget, clientX, clientY }: PointerEvent): Point {
    const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect();
    return {
      xMm: ((clientX - left) / width) * this.page.widthMm,
      yMm: ((clientY - top) / height) * this.page.heightMm,
    };
  }

  #press(event: PointerEvent): void {
    if (!event.isPrimary || event.button !== 0) return;
    const target = event.target as HTMLElement;
    const pressedBox = target.closest<HTMLElement>('.crop-area');
    if (pressedBox) this.#choose(Number(pressedBox.dataset.index));
    const area = pressedBox && this.areas[this.#index];
    const corner = target.dataset.corner as Corner | undefined;
    const start = this.#pointOf(event);
    const shape = (point: Point): CropRectangle => {
      if (!area) return spanning(start, point, this.page);
      const [rightMm, downMm] = [point.xMm - start.xMm, point.yMm - start.yMm];
      return corner
        ? withCornerMoved(area, corner, rightMm, downMm, this.page)
        : moved(area, rightMm, downMm, this.page);
    };
    this.#drag = { startPx: [event.clientX, event.clientY], shape };
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
  }

  #follow(event: PointerEvent): void {
    const drag = this.#drag;
    if (!drag || !event.isPrimary) return;
    const distancePx = Math.hypot(event.clientX - drag.startPx[0], event.clientY - drag.startPx[1]);
    if (!drag.area && distancePx < MIN_DRAG_PX) return;
    drag.area = drag.shape(this.#pointOf(event));
    this.requestUpdate();
  }

  #release(isKept: boolean): void {
    const area = this.#drag?.area;
    this.#drag = undefined;
    if (area && isKept) this.change(this.#withChosen(area));
    this.requestUpdate();
  }
}

customElements.define('app-crop-editor', CropEditor);

export function cropEditor(
  bitmap: Bitmap,
  page: PageSize,
  areas: readonly CropRectangle[],
  leftOut: readonly CropRectangle[],
  change: (areas: CropRectangle[]) => unknown,
): TemplateResult {
  return html`<app-crop-editor
    class="stack tight"
    .bitmap=${bitmap}
    .page=${page}
    .areas=${areas}
    .leftOut=${leftOut}
    .change=${change}
  ></app-crop-editor>`;
}
