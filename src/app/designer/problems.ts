import type { Template } from '../templates/template.ts';
import { overlapsIn } from './edit/arrange.ts';
import { describeItem } from './edit/items.ts';

/** Something to mark on the label. With `danger` it cannot print, and with `warning` it prints all the same. */
export interface Problem {
  readonly tone: 'danger' | 'warning';
  /** Indexes of the items concerned. */
  readonly items: readonly number[];
  readonly message: string;
}

interface Finding {
  readonly item?: number;
  readonly message: string;
}

/** What the proof found, and the overlaps, worst first. */
export function problemsOf(
  { label: { items }, sample }: Template,
  faults: readonly Finding[],
  warnings: readonly Finding[],
): Problem[] {
  const nameOf = (index: number): string => {
    const item = items[index];
    return item ? describeItem(item, sample) : 'An item';
  };
  const problemOf = (tone: Problem['tone'], { item, message }: Finding): Problem =>
    item === undefined ? { tone, items: [], message } : { tone, items: [item], message: `${nameOf(item)}: ${message}` };
  return [
    ...faults.map((fault) => problemOf('danger', fault)),
    ...warnings.map((warning) => problemOf('warning', warning)),
    ...overlapsIn(items).map(([below, above]): Problem => ({
      tone: 'warning',
      items: [below, above],
      message: `${nameOf(above)} lies over ${nameOf(below)}.`,
    })),
  ];
}
