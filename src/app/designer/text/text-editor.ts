import { html, LitElement, nothing, type TemplateResult } from 'lit';
import type { LabelItem, LabelText } from '../../../index.ts';
import { fieldsOf } from '../../../internal/documents.ts';
import { msg } from '../../../messages/message.ts';
import { say, t } from '../../language.ts';
import { textField } from '../../ui/fields.ts';
import { fieldTitle, type Values } from '../../templates/template.ts';
import type { Editor } from '../edit/editor.ts';
import { lineCountOf, withRoomForLines } from '../edit/geometry.ts';
import { takesGs1Fields } from '../edit/samples.ts';
import { shortcutOf } from '../keys.ts';
import { fieldForm } from './field-form.ts';
import { fieldMenu, type Purpose } from './field-menu.ts';
import { lookBar, toggleFlag, typeFields, type Flag, type LookContext } from './look-bar.ts';
import type { Chip } from './pieces.ts';
import { TextBox } from './text-box.ts';
import './text-editor.css';

/** The properties of an item that hold text with fields. */
type Property = 'text' | 'data' | 'boldWords';

const TITLES = { text: msg('Text'), data: msg('What it holds'), boldWords: msg('Words to print in bold') };
const FLAG_SHORTCUTS: Partial<Record<string, Flag>> = { 'ctrl+b': 'bold', 'ctrl+i': 'italic', 'ctrl+u': 'underline' };

function textIn(item: LabelItem, property: Property): LabelText['text'] {
  if (item.type === 'barcode') return item.data;
  if (item.type !== 'text') return '';
  return property === 'text' ? item.text : (item.boldWords ?? '');
}

function purposeOf(item: LabelItem, property: Property): Purpose {
  if (item.type === 'barcode') return takesGs1Fields(item.symbology) ? 'gs1' : 'code';
  return property === 'text' ? 'text' : 'words';
}

/** Edits one text of the selected item: its words, its look, its fields and their examples. */
export class TextEditor extends LitElement {
  static override properties = { editor: {}, item: {}, property: {}, sample: {} };
  declare editor: Editor;
  declare item: LabelItem;
  declare property: Property;
  /** Set so that a changed example is shown. */
  declare sample: Values;

  #box: TextBox | undefined;
  /** Examples for the fields that the change in progress brings in. */
  #newSamples: Values | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#box?.destroy();
    this.#box = undefined;
  }

  async focusAll(): Promise<void> {
    await this.updateComplete;
    this.#box?.focusAll();
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override willUpdate(): void {
    this.#box ??= new TextBox({
      title: say(TITLES[this.property]),
      hasLines: this.property === 'text',
      onText: (text, isTyping) => this.#setText(text, isTyping),
      onSelection: () => this.requestUpdate(),
    });
    this.#box.show(textIn(this.item, this.property));
  }

  protected override render(): TemplateResult | typeof nothing {
    const box = this.#box;
    if (!box) return nothing;
    const { editor, item, property } = this;
    const { chip } = box;
    const look = item.type === 'text' && property === 'text' ? this.#lookContext(item, box) : undefined;
    const change = (changed: Chip | undefined, samples?: Values): void => {
      this.#newSamples = samples;
      box.replaceChip(changed);
    };
    return html`
      ${look ? lookBar(look) : nothing}
      <div @keydown=${(event: KeyboardEvent) => look && this.#onKey(event, look)}>${box.element}</div>
      ${fieldMenu(purposeOf(item, property), editor, (pieces) => box.insert(pieces))}
      ${chip ? fieldForm({ editor, chip, allowsSmallCents: look !== undefined, change }) : nothing} ${this.#examples()}
      ${look ? typeFields(look) : nothing}
    `;
  }

  /** What stands in for each field while the label is designed. */
  #examples(): unknown {
    const { editor, item, property, sample } = this;
    const fields = property === 'boldWords' ? [] : fieldsOf([item], sample);
    const examples = fields.map((field) =>
      textField(t('Example for {field}', { field: fieldTitle(field) }), sample[field] ?? '', (value) =>
        editor.setSample(field, value),
      ),
    );
    return examples.length > 0 ? html`<div class="fields wide">${examples}</div>` : nothing;
  }

  #lookContext(item: LabelText, box: TextBox): LookContext {
    return {
      item,
      box,
      label: this.editor.label,
      change: (changed) => this.editor.replace([changed]),
      addFont: () => this.dispatchEvent(new Event('add-font', { bubbles: true })),
    };
  }

  #onKey(event: KeyboardEvent, look: LookContext): void {
    const flag = FLAG_SHORTCUTS[shortcutOf(event)];
    if (!flag) return;
    event.preventDefault();
    toggleFlag(flag, look);
  }

  #setText(text: LabelText['text'], isTyping: boolean): void {
    // Keys can come faster than this element is given the changed item.
    const [item = this.item] = this.editor.selectedItems;
    let changed: LabelItem = { ...item, [this.property]: text };
    if (item.type === 'text' && changed.type === 'text' && lineCountOf(changed) > lineCountOf(item)) {
      changed = withRoomForLines(changed, this.editor.label);
    }
    this.editor.replace([changed], isTyping ? this.property : undefined, this.#newSamples);
    this.#newSamples = undefined;
  }
}

customElements.define('app-text-editor', TextEditor);

/** Render it `keyed` by the item, since it keeps the caret and the selection of one text. */
export function textEditor(editor: Editor, item: LabelItem, property: Property): TemplateResult {
  return html`<app-text-editor
    .editor=${editor}
    .item=${item}
    .property=${property}
    .sample=${editor.sample}
  ></app-text-editor>`;
}
