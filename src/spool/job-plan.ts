import type { PrinterSettings } from '../model/settings.ts';
import { DOTS_PER_MM, type PrinterModel } from '../model/paper.ts';
import { planContent, type HeldContent } from '../print/content.ts';
import { countPages, type Plan } from '../content/plan.ts';
import { setupFor, type RenderOptions, type Setup } from '../model/setup.ts';
import type { JobRecord } from './job-record.ts';

/** A job's record is written again for every page, so it has to stay small. */
const MAX_KEPT_WARNINGS = 50;
/** The length of a longer job is worked out from this many of its pages. */
const MAX_MEASURED_PAGES = 8;

export interface JobPlan {
  readonly options: RenderOptions;
  readonly setup: Setup;
  readonly plan: Plan;
  /** What the job's record says of the plan. */
  readonly summary: Pick<JobRecord, 'pageCount' | 'warnings' | 'isLabels'>;
}

/** `answeredModel` is what the printer calls itself, once it has said. */
export function renderOptionsOf(settings: PrinterSettings, answeredModel: PrinterModel | undefined): RenderOptions {
  const { media, cutter, rendering, printOffset } = settings;
  return { model: answeredModel ?? settings.model, media, cutter, rendering, printOffset };
}

function isLabelDocument({ content }: HeldContent): boolean {
  return typeof content === 'object' && 'type' in content && content.type === 'label';
}

/** The one place where a job is planned: when it is accepted, and again if it prints in another tab or on other paper. */
export async function planJob(
  held: HeldContent,
  options: RenderOptions,
  copies: number,
  onDownload?: (download: Promise<unknown>) => void,
): Promise<JobPlan> {
  // Until the model is known the wider one is assumed, so that only what neither could print is refused.
  const setup = setupFor({ ...options, model: options.model ?? 'PV4' });
  const { plan, warnings } = await planContent(held, setup, copies, onDownload);
  const summary = {
    pageCount: countPages(plan),
    warnings: warnings.slice(0, MAX_KEPT_WARNINGS),
    isLabels: setup.paper.kind !== 'continuous' || isLabelDocument(held),
  };
  return { options, setup, plan, summary };
}

/** About how much paper the content takes. `count` is the number of labels in it, if it goes on labels. */
export async function measureLengthMm(held: HeldContent, count: number, options: RenderOptions): Promise<number> {
  const { labelLengthDots, gapDots } = setupFor(options).paper;
  if (labelLengthDots) return (count * (labelLengthDots + gapDots)) / DOTS_PER_MM;
  const { plan } = await planJob(held, options, 1);
  const sample = plan.slice(0, MAX_MEASURED_PAGES);
  let sampleDots = 0;
  for (const planned of sample) {
    const page = await planned.layOut();
    if (page.kind === 'page') sampleDots += planned.copies * page.heightDots;
  }
  return (sampleDots * countPages(plan)) / Math.max(1, countPages(sample)) / DOTS_PER_MM;
}
