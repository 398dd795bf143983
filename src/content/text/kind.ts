import { invalid, shown } from '../../model/error.ts';
import { MAX_TEXT_CHARS } from '../../model/limits.ts';
import { documentKind } from '../document/kind.ts';
import { hasKey, type ContentKind } from '../kind.ts';
import { simpleTextPlan } from './simple-text.ts';

/** Plain text that stays text, whatever it holds. It is wrapped at words, then fed to the tear bar. */
export interface TextContent {
  readonly text: string;
}

/** Lines of Latin-1, without the soft hyphen. The layout of documents is ten times the size of what these need. */
const SIMPLE_TEXT = /^[\n\x20-\x7e\xa0-\xac\xae-\xff]*$/;

export const textKind: ContentKind<TextContent, TextContent> = {
  recognises: (content): content is TextContent => hasKey(content, 'text'),
  hold({ text, ...rest }) {
    const [stray] = Object.keys(rest);
    if (stray) invalid(`{ text } takes no "${stray}". For styles, put a text block in a receipt document.`);
    if (typeof text !== 'string') invalid(`text must be a string, not ${shown(text)}.`);
    if (text.length > MAX_TEXT_CHARS) invalid(`A text may have ${MAX_TEXT_CHARS} characters. Print it in parts.`);
    return { text };
  },
  async plan({ text }, context) {
    if (SIMPLE_TEXT.test(text)) return simpleTextPlan(text, context.setup);
    return documentKind.plan(
      { version: 1, type: 'receipt', blocks: [{ type: 'text', text }] },
      { ...context, warn: (warning) => context.warn({ ...warning, path: 'text' }) },
    );
  },
};
