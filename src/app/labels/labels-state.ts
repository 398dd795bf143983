import { isFinished } from '../../internal/jobs.ts';
import { Mutex } from '../../runtime/mutex.ts';
import { Emitter } from '../../runtime/emitter.ts';
import { messageOf } from '../../model/error.ts';
import { recall, remember } from '../preferences.ts';
import { AppScreen } from '../screen.ts';
import { confirmAction } from '../ui/confirm.ts';
import { shownJob } from '../ui/job-progress.ts';
import { workspace } from '../workspace.ts';
import { isNumbered, nextNumber, takeNumbers } from '../templates/counter.ts';
import { History } from '../designer/history.ts';
import { checkValues } from './proof.ts';
import { upgradeSheet, type SheetInUse } from '../sheets/source.ts';
import {
  changeRecord,
  deleteTemplate,
  keepScreen,
  listTemplates,
  loadRecord,
  loadScreen,
  saveTemplate,
} from './storage.ts';
import { submitLabels, type LabelRun } from './submit.ts';
import { findTemplate, PRICE_TAG } from '../templates/built-in.ts';
import { nameKey, parseTemplate, type Template, type Values } from '../templates/template.ts';

export const STEPS = { templates: 'Templates', design: 'Design', one: 'One label', sheet: 'Spreadsheet' } as const;

type Step = keyof typeof STEPS;

export function isSameTemplate(a: Template, b: Template): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

/** What is on the Labels screen. All of it outlives a reload. */
class LabelsState {
  readonly changed = new Emitter();
  step: Step = 'templates';
  saved: readonly Template[] = [];
  history = new History(PRICE_TAG);
  /** Values that stand in for the sample's. */
  typed: Values = {};
  sheet: SheetInUse | undefined;
  /** The name of a sheet that is being read. */
  nameBeingRead = '';
  /** Why this would not outlive a reload. */
  storageFault = '';
  /** The template as it was opened or last saved. */
  #original = PRICE_TAG;
  #lastJobId: string | undefined;
  /** The step that printed the last job, or '' once the label there is no longer the one that was printed. */
  #lastJobStep = '';
  readonly #writes = new Mutex();

  get template(): Template {
    return this.history.present;
  }

