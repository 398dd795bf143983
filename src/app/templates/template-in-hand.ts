import { msg, type Message } from '../../messages/message.ts';
import { Emitter } from '../../runtime/emitter.ts';
import { Mutex } from '../../runtime/mutex.ts';
import { t } from '../language.ts';
import { earlierRecord, InHand } from '../store/in-hand.ts';
import { UndoOffer } from '../store/undo.ts';
import { confirmAction } from '../ui/confirm.ts';
import { findTemplate, priceTag } from './built-in.ts';
import { isNumbered, takeNumbers } from './counter.ts';
import { History } from './history.ts';
import { identityOf, newIdentity } from './identity.ts';
import { library } from './library.ts';
import { isSameTemplate, nameKey, parseTemplate, type Template, type Values } from './template.ts';

interface Draft {
  readonly template: Template;
  /** The template as it was opened or last saved. */
  readonly original: Template;
  /** Values that stand in for the sample's. */
  readonly typed: Values;
}

/** 0.2.0 counted the labels of a template that was renamed and not yet saved under the new name, so both names count. */
async function upgradeDraft({ template, original, typed }: Draft): Promise<Draft> {
  const known = library.identified(original);
  const identity = identityOf(known);
  const counters = [...new Set([...identity.counters, nameKey(template.name)])];
  const upgraded = { ...template, identity: { ...identity, counters } };
  // Taking no numbers brings the two counters level, so the changes can be discarded safely.
  if (isNumbered(upgraded)) await takeNumbers(upgraded, 0);
  return { template: upgraded, original: known, typed };
}

