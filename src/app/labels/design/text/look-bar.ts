import { html, type TemplateResult } from 'lit';
import type { LabelDocument, LabelItem, LabelText } from '../../../../index.ts';
import { checkField, choicesOf, numberField, selectField, type Choices } from '../../../ui/fields.ts';
import { icon } from '../../../ui/icons.ts';
import { TYPE_LIMITS_MM, withTypeSize } from '../edit/geometry.ts';
import { BUILT_IN_FONTS } from '../edit/own-font.ts';
import { iconButton } from '../forms/controls.ts';
import { withoutOwn, type Look } from './pieces.ts';
import type { TextBox } from './text-box.ts';

type Flag = 'bold' | 'italic' | 'underline' | 'strike';

export interface LookContext {
  readonly item: LabelText;
  readonly label: LabelDocument;
  readonly box: TextBox;
  readonly change: (item: LabelItem) => void;
  readonly addFont: () => void;
}

const DEFAULT_SIZE_MM = 3;
const FLAGS = choicesOf<Flag>({ bold: 'Bold', italic: 'Italic', underline: 'Underline', strike: 'Strike through' });
const ALIGNS = [
  ['left', 'textLeft', 'Text to the left'],
  ['center', 'textCenter', 'Text in the centre'],
  ['right', 'textRight', 'Text to the right'],
] as const;
const SCALES = [0.4, 0.5, 0.65, 0.8, 1, 1.2, 1.5, 2];

function hasFlag(flag: Flag, { item, box }: LookContext): boolean {
  if (!box.hasPartSelected) return item[flag] ?? false;
  return box.selectedLooks.every((look) => look[flag] ?? item[flag]);
}

/** Sets a property of the selected words, or with none selected, of the whole text. */
function setLook<Property extends Flag | 'font'>(
  property: Property,
  value: Look[Property],
  context: LookContext,
): void {
  const { item, label, box, change } = context;
  if (!box.hasPartSelected) return change({ ...item, text: withoutOwn(item.text, property), [property]: value });
  const inherited = property === 'font' ? (item.font ?? label.font ?? 'mono') : (item[property] ?? false);
  box.setLook(property, value === inherited ? undefined : value);
}

export function toggleFlag(flag: Flag, context: LookContext): void {
  setLook(flag, !hasFlag(flag, context), context);
}

function fontField(context: LookContext): TemplateResult {
  const { item, label, box } = context;
  const own = Object.keys(label.fonts ?? {}).map((name) => [name, name] as const);
  const choices: Choices<string> = [...choicesOf(BUILT_IN_FONTS), ...own];
  const ofSelection = box.hasPartSelected ? box.selectedLooks[0]?.font : undefined;
  return selectField('Font', choices, ofSelection ?? item.font ?? label.font ?? 'mono', (font) =>
    setLook('font', font, context),
  );
}

/** Selected words are sized beside the rest, so that they shrink with it. */
function sizeField({ item, label, box, change }: LookContext): TemplateResult {
  if (!box.hasPartSelected) {
    return numberField('Size (mm)', item.sizeMm ?? DEFAULT_SIZE_MM, TYPE_LIMITS_MM, (sizeMm) =>
      change(withTypeSize(item, sizeMm, label)),
    );
  }
  const { scale, raised } = box.selectedLooks[0] ?? {};
  const usual = raised ? 0.5 : 1;
  const scales = [...new Set([...SCALES, scale ?? usual])].sort((a, b) => a - b);
  const choices = scales.map((each) => [each, `${Math.round(each * 100)} %`] as const);
  return selectField('Size', choices, scale ?? usual, (chosen) =>
    box.setLook('scale', chosen === usual ? undefined : chosen),
  );
}

/** The controls for how text looks. They act on the selected words, or with none selected, on all. */
export function lookBar(context: LookContext): TemplateResult {
  const { item, box, change, addFont } = context;
  const isRaised = box.selectedLooks.every(({ raised }) => raised);
  // A press on a button must not take the selection, or a phone's keyboard, away from the text.
  const keepFocus = (event: Event): void => event.preventDefault();
  return html`
    <div class="tool-row" role="group" aria-label="Look of the text" @mousedown=${keepFocus}>
      ${FLAGS.map(([flag, words]) => iconButton(flag, words, () => toggleFlag(flag, context), { isPressed: hasFlag(flag, context) }))}
      <span class="grow"></span>
      ${ALIGNS.map(([align, name, words]) =>
        iconButton(name, words, () => change({ ...item, align }), { isPressed: (item.align ?? 'left') === align }),
      )}
    </div>
    <div class="fields">${fontField(context)} ${sizeField(context)}</div>
    ${
      box.hasPartSelected
        ? checkField('Small and raised', isRaised, (isOn) => box.setLook('raised', isOn || undefined))
        : html`<div class="row">
            <button class="button small" @click=${addFont}>${icon('upload')} Your own font</button>
            <p class="hint grow">Select some words to change only those.</p>
          </div>`
    }
  `;
}
