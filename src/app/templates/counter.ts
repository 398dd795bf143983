import type { LabelDocument } from '../../index.ts';
import { usesCounter } from '../../internal/documents.ts';
import { changeRecord, loadRecord } from '../labels/storage.ts';
import type { Template } from './template.ts';

export function isNumbered({ label, sample }: Template): boolean {
  return usesCounter(label.items, sample);
}

function stepOf({ counter }: LabelDocument): number {
  return counter?.step ?? 1;
}

/** The furthest of the numbers in the direction of counting, and never before the template's own first number. */
function furthest(label: LabelDocument, ...numbers: (number | undefined)[]): number {
  const known = [label.counter?.start, ...numbers].filter((number) => number !== undefined);
  if (known.length === 0) return 1;
  return stepOf(label) > 0 ? Math.max(...known) : Math.min(...known);
}

/** What the next label would get. `formerName` is the template's name before a change that is not saved yet. */
export async function nextNumber({ name, label }: Template, formerName = name): Promise<number> {
  const kept = await Promise.all([name, formerName].map((name) => loadRecord('counter', name)));
  return furthest(label, ...kept.map((counter) => counter?.next));
}

/**
 * Takes numbers for so many labels, and gives the first. They are gone from now on, whether or not the labels print:
 * a gap in the numbers does no harm, and two things with one number do.
 */
export async function takeNumbers(template: Template, count: number, formerName = template.name): Promise<number> {
  const { name, label } = template;
  let first = await nextNumber(template, formerName);
  await changeRecord('counter', name, (kept) => {
    first = furthest(label, first, kept?.next);
    return { next: first + count * stepOf(label) };
  });
  return first;
}

export function goesBack({ label }: Template, from: number, to: number): boolean {
  return (to - from) * stepOf(label) < 0;
}

export function setNextNumber({ name }: Template, next: number): Promise<void> {
  return changeRecord('counter', name, () => ({ next }));
}

export function startingAt(label: LabelDocument, start: number): LabelDocument {
  return { ...label, counter: { start, step: stepOf(label) } };
}
