// The settings that decide how a label's values are read and checked: its locale, and the kind of each field.
import { html, nothing, type TemplateResult } from 'lit';
import type { FieldKind, LabelDocument } from '../../../index.ts';
import { fieldsOf, previewField } from '../../../internal/documents.ts';
import { msg } from '../../../messages/message.ts';
import { languageTag, t } from '../../language.ts';
import { labelLocale } from '../../templates/region.ts';
import { withKind, type Design } from '../../templates/rewrite.ts';
import { fieldTitle } from '../../templates/template.ts';
import { kindOf } from '../../templates/value-faults.ts';
import { choicesOf, selectField, type Choices } from '../../ui/fields.ts';

type Change = (label: LabelDocument) => unknown;

const KINDS = choicesOf<FieldKind>({
  text: msg('Any text'),
  price: msg('A price'),
  percentage: msg('A percentage'),
  size: msg('A size with its unit'),
  days: msg('A number of days'),
  allergens: msg('A list of allergens'),
});
const LOCALES =
  `ar-AE ar-EG ar-SA cs-CZ da-DK de-AT de-CH de-DE el-GR en-AU en-CA en-GB en-IE en-IN en-NZ en-SG en-US en-ZA
  es-AR es-CL es-CO es-ES es-MX fi-FI fr-BE fr-CA fr-CH fr-FR he-IL hi-IN hu-HU id-ID it-IT ja-JP ko-KR ms-MY nb-NO nl-BE
  nl-NL pl-PL pt-BR pt-PT ro-RO ru-RU sv-SE th-TH tr-TR uk-UA vi-VN zh-CN zh-HK zh-TW`.split(/\s+/);
const EXAMPLE = "{{'2028-03-31' | date}} · {{1234.5 | number: 2}}";

export function localeField(label: LabelDocument, change: Change): TemplateResult {
  const { locale } = label;
  const names = new Intl.DisplayNames(languageTag(), { type: 'language', languageDisplay: 'standard' });
  const nameOf = (tag: string): string => names.of(new Intl.Locale(tag).baseName) ?? tag;
  const named = [...new Set([...LOCALES, labelLocale(), locale ?? labelLocale()])].map(
    (tag) => [tag, nameOf(tag)] as const,
  );
  const choices: Choices<string | undefined> = [
    [undefined, t('As each device writes them')],
    ...named.sort(([, a], [, b]) => a.localeCompare(b, languageTag())),
  ];
  const choose = (chosen: string | undefined): unknown => change({ ...label, locale: chosen });
  return selectField(t('Dates and numbers'), choices, locale, choose, previewField(EXAMPLE, {}, { locale }));
}

export function kindField(title: string, design: Design, field: string, change: Change): TemplateResult {
  return selectField(title, KINDS, kindOf(design, field), (kind) => change(withKind(design, field, kind)));
}

/** Renders nothing for a label with no fields. */
export function kindsForm(design: Design, change: Change): unknown {
  const fields = fieldsOf(design.label.items, design.sample);
  if (fields.length === 0) return nothing;
  const kinds = fields.map((field) =>
    kindField(t('Kind of “{field}”', { field: fieldTitle(field) }), design, field, change),
  );
  return html`<details>
    <summary>${t('What the fields hold')}</summary>
    <div class="stack tight">
      <p class="hint">${t('A value that is unlikely for its kind, such as a price below zero, is held back.')}</p>
      <div class="fields wide">${kinds}</div>
    </div>
  </details>`;
}
