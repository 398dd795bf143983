import type { Warn } from '../model/warning.ts';
import type { Plan } from './plan.ts';
import type { Setup } from '../model/setup.ts';

/** What a kind of content is given to plan its pages with. */
export interface PlanContext {
  readonly setup: Setup;
  /** The time that `today` and `now` stand for, in milliseconds since 1970. */
  readonly acceptedAtMs: number;
  /** Gives the file behind a URL. It is kept with the job, so that a later plan needs no network. */
  readonly readFile: (url: string) => Promise<Blob | Uint8Array>;
  /** Call it before the plan is returned. Repeats are dropped. */
  readonly warn: Warn;
}

/**
 * One kind of content. `Given` is what a caller may pass, and `Held` is the copy that a job keeps.
 * The file that defines a kind is loaded with the library, so all but the checks belongs behind `lazy()`.
 */
export interface ContentKind<Given, Held> {
  /** True for what a caller gives, and also for its held copy. */
  recognises(content: unknown): content is Given | Held;
  /**
   * Makes a copy that IndexedDB can store. Whatever the caller could change must be copied before the first `await`.
   * Given a held copy, it gives an equal one.
   */
  hold(content: Given | Held): Held | Promise<Held>;
  plan(content: Held, context: PlanContext): Promise<Plan>;
  /** Loads now what `hold` and `plan` would load on first use. */
  preload?(): Promise<unknown>;
}

/** Whether the content is a plain object, or a framework's proxy of one, with this key. A method, such as jQuery's `html`, is none. */
export function hasKey(content: unknown, key: string): boolean {
  if (Object.prototype.toString.call(content) !== '[object Object]') return false;
  return key in (content as object) && typeof (content as Record<string, unknown>)[key] !== 'function';
}
