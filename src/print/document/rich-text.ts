import { FONT_A, FONT_B, PLAIN_STYLE, styledCells, type StyledCell } from '../../layout/text-style.ts';
import type { CjkLanguage, TextStyle } from '../../model/page.ts';
import type { Emphasis, RichText, TextLook } from './types.ts';

const UNDERLINE_DOTS = 2;
const LINE_BREAK = /\r\n|[\r\n\u2028\u2029]/;
const SCALES = { small: [1, 1], normal: [1, 1], wide: [2, 1], tall: [1, 2], large: [2, 2], huge: [3, 3] } as const;

export function baseStyle(language: CjkLanguage | undefined): TextStyle {
  return { ...PLAIN_STYLE, cjk: language };
}

export function emphasised(style: TextStyle, { bold, italic, reverse, underline }: Emphasis): TextStyle {
  return {
    ...style,
    bold: bold ?? style.bold,
    italic: italic ?? style.italic,
    reverse: reverse ?? style.reverse,
    underlineDots: underline === undefined ? style.underlineDots : underline ? UNDERLINE_DOTS : 0,
  };
}

/** What a look leaves unsaid is inherited. */
export function styled(style: TextStyle, look: TextLook): TextStyle {
  if (!look.size) return emphasised(style, look);
  const [scaleX, scaleY] = SCALES[look.size];
  return emphasised({ ...style, scaleX, scaleY, cell: look.size === 'small' ? FONT_B : FONT_A }, look);
}

/** The cells of each paragraph. Control characters mean nothing here, so they are left out. */
export function paragraphsOf(text: RichText, style: TextStyle): StyledCell[][] {
  const paragraphs: StyledCell[][][] = [[]];
  for (const span of Array.isArray(text) ? text : [text]) {
    const [value, spanStyle] = typeof span === 'object' && span ? [span.text, styled(style, span)] : [span, style];
    String(value ?? '')
      .split(LINE_BREAK)
      .forEach((line, index) => {
        if (index > 0) paragraphs.push([]);
        const printable = line
          .replaceAll('\t', ' ')
          .replace(/\p{Control}/gu, '')
          .replace(/\p{Surrogate}/gu, '\ufffd');
        paragraphs.at(-1)?.push(styledCells(printable, spanStyle));
      });
  }
  return paragraphs.map((spans) => spans.flat());
}
