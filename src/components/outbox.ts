// The spool takes a moment to store a job, and a page may leave on the line after its call. Local storage is written
// at once, so such a job waits there for the next page that has its printer.
// The drop-in script bundles this file, so it imports no errors or messages.

import type { Content } from '../print/content.ts';
import type { Handover, PrintOptions } from '../spool/job-intake.ts';
import { parse, stringify } from './content-copy.ts';

const FORMAT_VERSION = 1;
const KEY_PREFIX = 'sato-printer:outbox:';
/** Locks and local storage reach other tabs by different ways, and each is given this long to catch up. */
const CATCH_UP_MS = 200;

/** A call to print that has not reached the spool yet. */
export interface PrintCall extends Handover {
  readonly version: typeof FORMAT_VERSION;
  /** The printer that the call is for, as `addressOf` names it. */
  readonly printer: string;
  /** Orders the calls that a page made within one millisecond. */
  readonly turn: number;
  readonly content: Content;
  readonly options: PrintOptions;
  /** The page called `window.print()`, so the browser's dialog will do if the spool refuses the job. */
  readonly allowsDialog?: boolean;
  /** The page was still arriving. It writes the call again once it is whole, unless it is closed first. */
  readonly isDraft?: boolean;
}

let turns = 0;

export function addressOf(name: string | null | undefined, isVirtual: boolean | undefined): string {
  return (name || 'default') + (isVirtual ? '#virtual' : '');
}

/** `content` must be a copy, from `copyContent`. */
export function printCall(printer: string, content: Content, options: PrintOptions): PrintCall {
  const id = Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36)).join('');
  return {
    version: FORMAT_VERSION,
    id,
    askedAtMs: Date.now(),
    turn: turns++,
    printer,
    content,
    options: { ...options },
  };
}

export function isOutboxKey(key: string | null): boolean {
  return key?.startsWith(KEY_PREFIX) ?? false;
}

/** Returns false if the call cannot be kept. A window that outlives this page passes itself as `owner`. */
export function keep(call: PrintCall, owner: Window = window): boolean {
  try {
    // The browser frees a lock when its page goes, which is how others learn that a draft is the last word.
    if (call.isDraft) owner.navigator.locks.request(KEY_PREFIX + call.id, () => new Promise(() => {})).catch(() => {});
    owner.localStorage.setItem(KEY_PREFIX + call.id, stringify(call));
    return true;
  } catch {
    return false;
  }
}

/** Returns whether the call was still there, so that only one tab acts on its failure. */
export function discard({ id }: PrintCall): boolean {
  try {
    const wasKept = localStorage.getItem(KEY_PREFIX + id) !== null;
    localStorage.removeItem(KEY_PREFIX + id);
    return wasKept;
  } catch {
    return false;
  }
}

/** Keeps the call if the page leaves before `storing` has ended. */
export function keepIfPageLeaves(call: PrintCall, storing: Promise<unknown>): void {
  let isKept = false;
  const onLeaving = (): void => void (isKept = keep(call));
  const end = (): void => removeEventListener('pagehide', onLeaving);
  addEventListener('pagehide', onLeaving);
  // A page that is leaving may see its downloads fail. The next page then has another try.
  storing.then(() => isKept && discard(call)).then(end, end);
}

/** Oldest first. A call in the format of a later release is left for that release. */
function keptCalls(printer: string): PrintCall[] {
  const read = (key: string): PrintCall | [] => {
    try {
      const call = parse(localStorage.getItem(key) ?? '') as PrintCall;
      return call.version === FORMAT_VERSION && call.printer === printer ? call : [];
    } catch {
      return [];
    }
  };
  try {
    const calls = Object.keys(localStorage).filter(isOutboxKey).flatMap(read);
    return calls.sort((one, other) => one.askedAtMs - other.askedAtMs || one.turn - other.turn);
  } catch {
    // The browser refuses this site its storage.
    return [];
  }
}

/** Hands on each call that is kept for a printer: at once, or for a draft when its page has gone without replacing it. */
export function forEachKept(printer: string, take: (call: PrintCall) => void): void {
  const catchUp = (): Promise<unknown> => new Promise((resolve) => setTimeout(resolve, CATCH_UP_MS));
  const takeOnceAbandoned = async ({ id }: PrintCall): Promise<void> => {
    await catchUp();
    await navigator.locks.request(KEY_PREFIX + id, catchUp);
    for (const call of keptCalls(printer)) if (call.id === id) take(call);
  };
  for (const call of keptCalls(printer)) {
    if (call.isDraft) takeOnceAbandoned(call).catch(() => {});
    else take(call);
  }
}
