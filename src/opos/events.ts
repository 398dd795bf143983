import { WAIT_ADVICE } from '../link/waits.ts';
import { ENGLISH } from '../messages/language.ts';
import { type WaitReason } from '../model/settings.ts';
import type { JobOutcome, OposError } from '../model/error.ts';
import { OPOS_EL_OUTPUT, OPOS_ER_CLEAR, OPOS_ER_RETRY } from './constants.ts';

export class OutputCompleteEvent extends Event {
  readonly outputID: number;

  constructor(outputID: number) {
    super('outputcomplete');
    this.outputID = outputID;
  }
}

export class StatusUpdateEvent extends Event {
  /** One of the `PTR_SUE_*` and `OPOS_SUE_*` constants. */
  readonly data: number;

  constructor(data: number) {
    super('statusupdate');
    this.data = data;
  }
}

/** The printer has begun or ceased to wait for a person. Nothing prints while it waits. */
export class WaitChangeEvent extends Event {
  /** Undefined when the wait is over. */
  readonly waitingFor: WaitReason | undefined;
  /** What to tell the person. Empty when the wait is over. */
  readonly message: string;

  constructor(waitingFor: WaitReason | undefined) {
    super('waitchange');
    this.waitingFor = waitingFor;
    this.message = waitingFor ? ENGLISH.say(WAIT_ADVICE[waitingFor]) : '';
  }
}

/** With no answer the queue retries too, but it does not print an uncertain page again. */
export type ErrorAnswer = 'unanswered' | 'retry' | 'assume-printed' | 'clear';

/** An asynchronous request has failed, and the queue waits for the answer. */
export class OutputErrorEvent extends Event {
  readonly error: OposError;
  readonly resultCode: number;
  readonly resultCodeExtended: number;
  readonly errorLocus: number = OPOS_EL_OUTPUT;
  /** The first request that has not completed. Every one before it is on paper. */
  readonly outputID: number;
  /** That request and those that share its page, in order. `outcome` and the answer hold for all of them. */
  readonly outputIDs: readonly number[];
  readonly outcome: JobOutcome;
  #answer: ErrorAnswer = 'unanswered';
  #response: Promise<unknown> | undefined;

  constructor(error: OposError, outputIDs: readonly number[]) {
    super('error');
    this.error = error;
    this.resultCode = error.resultCode;
    this.resultCodeExtended = error.resultCodeExtended;
    this.outputID = outputIDs[0] ?? 0;
    this.outputIDs = outputIDs;
    this.outcome = error.outcome;
  }

  /** OPOS_ER_RETRY or OPOS_ER_CLEAR. An uncertain page is sent again only if a listener writes the former. */
  get errorResponse(): number {
    return this.#answer === 'clear' ? OPOS_ER_CLEAR : OPOS_ER_RETRY;
  }

  set errorResponse(response: number) {
    this.#answer = response === OPOS_ER_CLEAR ? 'clear' : 'retry';
  }

  /** Holds the queue until the promise settles. It may resolve with the response. Call it before any `await`. */
  respondWith(response: Promise<number | void>): void {
    this.#response = Promise.resolve(response).then((value) => {
      if (typeof value === 'number') this.errorResponse = value;
    });
  }

  /** Says that the uncertain page is on paper, so that the request carries on after it. */
  assumePrinted(): void {
    this.#answer = 'assume-printed';
  }

  /** @internal */
  async answer(): Promise<ErrorAnswer> {
    // A promise that rejects, as that of a broken dialog would, counts as no answer.
    await this.#response?.catch(() => {});
    return this.#answer;
  }
}

export interface PosPrinterEventMap {
  outputcomplete: OutputCompleteEvent;
  statusupdate: StatusUpdateEvent;
  error: OutputErrorEvent;
  waitchange: WaitChangeEvent;
}
