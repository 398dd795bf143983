import { html, type TemplateResult } from 'lit';
import { frameOf, spansOf } from '../../../print/document/label-items.ts';
import type { Frame, LabelBarcode, LabelDocument, LabelItem, LabelText } from '../../../print/document/types.ts';
import type { Symbology } from '../../../model/barcode.ts';
import type { Rotation } from '../../../model/box.ts';
import { checkField, choicesOf, numberField, selectField, textField, type Choices } from '../../ui/fields.ts';
import { DOT_MM, placed, turned, TYPE_LIMITS_MM } from './geometry.ts';

/** `gesture` names the property, where its changes come a key at a time. */
type Change = (item: LabelItem, gesture?: string) => void;

const SYMBOLOGY_NAMES: Partial<Record<Symbology, string>> = {
  code128: 'Code 128',
  ean13: 'EAN-13',
  qr: 'QR Code',
  datamatrix: 'Data Matrix',
  aztec: 'Aztec',
  codabar: 'Codabar',
  code39: 'Code 39',
  code93: 'Code 93',
  'code128-parsed': 'Code 128, with code sets',
  ean8: 'EAN-8',
  databar: 'GS1 DataBar',
  'databar-expanded': 'GS1 DataBar Expanded',
  'databar-expanded-stacked': 'GS1 DataBar Expanded Stacked',
  'databar-stacked': 'GS1 DataBar Stacked',
  itf: 'ITF',
  maxicode: 'MaxiCode',
  pdf417: 'PDF417',
  upca: 'UPC-A',
  upce: 'UPC-E',
};
const ALIGNS = choicesOf({ left: 'Left', center: 'Centre', right: 'Right' });
const VERTICAL_ALIGNS = choicesOf({ top: 'Top', middle: 'Middle', bottom: 'Bottom' });
const CAPTIONS: Choices<LabelBarcode['caption']> = [
  [undefined, 'As usual'],
  ...choicesOf({ below: 'Below', above: 'Above', none: 'None' }),
];
const ROTATIONS = ([0, 90, 180, 270] as const).map((degrees): [Rotation, string] => [degrees, `${degrees}°`]);
const TEXT_FLAGS = choicesOf({
  bold: 'Bold',
  italic: 'Italic',
  underline: 'Underline',
  reverse: 'White on black',
  shrink: 'Shrink to fit',
});
const FIELD_HINT = html`<p class="hint">Write <code>{{name}}</code> for a value that differs from label to label.</p>`;

function textForm(item: LabelText, change: Change): TemplateResult {
  const { sizeMm = 3, align = 'left', verticalAlign = 'top' } = item;
  return html`
    <div class="stack tight">
      ${textField(
        'Text',
        spansOf(item)
          .map(({ text }) => text)
          .join(''),
        (text) => change({ ...item, text }, 'text'),
        { isMultiline: true },
      )}
      ${FIELD_HINT}
    </div>
    <div class="fields">
      ${numberField('Type (mm)', sizeMm, TYPE_LIMITS_MM, (sizeMm) => change({ ...item, sizeMm }))}
      ${selectField('Across', ALIGNS, align, (align) => change({ ...item, align }))}
      ${selectField('Down', VERTICAL_ALIGNS, verticalAlign, (verticalAlign) => change({ ...item, verticalAlign }))}
    </div>
    <div class="row flags">
      ${TEXT_FLAGS.map(([flag, name]) => checkField(name, item[flag] ?? false, (isOn) => change({ ...item, [flag]: isOn })))}
    </div>
  `;
}

function barcodeForm(item: LabelBarcode, change: Change): TemplateResult {
  return html`
    <div class="stack tight">
      ${textField('Data', item.data, (data) => change({ ...item, data }, 'data'))} ${FIELD_HINT}
    </div>
    <div class="fields wide">
      ${selectField('Symbology', choicesOf(SYMBOLOGY_NAMES), item.symbology, (symbology) => change({ ...item, symbology }))}
      ${selectField('Readable text', CAPTIONS, item.caption, (caption) => change({ ...item, caption }))}
      ${selectField('Across', ALIGNS, item.align ?? 'center', (align) => change({ ...item, align }))}
    </div>
  `;
}

function contentForm(item: LabelItem, change: Change): unknown {
  switch (item.type) {
    case 'text':
      return textForm(item, change);
    case 'barcode':
      return barcodeForm(item, change);
    case 'image':
      return checkField('Shade the greys, as in a photo', item.dither ?? true, (dither) => change({ ...item, dither }));
    case 'box': {
      const range = { min: DOT_MM, max: 20 };
      return html`<div class="row bottom">
        ${numberField('Line (mm)', item.thicknessMm ?? 0.25, range, (thicknessMm) => change({ ...item, thicknessMm }))}
        ${checkField('Filled', item.filled ?? false, (filled) => change({ ...item, filled }))}
      </div>`;
    }
    case 'line':
      return undefined;
  }
}

/** Every property of one item. */
export function itemForm(item: LabelItem, label: LabelDocument, change: Change): TemplateResult {
  const frame = frameOf(item);
  const measure = (name: string, side: Exclude<keyof Frame, 'rotation'>, max: number): TemplateResult =>
    numberField(`${name} (mm)`, frame[side], { min: 0, max }, (mm) => change(placed(item, { [side]: mm }, label)));
  return html`
    ${contentForm(item, change)}
    <div class="fields">
      ${measure('Left', 'xMm', label.widthMm)} ${measure('Top', 'yMm', label.heightMm)}
      ${measure('Width', 'widthMm', label.widthMm)} ${measure('Height', 'heightMm', label.heightMm)}
      ${selectField('Rotation', ROTATIONS, item.rotation ?? 0, (rotation) => change(turned(item, rotation, label)))}
    </div>
  `;
}
