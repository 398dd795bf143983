import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { messageOf } from '../../model/error.ts';
import '../files/files-screen.ts';
import { listTemplates } from '../labels/storage.ts';
import { BUILT_IN_TEMPLATES, findTemplate } from '../labels/template/built-in.ts';
import type { Template } from '../labels/template/template.ts';
import '../receipt/receipt-screen.ts';
import { AppScreen } from '../screen.ts';
import { segmented } from '../ui/buttons.ts';
import { choicesOf } from '../ui/fields.ts';
import { notice } from '../ui/notice.ts';
import './kiosk.css';
import './label-kiosk.ts';

const PRINT_SCREENS = { receipt: 'Receipt', files: 'Files' };

function addressWith(kiosk: string | undefined): string {
  const query = new URLSearchParams(location.search);
  if (kiosk === undefined) query.delete('kiosk');
  else query.set('kiosk', kiosk);
  return `?${query}`;
}

function unknownTemplate(name: string, saved: readonly Template[]): TemplateResult {
  const names = new Set([...saved, ...BUILT_IN_TEMPLATES].map((template) => template.name));
  return html`<div class="card kiosk-help">
    <h1>There is no template “${name}” here</h1>
    <p>
      Templates are kept in the browser that saved them. Export this one where it was made, import it on the
      <a href="${addressWith(undefined)}#labels">labels screen</a> of this browser, and open this address again.
    </p>
    <h2>Or use one of these</h2>
    <div class="row">
      ${Array.from(names, (known) => html`<a class="button" href=${addressWith(known)}>${known}</a>`)}
    </div>
  </div>`;
}

/** `?kiosk` shows the print screens, and `?kiosk=<name>` one template. */
class KioskScreen extends AppScreen {
  readonly #name = new URLSearchParams(location.search).get('kiosk')?.trim() ?? '';
  readonly #saved = new Task(this, { args: () => [], task: listTemplates });
  #shown: keyof typeof PRINT_SCREENS = 'receipt';

  protected override render(): unknown {
    if (!this.#name) return this.#printScreens();
    return this.#saved.render({
      pending: () => nothing,
      error: (error) => notice('danger', messageOf(error)),
      complete: (saved) => {
        const template = findTemplate(this.#name, saved);
        return template
          ? html`<app-label-kiosk .template=${template}></app-label-kiosk>`
          : unknownTemplate(this.#name, saved);
      },
    });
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