  get isEdited(): boolean {
    return !isSameTemplate(this.template, this.#original);
  }

  /** The last job, for as long as it is under way or its label is on show. */
  get jobId(): string | undefined {
    return this.isPrinting || this.#lastJobStep === this.step ? this.#lastJobId : undefined;
  }

  get isPrinting(): boolean {
    const job = this.#lastJobId === undefined ? undefined : shownJob(this.#lastJobId);
    return job !== undefined && !isFinished(job);
  }

  /** The name under which the template was opened or last saved. Its counter is kept under that. */
  get formerName(): string {
    return this.#original.name;
  }

  nextNumber(): Promise<number> {
    return nextNumber(this.template, this.formerName);
  }

  async load(): Promise<void> {
    this.step = (Object.keys(STEPS) as Step[]).find((step) => step === recall('label-step')) ?? this.step;
    this.#lastJobId = recall('label-job');
    this.#lastJobStep = recall('label-job-step') ?? this.step;
    workspace.changed.on(() => this.#followContinuation());
    const [saved, draft, sheet] = await Promise.all([listTemplates(), loadScreen('draft'), loadScreen('sheet')]);
    this.saved = saved;
    this.sheet = sheet && upgradeSheet(sheet);
    if (draft) {
      this.history = new History(draft.template);
      this.#original = draft.original;
      this.typed = draft.typed;
    } else if (sheet && !sheet.sheetVersion) {
      // The sheet was dropped on the price tag as it was designed then, and must print the same.
      this.#start(findTemplate(PRICE_TAG.name, []) ?? PRICE_TAG);
    }
  }

  /** For when templates were saved from another screen. */
  async reloadSaved(): Promise<void> {
    this.saved = await listTemplates();
    this.changed.emit();
  }

  show(step: Step): void {
    this.step = step;
    remember('label-step', step);
    this.changed.emit();
  }

  /** Resolves false if the person would rather keep what is unsaved. */
  async open(template: Template): Promise<boolean> {
    if (!(await this.#mayDiscard())) return false;
    this.#switchTo(template);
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
    this.#setLastJobStep('');
    this.sheet = sheet;
    this.#keep(() => keepScreen('sheet', sheet));
  }

  async whileReading(name: string, reading: Promise<unknown>): Promise<void> {
    this.nameBeingRead = name;
    this.changed.emit();
    try {
      await reading;
    } finally {
      this.nameBeingRead = '';
      this.changed.emit();
    }
  }

  async save(): Promise<void> {
    const template = parseTemplate(this.template);
    if (!(await this.#store(template, this.#original))) return;
    await this.#carryRecords(this.#original.name, template);
    this.history.present = template;
    this.#original = template;
    this.#keepDraft();
  }

  /** Saves a template from a file, and opens it. */
  async import(template: Template): Promise<void> {
    if (!(await this.#mayDiscard()) || !(await this.#store(template, template))) return;
    this.#switchTo(template);
    this.show('design');
  }

  async delete(template: Template): Promise<void> {
    const consequence = 'Its kiosk link will stop working, and its product list will go. This cannot be undone.';
    if (!(await confirmAction(`Delete “${template.name}”?`, consequence, 'Delete'))) return;
    await deleteTemplate(template);
    this.saved = await listTemplates();
  }

  /** Throws for the first thing that keeps these values from printing. */
  async printOne(values: Values, copies = 1): Promise<void> {
    await checkValues(this.template.label, values);
    await this.print([{ values, quantity: copies }]);
  }

  /** `subject` goes into the job's title, after the template's name. */
  async print(runs: readonly LabelRun[], subject?: string): Promise<void> {
    const { template, step } = this;
    const title = subject ? `${template.name}: ${subject}` : template.name;
    this.#lastJobId = await submitLabels(template, runs, { title, formerName: this.formerName });
    remember('label-job', this.#lastJobId);
    this.#setLastJobStep(template === this.template ? step : '');
    this.changed.emit();
  }

  /** After a reload, the screen must show the job that continues a batch, or it would offer to continue it again. */
  #followContinuation(): void {
    const latestId = this.#lastJobId && shownJob(this.#lastJobId)?.id;
    if (latestId && latestId !== recall('label-job')) remember('label-job', latestId);
  }

  #setLastJobStep(step: Step | ''): void {
    if (step === this.#lastJobStep) return;
    this.#lastJobStep = step;
    remember('label-job-step', step);
  }

  /** Under a new name a template goes on counting, and keeps its products. */
  async #carryRecords(formerName: string, template: Template): Promise<void> {
    if (nameKey(formerName) === nameKey(template.name)) return;
    if (isNumbered(template)) await takeNumbers(template, 0, formerName);
    const products = await loadRecord('products', formerName);
    if (products) await changeRecord('products', template.name, (own) => own ?? products);
  }

  async #mayDiscard(): Promise<boolean> {
    const consequence = `Your changes to “${this.template.name}” are not saved.`;
    return !this.isEdited || confirmAction('Discard your changes?', consequence, 'Discard');
  }

  /** Asks before it replaces a saved template of the same name, unless that is the `known` one. */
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

  /** The sheet stays in hand, but the columns that were chosen for one template do not hold for another. */
  #switchTo(template: Template): void {
    const isOther = nameKey(template.name) !== nameKey(this.template.name);
    if (isOther && this.sheet) this.useSheet({ ...this.sheet, chosen: {} });
    this.#start(template);
  }

  #start(template: Template): void {
    this.history = new History(template);
    this.#original = template;
    this.typed = {};
    this.#keepDraft();
  }

  #keepDraft(): void {
    this.#setLastJobStep('');
    const draft = { template: this.template, original: this.#original, typed: this.typed };
    // Of the many changes in a drag, those that are already out of date are not written.
    const isLatest = (): boolean => draft.template === this.template && draft.typed === this.typed;
    this.#keep(() => isLatest() && keepScreen('draft', draft));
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

export const labelsState = new LabelsState();

/** A part of the Labels screen, which renders again whenever the state changes. */
export class LabelsPart extends AppScreen {
  #stopFollowing: (() => void) | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    this.#stopFollowing = labelsState.changed.on(() => this.requestUpdate());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stopFollowing?.();
  }
}
