export type Key = Pick<KeyboardEvent, 'key' | 'timeStamp' | 'repeat' | 'ctrlKey' | 'altKey' | 'metaKey'>;

/**
 * `first`: the key starts a run, which may turn out to be a scan.
 * `scanning`: the key belongs to a run that is as quick as a scanner.
 * `suffix`: the key is a second Enter or Tab after a scan.
 */
type KeyMeaning = { kind: 'other' | 'first' | 'scanning' | 'suffix' } | { kind: 'scan'; text: string };

const MIN_SCAN_CHARS = 3;
/** A scanner's keys mostly come within this time of each other. The quickest typists take twice as long. */
const SCANNER_GAP_MS = 40;
/** A longer pause ends a run of typing. */
const TYPING_PAUSE_MS = 250;
/** A wireless scanner may stall in mid-scan, and half a code must never pass for a whole one. */
const SCANNER_STALL_MS = 1000;
const SUFFIX_MS = 100;
/** Parts the fields of a GS1 code. Scanners send it as Ctrl+]. */
const GROUP_SEPARATOR = '\x1d';

function characterOf({ key, ctrlKey, altKey, metaKey }: Key): string | undefined {
  if (ctrlKey && !altKey) return key === ']' ? GROUP_SEPARATOR : undefined;
  return [...key].length === 1 && !metaKey ? key : undefined;
}

/** Tells a keyboard-wedge scanner from a person, by the keys' own time stamps, which a busy page does not distort. */
export class Wedge {
  #text = '';
  #gaps = 0;
  #quickGaps = 0;
  #lastKeyAtMs = -Infinity;
  #lastScanAtMs = -Infinity;

  /** True if at least two of every three gaps in this run were a scanner's. */
  get #isQuick(): boolean {
    return this.#quickGaps * 3 >= Math.max(1, this.#gaps) * 2;
  }

  read(event: Key): KeyMeaning {
    const { key, timeStamp, repeat } = event;
    const isEnd = key === 'Enter' || key === 'Tab';
    const character = characterOf(event);
    if (!isEnd && character === undefined) return { kind: 'other' };

    const gapMs = timeStamp - this.#lastKeyAtMs;
    this.#lastKeyAtMs = timeStamp;
    if (repeat || gapMs > (this.#isQuick ? SCANNER_STALL_MS : TYPING_PAUSE_MS)) this.#reset();
    if (isEnd) return this.#end(timeStamp);
    if (repeat) return { kind: 'other' };

    const isFirst = this.#text === '';
    this.#text += character;
    if (isFirst) return { kind: 'first' };
    this.#gaps++;
    if (gapMs <= SCANNER_GAP_MS) this.#quickGaps++;
    return { kind: this.#isQuick ? 'scanning' : 'other' };
  }

  #end(atMs: number): KeyMeaning {
    const text = this.#text;
    const isScan = text.length >= MIN_SCAN_CHARS && this.#isQuick;
    this.#reset();
    if (!isScan) return { kind: text === '' && atMs - this.#lastScanAtMs <= SUFFIX_MS ? 'suffix' : 'other' };
    this.#lastScanAtMs = atMs;
    return { kind: 'scan', text };
  }

  #reset(): void {
    this.#text = '';
    this.#gaps = 0;
    this.#quickGaps = 0;
  }
}