/** The template that this tab is editing or printing, with its undo and what was typed for it. */
export class TemplateInHand {
  readonly changed = new Emitter();
  /** Offers to bring back the latest template or product list that was replaced or deleted. */
  readonly undoOffer = new UndoOffer();
  history = new History(priceTag());
  typed: Values = {};
  #original = priceTag();
  /** The second tap of a double tap on Save must find the first one's work done. */
  readonly #saving = new Mutex();
  readonly #kept = new InHand<Draft>('template', {
    isWork: ({ template, original }) => !isSameTemplate(template, original),
    earlier: earlierRecord('draft', upgradeDraft),
  });

  constructor() {
    for (const part of [this.#kept, this.undoOffer]) part.changed.on(() => this.changed.emit());
    library.changed.on(() => this.#followSaved());
  }

  get template(): Template {
    return this.history.present;
  }

  get isEdited(): boolean {
    return !isSameTemplate(this.template, this.#original);
  }

  /** True if the library has it just as it is here. */
  get isSaved(): boolean {
    const saved = library.savedAs(this.template);
    return saved !== undefined && isSameTemplate(saved, this.template);
  }

  /** Why it would not outlive a reload. */
  get storageFault(): Message | undefined {
    return this.#kept.fault;
  }

  /** Resolves false if no template was in hand. */
  async restore(): Promise<boolean> {
    await library.load();
    const draft = await this.#kept.load();
    const first = library.identified(priceTag());
    this.#hold(draft ?? { template: first, original: first, typed: {} });
    this.#followSaved();
    return draft !== undefined;
  }

  /** Opens the price tag of 0.1.0. */
  openFirstEdition(): void {
    this.#start(findTemplate(priceTag().builtInName ?? '', []) ?? priceTag());
  }

  /** Resolves false if the person would rather keep what is unsaved. To open what is open already changes nothing. */
  async open(template: Template): Promise<boolean> {
    if (isSameTemplate(template, this.template)) return true;
    if (!(await this.#mayDiscard())) return false;
    this.#start(template);
    return true;
  }

  edit(changes: Partial<Template>, gesture?: unknown): void {
    const template = { ...this.template, ...changes };
    if (isSameTemplate(template, this.template)) return;
    this.undoOffer.withdraw();
    this.history.change(template, gesture);
    this.#keep();
  }

  travel(direction: 'undo' | 'redo'): void {
    this.history[direction]();
    this.#keep();
  }

  type(field: string, value: string): void {
    this.typed = { ...this.typed, [field]: value };
    this.#keep();
  }

  /** A saved template under a new name is renamed. Any other is added to the library. */
  save(): Promise<void> {
    return this.#saving.run(async () => {
      const { template } = this;
      await library.load();
      const current = library.savedAs(template);
      const saved = await (current ? this.#update(template, current) : this.#add(template));
      if (saved) this.#becomeSaved(saved, template);
    });
  }

  /** Saves what is in hand as another template, and goes on with that. The saved one stays as it was. */
  async saveCopy(name: string, numbering: 'shared' | 'own'): Promise<void> {
    const { template } = this;
    const identity = identityOf(template);
    const counters = numbering === 'own' ? newIdentity().counters : identity.counters;
    const saved = await this.#add({ ...template, name, identity: { ...identity, counters } });
    if (!saved) return;
    this.#hold({ template: saved, original: saved, typed: this.typed });
    this.#keep();
  }

  /** Saves a template from a file, and opens it. Resolves false if the person thinks better of it. */
  async import(template: Template): Promise<boolean> {
    const saved = (await this.#mayDiscard()) && (await this.#add(template));
    if (saved) this.#start(saved, { keepsUndoOffer: true });
    return Boolean(saved);
  }

  async delete(template: Template): Promise<void> {
    const { name } = template;
    const consequence = t('Its kiosk link will stop working, and its product list will go.');
    if (!(await confirmAction(t('Delete “{name}”?', { name }), consequence, t('Delete')))) return;
    this.undoOffer.offer(msg('“{name}” was deleted.', { name }), await library.delete(template));
  }

  async #add(template: Template): Promise<Template | undefined> {
    const design = parseTemplate(template);
    await library.load();
    const other = library.named(design.name);
    if (!other || isSameTemplate(other, design)) return library.add(template, other);
    const consequence = t(
      'A saved template has this name. This one takes over its kiosk link, product list and counter.',
    );
    if (!(await confirmAction(t('Replace “{name}”?', { name: other.name }), consequence, t('Replace'))))
      return undefined;
    return this.#offerUndo(other, await library.add(template, other));
  }

  async #update(template: Template, current: Template): Promise<Template | undefined> {
    if (isSameTemplate(current, this.#original) || isSameTemplate(current, template)) {
      return library.update(template, current);
    }
    const consequence = t('It was changed in another tab after you opened it here. To keep both, save a copy.');
    if (!(await confirmAction(t('Replace “{name}”?', { name: current.name }), consequence, t('Replace'))))
      return undefined;
    return this.#offerUndo(current, await library.update(template, current));
  }

  /** After the undo, what replaced it is still in hand, as changes that are not saved. */
  #offerUndo(replaced: Template, saved: Template): Template {
    this.undoOffer.offer(msg('“{name}” was replaced.', { name: replaced.name }), async () => {
      const { history } = this;
      const isInHand = library.savedAs(history.present) === library.savedAs(saved);
      const restored = await library.update(replaced, saved);
      if (!isInHand) return;
      this.history = history;
      this.#original = restored;
      this.#keep();
    });
    return saved;
  }

  /** Each step of the undo history is now a version of the saved template. Edits made during the save are kept. */
  #becomeSaved(saved: Template, from: Template): void {
    if (identityOf(this.template).id !== identityOf(from).id) return;
    this.history.rewrite((step) =>
      step === from ? saved : { ...step, builtInName: undefined, identity: saved.identity },
    );
    this.#original = saved;
    this.#keep();
  }

  /** A template with no changes of its own follows what another tab saves. */
  #followSaved(): void {
    const saved = library.savedAs(this.template);
    if (saved && !this.isEdited && !isSameTemplate(saved, this.template)) {
      this.#hold({ template: saved, original: saved, typed: this.typed });
      this.#keep();
    } else this.changed.emit();
  }

  async #mayDiscard(): Promise<boolean> {
    const consequence = t('Your changes to “{name}” are not saved.', { name: this.template.name });
    return !this.isEdited || confirmAction(t('Discard your changes?'), consequence, t('Discard'));
  }

  #start(template: Template, { keepsUndoOffer = false } = {}): void {
    if (!keepsUndoOffer) this.undoOffer.withdraw();
    const known = library.identified(template);
    this.#hold({ template: known, original: known, typed: {} });
    this.#keep();
  }

  #hold({ template, original, typed }: Draft): void {
    this.history = new History(template);
    this.#original = original;
    this.typed = typed;
  }

  #keep(): void {
    this.#kept.keep({ template: this.template, original: this.#original, typed: this.typed });
    this.changed.emit();
  }
}
