import { copyContent } from '../components/content-copy.ts';
import {
  addressOf,
  discard,
  keep,
  keepIfPageLeaves,
  forEachKept,
  printCall,
  type PrintCall,
} from '../components/outbox.ts';
import { PRINTER_KEY_PREFIX, printerIdOf } from '../link/pairing/printer-names.ts';
import type { SatoPrinter } from '../components/sato-printer.ts';
import type { Content } from '../print/content.ts';
import type { PrintOptions } from '../spool/job-intake.ts';
import type { PrintJob } from '../spool/job-record.ts';
import { showLateDialog } from './late-dialog.ts';

/** A customer who has waited this long has gone. */
const EXPIRES_AFTER_MS = 10 * 60_000;
/** After this, receipts that wait for the library go to the browser's dialog. */
const LOAD_TIMEOUT_MS = 15_000;

/** The element's attributes, by name. */
export type Attributes = Readonly<Record<string, string>>;

/** Calls a method of an element that may not be there yet, with the content as it is now. */
export function callWhenReady(
  ready: Promise<SatoPrinter>,
  method: 'print' | 'submit',
  address: string,
  content: Content,
  options: PrintOptions,
): Promise<PrintJob> {
  const copy = copyContent(content);
  if (copy) keepIfPageLeaves(printCall(address, copy, options), ready);
  return ready.then((element) => element[method](copy ?? content, options));
}

/** One printer as the script sees it: a floating element that may still be loading, and the way into its spool. */
export class Station {
  readonly ready: Promise<SatoPrinter>;
  readonly #attributes: Attributes;
  #element: SatoPrinter | undefined;
  #isLibraryMissing = false;
  /** Dialogs open one at a time. */
  #lastDialog = Promise.resolve();

  constructor(attributes: Attributes, library: Promise<unknown>) {
    this.#attributes = attributes;
    const timer = setTimeout(() => this.#doWithoutLibrary(), LOAD_TIMEOUT_MS);
    this.ready = library.then(() => this.#mount()).finally(() => clearTimeout(timer));
    this.ready.catch((error: unknown) => {
      console.error('sato-printer did not load, so the browser prints instead.', error);
      this.#doWithoutLibrary();
    });
  }

  /** Whether a printer is there to take a receipt, sooner or later. It does not wait for the library. */
  canPrint(source: Window): boolean {
    if (this.#isLibraryMissing) return false;
    const { name, virtual, port } = this.#settings();
    if (virtual || port) return true;
    try {
      const { localStorage } = source;
      const saved = localStorage.getItem(PRINTER_KEY_PREFIX + printerIdOf(localStorage, addressOf(name, false)));
      const { kind } = (JSON.parse(saved ?? '') as { port: { kind: string } }).port;
      return kind === 'virtual' || kind in source.navigator;
    } catch {
      // No printer is saved under that name, or it has not been paired on this device.
      return false;
    }
  }

  /** Keeps what has come of a page that is still arriving, in case it is closed with no warning. */
  keepDraft(receipt: Content, source: Window): PrintCall {
    const draft = this.#callFor(receipt);
    keep({ ...draft, isDraft: true }, source);
    return draft;
  }

  /** Returns true once the receipt of a window is safe, and false if it cannot be kept. It replaces any draft. */
  accept(receipt: Content, source: Window, draft?: PrintCall): boolean {
    if (!keep({ ...(draft ?? this.#callFor(receipt)), content: receipt }, source)) return false;
    this.#attach();
    this.#element?.emptyOutbox();
    return true;
  }

  print(content: Content, givenOptions?: PrintOptions): Promise<PrintJob> {
    const options = { expiresAfterMs: EXPIRES_AFTER_MS, ...givenOptions };
    this.#attach();
    return (
      this.#element?.print(content, options) ?? callWhenReady(this.ready, 'print', this.#address(), content, options)
    );
  }

  #callFor(receipt: Content): PrintCall {
    return { ...printCall(this.#address(), receipt, { expiresAfterMs: EXPIRES_AFTER_MS }), allowsDialog: true };
  }

  /** A page may change the element's properties once it has the element. */
  #settings(): Pick<SatoPrinter, 'name' | 'virtual' | 'port'> {
    return this.#element ?? { name: this.#attributes.name, virtual: 'virtual' in this.#attributes };
  }

  #address(): string {
    const { name, virtual } = this.#settings();
    return this.#element?.outboxAddress ?? addressOf(name, virtual);
  }

  #mount(): SatoPrinter {
    const element = document.createElement('sato-printer');
    for (const [name, value] of Object.entries({ floating: '', ...this.#attributes }))
      element.setAttribute(name, value);
    element.dropIn = { showDialog: (call) => this.#showDialog(call) };
    this.#element = element;
    this.#isLibraryMissing = false;
    this.#attach();
    const observer = new MutationObserver(() => this.#attach());
    observer.observe(document, { childList: true, subtree: true });
    return element;
  }

  /** Beside the body, the element outlives a page that replaces its body, and is no part of what is printed. */
  #attach(): void {
    if (this.#element?.isConnected === false) document.documentElement?.append(this.#element);
  }

  /** Calls that are too old stay where they are, and the library lists them as expired when it is back. */
  #doWithoutLibrary(): void {
    this.#isLibraryMissing = true;
    forEachKept(this.#address(), (call) => this.#showDialog(call));
  }

  /** Returns false for a call that the dialog cannot stand in for. */
  #showDialog(call: PrintCall): boolean {
    if (!call.allowsDialog || Date.now() - call.askedAtMs > EXPIRES_AFTER_MS) return false;
    const receipt = call.content as Parameters<typeof showLateDialog>[0];
    if (discard(call)) this.#lastDialog = this.#lastDialog.then(() => showLateDialog(receipt)).catch(reportError);
    return true;
  }
}
