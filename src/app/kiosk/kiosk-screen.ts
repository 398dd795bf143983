import { Task } from '@lit/task';
import { html, nothing, type TemplateResult } from 'lit';
import { keepScreenOn } from '../../internal/printers.ts';
import { msg, wordingOf } from '../../messages/message.ts';
import '../files/files-screen.ts';
import { rich, say, t } from '../language.ts';
import '../receipt/receipt-screen.ts';
import { AppScreen } from '../screen.ts';
import { storeChanged } from '../store/database.ts';
import { follow } from '../store/follow.ts';
import type { Stored } from '../store/shared-records.ts';
import { BUILT_IN_EDITION, builtInTemplates } from '../templates/built-in.ts';
import { idOf } from '../templates/identity.ts';
import { library } from '../templates/library.ts';
import { productLists, type ProductList } from '../templates/records.ts';
import type { Template } from '../templates/template.ts';
import { segmented } from '../ui/buttons.ts';
import { choicesOf } from '../ui/fields.ts';
import { notice } from '../ui/notice.ts';
import './kiosk.css';
import './label-kiosk.ts';
import './lookup-kiosk.ts';

const PRINT_SCREENS = { receipt: msg('Receipt'), files: msg('Files') };
const LABEL_MODES = { lookup: msg('Look up'), form: msg('Type in') };

/** What a kiosk link leads to. */
interface Linked {
  readonly template?: Template;
  readonly list?: Stored<ProductList>;
}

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

function unknownTemplate(name: string): TemplateResult {
  const known = [...library.saved, ...builtInTemplates().filter((builtIn) => !library.named(builtIn.name))];
  const link = (template: Template): TemplateResult =>
    html`<a class="button" href=${addressWith(template.builtInName ?? template.name)}>${template.name}</a>`;
  const labels = html`<a href="${addressWith(undefined)}#labels">${t('Labels')}</a>`;
  return html`<div class="card kiosk-help">
    <h1>${t('There is no template “{name}” here', { name })}</h1>
    <p>
      ${rich('Templates are kept in the browser that saved them. Export this one where it was made, and import it here under {labels}.', { labels })}
    </p>
    <h2>${t('Or use one of these')}</h2>
    <div class="row">${known.map(link)}</div>
  </div>`;
}

/** `?kiosk` shows the print screens, and `?kiosk=<name>` one template, as any tab last saved it. */
class KioskScreen extends AppScreen {
  readonly #address = new URLSearchParams(location.search);
  readonly #name = this.#address.get('kiosk')?.trim() ?? '';
  /** The template and its list arrive together, since the list decides whether a scan is looked up or printed. */
  readonly #linked: Task<[], Linked> = new Task(this, { args: () => [], task: () => this.#readLinked() });
  #shown: keyof typeof PRINT_SCREENS = 'receipt';
  #mode: keyof typeof LABEL_MODES = 'lookup';
  #letScreenSleep: (() => void) | undefined;

  constructor() {
    super();
    follow(this, library.changed, () => void this.#linked.run());
    follow(this, storeChanged, (kind) => kind === productLists.kind && void this.#linked.run());
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#letScreenSleep = keepScreenOn();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#letScreenSleep?.();
  }

  /** What has not changed stays the same object, so that a save of another template does not disturb the kiosk. */
  async #readLinked(): Promise<Linked> {
    if (!this.#name) return {};
    if (!library.isLoaded) await library.load();
    const template = library.linked(this.#name, this.#address.get('edition'));
    const list = template && (await productLists.read(idOf(template)));
    const before = this.#linked.value ?? {};
    const isSameList = list?.changeId === before.list?.changeId && list?.keptAtMs === before.list?.keptAtMs;
    return {
      template: JSON.stringify(template) === JSON.stringify(before.template) ? before.template : template,
      list: isSameList ? before.list : list,
    };
  }

  protected override render(): unknown {
    if (!this.#name) return this.#printScreens();
    const { error, value } = this.#linked;
    if (error) return notice('danger', say(wordingOf(error)));
    if (!value) return nothing;
    return value.template ? this.#labelKiosk(value.template, value.list) : unknownTemplate(this.#name);
  }

  #labelKiosk(template: Template, list: ProductList | undefined): TemplateResult {
    const switchTo = (mode: keyof typeof LABEL_MODES): unknown => this.attempt(() => (this.#mode = mode));
    return html`<div class="screen kiosk">
      <header class="screen-header">
        <h1>${template.name}</h1>
        ${list ? segmented(t('How to fill the label'), choicesOf(LABEL_MODES), this.#mode, switchTo) : nothing}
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
      ${segmented(t('What to print'), choicesOf(PRINT_SCREENS), this.#shown, show)}
      <app-receipt-screen ?hidden=${this.#shown !== 'receipt'}></app-receipt-screen>
      <app-files-screen ?hidden=${this.#shown !== 'files'}></app-files-screen>
    </div>`;
  }
}

customElements.define('app-kiosk-screen', KioskScreen);
