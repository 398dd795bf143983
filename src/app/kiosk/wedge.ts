import { readKey, type Key, type Readings } from './key-positions.ts';

type TimedKey = Key & Pick<KeyboardEvent, 'timeStamp' | 'repeat'>;

/**
 * `first`: the key starts a run, which may turn out to be a scan.
 * `scanning`: the key belongs to a run that is as quick as a scanner.
 * `suffix`: the key is a second Enter or Tab after a scan.
 */
type KeyMeaning = { kind: 'other' | 'first' | 'scanning' | 'suffix' } | { kind: 'scan'; readings: Readings };

/** Fingers can roll over fewer keys than this at a scanner's speed. */
const MIN_SURE_KEYS = 3;
/** A scanner's keys mostly come within this time of each other. The quickest typists take twice as long. */
const SCANNER_GAP_MS = 40;
/** A longer pause ends a run of typing. */
const TYPING_PAUSE_MS = 250;
/** A wireless scanner may stall in mid-scan, and half a code must never pass for a whole one. */
const SCANNER_STALL_MS = 1000;
const SUFFIX_MS = 100;

/** Tells a keyboard-wedge scanner from a person, by the keys' own time stamps, which a busy page does not distort. */
export class Wedge {
  #keys: Readings[] = [];
  #quickGaps = 0;
  #lastKeyAtMs = -Infinity;
  #lastScanAtMs = -Infinity;

  /** True if at least two of every three gaps in this run were a scanner's. */
  get #isQuick(): boolean {
    return this.#quickGaps * 3 >= Math.max(1, this.#keys.length - 1) * 2;
  }

  read(event: TimedKey, isInField = true): KeyMeaning {
    const { key, timeStamp, repeat } = event;
    const isEnd = key === 'Enter' || key === 'Tab';
    const readings = readKey(event);
    if (!isEnd && !readings) return { kind: 'other' };

    const gapMs = timeStamp - this.#lastKeyAtMs;
    this.#lastKeyAtMs = timeStamp;
    if (repeat || gapMs > (this.#isQuick ? SCANNER_STALL_MS : TYPING_PAUSE_MS)) this.#reset();
    if (!readings) return this.#end(timeStamp, this.#isScan(gapMs, isInField));
    if (repeat) return { kind: 'other' };

    if (this.#keys.push(readings) === 1) return { kind: 'first' };
    if (gapMs <= SCANNER_GAP_MS) this.#quickGaps++;
    return { kind: this.#isQuick ? 'scanning' : 'other' };
  }

  /** A short code counts only if its Enter came as quickly, and a single key only where nobody would be typing. */
  #isScan(gapBeforeEndMs: number, isInField: boolean): boolean {
    const count = this.#keys.length;
    if (count >= MIN_SURE_KEYS) return this.#isQuick;
    if (gapBeforeEndMs > SCANNER_GAP_MS) return false;
    return count === 1 ? !isInField && this.#keys[0]?.typed !== ' ' : this.#isQuick;
  }

  #end(atMs: number, isScan: boolean): KeyMeaning {
    const keys = this.#keys;
    this.#reset();
    if (!isScan) return { kind: keys.length === 0 && atMs - this.#lastScanAtMs <= SUFFIX_MS ? 'suffix' : 'other' };
    this.#lastScanAtMs = atMs;
    const joined = (way: keyof Readings): string =>
      keys
        .map((key) => key[way])
        .join('')
        .trim();
    return { kind: 'scan', readings: { typed: joined('typed'), positions: joined('positions') } };
  }

  #reset(): void {
    this.#keys = [];
    this.#quickGaps = 0;
  }
}
