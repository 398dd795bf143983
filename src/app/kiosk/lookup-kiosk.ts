import { Task, TaskStatus } from '@lit/task';
import { html, type TemplateResult } from 'lit';
import { MAX_LABELS_PER_JOB } from '../../model/limits.ts';
import { invalid, messageOf } from '../../model/error.ts';
import { mediaNotice } from '../templates/media.ts';
import { describeProduct, productLines, searchField } from '../labels/print/row-list.ts';
import { labelStage } from '../labels/print/stage.ts';
import { valueField } from '../labels/print/value-field.ts';
import { proofTask } from '../templates/proof.ts';
import { counterTask } from '../templates/counter.ts';
import type { Product } from '../sheets/products.ts';
import { searchKey, searchProducts } from '../sheets/search.ts';
import type { ProductList } from '../templates/records.ts';
import type { Template, Values } from '../templates/template.ts';
import { AppScreen } from '../screen.ts';
import { actionButton } from '../ui/buttons.ts';
import { icon } from '../ui/icons.ts';
import { notice } from '../ui/notice.ts';
import { copiesField, printBar } from '../ui/print-bar.ts';
import { counted } from '../ui/words.ts';
import { loadCatalogue, type Catalogue } from './catalogue.ts';
import { ScanQueue } from './scan-queue.ts';
import { Scanner } from './scanner.ts';

const MAX_LISTED = 30;

/** Finds a product in the template's list, by a scan, a search or a tap, and prints its label. */
class LookupKiosk extends AppScreen {
  static override properties = { template: { attribute: false }, list: { attribute: false } };
  declare template: Template;
  declare list: ProductList;

