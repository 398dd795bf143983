import { Task } from '@lit/task';
import type { ReactiveControllerHost } from 'lit';
import type { LabelFault } from '../../print/document/label-check.ts';
import type { LabelDocument } from '../../print/document/types.ts';
import { invalid } from '../../model/error.ts';
import type { Values } from './template/template.ts';
import { findValueFaults } from './value-faults.ts';

interface Proof {
  /** Without the items that cannot print, so that there is always a picture to look at. */
  readonly content: LabelDocument;
  readonly faults: readonly LabelFault[];
}

type ProofTask = Task<readonly [LabelDocument | undefined, string], Proof | undefined>;

/** Keeps a proof of one label up to date. */
export function proofTask(
  host: ReactiveControllerHost,
  current: () => { label: LabelDocument; values: Values } | undefined,
): ProofTask {
  return new Task(host, {
    // As text, the values are compared by what they say.
    args: () => [current()?.label, JSON.stringify(current()?.values ?? {})] as const,
    async task([label, json]) {
      if (!label) return undefined;
      const data = JSON.parse(json) as Values;
      const faults = await findValueFaults(label, [data]);
      const isWhollyWrong = faults.some(({ item }) => item === undefined);
      const items = label.items.filter((_, index) => !isWhollyWrong && faults.every(({ item }) => item !== index));
      return { content: { ...label, items, data }, faults };
    },
  });
}

export function describeFault({ field, message }: LabelFault): string {
  return field ? `${field}: ${message}` : message;
}

/** Throws for the first thing that keeps these values from printing. */
export async function filledLabel(label: LabelDocument, values: Values): Promise<LabelDocument> {
  const [fault] = await findValueFaults(label, [values]);
  if (fault) invalid(describeFault(fault));
  return { ...label, data: values };
}
