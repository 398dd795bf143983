import { Task } from '@lit/task';
import type { ReactiveControllerHost } from 'lit';
import type { LabelDocument } from '../../index.ts';
import { usesCounter } from '../../internal/documents.ts';
import { read, storeChanged, write, type Transaction } from '../store/database.ts';
import { follow } from '../store/follow.ts';
import { IDENTITY_PREFIX, identityOf } from './identity.ts';
import type { Identity, Template } from './template.ts';

const KIND = 'counter';
const RECORD_VERSION = 1;

export function isNumbered({ label, sample }: Template): boolean {
  return usesCounter(label.items, sample);
}

function stepOf({ counter }: LabelDocument): number {
  return counter?.step ?? 1;
}

/** Another tab may have renamed the template since this one read it, which gives it one more counter. */
async function keysOf(transaction: Transaction | Transaction<'readonly'>, template: Template): Promise<string[]> {
  const { id, counters } = identityOf(template);
  const latest = (await transaction.objectStore('work').get(IDENTITY_PREFIX + id)) as Identity | undefined;
  return [...new Set([...counters, ...(latest?.counters ?? [])])].map((counter) => `${KIND}:${counter}`);
}

/** The furthest of the template's counters in the direction of counting, and never before its own first number. */
async function readNext(transaction: Transaction | Transaction<'readonly'>, template: Template): Promise<number> {
  const { label } = template;
  const work = transaction.objectStore('work');
  const keys = await keysOf(transaction, template);
  const kept = await Promise.all(keys.map((key) => work.get(key) as Promise<{ next: number } | undefined>));
  const known = [label.counter?.start, ...kept.map((counter) => counter?.next)].filter((next) => next !== undefined);
  if (known.length === 0) return 1;
  return stepOf(label) > 0 ? Math.max(...known) : Math.min(...known);
}

async function writeNext(transaction: Transaction, template: Template, next: number): Promise<void> {
  const work = transaction.objectStore('work');
  const keys = await keysOf(transaction, template);
  await Promise.all(keys.map((key) => work.put({ next, version: RECORD_VERSION }, key)));
}

/** What the next label would get. */
export function nextNumber(template: Template): Promise<number> {
  return read((transaction) => readNext(transaction, template));
}

/**
 * Takes numbers for so many labels, and gives the first. They are gone from now on, whether or not the labels print:
 * a gap in the numbers does no harm, and two things with one number do.
 */
export function takeNumbers(template: Template, count: number): Promise<number> {
  return write([KIND], async (transaction) => {
    const first = await readNext(transaction, template);
    await writeNext(transaction, template, first + count * stepOf(template.label));
    return first;
  });
}

export function goesBack({ label }: Template, from: number, to: number): boolean {
  return (to - from) * stepOf(label) < 0;
}

export function setNextNumber(template: Template, next: number): Promise<void> {
  return write([KIND], (transaction) => writeNext(transaction, template, next));
}

export function startingAt(label: LabelDocument, start: number): LabelDocument {
  return { ...label, counter: { start, step: stepOf(label) } };
}

/** The number that the template's next label gets, if it shows one, whichever tab prints. */
export function counterTask(
  host: ReactiveControllerHost,
  current: () => { readonly template: Template },
): Task<readonly [Template], number | undefined> {
  const task = new Task(host, {
    args: () => [current().template] as const,
    task: ([template]) => (isNumbered(template) ? nextNumber(template) : undefined),
  });
  follow(host, storeChanged, (kind) => kind === KIND && void task.run());
  return task;
}
