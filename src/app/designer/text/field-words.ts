// Fields and their filters, in the words of someone who has never seen `{{…}}`.
import type { FilterName } from '../../../fields/filters.ts';
import type { Field, Operand } from '../../../fields/syntax.ts';
import { msg, type Message } from '../../../messages/message.ts';
import { say, t } from '../../language.ts';
import { fieldTitle } from '../../templates/template.ts';

export interface Step {
  /** What the menu of steps calls it. */
  readonly action: Message;
  /** Over the control for its argument. */
  readonly question?: Message;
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

function sum(action: Message, question: Message, number: string, field: string, suits: Step['suits'] = 'number'): Step {
  return { action, question, argument: { number }, field, stage: 'sum', suits };
}

function rounding(action: Message, question: Message): Step {
  return { action, question, argument: { number: '0' }, stage: 'sum', suits: 'number' };
}

export const STEPS: Record<FilterName, Step> = {
  money: { action: msg('Write as a price'), question: msg('Currency'), stage: 'write', suits: 'number' },
  number: { action: msg('Write as a number'), question: msg('Decimals'), stage: 'write', suits: 'number' },
  percent_off: sum(msg('Take a percentage off'), msg('Percent off'), '25', 'percent'),
  divided_by: sum(msg('Divide'), msg('Divided by'), '2', 'size'),
  times: sum(msg('Multiply'), msg('Multiplied by'), '2', 'factor'),
  plus: sum(msg('Add an amount'), msg('Plus'), '1', 'extra'),
  minus: sum(msg('Subtract'), msg('Minus'), '1', 'reduction'),
  round: rounding(msg('Round'), msg('Round to decimals')),
  ceil: rounding(msg('Round up'), msg('Round up to decimals')),
  floor: rounding(msg('Round down'), msg('Round down to decimals')),
  unit_price: {
    action: msg('Work out the unit price'),
    question: msg('Size of the pack'),
    argument: { name: 'size' },
    stage: 'sum',
    suits: 'number',
  },
  size: { action: msg('Write as a size with its unit'), stage: 'write', suits: 'number' },
  date: { action: msg('Write as a date'), question: msg('Written as'), stage: 'write', suits: 'date' },
  time: { action: msg('Write the time only'), stage: 'write', suits: 'date' },
  add_days: sum(msg('Add days'), msg('Days later'), '3', 'days', 'date'),
  add_months: sum(msg('Add months'), msg('Months later'), '6', 'months', 'date'),
  add_hours: sum(msg('Add hours'), msg('Hours later'), '4', 'hours', 'date'),
  add_minutes: sum(msg('Add minutes'), msg('Minutes later'), '30', 'minutes', 'date'),
  pad: {
    action: msg('Put zeros in front'),
    question: msg('Digits'),
    argument: { number: '6' },
    stage: 'finish',
    suits: 'number',
  },
  whole: { action: msg('Leave out the cents'), stage: 'finish', suits: 'number' },
  cents: { action: msg('Show the cents only'), stage: 'finish', suits: 'number' },
  upcase: { action: msg('Write in capitals'), stage: 'finish' },
  default: {
    action: msg('Say something else if empty'),
    question: msg('If empty, say'),
    argument: { text: '-' },
    stage: 'default',
  },
};

const BUILT_IN_WORDS = new Map([
  ['today', msg('Today')],
  ['now', msg('Now')],
  ['counter', msg('Number')],
]);
/** What a sum looks like after the value that it works on. */
const SUM_WORDS: Partial<Record<string, (argument: string) => string>> = {
  percent_off: (percent) => t('less {percent} %', { percent }),
  unit_price: () => t('per unit'),
  divided_by: (divisor) => `÷ ${divisor}`,
  times: (factor) => `× ${factor}`,
  plus: (amount) => `+ ${amount}`,
  minus: (amount) => `− ${amount}`,
  add_days: (count) => later(count, t('+ {count, plural, one {# day} other {# days}}', { count: Number(count) })),
  add_months: (count) => later(count, t('+ {count, plural, one {# month} other {# months}}', { count: Number(count) })),
  add_hours: (count) => later(count, t('+ {count, plural, one {# hour} other {# hours}}', { count: Number(count) })),
  add_minutes: (count) =>
    later(count, t('+ {count, plural, one {# minute} other {# minutes}}', { count: Number(count) })),
};

/** A field's title, such as "Days", stands by itself. A number needs its unit. */
function later(count: string, withUnit: string): string {
  return Number.isNaN(Number(count)) ? `+ ${count}` : withUnit;
}

export function stepNamed(name: string): Step | undefined {
  return Object.hasOwn(STEPS, name) ? STEPS[name as FilterName] : undefined;
}

function describeOperand(operand: Operand): string {
  if (!('name' in operand)) return 'text' in operand ? operand.text : operand.number;
  const builtIn = BUILT_IN_WORDS.get(operand.name);
  return builtIn ? say(builtIn) : fieldTitle(operand.name);
}

/** Such as "Today + 3 days". How the value is written out is left to the preview. */
export function describeField({ source, filters }: Field): string {
  const sums = filters.flatMap(({ name, args: [argument] }) =>
    argument && stepNamed(name) ? (SUM_WORDS[name]?.(describeOperand(argument)) ?? []) : [],
  );
  return [describeOperand(source), ...sums].join(' ');
}
