import type { LabelDocument } from '../../index.ts';
import { workspace } from '../workspace.ts';
import { isNumbered, startingAt, takeNumbers } from './counter.ts';
import type { Template, Values } from './template.ts';

/** So many labels with the same values. */
export interface LabelRun {
  readonly values: Values;
  readonly quantity: number;
}

/** It holds braces, which no field's name can. */
const QUANTITY_FIELD = '{quantity}';

export function countLabels(runs: readonly LabelRun[]): number {
  return runs.reduce((sum, { quantity }) => sum + quantity, 0);
}

export function labelsDocument(label: LabelDocument, runs: readonly LabelRun[]): LabelDocument {
  const data = runs.map(({ values, quantity }) => ({ ...values, [QUANTITY_FIELD]: quantity }));
  return { ...label, data, quantityField: QUANTITY_FIELD };
}

/** Queues the labels as one job, numbered from the template's counter, and gives the job's id. */
export async function submitLabels(
  template: Template,
  runs: readonly LabelRun[],
  { title }: { title: string },
): Promise<string> {
  const label = isNumbered(template)
    ? startingAt(template.label, await takeNumbers(template, countLabels(runs)))
    : template.label;
  return (await workspace.printer.submit(labelsDocument(label, runs), { title })).id;
}
