import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { keepScreenOn } from '../../internal/printers.ts';
import { messageOf } from '../../model/error.ts';
import '../files/files-screen.ts';
import { idOf } from '../templates/identity.ts';
import { library } from '../templates/library.ts';
import { productLists } from '../templates/records.ts';
import { BUILT_IN_EDITION, BUILT_IN_TEMPLATES, findTemplate } from '../templates/built-in.ts';
import type { Template } from '../templates/template.ts';
import '../receipt/receipt-screen.ts';
import { AppScreen } from '../screen.ts';
import { segmented } from '../ui/buttons.ts';
import { choicesOf } from '../ui/fields.ts';
import { notice } from '../ui/notice.ts';
import './kiosk.css';
import './label-kiosk.ts';
import './lookup-kiosk.ts';

const PRINT_SCREENS = { receipt: 'Receipt', files: 'Files' };
const LABEL_MODES = { lookup: 'Look up', form: 'Type in' };

function addressWith(kiosk: string | undefined): string {
  const query = new URLSearchParams(location.search);
  query.delete('kiosk');
  query.delete('edition');
  if (kiosk !== undefined) {
    query.set('kiosk', kiosk);
    query.set('edition', BUILT_IN_EDITION);
  }
  return `?${query}`;
}

function unknownTemplate(name: string, saved: readonly Template[]): TemplateResult {
  const names = new Set([...saved, ...BUILT_IN_TEMPLATES].map((template) => template.name));
  return html`<div class="card kiosk-help">
    <h1>There is no template “${name}” here</h1>
    <p>
      Templates are kept in the browser that saved them. Export this one where it was made, import it on the
      <a href="${addressWith(undefined)}#labels">Labels screen</a> of this browser, and open this address again.
    </p>
    <h2>Or use one of these</h2>
    <div class="row">
      ${Array.from(names, (known) => html`<a class="button" href=${addressWith(known)}>${known}</a>`)}
    </div>
  </div>`;
}

/** `?kiosk` shows the print screens, and `?kiosk=<name>` one template. */
class KioskScreen extends AppScreen {
  readonly #address = new URLSearchParams(location.search);
  readonly #name = this.#address.get('kiosk')?.trim() ?? '';
  readonly #saved = new Task(this, { args: () => [], task: () => library.load() });
  readonly #list = productLists.follow(this, () => {
    const template = library.linked(this.#name);
    return template ? idOf(template) : '';
  });
  #isListKnown = false;
  #shown: keyof typeof PRINT_SCREENS = 'receipt';
  #mode: keyof typeof LABEL_MODES = 'lookup';
  #letScreenSleep: (() => void) | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#letScreenSleep = keepScreenOn();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#letScreenSleep?.();
  }

  protected override render(): unknown {
    if (!this.#name) return this.#printScreens();
    const error = this.#saved.error ?? this.#list.error;
    if (error) return notice('danger', messageOf(error));
    // Until then it is not known whether a scan is a code to look up or one to print.
    this.#isListKnown ||= this.#list.status === TaskStatus.COMPLETE;
    const saved = this.#saved.value;
    if (!saved || !this.#isListKnown) return nothing;
    const template = findTemplate(this.#name, saved, this.#address.get('edition'));
    return template ? this.#labelKiosk(template) : unknownTemplate(this.#name, saved);
  }

  #labelKiosk(template: Template): TemplateResult {
    const list = this.#list.value;
    const switchTo = (mode: keyof typeof LABEL_MODES): unknown => this.attempt(() => (this.#mode = mode));
    return html`<div class="screen kiosk">
      <header class="screen-header">
        <h1>${template.name}</h1>
        ${list ? segmented('How to fill the label', choicesOf(LABEL_MODES), this.#mode, switchTo) : nothing}
      </header>
      ${
        list && this.#mode === 'lookup'
          ? html`<app-lookup-kiosk .template=${template} .list=${list}></app-lookup-kiosk>`
          : html`<app-label-kiosk .template=${template}></app-label-kiosk>`
      }
    </div>`;
  }

  #printScreens(): TemplateResult {
    const show = (screen: keyof typeof PRINT_SCREENS): unknown => this.attempt(() => (this.#shown = screen));
    return html`<div class="screen">
      ${segmented('What to print', choicesOf(PRINT_SCREENS), this.#shown, show)}
      <app-receipt-screen ?hidden=${this.#shown !== 'receipt'}></app-receipt-screen>
      <app-files-screen ?hidden=${this.#shown !== 'files'}></app-files-screen>
    </div>`;
  }
}

customElements.define('app-kiosk-screen', KioskScreen);
