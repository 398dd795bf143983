import type { LabelDocument } from '../../index.ts';
import { startJob } from '../ui/start-job.ts';
import { isNumbered, startingAt, takeNumbers } from './counter.ts';
import type { Template, Values } from './template.ts';

/** So many labels with the same values. */
export interface LabelRun {
  readonly values: Values;
  readonly quantity: number;
}

/** This name holds braces, so none of the template's own fields can have it. */
const QUANTITY_FIELD = '{quantity}';

function countLabels(runs: readonly LabelRun[]): number {
  return runs.reduce((sum, { quantity }) => sum + quantity, 0);
}

function labelsDocument(label: LabelDocument, runs: readonly LabelRun[]): LabelDocument {
  const data = runs.map(({ values, quantity }) => ({ ...values, [QUANTITY_FIELD]: quantity }));
  return { ...label, data, quantityField: QUANTITY_FIELD };
}

/**
 * Queues the labels as one job, numbered from the template's counter. `subject` follows the template's name in its title.
 * Gives the job's id, or nothing if a person turned a large run down, which then takes no numbers.
 */
export function submitLabels(template: Template, runs: readonly LabelRun[], subject = ''): Promise<string | undefined> {
  const { name, label } = template;
  const count = countLabels(runs);
  const numbered = async (): Promise<LabelDocument> =>
    labelsDocument(startingAt(label, await takeNumbers(template, count)), runs);
  return startJob({
    content: labelsDocument(label, runs),
    title: subject ? `${name}: ${subject}` : name,
    count,
    finish: isNumbered(template) ? numbered : undefined,
  });
}
