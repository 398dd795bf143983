import { ENGLISH } from '../messages/language.ts';
import { msg, verbatim, type Message } from '../messages/message.ts';
import * as code from './result-codes.ts';

/** Each cause of failure, with the result code and extended code that OPOS gives it. */
const CODES = {
  closed: [code.OPOS_E_CLOSED, 0],
  claimed: [code.OPOS_E_CLAIMED, 0],
  'not-claimed': [code.OPOS_E_NOTCLAIMED, 0],
  'claim-timeout': [code.OPOS_E_TIMEOUT, 0],
  disabled: [code.OPOS_E_DISABLED, 0],
  busy: [code.OPOS_E_BUSY, 0],
  cancelled: [code.OPOS_E_FAILURE, 0],
  expired: [code.OPOS_E_TIMEOUT, 0],

  invalid: [code.OPOS_E_ILLEGAL, 0],
  unprintable: [code.OPOS_E_FAILURE, 0],
  'not-found': [code.OPOS_E_NOEXIST, 0],
  'bad-image': [code.OPOS_E_EXTENDED, code.OPOS_EPTR_BADFORMAT],
  'too-big': [code.OPOS_E_EXTENDED, code.OPOS_EPTR_TOOBIG],

  'cover-open': [code.OPOS_E_EXTENDED, code.OPOS_EPTR_COVER_OPEN],
  'paper-out': [code.OPOS_E_EXTENDED, code.OPOS_EPTR_REC_EMPTY],
  overheated: [code.OPOS_E_FAILURE, code.OPOS_EPTR_OVERHEAT],
  'label-not-found': [code.OPOS_E_FAILURE, code.OPOS_EPTR_MECHANICAL],
  'cutter-jam': [code.OPOS_E_FAILURE, code.OPOS_EPTR_CUTTER],
  'printer-error': [code.OPOS_E_FAILURE, code.OPOS_EPTR_UNRECOVERABLE],
  unconfirmed: [code.OPOS_E_FAILURE, 0],

  'no-answer': [code.OPOS_E_OFFLINE, 0],
  disconnected: [code.OPOS_E_OFFLINE, 0],
  'port-busy': [code.OPOS_E_OFFLINE, 0],
  'port-denied': [code.OPOS_E_OFFLINE, 0],
  'not-paired': [code.OPOS_E_OFFLINE, 0],
  'wrong-baud-rate': [code.OPOS_E_OFFLINE, 0],
  'not-slcs': [code.OPOS_E_OFFLINE, 0],
  'wrong-printer': [code.OPOS_E_OFFLINE, 0],

  'load-failed': [code.OPOS_E_FAILURE, 0],
  blocked: [code.OPOS_E_FAILURE, 0],
  storage: [code.OPOS_E_FAILURE, 0],
  internal: [code.OPOS_E_FAILURE, 0],
} as const;

export type ErrorReason = keyof typeof CODES;

/**
 * What became of the page on which a job stopped.
 * `held`: the printer has it and prints it by itself once the fault is mended.
 * `uncertain`: it may or may not be on paper.
 */
export type JobOutcome = 'not-printed' | 'held' | 'uncertain';

export interface OposErrorDetails {
  readonly cause?: unknown;
  /** Stands in for the reason's usual result code. */
  readonly resultCode?: number;
  readonly outcome?: JobOutcome;
  readonly pagesPrinted?: number;
  readonly path?: string;
  /** What to show an operator, where the message says more than they can use. */
  readonly wording?: Message;
}

/** The one error of this library. Its message says what went wrong and what to do. */
export class OposError extends Error {
  override readonly name = 'OposError';
  readonly reason: ErrorReason;
  readonly resultCode: number;
  readonly resultCodeExtended: number;
  readonly outcome: JobOutcome;
  /** Pages of the job that were confirmed before it stopped. */
  readonly pagesPrinted: number;
  /** Where in a document the fault lies, such as `blocks[3].data`. */
  readonly path: string | undefined;
  /** The message as data, without the path, for `localize`. */
  readonly wording: Message;

  constructor(reason: ErrorReason, message: string | Message, details: OposErrorDetails = {}) {
    const wording = typeof message === 'string' ? verbatim(message) : message;
    super(ENGLISH.say(wording), details.cause === undefined ? undefined : { cause: details.cause });
    this.wording = details.wording ?? wording;
    this.reason = reason;
    this.resultCode = details.resultCode ?? CODES[reason][0];
    this.resultCodeExtended = CODES[reason][1];
    this.outcome = details.outcome ?? 'not-printed';
    this.pagesPrinted = details.pagesPrinted ?? 0;
    this.path = details.path;
  }
}

/** A wrong value for a message. Written plainly, "2" or [2] would read as the number that was wanted. */
export function shown(value: unknown): string {
  if (typeof value === 'object' && value) return Array.isArray(value) ? 'a list' : 'an object';
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function toOposError(error: unknown): OposError {
  if (error instanceof OposError) return error;
  const wording = msg('The driver failed unexpectedly: {cause}', { cause: messageOf(error) });
  return new OposError('internal', wording, { cause: error });
}

/** Refuses content or a setting that may have come from an operator. */
export function invalid(message: Message): never {
  throw new OposError('invalid', message);
}

/** Refuses a call that only a programmer can mend. Its message stays English. */
export function misuse(message: string): never {
  throw new OposError('invalid', message);
}

/** Browser errors are told by name: their classes differ between realms. */
export function errorName(error: unknown): string {
  return String((error as { name?: unknown } | null)?.name);
}
