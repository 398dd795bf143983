import { msg } from '../messages/message.ts';
import { bottomOf } from '../model/box.ts';
import { invalid } from '../model/error.ts';
import { MAX_PAGE_LENGTH_DOTS, MAX_REQUEST_LENGTH_DOTS } from '../model/limits.ts';
import { moveItem, type Page, type PageItem, type RawBytes, type PageOrRaw } from '../model/page.ts';
import { DOTS_PER_MM, type Paper } from '../model/paper.ts';
import { timeSlicer } from '../runtime/system-clock.ts';
import { clipItems, placeBlock } from './block.ts';
import { pageLengthDots } from './page-break.ts';
import { feedRow, rowBlock, type Row } from './row.ts';

/** The distance from the print head to the tear bar or cutter. The PV's is not published, so this errs on the long side. */
export const TEAR_OFF_DOTS = 120;
const SHORTEST_CUT_PAGE_DOTS = 8;

/** What a request is made of, in the order in which it comes out. */
export type FlowPart =
  | Row
  | RawBytes
  /** Brings the last line past the tear bar, unless it is there already. */
  | { readonly kind: 'tear-feed' }
  /** `feedsFirst` adds a tear feed. With no cutter, that is all a cut does. */
  | { readonly kind: 'cut'; readonly feedsFirst: boolean }
  /** `feedsBlank` asks for a blank label where there is no label to finish. */
  | { readonly kind: 'label-end'; readonly feedsBlank: boolean };

/** What earlier requests left at the print head. */
export interface PaperPosition {
  /** How much blank paper has been fed since the last ink. */
  readonly blankDots: number;
  readonly isAfterLabel: boolean;
}

export const UNKNOWN_POSITION: PaperPosition = { blankDots: 0, isAfterLabel: false };

export function maxPageDots({ labelLengthDots }: Paper): number {
  return labelLengthDots ?? MAX_PAGE_LENGTH_DOTS;
}

export function flowLengthDots(parts: readonly FlowPart[]): number {
  return parts.reduce((sum, part) => sum + (part.kind === 'row' ? part.heightDots : 0), 0);
}

export function checkRequestLength(lengthDots: number): void {
  if (lengthDots <= MAX_REQUEST_LENGTH_DOTS) return;
  invalid(
    msg('One request may take {metres} m of paper. Print it in parts.', {
      metres: MAX_REQUEST_LENGTH_DOTS / DOTS_PER_MM / 1000,
    }),
  );
}

/** Cuts the parts of one request into pages, as they come. */
class Paginator {
  readonly pages: PageOrRaw[] = [];
  position: PaperPosition;
  readonly #paper: Paper;
  readonly #hasCutter: boolean;
  /** The items that are not wholly on a page yet, placed from the top of the request. */
  #items: PageItem[] = [];
  #pageTopDots = 0;
  #bottomDots = 0;

  constructor(paper: Paper, hasCutter: boolean, position: PaperPosition) {
    this.#paper = paper;
    this.#hasCutter = hasCutter;
    this.position = position;
  }

  get #isLabels(): boolean {
    return this.#paper.labelLengthDots !== undefined;
  }

  add(part: FlowPart): void {
    if (part.kind === 'row') return this.#addRow(part);
    if (part.kind === 'tear-feed') return this.#feedToTear();
    if (part.kind === 'cut') return this.#cut(part.feedsFirst);
    this.finish();
    if (part.kind === 'raw') {
      this.pages.push(part);
      this.position = UNKNOWN_POSITION;
    } else if (part.feedsBlank) {
      if (!this.position.isAfterLabel) this.pages.push(this.#page(maxPageDots(this.#paper), []));
      this.position = UNKNOWN_POSITION;
    }
  }

  /** Ends one page, if there is more than a page holds. */
  breakPage(): boolean {
    const maxDots = maxPageDots(this.#paper);
    if (this.#bottomDots - this.#pageTopDots <= maxDots) return false;
    this.#endPage(pageLengthDots(this.#items, this.#pageTopDots, maxDots, this.#isLabels));
    return true;
  }

  finish(): void {
    while (this.breakPage());
    if (this.#bottomDots > this.#pageTopDots) this.#endPage(this.#bottomDots - this.#pageTopDots);
  }

  #addRow(row: Row): void {
    const block = rowBlock(row, this.#paper.widthDots);
    if (this.#isLabels) {
      const maxDots = maxPageDots(this.#paper);
      // A row that one label can hold is not shared between two.
      const inkDots = block.items.reduce((lowest, item) => Math.max(lowest, bottomOf(item.clip ?? item.box)), 0);
      if (inkDots <= maxDots && this.#bottomDots + inkDots > this.#pageTopDots + maxDots) this.finish();
    }
    for (const item of placeBlock(block, 0, this.#bottomDots)) this.#items.push(item);
    this.#bottomDots += row.heightDots;
    checkRequestLength(this.#bottomDots);
    const blankDots = block.items.length > 0 ? 0 : this.position.blankDots + row.heightDots;
    this.position = { ...this.position, blankDots };
  }

  #feedToTear(): void {
    if (!this.#isLabels) this.#feed(Math.max(0, TEAR_OFF_DOTS - this.position.blankDots));
  }

  #cut(feedsFirst: boolean): void {
    if (feedsFirst || !this.#hasCutter) this.#feedToTear();
    if (!this.#isLabels && !this.#hasCutter) return;
    // The cutter works only at the end of a page, so a cut with no page before it needs a short blank one.
    const hasUncutPage = (): boolean => this.pages.at(-1)?.kind === 'page';
    if (!this.#isLabels && this.#bottomDots === this.#pageTopDots && !hasUncutPage()) {
      this.#feed(SHORTEST_CUT_PAGE_DOTS);
    }
    this.finish();
    if (this.#hasCutter && hasUncutPage()) this.pages.push({ ...(this.pages.pop() as Page), cutAfter: true });
  }

  #feed(heightDots: number): void {
    this.#addRow(feedRow(heightDots));
  }

  #endPage(lengthDots: number): void {
    const topDots = this.#pageTopDots;
    const endDots = topDots + lengthDots;
    this.#pageTopDots = endDots;
    const items = this.#items.filter(({ box }) => box.yDots < endDots).map((item) => moveItem(item, 0, -topDots));
    this.#items = this.#items.filter((item) => bottomOf(item.clip ?? item.box) > endDots);
    if (!this.#isLabels) {
      this.pages.push(this.#page(lengthDots, items));
    } else if (items.length > 0) {
      // A label is longer than the part of the flow that it takes. What belongs to the next must not show on it.
      const clip = { xDots: 0, yDots: 0, widthDots: this.#paper.widthDots, heightDots: lengthDots };
      this.pages.push(this.#page(maxPageDots(this.#paper), clipItems(items, clip)));
      this.position = { blankDots: 0, isAfterLabel: true };
    }
  }

  #page(heightDots: number, items: PageItem[]): Page {
    return { kind: 'page', widthDots: this.#paper.widthDots, heightDots, items };
  }
}

export interface Paginated {
  readonly pages: PageOrRaw[];
  readonly position: PaperPosition;
}

export async function paginate(
  parts: readonly FlowPart[],
  paper: Paper,
  hasCutter: boolean,
  position = UNKNOWN_POSITION,
): Promise<Paginated> {
  checkRequestLength(flowLengthDots(parts));
  const paginator = new Paginator(paper, hasCutter, position);
  const yieldIfDue = timeSlicer();
  for (const part of parts) {
    paginator.add(part);
    do {
      await yieldIfDue();
    } while (paginator.breakPage());
  }
  paginator.finish();
  return paginator;
}
