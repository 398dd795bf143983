import type { LabelDocument } from '../../print/document/types.ts';
import { messageOf } from '../../model/error.ts';
import { Emitter } from '../../runtime/emitter.ts';
import { Mutex } from '../../runtime/mutex.ts';
import { recall, remember } from '../preferences.ts';
import { AppScreen } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { workspace } from '../workspace.ts';
import { History } from './design/history.ts';
import type { SheetInUse } from './sheet/source.ts';
import { deleteTemplate, keepWork, listTemplates, loadWork, saveTemplate } from './storage.ts';
import { PRICE_TAG } from './template/built-in.ts';
import { nameKey, parseTemplate, type Template, type Values } from './template/template.ts';

export const STEPS = { templates: 'Templates', design: 'Design', one: 'One label', sheet: 'Spreadsheet' } as const;

type Step = keyof typeof STEPS;

export function isSameTemplate(a: Template, b: Template): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** What is on the labels screen. All of it outlives a reload. */
class LabelWork {
  readonly changed = new Emitter();
  step: Step = 'templates';
  saved: readonly Template[] = [];
  history = new History(PRICE_TAG);
  /** Values that stand in for the sample's. */
  typed: Values = {};
  sheet: SheetInUse | undefined;
  jobId: string | undefined;
  /** Why the work would not outlive a reload. */
  storageFault = '';
  /** The template as it was opened or last saved. */
  #original = PRICE_TAG;
  readonly #writes = new Mutex();

  get template(): Template {
    return this.history.present;
  }

  get isEdited(): boolean {
    return !isSameTemplate(this.template, this.#original);
  }

  async load(): Promise<void> {
    this.step = (Object.keys(STEPS) as Step[]).find((step) => step === recall('label-step')) ?? this.step;
    this.jobId = recall('label-job');
    const [saved, draft, sheet] = await Promise.all([listTemplates(), loadWork('draft'), loadWork('sheet')]);
    this.saved = saved;
    this.sheet = sheet;
    if (!draft) return;
    this.history = new History(draft.template);
    this.#original = draft.original;
    this.typed = draft.typed;
  }

  show(step: Step): void {
    remember('label-step', (this.step = step));
    this.changed.emit();
  }

  /** Resolves false if the person would rather keep what is unsaved. */
  async open(template: Template): Promise<boolean> {
    if (!(await this.#mayDiscard())) return false;
    this.#start(template);
    return true;
  }

  edit(changes: Partial<Template>, gesture?: unknown): void {
    const template = { ...this.template, ...changes };
    if (isSameTemplate(template, this.template)) return;
    this.history.change(template, gesture);
    this.#keepDraft();
  }

  travel(direction: 'undo' | 'redo'): void {
    this.history[direction]();
    this.#keepDraft();
  }

  type(field: string, value: string): void {
    this.typed = { ...this.typed, [field]: value };
    this.#keepDraft();
  }

  useSheet(sheet: SheetInUse | undefined): void {
    this.sheet = sheet;
    this.#keep(() => keepWork('sheet', sheet));
  }

  async save(): Promise<void> {
    const template = parseTemplate(this.template);
    if (!(await this.#store(template, this.#original))) return;
    this.history.present = this.#original = template;
    this.#keepDraft();
  }

  /** Saves a template from a file, and opens it. */
  async import(template: Template): Promise<void> {
    if (!(await this.#mayDiscard()) || !(await this.#store(template, template))) return;
    this.#start(template);
    this.show('design');
  }

  async delete(template: Template): Promise<void> {
    const consequence = 'Its kiosk link will stop working. This cannot be undone.';
    if (!(await confirmAction(`Delete “${template.name}”?`, consequence, 'Delete'))) return;
    await deleteTemplate(template);
    this.saved = await listTemplates();
  }

  async print(labels: LabelDocument, { copies = 1, title = this.template.name }): Promise<void> {
    this.jobId = (await workspace.printer.submit(labels, { copies, title })).id;
    remember('label-job', this.jobId);
  }

  async #mayDiscard(): Promise<boolean> {
    const consequence = `Your changes to “${this.template.name}” are not saved.`;
    return !this.isEdited || confirmAction('Discard your changes?', consequence, 'Discard');
  }

  /** Asks before it replaces any template but the one that is `known`. */
  async #store(template: Template, known: Template): Promise<boolean> {
    const other = (await listTemplates()).find(({ name }) => nameKey(name) === nameKey(template.name));
    if (other && !isSameTemplate(other, known)) {
      const consequence = 'A saved template has this name, and will be lost.';
      if (!(await confirmAction(`Replace “${other.name}”?`, consequence, 'Replace'))) return false;
    }
    await saveTemplate(template);
    this.saved = await listTemplates();
    return true;
  }

  #start(template: Template): void {
    this.history = new History((this.#original = template));
    this.typed = {};
    this.#keepDraft();
  }

  #keepDraft(): void {
    const draft = { template: this.template, original: this.#original, typed: this.typed };
    // Of the many changes in a drag, those that are already out of date are not written.
    this.#keep(() => draft.template === this.template && draft.typed === this.typed && keepWork('draft', draft));
  }

  #keep(write: () => unknown): void {
    this.changed.emit();
    void this.#writes
      .run(write)
      .then(() => '', messageOf)
      .then((fault) => {
        if (fault === this.storageFault) return;
        this.storageFault = fault;
        this.changed.emit();
      });
  }
}

export const work = new LabelWork();

/** A part of the labels screen, which renders again whenever the work changes. */
export class LabelsPart extends AppScreen {
  #stopFollowing: (() => void) | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#stopFollowing = work.changed.on(() => this.requestUpdate());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopFollowing?.();
  }
}
