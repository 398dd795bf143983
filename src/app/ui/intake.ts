import type { ReactiveController, ReactiveElement } from 'lit';

interface Takers {
  readonly files: (files: File[]) => unknown;
  /** Text pasted outside any field, or into one that has `data-intake`. */
  readonly text?: (text: string) => unknown;
  /** The files that pasted text stands for, if any. */
  readonly filesIn?: (text: string) => File[];
}

/** Takes what is dropped or pasted anywhere in the page, for as long as its host is on show. */
export class Intake implements ReactiveController {
  readonly #host: ReactiveElement;
  readonly #takers: Takers;
  #listening: AbortController | undefined;

  constructor(host: ReactiveElement, takers: Takers) {
    this.#host = host;
    this.#takers = takers;
    host.addController(this);
  }

  hostConnected(): void {
    const { signal } = (this.#listening = new AbortController());
    const listen = <Name extends keyof WindowEventMap>(name: Name, heed: (event: WindowEventMap[Name]) => void): void =>
      addEventListener(name, (event) => void (this.#host.closest('[hidden]') || heed(event)), { signal });
    listen('dragover', (event) => this.#hover(event));
    listen('dragleave', () => this.#host.classList.remove('receiving'));
    listen('drop', (event) => this.#takeFiles(event, event.dataTransfer));
    listen('paste', (event) => this.#paste(event));
  }

  hostDisconnected(): void {
    this.#listening?.abort();
  }

  #hover(event: DragEvent): void {
    // eslint-disable-next-line messages/no-bare-words -- It is the browser's name for the type.
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    this.#host.classList.add('receiving');
  }

  #takeFiles(event: Event, transfer: DataTransfer | null): void {
    this.#host.classList.remove('receiving');
    if (!transfer?.files.length) return;
    event.preventDefault();
    this.#takers.files([...transfer.files]);
  }

  #paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain');
    const files = text ? this.#takers.filesIn?.(text) : undefined;
    if (files?.length) {
      event.preventDefault();
      return void this.#takers.files(files);
    }
    // A spreadsheet copies a picture of the cells along with their text.
    if (!text || !this.#takers.text) return this.#takeFiles(event, event.clipboardData);
    if (event.target instanceof Element && event.target.matches(':is(input, textarea):not([data-intake])')) return;
    event.preventDefault();
    this.#takers.text(text);
  }
}
