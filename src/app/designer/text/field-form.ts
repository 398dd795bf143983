import { html, nothing, type TemplateResult } from 'lit';
import { fieldsOf, previewField } from '../../../internal/documents.ts';
import { BUILT_IN_NAMES } from '../../../fields/evaluate.ts';
import { type Field, type FilterCall, type Operand } from '../../../fields/syntax.ts';
import { messageOf } from '../../../model/error.ts';
import { checkField, numberField, selectField, textField, valueOf, type Choices } from '../../ui/fields.ts';
import { currencyChoices, withoutSign } from '../../templates/currency.ts';
import { fieldTitle, type Values } from '../../templates/template.ts';
import type { Editor } from '../edit/editor.ts';
import { iconButton, menu } from '../forms/controls.ts';
import { describeField, STAGES, stepNamed, STEPS, type Step } from './field-words.ts';
import { chipOf, fieldIn, type Chip } from './pieces.ts';

export interface FieldFormContext {
  readonly editor: Editor;
  readonly chip: Chip;
  /** A barcode's data has one size of type. */
  readonly allowsSmallCents: boolean;
  /** `samples` are examples for fields that the change brings in. An undefined chip removes the field. */
  readonly change: (chip: Chip | undefined, samples?: Values) => void;
}

// prettier-ignore
const DATE_PATTERNS = [
  '%d.%m.%Y', '%d/%m/%Y', '%m/%d/%Y', '%Y-%m-%d', '%-d %b %Y', '%b %-d, %Y', '%a %-d %b', '%a %-d %b %Y', '%A',
  '%-d %b, %H:%M', '%d.%m.%Y %H:%M', '%H:%M', '%m/%Y', '%y%m%d',
];
/** No month or hour can be taken for the day in it. */
const EXAMPLE_MOMENT_MS = new Date(2028, 2, 31, 14, 30).getTime();
const MAX_PADDED_DIGITS = 20;
const MAX_DECIMALS = 4;
const ANY_NUMBER = { min: -1_000_000, max: 1_000_000 };
const COUNTER_RANGE = { min: 0, max: 999_999_999_999, step: 1 };
/** They would end the field, or be read as the start of a filter. */
const NOT_IN_NAMES = /[{}|,:'"]/g;

function textIn(operand: Operand | undefined): string | undefined {
  return operand && 'text' in operand ? operand.text : undefined;
}

/** A value that the template already has stays on offer. */
function including(values: readonly string[], current: string | undefined): string[] {
  return [...new Set([...values, ...(current ? [current] : [])])];
}

function exampleOf(written: string, data: Values, options: Parameters<typeof previewField>[2]): string {
  try {
    return previewField(written, data, options);
  } catch (error) {
    return messageOf(error);
  }
}

function dateChoices(current: string | undefined, locale: string | undefined): Choices<string | undefined> {
  const example = (args: Operand[]): string => {
    const { written } = chipOf({ source: { name: 'now' }, filters: [{ name: 'date', args }] });
    return exampleOf(written, {}, { locale, nowMs: EXAMPLE_MOMENT_MS });
  };
  const patterns = including(DATE_PATTERNS, current).map((text) => [text, example([{ text }])] as const);
  return [[undefined, `${example([])} (local)`], ...patterns];
}

/** A fixed number, or a field that gives one for each label. */
function amountControls(
  step: Step,
  argument: Operand | undefined,
  editor: Editor,
  set: (operand: Operand | undefined) => void,
): TemplateResult {
  const { question = '', field } = step;
  if (!field) {
    const counts = (from: number, to: number): Choices<string> =>
      Array.from({ length: to - from + 1 }, (_, index) => [String(from + index), String(from + index)]);
    const choices: Choices<string | undefined> =
      step === STEPS.pad ? counts(1, MAX_PADDED_DIGITS) : [[undefined, 'As needed'], ...counts(0, MAX_DECIMALS)];
    const current = argument && 'number' in argument ? argument.number : undefined;
    return selectField(question, choices, current, (number) => set(number === undefined ? undefined : { number }));
  }
  const name = argument && 'name' in argument ? argument.name : undefined;
  const names = including(fieldsOf(editor.label.items, editor.sample), field);
  const sources: Choices<string | undefined> = [
    [undefined, 'A fixed number'],
    ...names.map((other) => [other, `Each label’s “${fieldTitle(other)}”`] as const),
  ];
  const number = argument && 'number' in argument ? Number(argument.number) : 0;
  return html`
    ${selectField(question, sources, name, (chosen) => set(chosen === undefined ? step.argument : { name: chosen }))}
    ${name === undefined ? numberField('Number', number, ANY_NUMBER, (entered) => set({ number: String(entered) })) : nothing}
  `;
}

function argumentControls(
  { name, args: [argument] }: FilterCall,
  editor: Editor,
  set: (operand: Operand | undefined) => void,
): unknown {
  const step = stepNamed(name);
  const text = textIn(argument);
  const setText = (chosen: string | undefined): void => set(chosen === undefined ? undefined : { text: chosen });
  if (!step?.question) return html`<p>${step?.action ?? `“${name}” is not a step`}</p>`;
  if (name === 'money') return selectField(step.question, currencyChoices(), text?.toUpperCase(), setText);
  if (name === 'date') return selectField(step.question, dateChoices(text, editor.label.locale), text, setText);
  if (name === 'default') return textField(step.question, text ?? '', (typed) => setText(typed.replace(/[{}"]/g, '')));
  return amountControls(step, argument, editor, set);
}

/** What kind of value the field holds, as far as its source and its steps tell. */
function kindOf({ source, filters }: Field): Step['suits'] {
  if ('name' in source && BUILT_IN_NAMES.includes(source.name)) return source.name === 'counter' ? 'number' : 'date';
  return filters.map(({ name }) => stepNamed(name)?.suits).find(Boolean);
}

/** The step goes after those of its own stage. A value is written out in one way only. */
function withStep(field: Field, name: string, { stage, argument }: Step): Field {
  const stageOf = (call: FilterCall): Step['stage'] => stepNamed(call.name)?.stage ?? 'finish';
  const kept = field.filters.filter((call) => stage !== 'write' || stageOf(call) !== 'write');
  const place = kept.findLastIndex((call) => STAGES.indexOf(stageOf(call)) <= STAGES.indexOf(stage)) + 1;
  return { ...field, filters: kept.toSpliced(place, 0, { name, args: argument ? [argument] : [] }) };
}

function stepMenu(field: Field, change: (field: Field) => void): TemplateResult {
  const kind = kindOf(field);
  const offered = Object.entries(STEPS).filter(
    ([name, { suits }]) => (!kind || !suits || suits === kind) && field.filters.every((call) => call.name !== name),
  );
  const choices = offered.map(([name, step]) => [withStep(field, name, step), step.action] as const);
  return menu('Work something out…', [{ choices }], change);
}

/** The name is taken when it is complete, since each new name is a new field. */
function nameField(name: string, rename: (name: string) => void): TemplateResult {
  const commit = (event: Event): void => rename(valueOf(event).replace(NOT_IN_NAMES, '').trim() || name);
  return html`<label class="field"
    >Name of this field <input autocomplete="off" autocapitalize="none" .value=${name} @change=${commit}
  /></label>`;
}

function counterControls(editor: Editor): TemplateResult {
  const { label } = editor;
  const { start = 1, step = 1 } = label.counter ?? {};
  const set = (changes: object): void => editor.setLabel({ ...label, counter: { start, step, ...changes } });
  return html`
    ${numberField('First number', start, COUNTER_RANGE, (entered) => set({ start: entered }))}
    ${numberField('Counts up by', step, { ...COUNTER_RANGE, min: 1 }, (entered) => set({ step: entered }))}
    <p class="hint whole-row">
      Printing goes on from the last number used. To go back, set the next number under One label.
    </p>
  `;
}

function sourceControls(field: Field, { editor, chip, change }: FieldFormContext): unknown {
  if (!('name' in field.source)) return nothing;
  const { name } = field.source;
  const { sample } = editor;
  if (!Object.hasOwn(sample, name)) return name === 'counter' ? counterControls(editor) : nothing;
  const rename = (renamed: string): void => {
    const keepsExample =
      !Object.hasOwn(sample, renamed) && sample[name] !== fieldTitle(name) && !BUILT_IN_NAMES.includes(renamed);
    change(
      chipOf({ ...field, source: { name: renamed } }, chip.hasSmallCents),
      keepsExample ? { [renamed]: sample[name] ?? '' } : {},
    );
  };
  return nameField(name, rename);
}

function unsignedExample({ source }: Field, sample: Values): Values {
  const example = 'name' in source && sample[source.name];
  return example ? { [source.name]: withoutSign(example) } : {};
}

/** Sets up the selected field: where its value comes from, what is done to it, and how it is written. */
export function fieldForm(context: FieldFormContext): unknown {
  const { editor, chip, allowsSmallCents, change } = context;
  const spelling = chip.written.slice(2, -2).trim();
  // A template from before there were filters may have a field whose name looks like one.
  const field = Object.hasOwn(editor.sample, spelling)
    ? { source: { name: spelling }, filters: [] }
    : fieldIn(chip.written);
  if (!field) return nothing;
  const isPrice = (candidate: Field): boolean => allowsSmallCents && candidate.filters.at(-1)?.name === 'money';
  const changeField = (changed: Field, samples?: Values): void =>
    change(chipOf(changed, chip.hasSmallCents && isPrice(changed)), samples);
  const stepRow = (call: FilterCall, index: number): TemplateResult => {
    const setArgument = (operand: Operand | undefined): void => {
      const filters = field.filters.with(index, { ...call, args: operand ? [operand] : [] });
      changeField({ ...field, filters }, call.name === 'money' ? unsignedExample(field, editor.sample) : {});
    };
    const remove = (): void => changeField({ ...field, filters: field.filters.toSpliced(index, 1) });
    return html`<div class="step">
      <div class="fields">${argumentControls(call, editor, setArgument)}</div>
      ${iconButton('close', `Leave out: ${stepNamed(call.name)?.action ?? call.name}`, remove)}
    </div>`;
  };
  const { locale, counter } = editor.label;
  return html`<section class="field-form" aria-label="Selected field">
    <div class="step">
      <p>
        <strong>${describeField(field)}</strong> prints as
        <output>${exampleOf(chip.written, editor.sample, { locale, counter: counter?.start })}</output>
      </p>
      ${iconButton('trash', 'Remove this field', () => change(undefined))}
    </div>
    <div class="fields">${sourceControls(field, context)}</div>
    ${field.filters.map(stepRow)}
    ${isPrice(field) ? checkField('Small cents', chip.hasSmallCents, (isOn) => change(chipOf(field, isOn))) : nothing}
    ${stepMenu(field, changeField)}
  </section>`;
}
