import { html, nothing, type TemplateResult } from 'lit';
import { fieldsOf, previewField } from '../../../internal/documents.ts';
import { BUILT_IN_NAMES } from '../../../fields/evaluate.ts';
import { type Field, type FilterCall, type Operand } from '../../../fields/syntax.ts';
import { wordingOf } from '../../../messages/message.ts';
import { rich, say, t } from '../../language.ts';
import { passChoicesOn } from '../../sheets/choices.ts';
import { checkField, numberField, selectField, textField, valueOf, type Choices } from '../../ui/fields.ts';
import { currencyChoices, withoutSign } from '../../templates/currency.ts';
import { withFieldRenamed } from '../../templates/rewrite.ts';
import { fieldTitle, type Values } from '../../templates/template.ts';
import type { Editor } from '../edit/editor.ts';
import { unusedField } from '../edit/samples.ts';
import { kindField } from '../forms/fields-form.ts';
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
  'long', 'full', '%d.%m.%Y', '%d/%m/%Y', '%m/%d/%Y', '%Y-%m-%d', '%-d %b %Y', '%b %-d, %Y', '%a %-d %b', '%a %-d %b %Y', '%A',
  '%-d %b, %H:%M', '%d.%m.%Y %H:%M', '%H:%M', '%m/%Y', '%y%m%d',
];
/** No month or hour can be taken for the day in it. */
const EXAMPLE_MOMENT_MS = new Date(2028, 2, 31, 14, 30).getTime();
const MAX_PADDED_DIGITS = 20;
const MAX_DECIMALS = 4;
/** Prices in yen or won are rounded to tens, hundreds or thousands. */
const MAX_ROUNDED_PLACES = 3;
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
    return say(wordingOf(error));
  }
}

function dateChoices(current: string | undefined, locale: string | undefined): Choices<string | undefined> {
  const example = (args: Operand[]): string => {
    const { written } = chipOf({ source: { name: 'now' }, filters: [{ name: 'date', args }] });
    return exampleOf(written, {}, { locale, nowMs: EXAMPLE_MOMENT_MS });
  };
  const patterns = including(DATE_PATTERNS, current).map((text) => [text, example([{ text }])] as const);
  return [[undefined, t('{date} (local)', { date: example([]) })], ...patterns];
}

function eachLabels(field: string): string {
  return t('Each label’s “{field}”', { field: fieldTitle(field) });
}

/** The arguments are the size, its unit, and 100 for a price per 100 g. */
function unitPriceControls(
  [size, unit = { text: '' }, basis]: readonly Operand[],
  editor: Editor,
  set: (args: Operand[]) => void,
): TemplateResult {
  const name = size && 'name' in size ? size.name : undefined;
  const names = including(fieldsOf(editor.label.items, editor.sample), name);
  const isSmall = basis !== undefined && 'number' in basis && basis.number === '100';
  const setArguments = (from: Operand = { name: 'size' }, small = isSmall): void =>
    set([from, unit, { number: small ? '100' : '1' }]);
  const bases: Choices<boolean> = [
    [false, t('1 kg or 1 litre')],
    [true, t('100 g or 100 ml')],
  ];
  return html`
    ${selectField(
      t('Size of the pack'),
      names.map((other) => [other, fieldTitle(other)]),
      name,
      (chosen) => setArguments(chosen ? { name: chosen } : size),
    )}
    ${selectField(t('Price for'), bases, isSmall, (small) => setArguments(size, small))}
  `;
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
      step === STEPS.pad
        ? counts(1, MAX_PADDED_DIGITS)
        : [[undefined, t('As needed')], ...counts(step.stage === 'sum' ? -MAX_ROUNDED_PLACES : 0, MAX_DECIMALS)];
    const current = argument && 'number' in argument ? argument.number : undefined;
    return selectField(question, choices, current, (number) => set(number === undefined ? undefined : { number }));
  }
  const name = argument && 'name' in argument ? argument.name : undefined;
  const names = including(fieldsOf(editor.label.items, editor.sample), field);
  const sources: Choices<string | undefined> = [
    [undefined, t('A fixed number')],
    ...names.map((other) => [other, eachLabels(other)] as const),
  ];
  const number = argument && 'number' in argument ? Number(argument.number) : 0;
  return html`
    ${selectField(question, sources, name, (chosen) => set(chosen === undefined ? step.argument : { name: chosen }))}
    ${name === undefined ? numberField(t('Number'), number, ANY_NUMBER, (entered) => set({ number: String(entered) })) : nothing}
  `;
}

