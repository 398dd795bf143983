import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { Wedge } from './wedge.ts';

interface ScanListener {
  /** Keys are about to arrive that may prove to be a scan. */
  mark(): void;
  /** The keys were a scan, so whatever they typed into a field since `mark` must be taken back. */
  scan(text: string): void;
}

/** Hears a keyboard-wedge scanner, wherever the focus is. */
export class Scanner implements ReactiveController {
  readonly #wedge = new Wedge();
  readonly #listener: ScanListener;

  constructor(host: ReactiveControllerHost, listener: ScanListener) {
    this.#listener = listener;
    host.addController(this);
  }

  hostConnected(): void {
    addEventListener('keydown', this.#onKey, { capture: true });
  }

  hostDisconnected(): void {
    removeEventListener('keydown', this.#onKey, { capture: true });
  }

  readonly #onKey = (event: KeyboardEvent): void => {
    // Autofill sends key events that have no key.
    if (!event.key) return;
    const meaning = this.#wedge.read(event);
    if (meaning.kind === 'other') return;
    if (meaning.kind === 'first') return this.#listener.mark();
    if (meaning.kind === 'scan') this.#listener.scan(meaning.text);
    // In a field, quick keys may yet be a person's. Elsewhere a space or an Enter would press the focused button.
    const isInField = event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement;
    if (meaning.kind !== 'scanning' || !isInField) event.preventDefault();
  };
}