  #query = '';
  #copies = 1;
  /** For the fields that the list does not fill. */
  #typed: Values = {};
  /** What was typed before the latest run of keys, which may turn out to be a scan. */
  #beforeKeys = { typed: this.#typed, copies: this.#copies };
  /** The label on show. There is none after a refusal, so that no price stands beside an unknown code. */
  #shown: { readonly product: Product; readonly values: Values } | undefined;
  #wasRefused = false;
  /** Products that share the code which was scanned last. */
  #rivals: readonly Product[] = [];
  readonly #queue = new ScanQueue(this);
  readonly #counter = counterTask(this, () => this);
  readonly #catalogue = new Task(this, {
    args: () => [this.template, this.list] as const,
    task: ([template, list]) => loadCatalogue(template, list),
    // The label on show may have a price that the new list has changed.
    onComplete: () => this.#show(undefined),
  });
  readonly #finding = new Task(this, {
    args: () => [this.#catalogue.value, this.#query] as const,
    task: ([catalogue, query], { signal }) => searchProducts(catalogue?.products ?? [], query, signal),
  });
  readonly #proof = proofTask(this, () => {
    const { label, sample } = this.template;
    const blank = this.#wasRefused && !this.#shown;
    return blank
      ? { label: this.#blankLabel, values: {} }
      : { label, values: this.#shown?.values ?? sample, number: this.#counter.value };
  });
  #knownBlank: Template['label'] | undefined;

  constructor() {
    super();
    const mark = (): unknown => (this.#beforeKeys = { typed: this.#typed, copies: this.#copies });
    new Scanner(this, { mark, scan: (text) => this.#scan(text) });
  }

  get #blankLabel(): Template['label'] {
    return (this.#knownBlank ??= { ...this.template.label, items: [] });
  }

  protected override render(): TemplateResult {
    const { template } = this;
    const shown = this.#shown;
    const run = (action: () => unknown): unknown => this.attempt(action);
    const asked = Object.entries({ ...this.#catalogue.value?.asked, ...this.#typed }).map(([field, value]) =>
      valueField(template, field, value, (text) => run(() => (this.#typed = { ...this.#typed, [field]: text }))),
    );
    const again = (): unknown => shown && this.#tap(shown.product);
    const controls = [
      copiesField(this.#copies, MAX_LABELS_PER_JOB, (copies) => run(() => (this.#copies = copies))),
      actionButton(html`${icon('printer')} Print again`, shown !== undefined, again, 'primary large grow'),
    ];
    const caption = shown ? 'The last label' : this.#wasRefused ? 'Nothing was printed' : 'An example';
    return html`<div class="workbench with-list">
      <section class="card" aria-label="Products">
        ${asked}
        <form class="row" role="search" @submit=${this.#onEnter}>
          ${searchField('Scan, or search for a product', this.#query, (query) => run(() => this.#search(query)))}
        </form>
        ${printBar(controls, [this.troubleNotice(), this.#queue.status()])} ${mediaNotice(template.label, run)}
        ${this.#results()}
      </section>
      ${labelStage(template.label, this.#proof.value?.content, caption)}
    </div>`;
  }

  #results(): unknown {
    const { status, error } = this.#catalogue;
    if (status === TaskStatus.ERROR) return notice('danger', `The product list cannot be read. ${messageOf(error)}`);
    if (status !== TaskStatus.COMPLETE) return notice('info', 'Reading the product list…');
    const found = this.#rivals.length > 0 ? this.#rivals : (this.#finding.value ?? []);
    if (found.length === 0) return html`<p class="muted" role="status">No product has “${this.#query}”.</p>`;
    const entry = (product: Product): TemplateResult =>
      html`<li>
        <button class="row-summary" aria-current=${product === this.#shown?.product} @click=${() => this.#tap(product)}>
          ${productLines(product)}
        </button>
      </li>`;
    const more = found.length > MAX_LISTED ? ` These are the first ${MAX_LISTED}.` : '';
    const kept = new Date(this.list.keptAtMs).toLocaleDateString(undefined, { dateStyle: 'medium' });
    return html`<ul class="product-rows">
        ${found.slice(0, MAX_LISTED).map(entry)}
      </ul>
      <p class="hint">
        ${counted(found.length, 'product')} in “${this.list.source.name}”, as of ${kept}.${more} Tap one to print its
        label.
      </p>`;
  }

  #search(query: string): void {
    this.#query = query;
    this.#rivals = [];
  }

  #show(shown: { product: Product; values: Values } | undefined): void {
    this.#shown = shown;
    this.#wasRefused = false;
    if (!shown) this.#queue.moveOn();
  }

  #scan(scanned: string): void {
    this.#typed = this.#beforeKeys.typed;
    this.#copies = this.#beforeKeys.copies;
    this.#search('');
    this.#print(scanned.trim(), (catalogue) => this.#onlyOf(catalogue.index.find(scanned.trim())));
  }

  /** A slow scanner types like a person. So only a whole code or a whole name prints: part of a code may be another's. */
  #onEnter(event: Event): void {
    event.preventDefault();
    const text = this.#query.trim();
    if (!text) return;
    this.#print(text, async ({ index, products }) => {
      const partly = await searchProducts(products, text);
      const named = partly.filter(({ values }) => searchKey(Object.values(values)[0] ?? '') === searchKey(text));
      const coded = index.find(text);
      const whole = coded.length > 0 ? coded : named;
      if (whole.length === 0 && partly.length > 0)
        invalid('It is no whole code or name. Tap the product that you mean.');
      if (this.#query.trim() === text) this.#search('');
      return this.#onlyOf(whole);
    });
  }

  #tap(product: Product): void {
    this.#queue.clearRefusals();
    this.#print(describeProduct(product), () => product);
  }

  #onlyOf(products: readonly Product[]): Product {
    const [only, second] = products;
    this.#rivals = second ? products : [];
    if (second) invalid(`It fits ${products.length} products. Tap the one that you mean.`);
    return only ?? invalid('It is not in the product list.');
  }

  /** A scan that comes while the list is being read waits for it, and is looked up in the newest list. */
  #print(subject: string, find: (catalogue: Catalogue) => Product | Promise<Product>): void {
    const typed = this.#typed;
    const copies = this.#copies;
    const lookUpAndPrint = async (): Promise<void> => {
      await this.updateComplete;
      const catalogue = await this.#catalogue.taskComplete;
      try {
        const product = await find(catalogue);
        const values = await catalogue.valuesOf(product, { ...catalogue.asked, ...typed });
        await this.#queue.print(this.template, values, copies);
        this.#show({ product, values });
      } catch (error) {
        this.#show(undefined);
        this.#wasRefused = true;
        throw error;
      }
    };
    void this.attempt(() => this.#queue.attempt(subject, lookUpAndPrint));
  }
}

customElements.define('app-lookup-kiosk', LookupKiosk);
