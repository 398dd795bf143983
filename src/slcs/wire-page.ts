import type { Paper } from '../model/paper.ts';
import { printPage, startPage, useCutter } from './commands.ts';

/** Of our commands, only the pictures `LC` and `LD` begin with it. */
const PICTURE_INITIAL = 'L'.charCodeAt(0);

/** A page as the link sends it. */
export interface WirePage {
  /** Whole commands that build the page and move no paper. A query may go between any two. */
  readonly body: readonly Uint8Array[];
  /** The bytes that make paper move, after which the page cannot be taken back. */
  readonly trigger: Uint8Array;
  /** The length of one copy. */
  readonly lengthDots: number;
  /** The gap or mark after each copy, which is fed too. */
  readonly gapDots: number;
  readonly copies: number;
  /** The caller's own bytes, which may do anything. */
  readonly isRaw: boolean;
  /** Set on a heavy page of a roll. */
  readonly inStrips?: {
    /** The same paper as shorter pages of about this length, so that the first can print while the rest travels. */
    cut(stripDots: number): Promise<WirePage[]>;
    /** Blank paper, to feed if the strips are broken off. */
    readonly gap: WirePage;
  };
}

export interface PageFrame {
  readonly paper: Paper;
  readonly lengthDots: number;
  readonly copies: number;
  /** Undefined on a printer with no cutter. */
  readonly cut: boolean | undefined;
}

export function wirePage({ paper, lengthDots, copies, cut }: PageFrame, drawing: readonly Uint8Array[]): WirePage {
  const body = [startPage(paper, lengthDots), ...(cut === undefined ? [] : [useCutter(cut)]), ...drawing];
  return { body, trigger: printPage(copies), lengthDots, gapDots: paper.gapDots, copies, isRaw: false };
}

export function rawWirePage(bytes: Uint8Array): WirePage {
  return { body: [], trigger: bytes, lengthDots: 0, gapDots: 0, copies: 1, isRaw: true };
}

export function bodyBytes({ body }: WirePage): number {
  return body.reduce((sum, { length }) => sum + length, 0);
}

export function mayHoldPictures({ isRaw, body }: WirePage): boolean {
  return isRaw || body.some(([initial]) => initial === PICTURE_INITIAL);
}

/** How much paper the page's print command feeds. */
export function feedDots({ lengthDots, gapDots, copies }: WirePage): number {
  return (lengthDots + gapDots) * copies;
}

/** Shares a page's copies among print commands that each feed at most `maxDots`, or one copy. */
export function* runsOf(page: WirePage, maxDots: number): Generator<WirePage> {
  const copiesPerRun = Math.max(1, Math.floor(maxDots / (page.lengthDots + page.gapDots)));
  if (page.copies <= copiesPerRun) {
    yield page;
    return;
  }
  for (let copiesLeft = page.copies; copiesLeft > 0; copiesLeft -= copiesPerRun) {
    const copies = Math.min(copiesLeft, copiesPerRun);
    yield { ...page, copies, trigger: printPage(copies) };
  }
}

/** The most that one picture command holds, uncompressed. After a cut link, this many bytes of anything bring the parser out of the picture. */
export const MAX_BAND_PLAIN_BYTES = 4000;
/**
 * The longest command that we send. Two commands this long fit the receive buffer, so one travels while the other is
 * confirmed.
 */
export const MAX_COMMAND_BYTES = 2000;
