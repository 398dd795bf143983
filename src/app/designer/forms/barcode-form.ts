import { html, type TemplateResult } from 'lit';
import type { LabelBarcode, LabelItem, Symbology } from '../../../index.ts';
import { fieldsOf } from '../../../internal/documents.ts';
import { msg } from '../../../messages/message.ts';
import { t } from '../../language.ts';
import { checkField, choicesOf, selectField, type Choices } from '../../ui/fields.ts';
import { BARCODE_NAMES } from '../../ui/words.ts';
import type { Editor } from '../edit/editor.ts';
import { placed } from '../edit/geometry.ts';
import { sampleCode, takesGs1Fields } from '../edit/samples.ts';
import { textEditor } from '../text/text-editor.ts';

const RETAIL: readonly Symbology[] = ['gtin', 'ean13', 'ean8', 'upca', 'upce'];
const SQUARE: readonly Symbology[] = ['qr', 'gs1-qr', 'datamatrix', 'gs1-datamatrix', 'aztec', 'maxicode', 'swiss-qr'];
/** These print no text unless it is asked for. */
const UNCAPTIONED: readonly Symbology[] = [...SQUARE, 'pdf417', 'databar-stacked', 'databar-expanded-stacked'];
/** The least width in which bars of an ordinary code are thick enough. */
const LINEAR_WIDTH_MM = 40;
/** The code has one size, 46 mm, and needs a margin. */
const SWISS_QR_FRAME = { widthMm: 50, heightMm: 50 };
const ALIGNS = choicesOf({ left: msg('Left'), center: msg('Centre'), right: msg('Right') });

type Caption = NonNullable<LabelBarcode['caption']>;

function captionOf({ symbology, caption }: LabelBarcode): Caption {
  if (caption === 'standard' && !RETAIL.includes(symbology)) return 'below';
  if (caption) return caption;
  if (symbology === 'gtin') return 'standard';
  return UNCAPTIONED.includes(symbology) ? 'none' : 'below';
}

function captionChoices({ symbology }: LabelBarcode): Choices<Caption> {
  const plain = choicesOf<Caption>({ below: t('Below'), above: t('Above'), none: t('No caption') });
  return RETAIL.includes(symbology) ? [['standard', t('Between long bars')], ...plain] : plain;
}

/** The frame becomes square for a square symbol, and wide again for bars. */
function reshaped(item: LabelBarcode, symbology: Symbology, editor: Editor): LabelItem {
  const changed = { ...item, symbology };
  delete changed.caption;
  if (symbology === 'swiss-qr') return placed(changed, SWISS_QR_FRAME, editor.label);
  if (SQUARE.includes(symbology) === SQUARE.includes(item.symbology) || item.rotation) return changed;
  const widthMm = SQUARE.includes(symbology) ? item.heightMm : Math.max(item.widthMm, LINEAR_WIDTH_MM);
  return placed(changed, { widthMm }, editor.label);
}

function changeKind(item: LabelBarcode, symbology: Symbology, editor: Editor): void {
  const [field = ''] = fieldsOf([item], editor.sample);
  // An example that we supplied gives way to one that the new kind can hold.
  const hasOurExample = item.data === `{{${field}}}` && editor.sample[field] === sampleCode(item.symbology);
  const isToBeGs1 = hasOurExample && takesGs1Fields(symbology);
  const data = isToBeGs1 ? `(01){{${field} | pad: 14}}` : item.data;
  const samples = hasOurExample ? { [field]: sampleCode(isToBeGs1 ? 'gtin' : symbology) } : {};
  editor.replace([reshaped({ ...item, data }, symbology, editor)], undefined, samples);
}

export function barcodeForm(item: LabelBarcode, editor: Editor): TemplateResult {
  const change = (changes: Partial<LabelBarcode>): void => editor.replace([{ ...item, ...changes }]);
  return html`
    ${selectField(t('Kind of barcode'), choicesOf(BARCODE_NAMES), item.symbology, (symbology) => changeKind(item, symbology, editor))}
    <div class="field"><span aria-hidden="true">${t('What it holds')}</span></div>
    ${textEditor(editor, item, 'data')}
    <div class="fields">
      ${selectField(t('Its text'), captionChoices(item), captionOf(item), (caption) => change({ caption }))}
      ${selectField(t('Place in its frame'), ALIGNS, item.align ?? 'center', (align) => change({ align }))}
    </div>
    ${checkField(t('Leave it out when there is no code'), item.optional ?? false, (optional) => change({ optional }))}
  `;
}
