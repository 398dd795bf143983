import { blankBitmap, type Bitmap } from '../model/bitmap.ts';
import { bottomOf, box, contains, intersection, rightOf, type Box } from '../model/box.ts';
import { boundsOf, hasInk, paint, type Blend } from './paint.ts';
import type { Report } from './problems.ts';

/** What one drawing command adds to the page. */
export interface Drawing {
  readonly kind: 'picture' | 'text' | 'shape';
  readonly bitmap: Bitmap;
  readonly xDots: number;
  readonly yDots: number;
  readonly blend: Blend;
  readonly hasStandIns?: boolean;
}

function hasInkOutside(bitmap: Bitmap, area: Box): boolean {
  const { widthDots, heightDots } = bitmap;
  const inside = intersection(boundsOf(bitmap), area) ?? box(0, 0, 0, 0);
  return [
    box(0, 0, widthDots, inside.yDots),
    box(0, 0, inside.xDots, heightDots),
    box(rightOf(inside), 0, widthDots - rightOf(inside), heightDots),
    box(0, bottomOf(inside), widthDots, heightDots - bottomOf(inside)),
  ].some((margin) => hasInk(bitmap, margin));
}

/** The page being built. */
export class ImageBuffer {
  hasStandIns = false;
  readonly #report: Report;
  #bitmap: Bitmap;
  #drawn: { readonly area: Box; readonly isPicture: boolean }[] = [];

  constructor(headDots: number, report: Report) {
    this.#bitmap = blankBitmap(headDots, 0);
    this.#report = report;
  }

  clear(): void {
    this.#bitmap = blankBitmap(this.#bitmap.widthDots, 0);
    this.#drawn = [];
    this.hasStandIns = false;
  }

  draw({ kind, bitmap, xDots, yDots, blend, hasStandIns = false }: Drawing, page: Box): void {
    const bounds = boundsOf(bitmap, xDots, yDots);
    if (!contains(page, bounds) && hasInkOutside(bitmap, { ...page, xDots: -xDots, yDots: -yDots })) {
      this.#report('off-page', `Ink falls outside the page of ${page.widthDots} x ${page.heightDots} dots.`);
    }
    const area = intersection(page, bounds);
    if (!area) return;
    if (this.#bitmap.heightDots < page.heightDots) this.#bitmap = this.#copy(page.heightDots);
    if (kind === 'picture' && this.#drawn.some((earlier) => intersection(earlier.area, area))) {
      this.#report('overlap', 'The picture overlaps something already drawn, which a printer may erase.');
    } else if (kind === 'text' && this.#coversPictureInk(area)) {
      this.#report('overlap', 'The text lies on ink of a picture, which a printer may erase.');
    }
    paint(this.#bitmap, bitmap, xDots, yDots, blend, area);
    this.#drawn.push({ area, isPicture: kind === 'picture' });
    this.hasStandIns ||= hasStandIns;
  }

  /** A copy of the page. Its size may have been set after the drawing. */
  snapshot(page: Box): Bitmap {
    if (this.#drawn.every(({ area }) => contains(page, area))) return this.#copy(page.heightDots);
    if (hasInkOutside(this.#bitmap, page)) {
      this.#report(
        'off-page',
        `Ink drawn earlier falls outside the page of ${page.widthDots} x ${page.heightDots} dots.`,
      );
    }
    const cropped = blankBitmap(this.#bitmap.widthDots, page.heightDots);
    paint(cropped, this.#bitmap, 0, 0, 'or', page);
    return cropped;
  }

  #copy(heightDots: number): Bitmap {
    const copy = blankBitmap(this.#bitmap.widthDots, heightDots);
    copy.bytes.set(this.#bitmap.bytes.subarray(0, copy.bytes.length));
    return copy;
  }

  #coversPictureInk(area: Box): boolean {
    return this.#drawn.some((earlier) => {
      const shared = earlier.isPicture && intersection(earlier.area, area);
      return shared && hasInk(this.#bitmap, shared);
    });
  }
}
