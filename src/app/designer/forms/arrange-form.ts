import { html, nothing, type TemplateResult } from 'lit';
import type { Frame, LabelItem } from '../../../index.ts';
import { frameOf } from '../../../internal/documents.ts';
import { msg } from '../../../messages/message.ts';
import { t } from '../../language.ts';
import { actionButton } from '../../ui/buttons.ts';
import { numberField, selectField, switchField, type Choices } from '../../ui/fields.ts';
import type { Editor } from '../edit/editor.ts';
import { AXES, placed, turned, type Rotation } from '../edit/geometry.ts';
import { iconButton } from './controls.ts';

const ALIGNMENTS = [
  ['alignLeft', msg('Line up on the left'), AXES.across, 0],
  ['alignCenter', msg('Centre from side to side'), AXES.across, 0.5],
  ['alignRight', msg('Line up on the right'), AXES.across, 1],
  ['alignTop', msg('Line up at the top'), AXES.down, 0],
  ['alignMiddle', msg('Centre from top to bottom'), AXES.down, 0.5],
  ['alignBottom', msg('Line up at the bottom'), AXES.down, 1],
] as const;

export const TURNS: Choices<Rotation> = [
  [0, msg('Upright')],
  [90, msg('Turned right')],
  [180, msg('Upside down')],
  [270, msg('Turned left')],
];

export interface ClipActions {
  readonly copy: () => void;
  /** Absent while nothing has been copied. */
  readonly paste: (() => void) | undefined;
}

function frameFields(item: LabelItem, editor: Editor): TemplateResult {
  const { label } = editor;
  const frame = frameOf(item);
  const measure = (name: string, side: Exclude<keyof Frame, 'rotation'>, max: number): TemplateResult =>
    numberField(name, frame[side], { min: 0, max }, (mm) => editor.replace([placed(item, { [side]: mm }, label)]));
  return html`
    <div class="fields measures">
      ${measure(t('Left (mm)'), 'xMm', label.widthMm)} ${measure(t('Top (mm)'), 'yMm', label.heightMm)}
      ${measure(t('Width (mm)'), 'widthMm', label.widthMm)} ${measure(t('Height (mm)'), 'heightMm', label.heightMm)}
    </div>
    ${selectField(t('Direction'), TURNS, item.rotation ?? 0, (rotation) => editor.replace([turned(item, rotation, label)]))}
  `;
}

/** Where the selected items lie, and in what order. */
export function arrangeForm(editor: Editor, { copy, paste }: ClipActions): TemplateResult {
  const { selectedItems, options } = editor;
  const [first, second] = selectedItems;
  const isOffered = first !== undefined;
  const heading = second ? t('Line up with each other') : t('Line up on the label');
  return html`
    <div class="field" role="group" aria-label=${heading}>
      <span aria-hidden="true">${heading}</span>
      <div class="tool-row spread">
        ${ALIGNMENTS.map(([name, words, axis, share]) => iconButton(name, words, () => editor.align(axis, share), { isOffered }))}
      </div>
    </div>
    ${first && !second ? frameFields(first, editor) : nothing}
    <div class="tool-row spread">
      ${actionButton(t('To front'), isOffered, () => editor.reorder('front'), 'small')}
      ${actionButton(t('To back'), isOffered, () => editor.reorder('back'), 'small')}
      ${actionButton(t('Copy'), isOffered, copy, 'small')}
      ${actionButton(t('Paste'), paste !== undefined, () => paste?.(), 'small')}
    </div>
    <div class="options">
      ${switchField(t('Select several'), options.selectsSeveral, (selectsSeveral) => editor.setOptions({ selectsSeveral }))}
      ${switchField(t('Snap to other items'), options.snaps, (snaps) => editor.setOptions({ snaps }))}
    </div>
  `;
}
