import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { parsedFieldsOf } from '../../internal/documents.ts';
import { FILTER_NAMES, filterNamed } from '../../fields/filters.ts';
import { t } from '../language.ts';
import { confirmAction } from '../ui/confirm.ts';
import { numberField, textField, valueOf } from '../ui/fields.ts';
import { notice } from '../ui/notice.ts';
import { goesBack, setNextNumber } from './counter.ts';
import { fieldTitle, type Template } from './template.ts';

/** A field whose sample is longer, such as a list of ingredients, gets several lines. */
const MAX_ONE_LINE_CHARS = 60;
const COUNTER_RANGE = { min: 0, max: 999_999_999_999, step: 1 };
const DATE_FILTERS: readonly string[] = FILTER_NAMES.filter((name) => filterNamed(name).takes === 'date');
const EMPTY_OR_DAY = /^(\d{4}-\d\d-\d\d)?$/;

function isDate({ label, sample }: Template, field: string): boolean {
  return parsedFieldsOf(label.items, sample).some(
    ({ source, filters: [first] }) =>
      'name' in source && source.name === field && DATE_FILTERS.includes(first?.name ?? ''),
  );
}

/** The input that suits one of a template's fields. A `fault` keeps the label from printing, and a `doubt` asks. */
export function valueField(
  template: Template,
  field: string,
  value: string,
  change: (value: string) => unknown,
  { fault = '', doubt = '', placeholder = '' } = {},
): TemplateResult {
  return html`${inputFor(template, field, value, change, { fault, placeholder })}
  ${doubt && !fault ? notice('warning', doubt) : nothing}`;
}

function inputFor(
  template: Template,
  field: string,
  value: string,
  change: (value: string) => unknown,
  { fault, placeholder }: { fault: string; placeholder: string },
): TemplateResult {
  const sample = template.sample[field] ?? '';
  if (!isDate(template, field) || !EMPTY_OR_DAY.test(value) || sample.includes(':')) {
    const isMultiline = sample.length > MAX_ONE_LINE_CHARS;
    return textField(fieldTitle(field), value, change, { fault, placeholder, isMultiline });
  }
  return html`<label class="field">
    ${fieldTitle(field)}
    <input
      type="date"
      aria-invalid=${fault !== ''}
      .value=${live(value)}
      @change=${(event: Event) => change(valueOf(event))}
    />
    ${fault ? html`<span class="fault">${fault}</span>` : nothing}
  </label>`;
}

/** Shows where the template's counter stands, and lets a person move it. */
export function counterField(
  template: Template,
  next: number | undefined,
  run: (action: () => unknown) => unknown,
): unknown {
  if (next === undefined) return nothing;
  const move = async (to: number): Promise<void> => {
    const consequence = t('The counter has reached {next}. Labels from {to} on may repeat numbers that are in use.', {
      next,
      to,
    });
    const isAllowed =
      !goesBack(template, next, to) || (await confirmAction(t('Go back to {to}?', { to }), consequence, t('Go back')));
    if (isAllowed) await setNextNumber(template, to);
  };
  return numberField(t('Next number'), next, COUNTER_RANGE, (to) => run(() => move(to)));
}
