import type { LabelDocument, LabelItem } from '../../../index.ts';
import { Emitter } from '../../../runtime/emitter.ts';
import type { Template, Values } from '../../templates/template.ts';
import { addedTo, aligned, pastedOn } from './arrange.ts';
import type { Clip } from './clip.ts';
import { moved, type Axis } from './geometry.ts';
import { fontsOf, withFont, withFontsRenamed } from './own-font.ts';
import { sampleFor } from './samples.ts';

/** Where the template that is being edited is kept. Changes with the same `gesture` are undone together. */
export interface TemplateHolder {
  readonly template: Template;
  edit(changes: Partial<Template>, gesture?: unknown): void;
}

/** What is selected on a label, and all that can be done to it. It knows nothing of the screen. */
export class Editor {
  /** Fires for the editor's own state. The holder tells of changes to the template. */
  readonly changed = new Emitter();
  readonly #holder: TemplateHolder;
  #selection: readonly number[] = [0];
  #options = { snaps: true, selectsSeveral: false };

  constructor(holder: TemplateHolder) {
    this.#holder = holder;
  }

  get template(): Template {
    return this.#holder.template;
  }

  get label(): LabelDocument {
    return this.#holder.template.label;
  }

  get sample(): Values {
    return this.#holder.template.sample;
  }

  /** Indexes of items, in drawing order. An undo may have taken some of them away. */
  get selection(): number[] {
    return this.#selection.filter((index) => index < this.label.items.length);
  }

  get selectedItems(): LabelItem[] {
    return this.label.items.filter((_, index) => this.#selection.includes(index));
  }

  /** `selectsSeveral` makes a tap add to the selection, as Shift does for a click. */
  get options(): { readonly snaps: boolean; readonly selectsSeveral: boolean } {
    return this.#options;
  }

  setOptions(changes: Partial<Editor['options']>): void {
    this.#options = { ...this.#options, ...changes };
    this.changed.emit();
  }

  select(indexes: readonly number[]): void {
    this.#selection = indexes.toSorted((a, b) => a - b);
    this.changed.emit();
  }

  selectAll(): void {
    this.select([...this.label.items.keys()]);
  }

  toggle(index: number): void {
    const { selection } = this;
    this.select(selection.includes(index) ? selection.filter((other) => other !== index) : [...selection, index]);
  }

  /** `samples` are examples for fields that the change brings in. */
  setLabel(label: LabelDocument, gesture?: unknown, samples: Values = {}): void {
    this.#holder.edit({ label, sample: sampleFor(label, { ...this.sample, ...samples }) }, gesture);
  }

  setSample(field: string, value: string): void {
    this.#holder.edit({ sample: { ...this.sample, [field]: value } }, `sample ${field}`);
  }

  /** Puts `items` in the places of the selected ones. */
  replace(items: readonly LabelItem[], gesture?: unknown, samples?: Values): void {
    const { label, selection } = this;
    const all = label.items.map((item, index) => items[selection.indexOf(index)] ?? item);
    const ownGesture = typeof gesture === 'string' ? `${gesture} ${selection.join()}` : gesture;
    this.setLabel({ ...label, items: all }, ownGesture, samples);
  }

  add(item: LabelItem): void {
    this.#append([addedTo(item, this.label)], this.label);
  }

  remove(): void {
    const { label, selection } = this;
    if (selection.length === 0) return;
    this.select([]);
    this.setLabel({ ...label, items: label.items.filter((_, index) => !selection.includes(index)) });
  }

  copy(): Clip {
    return { items: this.selectedItems, sample: this.sample, fonts: this.label.fonts };
  }

  paste({ items, sample, fonts }: Clip): void {
    if (items.length === 0) return;
    const used = items.flatMap(fontsOf);
    let { label } = this;
    const names = new Map<string, string>();
    for (const [name, url] of Object.entries(fonts ?? {}).filter(([name]) => used.includes(name))) {
      const [withIt, nameHere] = withFont(label, name, url);
      label = withIt;
      names.set(name, nameHere);
    }
    const renamed = items.map((item) => withFontsRenamed(item, (font) => names.get(font) ?? font));
    this.#append(pastedOn(renamed, label), label, { ...sample, ...this.sample });
  }

  duplicate(): void {
    this.paste(this.copy());
  }

  move(rightMm: number, downMm: number): void {
    this.replace(moved(this.selectedItems, rightMm, downMm, this.label), 'move');
  }

  align(axis: Axis, share: number): void {
    this.replace(aligned(this.selectedItems, axis, share, this.label));
  }

  reorder(to: 'front' | 'back'): void {
    const { label, selection, selectedItems } = this;
    const others = label.items.filter((_, index) => !selection.includes(index));
    const first = to === 'front' ? others.length : 0;
    this.setLabel({ ...label, items: others.toSpliced(first, 0, ...selectedItems) });
    this.select(selection.map((_, offset) => first + offset));
  }

  #append(items: readonly LabelItem[], label: LabelDocument, samples?: Values): void {
    this.setLabel({ ...label, items: [...label.items, ...items] }, undefined, samples);
    this.select(items.map((_, offset) => label.items.length + offset));
  }
}