function argumentControls({ name, args }: FilterCall, editor: Editor, setAll: (args: Operand[]) => void): unknown {
  if (name === 'unit_price') return unitPriceControls(args, editor, setAll);
  const [argument] = args;
  const set = (operand: Operand | undefined): void => setAll(operand ? [operand] : []);
  const step = stepNamed(name);
  const text = textIn(argument);
  const setText = (chosen: string | undefined): void => set(chosen === undefined ? undefined : { text: chosen });
  if (!step?.question) return html`<p>${step ? say(step.action) : t('“{name}” is not a step', { name })}</p>`;
  if (name === 'money') return selectField(step.question, currencyChoices(), text?.toUpperCase(), setText);
  if (name === 'date') return selectField(step.question, dateChoices(text, editor.label.locale), text, setText);
  if (name === 'default') return textField(step.question, text ?? '', (typed) => setText(typed.replace(/[{}"]/g, '')));
  return amountControls(step, argument, editor, set);
}

/** What kind of value the field holds, as far as its source and its steps tell. */
function valueTypeOf({ source, filters }: Field): Step['suits'] {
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
  const kind = valueTypeOf(field);
  const offered = Object.entries(STEPS).filter(
    ([name, { suits }]) => (!kind || !suits || suits === kind) && field.filters.every((call) => call.name !== name),
  );
  const choices = offered.map(([name, step]) => [withStep(field, name, step), step.action] as const);
  return menu(t('Work something out…'), [{ choices }], change);
}

/** The name is taken only when it is complete, since on the way it may be another field's. */
function nameField(name: string, rename: (name: string) => void): TemplateResult {
  const commit = (event: Event): void => {
    const typed = valueOf(event).replace(NOT_IN_NAMES, '').trim();
    // A name of digits alone would be read as a number.
    if (/[^-\d.]/.test(typed)) rename(typed);
    else (event.target as HTMLInputElement).value = name;
  };
  return html`<label class="field"
    >${t('Name of this field')} <input autocomplete="off" autocapitalize="none" .value=${name} @change=${commit}
  /></label>`;
}

function counterControls(editor: Editor): TemplateResult {
  const { label } = editor;
  const { start = 1, step = 1 } = label.counter ?? {};
  const set = (changes: object): void => editor.setLabel({ ...label, counter: { start, step, ...changes } });
  return html`
    ${numberField(t('First number'), start, COUNTER_RANGE, (entered) => set({ start: entered }))}
    ${numberField(t('Counts up by'), step, { ...COUNTER_RANGE, min: 1 }, (entered) => set({ step: entered }))}
    <p class="hint whole-row">
      ${t('Printing goes on from the last number used. To go back, set the next number under One label.')}
    </p>
  `;
}

function sourceControls(field: Field, { editor, chip, change }: FieldFormContext): unknown {
  if (!('name' in field.source)) return nothing;
  const { name } = field.source;
  const { sample } = editor;
  if (!Object.hasOwn(sample, name)) return name === 'counter' ? counterControls(editor) : nothing;
  const rename = (renamed: string): void => {
    // Where this cannot be stored, the sheet's screen asks for the column again.
    if (!Object.hasOwn(sample, renamed)) passChoicesOn(editor.template, name, renamed).catch(() => undefined);
    const design = withFieldRenamed(editor, name, renamed);
    editor.setLabel(design.label, undefined, design.sample);
  };
  const fresh = unusedField(name, editor.label);
  const sources: Choices<string> = [
    ...fieldsOf(editor.label.items, sample).map((other) => [other, fieldTitle(other)] as const),
    [fresh, t('A new field')],
  ];
  const takeFrom = (other: string): void =>
    change(
      chipOf({ ...field, source: { name: other } }, chip.hasSmallCents),
      other === fresh ? { [fresh]: sample[name] ?? '' } : {},
    );
  return html`${nameField(name, rename)} ${selectField(t('Show here'), sources, name, takeFrom)}
  ${kindField(t('Kind of value'), editor, name, (label) => editor.setLabel(label))}`;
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
    const step = stepNamed(call.name)?.action ?? call.name;
    const setArguments = (args: Operand[]): void => {
      const filters = field.filters.with(index, { ...call, args });
      changeField({ ...field, filters }, call.name === 'money' ? unsignedExample(field, editor.sample) : {});
    };
    const remove = (): void => changeField({ ...field, filters: field.filters.toSpliced(index, 1) });
    return html`<div class="step">
      <div class="fields">${argumentControls(call, editor, setArguments)}</div>
      ${iconButton('close', t('Leave out: {step}', { step }), remove)}
    </div>`;
  };
  const { locale, counter } = editor.label;
  return html`<section class="field-form" aria-label=${t('Selected field')}>
    <div class="step">
      <p>
        ${rich('{field} prints as {example}', { field: html`<strong>${describeField(field)}</strong>`, example: html`<output>${exampleOf(chip.written, editor.sample, { locale, counter: counter?.start })}</output>` })}
      </p>
      ${iconButton('trash', t('Remove this field'), () => change(undefined))}
    </div>
    <div class="fields wide">${sourceControls(field, context)}</div>
    ${field.filters.map(stepRow)}
    ${isPrice(field) ? checkField(t('Small cents'), chip.hasSmallCents, (isOn) => change(chipOf(field, isOn))) : nothing}
    ${stepMenu(field, changeField)}
  </section>`;
}
