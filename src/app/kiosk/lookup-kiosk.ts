import { Task, TaskStatus } from '@lit/task';
import { html, type TemplateResult } from 'lit';
import { msg, wordingOf } from '../../messages/message.ts';
import { invalid } from '../../model/error.ts';
import { MAX_LABELS_PER_JOB } from '../../model/limits.ts';
import { describeProduct, productLines, searchField } from '../sheets/product-view.ts';
import { labelStage } from '../templates/stage.ts';
import { valueField } from '../templates/value-field.ts';
import { languageTag, t } from '../language.ts';
import { AppScreen } from '../screen.ts';
import type { Product } from '../sheets/products.ts';
import { plainLetters } from '../sheets/column-names.ts';
import { searchProducts } from '../sheets/search.ts';
import { counterTask } from '../templates/counter.ts';
import { mediaNotice } from '../templates/media.ts';
import { proofTask } from '../templates/proof.ts';
import type { ProductList } from '../templates/records.ts';
import type { Template, Values } from '../templates/template.ts';
import { icon } from '../ui/icons.ts';
import { jobButton } from '../ui/job-button.ts';
import { notice } from '../ui/notice.ts';
import { copiesField, printBar } from '../ui/print-bar.ts';
import { loadCatalogue, type Catalogue } from './catalogue.ts';
import { holdBack } from './question.ts';
import { nameIn, ScanQueue } from './scan-queue.ts';
import { Scanner, wayOfReadingField, type Scan } from './scanner.ts';

const MAX_LISTED = 30;

/** Finds a product in the template's list, by a scan, a search or a tap, and prints its label. */
class LookupKiosk extends AppScreen {
  static override properties = { template: { attribute: false }, list: { attribute: false } };
  declare template: Template;
  declare list: ProductList;

