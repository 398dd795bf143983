import type { SpanStyle, StyledSpan } from '../../layout/prose/clusters.ts';
import { ParagraphReader, type Paragraph } from '../../layout/prose/paragraph-reader.ts';
import { FONT_A, FONT_B, PLAIN_STYLE } from '../../layout/text-style.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import type { PlanContext } from '../kind.ts';
import { documentFontsOf, type DocumentFonts } from './fonts.ts';
import type { Align, Emphasis, PrintDocument, RichText, TextLook } from './types.ts';

const UNDERLINE_DOTS = 2;
const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;
const CONTROLS_BUT_TAB = /[^\P{Control}\t]/gu;
const SCALES = { small: [1, 1], normal: [1, 1], wide: [2, 1], tall: [1, 2], large: [2, 2], huge: [3, 3] } as const;

function baseStyle({ language, font }: PrintDocument, fonts: DocumentFonts): SpanStyle {
  return emphasised({ ...PLAIN_STYLE, cjk: language }, { font }, fonts);
}

export function emphasised(style: SpanStyle, emphasis: Emphasis, fonts: DocumentFonts): SpanStyle {
  const { font, bold, italic, reverse, strike, underline } = emphasis;
  const underlineDots = underline ? UNDERLINE_DOTS : 0;
  return {
    ...style,
    font: font === undefined ? style.font : fonts.get(font),
    bold: bold ?? style.bold,
    italic: italic ?? style.italic,
    reverse: reverse ?? style.reverse,
    strike: strike ?? style.strike,
    underlineDots: underline === undefined ? style.underlineDots : underlineDots,
  };
}

/** What a look leaves unsaid is inherited. */
export function styled(style: SpanStyle, look: TextLook, fonts: DocumentFonts): SpanStyle {
  if (!look.size) return emphasised(style, look, fonts);
  const [scaleX, scaleY] = SCALES[look.size];
  return emphasised({ ...style, scaleX, scaleY, cell: look.size === 'small' ? FONT_B : FONT_A }, look, fonts);
}

export function spansIn(text: RichText, style: SpanStyle, fonts: DocumentFonts): StyledSpan[] {
  return (Array.isArray(text) ? text : [text]).map((part) => {
    if (typeof part !== 'object' || part === null) return { text: String(part ?? ''), style };
    return { text: String(part.text ?? ''), style: styled(style, part, fonts) };
  });
}

export function sideOf({ isRightToLeft }: Paragraph, align: Align | undefined): Align {
  return align ?? (isRightToLeft ? 'right' : 'left');
}

/** The spans of each paragraph. Control characters mean nothing here, so they are left out. */
function splitParagraphs(spans: readonly StyledSpan[]): StyledSpan[][] {
  const paragraphs: StyledSpan[][] = [[]];
  for (const { text, style } of spans) {
    text.split(LINE_BREAK).forEach((line, index) => {
      if (index > 0) paragraphs.push([]);
      const printable = line.replace(CONTROLS_BUT_TAB, '').replace(/\p{Surrogate}/gu, '\ufffd');
      paragraphs.at(-1)?.push({ text: printable, style });
    });
  }
  return paragraphs;
}

/** What all the text of one document shares. */
export interface TextContext {
  readonly fonts: DocumentFonts;
  /** What every look starts from. */
  readonly style: SpanStyle;
  /** Splits spans into paragraphs. They can be set once `measure` has resolved. */
  read(spans: readonly StyledSpan[]): Promise<Paragraph[]>;
  /** Measures all that was read since the last call, in one call to the worker. */
  measure(): Promise<void>;
}

export async function textContextOf(checked: PrintDocument, readFile: PlanContext['readFile']): Promise<TextContext> {
  const reader = new ParagraphReader();
  const fonts = await documentFontsOf(checked, readFile, reader);
  const yieldIfDue = timeSlicer();
  return {
    fonts,
    style: baseStyle(checked, fonts),
    async read(spans) {
      const paragraphs: Paragraph[] = [];
      for (const paragraphSpans of splitParagraphs(spans)) {
        paragraphs.push(await reader.read(paragraphSpans));
        await yieldIfDue();
      }
      return paragraphs;
    },
    measure: () => reader.measure(),
  };
}
