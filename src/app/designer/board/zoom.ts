export const ZOOM_LIMITS = { min: 1, max: 8 };

const WHEEL_PIXELS_PER_DOUBLING = 200;

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Pinch extends Point {
  readonly spread: number;
}

function pinchOf({ touches }: TouchEvent): Pinch | undefined {
  const [a, b] = touches;
  if (!a || !b) return undefined;
  const spread = Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
  return { x: (a.clientX + b.clientX) / 2, y: (a.clientY + b.clientY) / 2, spread };
}

/** Enlarges what a scrolling element holds, through its `--zoom`: by two fingers, Ctrl and the wheel, or a call. */
export class Zoom {
  /** At 1 the whole label is in view. */
  factor = 1;
  readonly #viewport: HTMLElement;
  readonly #onChange: () => void;
  #pinch: Pinch | undefined;

  constructor(viewport: HTMLElement, onChange: () => void) {
    this.#viewport = viewport;
    this.#onChange = onChange;
    viewport.addEventListener('wheel', (event) => this.#onWheel(event), { passive: false });
    for (const type of ['touchstart', 'touchmove', 'touchend', 'touchcancel'] as const) {
      viewport.addEventListener(type, (event) => this.#onTouch(event), { passive: false });
    }
  }

  /** What lay under the point `from` on the screen comes to lie under `to`. */
  multiply(ratio: number, from: Point, to = from): void {
    const content = this.#viewport.firstElementChild;
    if (!content) return;
    const before = content.getBoundingClientRect();
    this.factor = Math.max(ZOOM_LIMITS.min, Math.min(ZOOM_LIMITS.max, this.factor * ratio));
    this.#viewport.style.setProperty('--zoom', String(this.factor));
    const after = content.getBoundingClientRect();
    const growth = after.width / before.width;
    this.#viewport.scrollBy(
      after.x + (from.x - before.x) * growth - to.x,
      after.y + (from.y - before.y) * growth - to.y,
    );
    this.#onChange();
  }

  #onWheel(event: WheelEvent): void {
    // A pinch on a touchpad arrives as this too.
    if (!event.ctrlKey) return;
    event.preventDefault();
    this.multiply(2 ** (-event.deltaY / WHEEL_PIXELS_PER_DOUBLING), { x: event.clientX, y: event.clientY });
  }

  #onTouch(event: TouchEvent): void {
    const last = this.#pinch;
    const pinch = pinchOf(event);
    this.#pinch = pinch;
    if (pinch && event.cancelable) event.preventDefault();
    if (pinch && last && last.spread > 0) this.multiply(pinch.spread / last.spread, last, pinch);
  }
}