  #query = '';
  #copies = 1;
  /** What was typed in the fields that the list does not fill. */
  #typed: Values = {};
  /** The label on show. There is none after a refusal, so that no price stands beside an unknown code. */
  #shown: { readonly product: Product; readonly values: Values } | 'example' | 'refused' = 'example';
  /** Products that share the code which was scanned last. */
  #rivals: readonly Product[] = [];
  readonly #queue = new ScanQueue(this);
  readonly #counter = counterTask(this, () => this);
  readonly #catalogue = new Task(this, {
    args: () => [this.template, this.list] as const,
    task: ([template, list]) => loadCatalogue(template, list),
    onComplete: () => this.#forgetOldList(),
  });
  readonly #finding = new Task(this, {
    args: () => [this.#catalogue.value, this.#query] as const,
    task: ([catalogue, query], { signal }) => searchProducts(catalogue?.products ?? [], query, signal),
  });
  readonly #proof = proofTask(this, () => {
    const { label, sample } = this.template;
    const shown = this.#shown;
    if (shown === 'refused') return { label: (this.#blankLabel ??= { ...label, items: [] }), values: {} };
    return { label, values: shown === 'example' ? sample : shown.values, number: this.#counter.value };
  });
  #blankLabel: Template['label'] | undefined;

  constructor() {
    super();
    new Scanner(this, (scan) => this.#scan(scan));
  }

  get #shownProduct(): Product | undefined {
    return typeof this.#shown === 'string' ? undefined : this.#shown.product;
  }

  protected override render(): TemplateResult {
    const { template } = this;
    const product = this.#shownProduct;
    const run = (action: () => unknown): unknown => this.attempt(action);
    const asked = Object.entries(this.#catalogue.value?.asked ?? {}).map(([field, given]) =>
      valueField(template, field, this.#typed[field] ?? given, (text) =>
        run(() => (this.#typed = { ...this.#typed, [field]: text })),
      ),
    );
    const controls = [
      copiesField(this.#copies, MAX_LABELS_PER_JOB, (copies) => run(() => (this.#copies = copies))),
      jobButton(html`${icon('printer')} ${t('Print again')}`, () => product && this.#tap(product), {
        isOffered: product !== undefined,
        look: 'primary large grow',
        inputs: this,
      }),
    ];
    const emptyCaption = this.#shown === 'refused' ? t('Nothing was printed') : t('An example');
    return html`<div class="workbench with-list">
      <section class="card" aria-label=${t('Products')}>
        ${asked}
        <form class="row" role="search" @submit=${this.#onEnter}>
          ${searchField(t('Scan, or search for a product'), this.#query, (query) => run(() => this.#search(query)))}
        </form>
        ${printBar(controls, [this.troubleNotice(), this.#queue.status()])} ${mediaNotice(template.label, run)}
        ${this.#results()} ${wayOfReadingField()}
      </section>
      ${labelStage(template.label, this.#proof.value?.content, product ? t('The last label') : emptyCaption)}
    </div>`;
  }

  #results(): unknown {
    const { status, error } = this.#catalogue;
    if (status === TaskStatus.ERROR) {
      return notice('danger', t('The product list cannot be read. {reason}', { reason: wordingOf(error) }));
    }
    if (status !== TaskStatus.COMPLETE) return notice('info', t('Reading the product list…'));
    const found = this.#rivals.length > 0 ? this.#rivals : (this.#finding.value ?? []);
    if (found.length === 0) {
      return html`<p class="muted" role="status">${t('No product has “{query}”.', { query: this.#query })}</p>`;
    }
    const entry = (product: Product): TemplateResult =>
      html`<li aria-current=${product === this.#shownProduct}>
        ${jobButton(productLines(product), () => this.#tap(product), { look: 'row-summary', inputs: this })}
      </li>`;
    const date = new Date(this.list.keptAtMs).toLocaleDateString(languageTag(), { dateStyle: 'medium' });
    return html`<ul class="product-rows">
        ${found.slice(0, MAX_LISTED).map(entry)}
      </ul>
      <p class="hint">
        ${t('{count, plural, one {# product} other {# products}} in “{name}”, as of {date}.', { count: found.length, name: this.list.source.name, date })}
        ${found.length > MAX_LISTED ? t('These are the first {count, number}.', { count: MAX_LISTED }) : ''}
        ${t('Tap one to print its label.')}
      </p>`;
  }

  #search(query: string): void {
    this.#query = query;
    this.#rivals = [];
  }

  /** Whatever is on show from the old list may have a price that the new one has changed. */
  #forgetOldList(): void {
    this.#shown = 'example';
    this.#blankLabel = undefined;
    this.#rivals = [];
    this.#queue.moveOn();
    this.#queue.withdrawAnswers();
  }

  /** Where it is not known how the scanner is to be read, the list tells: both readings are looked up. */
  #scan({ readings, text }: Scan): void {
    const codes = text === undefined ? [readings.typed, readings.positions] : [text];
    this.#search('');
    void this.#print(text ?? readings.typed, ({ index }) => [...new Set(codes.flatMap((code) => index.find(code)))]);
  }

  /** A slow scanner types like a person. So only a whole code or a whole name prints: part of a code may be another's. */
  #onEnter(event: Event): void {
    event.preventDefault();
    const text = this.#query.trim();
    if (!text) return;
    // The search is emptied at once, so that a second Enter prints nothing.
    this.#search('');
    void this.#print(text, async ({ index, products }) => {
      const partly = await searchProducts(products, text);
      const coded = index.find(text);
      const whole =
        coded.length > 0 ? coded : partly.filter(({ values }) => plainLetters(nameIn(values)) === plainLetters(text));
      if (whole.length > 0 || partly.length === 0) return whole;
      this.#query ||= text;
      return invalid(msg('It is no whole code or name. Tap the product that you mean.'));
    });
  }

  #tap(product: Product): Promise<void> {
    this.#queue.clearRefusals();
    return this.#print(describeProduct(product), ({ products }) =>
      products.includes(product)
        ? [product]
        : invalid(msg('The product list has just changed. Tap the product again.')),
    );
  }

  #onlyOf(products: readonly Product[]): Product {
    const [only, second] = products;
    this.#rivals = second ? products : [];
    if (second) {
      invalid(
        msg('It fits {count, plural, one {# product} other {# products}}. Tap the one that you mean.', {
          count: products.length,
        }),
      );
    }
    return only ?? invalid(msg('It is not in the product list.'));
  }

  /** A scan that comes while the list is being read waits for it, and is looked up in the newest list. */
  #print(
    subject: string,
    find: (catalogue: Catalogue) => readonly Product[] | Promise<readonly Product[]>,
  ): Promise<void> {
    const typed = this.#typed;
    const copies = this.querySelector('.copies input:invalid') ? undefined : this.#copies;
    const lookUpAndPrint = async (): Promise<void> => {
      await this.updateComplete;
      const catalogue = await this.#catalogue.taskComplete;
      if (copies === undefined) {
        invalid(msg('Copies must be a whole number from 1 to {max, number}.', { max: MAX_LABELS_PER_JOB }));
      }
      const product = this.#onlyOf(await find(catalogue));
      const { values, objection } = await catalogue.labelOf(product, typed);
      const print = async (): Promise<void> => {
        this.#shown = (await this.#queue.print(catalogue.template, values, copies)) ? { product, values } : 'refused';
      };
      if (!objection) await print();
      else if (objection.isDoubt) holdBack(objection.wording, print);
      else invalid(objection.wording);
    };
    const orShowNothing = (error: unknown): never => {
      this.#shown = 'refused';
      throw error;
    };
    return this.attempt(() => this.#queue.attempt(subject, () => lookUpAndPrint().catch(orShowNothing)));
  }
}

customElements.define('app-lookup-kiosk', LookupKiosk);
