import { msg, wordingOf, type Message } from '../messages/message.ts';
import { invalid, messageOf, misuse } from '../model/error.ts';
import { startOfDay } from './dates.ts';
import { applyFilter, filterNamed } from './filters.ts';
import type { Formats } from './formats.ts';
import { Fraction } from './fraction.ts';
import { parseField, type Field, type FilterCall, type Operand } from './syntax.ts';
import { toText, type Value } from './values.ts';

/** A row's values by the names of their fields. */
export type FieldData = Readonly<Record<string, string | number | null>>;

export const BUILT_IN_NAMES: readonly string[] = ['today', 'now', 'counter'];

/** More than a label can show, or a barcode hold. */
const MAX_VALUE_CHARS = 10_000;
/** Values that every filter of a kind accepts, for trying a filter's argument before any data is at hand. */
const TRIAL_VALUES = { number: 1, date: '2000-01-01', text: '1' };

/** All that one label's fields can read. */
export interface Scope {
  readonly data: FieldData;
  readonly nowMs: number;
  readonly counter: number;
  readonly formats: Formats;
}

/** A field that cannot be worked out, with the name in the data that is to blame, if one is. */
export class FieldError extends Error {
  readonly field: string | undefined;
  readonly wording: Message;

  constructor(cause: unknown, field: string | undefined) {
    super(messageOf(cause), { cause });
    this.field = field;
    this.wording = wordingOf(cause);
  }
}

export function hasField(data: unknown, name: string): boolean {
  return typeof data === 'object' && data !== null && Object.hasOwn(data, name);
}

export function fieldValue(data: FieldData, name: string): string {
  const value: unknown = hasField(data, name) ? data[name] : undefined;
  if (value === undefined) invalid(msg('There is no value for the field "{name}".', { name }));
  if (value === null) return '';
  if (typeof value !== 'string' && !Number.isFinite(value)) {
    misuse(`The field "${name}" must be a string or a number.`);
  }
  const text = `${value as string | number}`;
  if (text.length <= MAX_VALUE_CHARS) return text;
  return invalid(msg('The field "{name}" has over {max} characters.', { name, max: MAX_VALUE_CHARS }));
}

function literalValue(operand: Exclude<Operand, { name: string }>): Value {
  return 'text' in operand ? operand.text : { value: Fraction.parse(operand.number) };
}

function checkCall({ name, args }: FilterCall, formats: Formats): void {
  const { takes, example, isArgumentOptional, maxMoreArguments = 0 } = filterNamed(name);
  if (example === undefined) {
    if (args.length > 0) invalid(msg('The filter "{name}" takes no argument.', { name }));
    return;
  }
  const max = 1 + maxMoreArguments;
  if (args.length > max) {
    invalid(
      msg(
        'The filter "{name}" takes {max, plural, one {one argument} other {up to # arguments}}, as in "{name}: {example}".',
        { name, max, example },
      ),
    );
  }
  if (args.length === 0 && !isArgumentOptional) {
    invalid(msg('The filter "{name}" needs an argument, as in "{name}: {example}".', { name, example }));
  }
  if (args.every((argument) => 'name' in argument)) return;
  const trials = args.map((argument) => ('name' in argument ? TRIAL_VALUES.text : literalValue(argument)));
  applyFilter(name, TRIAL_VALUES[takes], trials, formats);
}

/** Throws for whatever is wrong with the field itself, whatever the data. */
export function checkedField(spelling: string, formats: Formats): Field {
  const field = parseField(spelling);
  for (const call of field.filters) checkCall(call, formats);
  return field;
}

/** The names that a field looks up, built-in ones included. */
export function namesIn({ source, filters }: Field): string[] {
  const operands = [source, ...filters.flatMap(({ args }) => args)];
  return operands.flatMap((operand) => ('name' in operand ? [operand.name] : []));
}

function valueOf(operand: Operand, { data, nowMs, counter }: Scope): Value {
  if (!('name' in operand)) return literalValue(operand);
  const { name } = operand;
  if (!hasField(data, name)) {
    if (name === 'today') return { date: startOfDay(new Date(nowMs)), hasTime: false };
    if (name === 'now') return { date: new Date(nowMs), hasTime: true };
    if (name === 'counter') return counter;
  }
  try {
    const text = fieldValue(data, name);
    return typeof data[name] === 'number' ? data[name] : text;
  } catch (error) {
    throw new FieldError(error, name);
  }
}

function dataName(operand: Operand | undefined, { data }: Scope): string | undefined {
  return operand && 'name' in operand && hasField(data, operand.name) ? operand.name : undefined;
}

/** The argument is to blame if it fails beside a value that is known to be good. */
function blamedName(
  { name, args: [operand] }: FilterCall,
  values: readonly Value[],
  source: Operand,
  scope: Scope,
): string | undefined {
  try {
    applyFilter(name, TRIAL_VALUES[filterNamed(name).takes], values, scope.formats);
    return dataName(source, scope);
  } catch {
    return dataName(operand, scope);
  }
}

/** The field's finished text. Throws a `FieldError`. */
export function evaluate({ source, filters }: Field, scope: Scope): string {
  let value = valueOf(source, scope);
  for (const call of filters) {
    const args = call.args.map((operand) => valueOf(operand, scope));
    try {
      value = applyFilter(call.name, value, args, scope.formats);
    } catch (error) {
      throw new FieldError(error, blamedName(call, args, source, scope));
    }
  }
  return toText(value, scope.formats);
}
