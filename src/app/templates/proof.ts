import { Task } from '@lit/task';
import type { ReactiveControllerHost } from 'lit';
import type { LabelDocument } from '../../index.ts';
import { fieldsOf } from '../../internal/documents.ts';
import { invalid } from '../../model/error.ts';
import { startingAt } from './counter.ts';
import { fieldTitle, type Values } from './template.ts';
import { findValueFaults, judgeValues, type Finding } from './value-faults.ts';

/** One label as it would print, with what is wrong with it. */
interface Proof {
  /** Without the items that cannot print, so that there is always a picture to look at. */
  readonly content: LabelDocument;
  readonly faults: readonly Finding[];
  /** About what does print, but perhaps not as it was meant. */
  readonly warnings: readonly Finding[];
}

interface ProofSubject {
  readonly label: LabelDocument;
  readonly values: Values;
  /** For the counter. The label's own first number when absent. */
  readonly number?: number;
}

type ProofTask = Task<readonly [LabelDocument | undefined, string, number | undefined], Proof | undefined>;

/** A row is checked only up to its first wrong value, so the rest is checked again without the items that use it. */
async function proofOf(label: LabelDocument, values: Values): Promise<Proof> {
  let shown = label.items.map((item, index) => ({ item, index }));
  const faults: Finding[] = [];
  for (;;) {
    const content = { ...label, items: shown.map(({ item }) => item), data: values };
    const found = await judgeValues(content, [values]);
    const onWholeLabel = (finding: Finding): Finding => ({ ...finding, item: shown[finding.item ?? -1]?.index });
    if (found.faults.length === 0) return { content, faults, warnings: found.warnings.map(onWholeLabel) };

    const spoiled = found.faults.flatMap((fault) => {
      if (fault.item !== undefined) return onWholeLabel(fault);
      const users = shown.filter(({ item }) => !fault.field || fieldsOf([item], values).includes(fault.field));
      return users.map(({ index }) => ({ ...fault, item: index }));
    });
    if (spoiled.length === 0) return { content: { ...content, items: [] }, faults: found.faults, warnings: [] };
    faults.push(...spoiled);
    shown = shown.filter(({ index }) => spoiled.every(({ item }) => item !== index));
  }
}

/** Keeps a proof of one label up to date. */
export function proofTask(host: ReactiveControllerHost, current: () => ProofSubject | undefined): ProofTask {
  return new Task(host, {
    args() {
      const subject = current();
      // The values are a new object at each render, so they are compared as text.
      return [subject?.label, JSON.stringify(subject?.values ?? {}), subject?.number] as const;
    },
    task: ([label, json, number]) =>
      label && proofOf(number === undefined ? label : startingAt(label, number), JSON.parse(json) as Values),
  });
}

export function describeFault({ field, message }: Pick<Finding, 'field' | 'message'>): string {
  return field ? `${fieldTitle(field)}: ${message}` : message;
}

/** Throws for the first thing that keeps these values from printing. */
export async function checkValues(label: LabelDocument, values: Values): Promise<void> {
  const [fault] = await findValueFaults(label, [values]);
  if (fault) invalid(describeFault(fault));
}
