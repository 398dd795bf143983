import { boldPattern } from '../../fields/bold-words.ts';
import { fieldValue } from '../../fields/evaluate.ts';
import { spellingsIn } from '../../fields/syntax.ts';
import type { SpanStyle, StyledSpan } from '../../layout/prose/clusters.ts';
import { checkItemLength, fieldsOf, fieldTexts, fill, templateOf } from './templates.ts';
import { spansOf } from './label-items.ts';
import { emphasised, type TextContext } from './rich-text.ts';
import type { LabelData, LabelText } from './types.ts';

const RAISED_SCALE = 0.5;
/** A field may have line breaks and spaces in it, and must not be split there. */
const LINE_BREAK_OUTSIDE_FIELD = /(?:\r\n|[\r\n\u2028\u2029])(?![^{}]{0,500}\}\})/;
const SPACE_OUTSIDE_FIELD = / (?![^{}]{0,500}\}\})/;
const WHOLE_FIELD = /^\{\{[^{}]+\}\}$/;

interface TemplateSpan extends StyledSpan {
  readonly boldStyle: SpanStyle;
}

/** An item's text with its looks worked out and its fields still open. */
export interface LabelTemplate {
  readonly item: LabelText;
  readonly style: SpanStyle;
  readonly lines: readonly (readonly TemplateSpan[])[];
}

export function labelTemplateOf(item: LabelText, { style: documentStyle, fonts }: TextContext): LabelTemplate {
  const itemStyle = emphasised(documentStyle, item, fonts);
  const lines: TemplateSpan[][] = [[]];
  for (const { text, ...look } of spansOf(item)) {
    const { raised, scale = raised ? RAISED_SCALE : 1 } = look;
    // Letters are kerned only within one style, so spans with no look of their own share the item's.
    const hasLook = Object.keys(look).length > 0;
    const style = hasLook ? { ...emphasised(itemStyle, look, fonts), scale, isRaised: raised } : itemStyle;
    const boldStyle = { ...style, bold: true };
    const parts = item.dropEmptyLines ? text.split(LINE_BREAK_OUTSIDE_FIELD) : [text];
    parts.forEach((part, index) => {
      if (index > 0) lines.push([]);
      lines.at(-1)?.push({ text: part, style, boldStyle });
    });
  }
  return { item, style: itemStyle, lines };
}

function hasOnlyEmptyFields(line: readonly TemplateSpan[], values: LabelData): boolean {
  const texts = line.flatMap(({ text }) => fieldTexts(text, values));
  return texts.length > 0 && texts.every((text) => text.trim() === '');
}

/** Where an item's bold words are looked for: in its other fields, or in its fixed words if it has no field. */
export function textToSearch(item: LabelText, values: LabelData): string {
  const template = templateOf(item);
  const ownNames = fieldsOf([{ ...item, text: '' }]);
  const isList = (spelling: string): boolean => ownNames.includes(spelling.split('|')[0]?.trim() ?? '');
  const spellings = spellingsIn(template);
  if (spellings.length === 0) return template;
  return spellings.flatMap((spelling) => (isList(spelling) ? [] : fieldValue(values, spelling))).join('\n');
}

/** The spaces that parted an empty field from its neighbours would indent the line, or leave a hole in it. */
function withoutEmptyFields(template: string, values: LabelData): string {
  const isEmpty = (field: string): boolean => fieldTexts(field, values).every((text) => text.trim() === '');
  const words = template.split(SPACE_OUTSIDE_FIELD);
  return words.filter((word) => !WHOLE_FIELD.test(word) || !isEmpty(word)).join(' ');
}

/** The text of one label. */
export function fillTemplate({ item, style: itemStyle, lines }: LabelTemplate, values: LabelData): StyledSpan[] {
  const kept = item.dropEmptyLines ? lines.filter((line) => !hasOnlyEmptyFields(line, values)) : lines;
  const boldWords = item.boldWords ? boldPattern(fill(item.boldWords, values), textToSearch(item, values)) : undefined;
  const spans: StyledSpan[] = [];
  let chars = 0;
  for (const line of kept) {
    if (line !== kept[0]) spans.push({ text: '\n', style: itemStyle });
    for (const { text: template, style, boldStyle } of line) {
      const text = fill(item.dropEmptyLines ? withoutEmptyFields(template, values) : template, values);
      chars += text.length;
      checkItemLength(chars);
      const parts = boldWords ? text.normalize().split(boldWords) : [text];
      parts.forEach((part, index) => spans.push({ text: part, style: index % 2 === 1 ? boldStyle : style }));
    }
  }
  return spans;
}
