import { msg, type Message } from '../../messages/message.ts';
import type { Finding } from '../templates/value-faults.ts';
import type { Template } from '../templates/template.ts';
import { overlapsIn } from './edit/arrange.ts';
import { describeItem } from './edit/items.ts';

/** Something to mark on the label. With `danger` it cannot print, and with `warning` it prints all the same. */
export interface Problem {
  readonly tone: 'danger' | 'warning';
  /** Indexes of the items concerned. */
  readonly items: readonly number[];
  readonly wording: Message;
}

/** What the proof found, and the overlaps, worst first. */
export function problemsOf(
  { label: { items }, sample }: Template,
  faults: readonly Finding[],
  warnings: readonly Finding[],
): Problem[] {
  const names = items.map((item) => describeItem(item, sample));
  const problemOf = (tone: Problem['tone'], finding: Finding): Problem => {
    const { item = -1 } = finding;
    const [name, problem] = [names[item], finding.wording];
    if (name === undefined) return { tone, items: [], wording: problem };
    return { tone, items: [item], wording: msg('{item}: {problem}', { item: name, problem }) };
  };
  return [
    ...faults.map((fault) => problemOf('danger', fault)),
    ...warnings.map((warning) => problemOf('warning', warning)),
    ...overlapsIn(items).map(([below, above]): Problem => ({
      tone: 'warning',
      items: [below, above],
      wording: msg('{above} lies over {below}.', { above: names[above] ?? '', below: names[below] ?? '' }),
    })),
  ];
}
