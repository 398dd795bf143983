import type { SpanStyle, StyledSpan } from '../../layout/prose/clusters.ts';
import { ParagraphReader, type Paragraph } from '../../layout/prose/paragraph-reader.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import type { PlanContext } from '../kind.ts';
import { documentFontsOf, type DocumentFonts } from './fonts.ts';
import { baseStyle, splitParagraphs } from './rich-text.ts';
import type { PrintDocument } from './types.ts';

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
