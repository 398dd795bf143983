import { html, nothing, type TemplateResult } from 'lit';
import { fieldsOf } from '../../../print/document/fields.ts';
import type { LabelItem } from '../../../print/document/types.ts';
import { messageOf } from '../../../model/error.ts';
import { pickFiles } from '../../ui/files.ts';
import { actionButton } from '../../ui/buttons.ts';
import { choicesOf, selectField, textField } from '../../ui/fields.ts';
import { icon } from '../../ui/icons.ts';
import { notice } from '../../ui/notice.ts';
import { previewAlone } from '../media.ts';
import { proofTask } from '../proof.ts';
import { valuesFor, type Values } from '../template/template.ts';
import { LabelsPart, work } from '../work.ts';
import './designer.css';
import { itemForm } from './item-form.ts';
import { itemHandle } from './item-handle.ts';
import { describeItem, ITEM_NAMES, newImageItem, newItem } from './items.ts';
import './template-card.ts';

const SAMPLE_CODE = '12345678';

/** A new field starts with a sample that prints. */
function sampleFor(items: LabelItem[]): Values {
  const { label, sample } = work.template;
  const inBarcodes = fieldsOf(items.filter(({ type }) => type === 'barcode'));
  const fresh = fieldsOf(items).map((field) => [field, inBarcodes.includes(field) ? SAMPLE_CODE : field] as const);
  return valuesFor({ ...label, items }, sample, Object.fromEntries(fresh));
}

function setItems(items: LabelItem[], gesture?: unknown): void {
  work.edit({ label: { ...work.template.label, items }, sample: sampleFor(items) }, gesture);
}

/** Edits the template's items, on the true preview and in a form. */
class Designer extends LabelsPart {
  #chosen = 0;
  readonly #proof = proofTask(this, () => ({ label: work.template.label, values: work.template.sample }));

  get #selected(): number {
    return Math.min(this.#chosen, work.template.label.items.length - 1);
  }

  protected override render(): TemplateResult {
    return html`<div class="designer" @keydown=${this.#onKey}>
      ${this.#stage()} ${this.#itemCard()} <app-template-card></app-template-card>
    </div>`;
  }

  #stage(): TemplateResult {
    const { label } = work.template;
    const { content, faults = [] } = this.#proof.value ?? {};
    const handles = label.items.map((item, index) =>
      itemHandle({
        item,
        label,
        isSelected: index === this.#selected,
        isFaulty: faults.some((fault) => fault.item === index),
        select: () => this.#select(index),
        change: (changed, gesture) => this.#change(index, changed, gesture),
        remove: () => this.#remove(index),
      }),
    );
    const add = ([type, name]: readonly [LabelItem['type'], string]): TemplateResult =>
      html`<button class="button small" aria-label="Add ${type}" @click=${() => this.attempt(() => this.#add(type))}>
        ${icon('plus')} ${name}
      </button>`;
    const faultNotices = faults.map(({ item = -1, message }) => {
      const faulty = label.items[item];
      return notice('warning', html`${faulty && html`<strong>${describeItem(faulty)}.</strong>`} ${message}`);
    });
    return html`<section class="stage" aria-label="Label" tabindex="-1">
      <div class="row">${choicesOf(ITEM_NAMES).map(add)}</div>
      <div class="artboard" .style=${`--aspect: ${label.widthMm / label.heightMm}`}>
        ${previewAlone(content)} ${handles}
      </div>
      <div class="row">
        <p class="hint grow" id="handle-hint">
          Drag an item, or its corner. Arrow keys move it, and with Shift resize it.
        </p>
        ${actionButton('Undo', work.history.canUndo, () => work.travel('undo'), 'small')}
        ${actionButton('Redo', work.history.canRedo, () => work.travel('redo'), 'small')}
      </div>
      ${this.troubleNotice()} ${this.#proof.error ? notice('danger', messageOf(this.#proof.error)) : faultNotices}
    </section>`;
  }

  #itemCard(): TemplateResult {
    const { label, sample } = work.template;
    const index = this.#selected;
    const item = label.items[index];
    if (!item) {
      return html`<div class="card empty">
        ${icon('label')} <strong>Nothing on the label yet</strong> Add a text, a barcode or an image.
      </div>`;
    }
    const choices = label.items.map((entry, at) => [at, describeItem(entry)] as const);
    const samples = fieldsOf([item]).map((field) =>
      textField(`Sample for ${field}`, sample[field] ?? '', (value) =>
        work.edit({ sample: { ...sample, [field]: value } }, `sample ${field}`),
      ),
    );
    return html`<section class="card" aria-label="Selected item">
      <div class="row bottom">
        <div class="grow">${selectField('Item', choices, index, (chosen) => this.#select(chosen))}</div>
        <button class="button danger" @click=${() => this.#remove(index)}>${icon('trash')} Delete</button>
      </div>
      ${itemForm(item, label, (changed, gesture) => this.#change(index, changed, gesture))}
      ${samples.length > 0 ? html`<div class="fields wide">${samples}</div>` : nothing}
    </section>`;
  }

  #onKey(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    const isTyping = (event.target as Element).matches('input:not([type=checkbox]), textarea');
    if (isTyping || !(event.ctrlKey || event.metaKey) || (key !== 'z' && key !== 'y')) return;
    event.preventDefault();
    work.travel(key === 'y' || event.shiftKey ? 'redo' : 'undo');
  }

  #select(index: number): void {
    // A number that is typed but not yet entered belongs to the item that was selected.
    if (index !== this.#selected) this.querySelector<HTMLElement>('input:focus')?.blur();
    this.#chosen = index;
    this.requestUpdate();
  }

  #change(index: number, item: LabelItem, gesture?: unknown): void {
    setItems(work.template.label.items.with(index, item), typeof gesture === 'string' ? gesture + index : gesture);
  }

  #remove(index: number): void {
    setItems(work.template.label.items.toSpliced(index, 1));
    // The focused control may be about to go, and undo must stay within reach of the keyboard.
    this.querySelector<HTMLElement>('.stage')?.focus({ preventScroll: true });
  }

  async #add(type: LabelItem['type']): Promise<void> {
    const { label } = work.template;
    const [file] = type === 'image' ? await pickFiles('image/*') : [];
    const item = type === 'image' ? file && (await newImageItem(file, label)) : newItem(type, label);
    if (!item) return;
    this.#chosen = label.items.length;
    setItems([...work.template.label.items, item]);
    await this.updateComplete;
    this.querySelector<HTMLElement>('.item-handle[aria-pressed=true]')?.focus();
  }
}

customElements.define('app-label-designer', Designer);
