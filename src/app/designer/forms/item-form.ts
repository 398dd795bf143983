import { html, type TemplateResult } from 'lit';
import type { LabelBox, LabelItem, LabelLine, LabelText } from '../../../index.ts';
import { msg } from '../../../messages/message.ts';
import { t } from '../../language.ts';
import { checkField, choicesOf, numberField, selectField } from '../../ui/fields.ts';
import type { Editor } from '../edit/editor.ts';
import { DOT_MM, placed } from '../edit/geometry.ts';
import { textEditor } from '../text/text-editor.ts';
import { barcodeForm } from './barcode-form.ts';

const DEFAULT_THICKNESS_MM = 0.25;
const THICKNESS_LIMITS_MM = { min: DOT_MM, max: 20 };
const VERTICAL_ALIGNS = choicesOf({
  top: msg('At the top'),
  middle: msg('In the middle'),
  bottom: msg('At the bottom'),
});
const TEXT_OPTIONS = choicesOf({
  shrink: msg('Shrink long text to fit'),
  reverse: msg('White on black'),
  dropEmptyLines: msg('Close up lines that have nothing to say'),
});

function textOptions(item: LabelText, editor: Editor): TemplateResult {
  const change = (changes: Partial<LabelText>): void => editor.replace([{ ...item, ...changes }]);
  return html`<details>
    <summary>${t('More for this text')}</summary>
    <div class="stack tight">
      <div class="options">
        ${TEXT_OPTIONS.map(([option, words]) => checkField(words, item[option] ?? false, (isOn) => change({ [option]: isOn })))}
      </div>
      ${selectField(t('Place in its frame'), VERTICAL_ALIGNS, item.verticalAlign ?? 'top', (verticalAlign) => change({ verticalAlign }))}
      <div class="field">
        <span aria-hidden="true">${t('Words to print in bold')}</span>
        <span class="hint"
          >${t('Such as allergens, with commas between them. They are bold wherever they come up.')}</span
        >
      </div>
      ${textEditor(editor, item, 'boldWords')}
    </div>
  </details>`;
}

function thicknessField(item: LabelBox | LabelLine, editor: Editor): TemplateResult {
  return numberField(
    t('Thickness (mm)'),
    item.thicknessMm ?? DEFAULT_THICKNESS_MM,
    THICKNESS_LIMITS_MM,
    (thicknessMm) => editor.replace([placed({ ...item, thicknessMm }, {}, editor.label)]),
  );
}

/** What one item says and how it looks. */
export function itemForm(item: LabelItem, editor: Editor): TemplateResult {
  switch (item.type) {
    case 'text':
      return html`${textEditor(editor, item, 'text')} ${textOptions(item, editor)}`;
    case 'barcode':
      return barcodeForm(item, editor);
    case 'image':
      return checkField(t('Shade the greys, as in a photo'), item.dither ?? true, (dither) =>
        editor.replace([{ ...item, dither }]),
      );
    case 'box':
      return html`${thicknessField(item, editor)}
      ${checkField(t('Filled with black'), item.filled ?? false, (filled) => editor.replace([{ ...item, filled }]))}`;
    case 'line':
      return thicknessField(item, editor);
  }
}
