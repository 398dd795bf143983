import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { toOposError, type ErrorReason, type OposError } from '../model/error.ts';
import { discard, forEachKept, isOutboxKey, type PrintCall } from './outbox.ts';

/** A call that is refused for one of these may be taken later, so it stays in the outbox. */
const PASSING_REFUSALS: readonly ErrorReason[] = ['load-failed', 'storage', 'busy'];

export interface Recipient {
  /** What the calls for this printer are addressed to. */
  address(): string;
  store(call: PrintCall): Promise<unknown>;
  onRefusal(call: PrintCall, error: OposError): void;
}

/** Moves an element's calls from the outbox into its spool. Several tabs may do so at once: the spool stores one. */
export class OutboxReader implements ReactiveController {
  readonly #recipient: Recipient;
  /** The ids of the calls that are on their way into the spool. */
  readonly #taken = new Set<string>();
  #hasPrinter = false;

  constructor(host: ReactiveControllerHost, recipient: Recipient) {
    this.#recipient = recipient;
    host.addController(this);
  }

  read(): void {
    forEachKept(this.#recipient.address(), (call) => void this.#take(call));
  }

  /** The tab that has the printer reads on behalf of windows that print and close. */
  notePrinter(hasPrinter: boolean): void {
    const isNews = hasPrinter && !this.#hasPrinter;
    this.#hasPrinter = hasPrinter;
    if (isNews) this.read();
  }

  hostConnected(): void {
    addEventListener('storage', this.#onStorage);
  }

  hostDisconnected(): void {
    removeEventListener('storage', this.#onStorage);
  }

  readonly #onStorage = ({ key, newValue }: StorageEvent): void => {
    if (newValue && isOutboxKey(key) && this.#hasPrinter) this.read();
  };

  async #take(call: PrintCall): Promise<void> {
    if (this.#taken.has(call.id)) return;
    this.#taken.add(call.id);
    try {
      await this.#recipient.store(call);
      discard(call);
    } catch (thrown) {
      const error = toOposError(thrown);
      this.#recipient.onRefusal(call, error);
      if (!PASSING_REFUSALS.includes(error.reason)) discard(call);
    }
    this.#taken.delete(call.id);
  }
}
