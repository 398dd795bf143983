import { invalid, misuse, shown } from '../../model/error.ts';
import { MAX_TEXT_CHARS } from '../../model/limits.ts';
import { documentKind } from '../document/kind.ts';
import { hasKey, type ContentKind } from '../kind.ts';
import type { FlowPart } from '../../layout/flow.ts';
import { linesBlock, wrapWords } from '../../layout/paragraph.ts';
import { blockRow } from '../../layout/row.ts';
import { FONT_A, LINE_GAP_DOTS, PLAIN_STYLE, styledCells } from '../../layout/text-style.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { planFlow, type Plan } from '../plan.ts';
import type { Setup } from '../../model/setup.ts';
import { msg } from '../../messages/message.ts';

/** Plain text that stays text, whatever it holds. It is wrapped at words, then fed to the tear bar. */
export interface TextContent {
  readonly text: string;
}

/** Lines of Latin-1, without the soft hyphen. They print without waiting for the layout of documents to load. */
const LATIN_TEXT = /^[\n\x20-\x7e\xa0-\xac\xae-\xff]*$/;

/** Gives the paper of a receipt's text block, for text that needs no shaping, reordering or tab stops. */
async function latinTextPlan(text: string, setup: Setup): Promise<Plan> {
  const { widthDots } = setup.paper;
  const format = { widthDots, side: 'left', gapDots: LINE_GAP_DOTS, emptyLineDots: FONT_A.heightDots } as const;
  const yieldIfDue = timeSlicer();
  const flow: FlowPart[] = [];
  for (const paragraph of text.split('\n')) {
    for (const line of wrapWords(styledCells(paragraph, PLAIN_STYLE), widthDots)) {
      flow.push(blockRow(linesBlock([line], format), 'left'));
    }
    await yieldIfDue();
  }
  return planFlow([...flow, { kind: 'cut', feedsFirst: true }], setup);
}

export const textKind: ContentKind<TextContent, TextContent> = {
  recognises: (content): content is TextContent => hasKey(content, 'text'),
  hold({ text, ...rest }) {
    const [stray] = Object.keys(rest);
    if (stray) misuse(`{ text } takes no "${stray}". For styles, put a text block in a receipt document.`);
    if (typeof text !== 'string') misuse(`text must be a string, not ${shown(text)}.`);
    if (text.length > MAX_TEXT_CHARS)
      invalid(msg('A text may have {max} characters. Print it in parts.', { max: MAX_TEXT_CHARS }));
    return { text };
  },
  async plan({ text }, context) {
    if (LATIN_TEXT.test(text)) return latinTextPlan(text, context.setup);
    return documentKind.plan(
      { version: 1, type: 'receipt', blocks: [{ type: 'text', text }] },
      { ...context, warn: (warning) => context.warn({ ...warning, path: 'text' }) },
    );
  },
};
