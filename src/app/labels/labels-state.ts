import { isFinished } from '../../internal/jobs.ts';
import { msg } from '../../messages/message.ts';
import { AppScreen } from '../screen.ts';
import { sheetInHand } from '../sheets/sheet-in-hand.ts';
import { follow } from '../store/follow.ts';
import { recall, recallInTab, remember, rememberInTab } from '../store/preferences.ts';
import { confirmValues } from '../templates/proof.ts';
import { submitLabels, type LabelRun } from '../templates/submit.ts';
import { TemplateInHand } from '../templates/template-in-hand.ts';
import type { Template, Values } from '../templates/template.ts';
import { shownJob } from '../ui/job-progress.ts';
import { workspace } from '../workspace.ts';

export const STEPS = {
  templates: msg('Templates'),
  design: msg('Design'),
  one: msg('One label'),
  sheet: msg('Spreadsheet'),
};

type Step = keyof typeof STEPS;

/** A tab comes back to its own place, and a new tab to the place where any tab was last. */
function recallPlace(key: string): string | undefined {
  return recallInTab(key) ?? recall(key);
}

function rememberPlace(key: string, value: string): void {
  rememberInTab(key, value);
  remember(key, value);
}

/** The template in hand as the Labels screen has it: at one of its steps, and with the job that it last printed. */
class LabelsState extends TemplateInHand {
  step: Step = 'templates';
  #lastJobId: string | undefined;
  /** The step that printed the last job, or '' once the label there is no longer the one that was printed. */
  #lastJobStep = '';

  /** The last job, for as long as it is under way or its label is on show. */
  get jobId(): string | undefined {
    return this.isPrinting || this.#lastJobStep === this.step ? this.#lastJobId : undefined;
  }

  get isPrinting(): boolean {
    const job = this.#lastJobId === undefined ? undefined : shownJob(this.#lastJobId);
    return job !== undefined && !isFinished(job);
  }

  async load(): Promise<void> {
    this.step = (Object.keys(STEPS) as Step[]).find((step) => step === recallPlace('label-step')) ?? this.step;
    this.#lastJobId = recallPlace('label-job');
    this.#lastJobStep = recallPlace('label-job-step') ?? this.step;
    rememberInTab('label-step', this.step);
    rememberInTab('label-job', this.#lastJobId ?? '');
    workspace.changed.on(() => this.#followContinuation());
    sheetInHand.changed.on(() => this.changed.emit());
    const [hadTemplate] = await Promise.all([this.restore(), sheetInHand.restore()]);
    // 0.1.0 kept no template for a sheet that was dropped on its price tag, and that sheet must print the same.
    if (!hadTemplate && sheetInHand.sheet?.trustsQuantity) this.openFirstEdition();
    this.#forgetResultOnChange();
  }

  show(step: Step): void {
    this.step = step;
    rememberPlace('label-step', step);
    this.changed.emit();
  }

  /** The sheet stays in hand, but the columns that were chosen for one template do not hold for another. */
  override async open(template: Template): Promise<boolean> {
    const before = this.template;
    const isOpen = await super.open(template);
    this.#dropColumnsChosenFor(before);
    return isOpen;
  }

  override async import(template: Template): Promise<boolean> {
    const before = this.template;
    const isOpen = await super.import(template);
    this.#dropColumnsChosenFor(before);
    if (isOpen) this.show('design');
    return isOpen;
  }

  /** Throws for the first thing that keeps these values from printing, and asks about a doubt. */
  async printOne(values: Values, copies = 1): Promise<void> {
    const { template } = this;
    if (await confirmValues(template.label, values)) await this.#print(template, [{ values, quantity: copies }]);
  }

  /** `subject` goes into the job's title, after the template's name. */
  print(runs: readonly LabelRun[], subject?: string): Promise<void> {
    return this.#print(this.template, runs, subject);
  }

  /** Another tab may save the template while a question is open, so the one that was checked is passed along. */
  async #print(template: Template, runs: readonly LabelRun[], subject?: string): Promise<void> {
    const { step } = this;
    const jobId = await submitLabels(template, runs, subject);
    if (jobId === undefined) return;
    this.#lastJobId = jobId;
    rememberPlace('label-job', jobId);
    this.#setLastJobStep(template === this.template ? step : '');
    this.changed.emit();
  }

  #dropColumnsChosenFor(former: Template): void {
    const { sheet } = sheetInHand;
    if (sheet && former.identity?.id !== this.template.identity?.id) sheetInHand.useSheet({ ...sheet, chosen: {} });
  }

  /** The last job's result would pass for that of the changed label. */
  #forgetResultOnChange(): void {
    const subject = (): unknown[] => [this.template, this.typed, sheetInHand.sheet];
    let shown = subject();
    this.changed.on(() => {
      if (subject().some((part, index) => part !== shown[index])) this.#setLastJobStep('');
      shown = subject();
    });
  }

  /** After a reload, the screen must show the job that continues a batch, or it would offer to continue it again. */
  #followContinuation(): void {
    const latestId = this.#lastJobId && shownJob(this.#lastJobId)?.id;
    if (latestId && latestId !== recallInTab('label-job')) rememberPlace('label-job', latestId);
  }

  #setLastJobStep(step: Step | ''): void {
    this.#lastJobStep = step;
    rememberPlace('label-job-step', step);
  }
}

export const labelsState = new LabelsState();

/** A part of the Labels screen, which renders again whenever the state changes. */
export class LabelsPart extends AppScreen {
  constructor() {
    super();
    follow(this, labelsState.changed);
  }
}
