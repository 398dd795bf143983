// Fields and their filters, in the words of someone who has never seen `{{…}}`.
import type { FilterName } from '../../../fields/filters.ts';
import type { Field, Operand } from '../../../fields/syntax.ts';
import { fieldTitle } from '../../templates/template.ts';

export interface Step {
  /** In the menu of steps. */
  readonly action: string;
  /** Over the control for its argument. */
  readonly question?: string;
  /** What the argument is at first. */
  readonly argument?: Operand;
  /** The name of a new field that gives the argument for each label. */
  readonly field?: string;
  /** Steps that write a value out come after those that work it out. */
  readonly stage: 'default' | 'sum' | 'write' | 'finish';
  /** Absent when it suits any value. */
  readonly suits?: 'number' | 'date';
}

export const STAGES: readonly Step['stage'][] = ['default', 'sum', 'write', 'finish'];

function sum(action: string, question: string, number: string, field: string, suits: Step['suits'] = 'number'): Step {
  return { action, question, argument: { number }, field, stage: 'sum', suits };
}

export const STEPS: Record<FilterName, Step> = {
  money: { action: 'Write as a price', question: 'Currency', stage: 'write', suits: 'number' },
  number: { action: 'Write as a number', question: 'Decimals', stage: 'write', suits: 'number' },
  percent_off: sum('Take a percentage off', 'Percent off', '25', 'percent'),
  divided_by: sum('Divide', 'Divided by', '2', 'size'),
  times: sum('Multiply', 'Times', '2', 'factor'),
  plus: sum('Add', 'Plus', '1', 'extra'),
  minus: sum('Subtract', 'Minus', '1', 'reduction'),
  round: { action: 'Round', question: 'Round to decimals', argument: { number: '0' }, stage: 'sum', suits: 'number' },
  date: { action: 'Write as a date', question: 'Written as', stage: 'write', suits: 'date' },
  time: { action: 'Write the time only', stage: 'write', suits: 'date' },
  add_days: sum('Add days', 'Days later', '3', 'days', 'date'),
  add_months: sum('Add months', 'Months later', '6', 'months', 'date'),
  add_hours: sum('Add hours', 'Hours later', '4', 'hours', 'date'),
  add_minutes: sum('Add minutes', 'Minutes later', '30', 'minutes', 'date'),
  pad: {
    action: 'Put zeros in front',
    question: 'Digits',
    argument: { number: '6' },
    stage: 'finish',
    suits: 'number',
  },
  whole: { action: 'Leave out the cents', stage: 'finish', suits: 'number' },
  cents: { action: 'Show the cents only', stage: 'finish', suits: 'number' },
  upcase: { action: 'Write in capitals', stage: 'finish' },
  default: {
    action: 'Say something else if empty',
    question: 'If empty, say',
    argument: { text: '-' },
    stage: 'default',
  },
};

const BUILT_IN_WORDS = new Map([
  ['today', 'Today'],
  ['now', 'Now'],
  ['counter', 'Number'],
]);
/** What a sum looks like after the value that it works on. */
const SUM_WORDS: Partial<Record<string, (argument: string) => string>> = {
  percent_off: (percent) => `less ${percent} %`,
  divided_by: (divisor) => `÷ ${divisor}`,
  times: (factor) => `× ${factor}`,
  plus: (amount) => `+ ${amount}`,
  minus: (amount) => `− ${amount}`,
  add_days: (count) => later(count, 'days'),
  add_months: (count) => later(count, 'months'),
  add_hours: (count) => later(count, 'hours'),
  add_minutes: (count) => later(count, 'minutes'),
};

function later(count: string, unit: string): string {
  return count.toLowerCase().includes(unit) ? `+ ${count}` : `+ ${count} ${unit}`;
}

export function stepNamed(name: string): Step | undefined {
  return Object.hasOwn(STEPS, name) ? STEPS[name as FilterName] : undefined;
}

function describeOperand(operand: Operand): string {
  if ('name' in operand) return BUILT_IN_WORDS.get(operand.name) ?? fieldTitle(operand.name);
  return 'text' in operand ? operand.text : operand.number;
}

/** Such as "Today + 3 days". How the value is written out is left to the preview. */
export function describeField({ source, filters }: Field): string {
  const sums = filters.flatMap(({ name, args: [argument] }) =>
    argument && stepNamed(name) ? (SUM_WORDS[name]?.(describeOperand(argument)) ?? []) : [],
  );
  return [describeOperand(source), ...sums].join(' ');
}
