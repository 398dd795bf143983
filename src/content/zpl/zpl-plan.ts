import { checkRequestLength, maxPageDots, paginate } from '../../layout/flow.ts';
import { Measurer } from '../../layout/prose/measurer.ts';
import { blockRow } from '../../layout/row.ts';
import { msg, verbatim, type Message } from '../../messages/message.ts';
import { latin1Text } from '../../model/bytes.ts';
import { invalid } from '../../model/error.ts';
import type { Page } from '../../model/page.ts';
import { DOTS_PER_MM, MM_PER_INCH } from '../../model/paper.ts';
import type { Setup } from '../../model/setup.ts';
import { warning, type PrintWarning, type WarningCode } from '../../model/warning.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import type { PlanContext } from '../kind.ts';
import { checkPageCount, countPages, planOf, repeatPlan, type Plan } from '../plan.ts';
import { SymbolCache } from './barcodes/draw-barcode.ts';
import { placeFields, type JobContext } from './draw/place-fields.ts';
import type { HeldZpl } from './kind.ts';
import type { Label, Report } from './label.ts';
import { checkLimit } from './limits.ts';
import { fitLabel, type Fit } from './paper/fit.ts';
import { dotsToDraw, pageOf } from './paper/page.ts';
import { readLabels } from './read/read-labels.ts';

/** A file that is no ZPL at all would give thousands. */
const MAX_WARNINGS_OF_A_CODE = 20;

/** Gives each message once, with the place in the ZPL where it first applied. */
class ZplWarnings {
  readonly given: PrintWarning[] = [];

  readonly report: Report = (code, wording, offset) => {
    const others = this.given.filter((each) => each.code === code);
    if (others.length >= MAX_WARNINGS_OF_A_CODE) return;
    const next = warning(code, wording, `zpl[${offset}]`);
    if (!others.some(({ message }) => message === next.message)) this.given.push(next);
  };

  /** Once a job prints it is too late to warn, so a serial number that loses a field stops the job. */
  readonly reportLate = (code: WarningCode, wording: Message): void => {
    const isLoss = code === 'skipped' || code === 'cropped';
    if (isLoss && !this.given.some((each) => each.code === code)) invalid(wording);
  };
}

/** Makes the pages of one job's labels. */
class Planner {
  readonly #setup: Setup;
  readonly #job: JobContext;
  readonly #warnings: ZplWarnings;
  #splitDots = 0;

  constructor(setup: Setup, job: JobContext, warnings: ZplWarnings) {
    this.#setup = setup;
    this.#job = job;
    this.#warnings = warnings;
  }

  /** Checks the label now, and of a series the first and the last. Each is drawn only when its turn comes. */
  async plan(label: Label): Promise<Plan> {
    const { quantity, fields } = label;
    const copiesOfEach = fields.some(({ data }) => data?.serial) ? label.copiesOfEachSerial : quantity;
    const count = Math.ceil(quantity / copiesOfEach);
    const checked: Fit[] = [];
    for (const steps of new Set([0, count - 1])) checked.push(await this.#fit(label, steps, this.#warnings.report));
    if (checked.every((fit) => fit.fields.length === 0)) return [];

    const series = Array.from({ length: count }, (_, steps) => ({
      copies: Math.min(copiesOfEach, quantity - steps * copiesOfEach),
      layOut: () => this.#page(label, steps),
    }));
    const lengthDots = Math.max(...checked.map((fit) => fit.lengthDots));
    if (lengthDots <= maxPageDots(this.#setup.paper)) return series;
    checkRequestLength((this.#splitDots += count * lengthDots));
    const plans: Plan[] = [];
    for (const { copies, layOut } of series) plans.push(repeatPlan(await this.#split(await layOut()), copies));
    return plans.flat();
  }

  async #fit(label: Label, steps: number, report: Report): Promise<Fit> {
    const { paper } = this.#setup;
    const fit = fitLabel(label, await placeFields(label, steps, this.#job, report), paper, this.#job.trueScale, report);
    checkLimit('dotsOnLabel', dotsToDraw(fit, paper.widthDots));
    return fit;
  }

  async #page(label: Label, steps: number): Promise<Page> {
    const fit = await this.#fit(label, steps, this.#warnings.reportLate);
    return pageOf(label, fit, this.#setup.paper.widthDots, this.#job.measurer);
  }

  /** On a roll, a label may be longer than the printer's page. */
  async #split(page: Page): Promise<Plan> {
    const { paper, hasCutter } = this.#setup;
    const cut = hasCutter ? [{ kind: 'cut', feedsFirst: false } as const] : [];
    return planOf((await paginate([blockRow(page, 'left'), ...cut], paper, hasCutter)).pages);
  }
}

/** ZPL that only sets a printer up is no mistake. ZPL that was meant to print and does not, is. */
function explainEmptiness(zpl: string, { given: [first], report }: ZplWarnings): void {
  if (first)
    invalid(msg('The ZPL puts nothing on paper. {cause}', { cause: first.wording ?? verbatim(first.message) }));
  if (!/[\^~][A-Z]{2}/i.test(zpl)) invalid(msg('This is not ZPL, in which a label starts with ^XA and ends with ^XZ.'));
  report('no-ink', msg('The ZPL has no label to print. What it stores or sets is not kept for later jobs.'), 0);
}

export async function zplPlan({ zpl, dpi = 203 }: HeldZpl, { setup, acceptedAtMs, warn }: PlanContext): Promise<Plan> {
  checkLimit('bytes', zpl.length);
  const isString = typeof zpl === 'string';
  const text = isString ? zpl : latin1Text(zpl);
  // What is called 203 dpi is our own 8 dots to a millimetre.
  const dotsPerMm = dpi === 203 ? DOTS_PER_MM : dpi / MM_PER_INCH;
  const warnings = new ZplWarnings();
  const labels = await readLabels(text, { isString, acceptedAtMs }, dotsPerMm, warnings.report);

  const job = { dpi, trueScale: DOTS_PER_MM / dotsPerMm, measurer: new Measurer(), symbols: new SymbolCache() };
  const planner = new Planner(setup, job, warnings);
  const plans: Plan[] = [];
  const yieldIfDue = timeSlicer();
  let pageCount = 0;
  for (const label of labels) {
    const plan = await planner.plan(label);
    checkPageCount((pageCount += countPages(plan)));
    plans.push(plan);
    await yieldIfDue();
  }
  if (pageCount === 0) explainEmptiness(text, warnings);
  warnings.given.forEach((each) => warn(each));
  return plans.flat();
}
