import { html, nothing, type TemplateResult } from 'lit';
import type { LabelDocument, LabelItem, LabelText } from '../../../index.ts';
import { msg } from '../../../messages/message.ts';
import { t } from '../../language.ts';
import { checkField, choicesOf, numberField, selectField, type Choices } from '../../ui/fields.ts';
import { FONT_NAMES } from '../../ui/words.ts';
import { TYPE_LIMITS_MM, typeSizeOf, withRoomForLines } from '../edit/geometry.ts';
import { iconButton } from '../forms/controls.ts';
import { withoutOwn, type Look } from './pieces.ts';
import type { TextBox } from './text-box.ts';

export type Flag = 'bold' | 'italic' | 'underline' | 'strike';

export interface LookContext {
  readonly item: LabelText;
  readonly label: LabelDocument;
  readonly box: TextBox;
  readonly change: (item: LabelItem) => void;
  readonly addFont: () => void;
}

const FLAGS = choicesOf<Flag>({
  bold: msg('Bold'),
  italic: msg('Italic'),
  underline: msg('Underline'),
  strike: msg('Strike through'),
});
const ALIGNS = [
  ['left', 'textLeft', msg('Text to the left')],
  ['center', 'textCenter', msg('Text in the centre')],
  ['right', 'textRight', msg('Text to the right')],
] as const;
/** What the Smaller and Larger buttons step through: the size of a whole text, and that of some words beside the rest. */
const SIZES_MM = [1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 30, 40, 50, 70, 100, 150];
const SCALES = [0.4, 0.5, 0.65, 0.8, 1, 1.2, 1.5, 2];
const RAISED_SCALE = 0.5;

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
  const choices: Choices<string> = [...choicesOf(FONT_NAMES), ...own];
  const ofSelection = box.hasPartSelected ? box.selectedLooks[0]?.font : undefined;
  return selectField(t('Font'), choices, ofSelection ?? item.font ?? label.font ?? 'mono', (font) =>
    setLook('font', font, context),
  );
}

interface Size {
  readonly value: number;
  readonly steps: readonly number[];
  readonly set: (value: number) => void;
}

/** Selected words are sized beside the rest, so that they shrink with it. */
function sizeOf({ item, label, box, change }: LookContext): Size {
  if (!box.hasPartSelected) {
    const set = (sizeMm: number): void => change(withRoomForLines({ ...item, sizeMm }, label));
    return { value: typeSizeOf(item), steps: SIZES_MM, set };
  }
  const { scale, raised } = box.selectedLooks[0] ?? {};
  const usual = raised ? RAISED_SCALE : 1;
  const set = (chosen: number): void => box.setLook('scale', chosen === usual ? undefined : chosen);
  return { value: scale ?? usual, steps: SCALES, set };
}

function sizeButtons({ value, steps, set }: Size): TemplateResult[] {
  const button = (name: 'smaller' | 'larger', words: string, next: number | undefined): TemplateResult =>
    iconButton(name, words, () => next && set(next), { isOffered: next !== undefined });
  const smaller = steps.findLast((step) => step < value);
  const larger = steps.find((step) => step > value);
  return [button('smaller', t('Smaller'), smaller), button('larger', t('Larger'), larger)];
}

function sizeField(context: LookContext): TemplateResult {
  const { value, steps, set } = sizeOf(context);
  if (!context.box.hasPartSelected) return numberField(t('Size (mm)'), value, TYPE_LIMITS_MM, set);
  const scales = [...new Set([...steps, value])].sort((a, b) => a - b);
  const choices = scales.map((scale) => [scale, `${Math.round(scale * 100)} %`] as const);
  return selectField(t('Type size'), choices, value, set);
}

/** The buttons for how text looks. They act on the selected words, or with none selected, on all. */
export function lookBar(context: LookContext): TemplateResult {
  const { item, change } = context;
  // A press on a button must not take the selection, or a phone's keyboard, away from the text.
  const keepFocus = (event: Event): void => event.preventDefault();
  return html`<div class="tool-row look-bar" role="group" aria-label=${t('Look of the text')} @mousedown=${keepFocus}>
    ${FLAGS.map(([flag, words]) => iconButton(flag, words, () => toggleFlag(flag, context), { isPressed: hasFlag(flag, context) }))}
    ${sizeButtons(sizeOf(context))}
    ${ALIGNS.map(([align, name, words]) =>
      iconButton(name, words, () => change({ ...item, align }), { isPressed: (item.align ?? 'left') === align }),
    )}
  </div>`;
}

/** The font and the size, which act as the buttons do. */
export function typeFields(context: LookContext): TemplateResult {
  const { box, addFont } = context;
  const isRaised = box.selectedLooks.every(({ raised }) => raised);
  const setRaised = (isOn: boolean): void => box.setLook('raised', isOn || undefined);
  return html`<div class="type-fields">
      ${fontField(context)} ${sizeField(context)}
      <button type="button" class="button" @click=${addFont}>${t('Your own font')}</button>
    </div>
    ${box.hasPartSelected ? checkField(t('Small and raised'), isRaised, setRaised) : nothing}`;
}
