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

/** `unanswered` retries too, but is no decision to print an uncertain page again. */
export type ErrorAnswer = 'unanswered' | 'retry' | 'assume-printed' | 'clear';

/** An asynchronous request has failed, and the queue waits for the answer. */
export class OutputErrorEvent extends Event {
  readonly error: OposError;
  readonly resultCode: number;
  readonly resultCodeExtended: number;
  readonly errorLocus: number = OPOS_EL_OUTPUT;
  readonly outputID: number;
  readonly outcome: JobOutcome;
  #answer: ErrorAnswer = 'unanswered';
  #response: Promise<unknown> | undefined;

  constructor(error: OposError, outputID: number) {
    super('error');
    this.error = error;
    this.resultCode = error.resultCode;
    this.resultCodeExtended = error.resultCodeExtended;
    this.outputID = outputID;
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
    // A dialog that fails has decided nothing.
    await this.#response?.catch(() => {});
    return this.#answer;
  }
}

export interface PosPrinterEventMap {
  outputcomplete: OutputCompleteEvent;
  statusupdate: StatusUpdateEvent;
  error: OutputErrorEvent;
}
