import { invalid, shown } from '../../model/error.ts';
import { lazy } from '../../runtime/lazy.ts';
import { hasKey, type ContentKind } from '../kind.ts';

/** Plain text that stays text, whatever it holds. It is wrapped at words, then fed to the tear bar. */
export interface TextContent {
  readonly text: string;
}

const loadPlanner = lazy('the text layout', () => import('./text-plan.ts'));

export const textKind: ContentKind<TextContent, TextContent> = {
  recognises: (content): content is TextContent => hasKey(content, 'text'),
  hold({ text, ...rest }) {
    const [stray] = Object.keys(rest);
    if (stray) invalid(`{ text } takes no "${stray}". For styles, put a text block in a receipt document.`);
    return typeof text === 'string' ? { text } : invalid(`text must be a string, not ${shown(text)}.`);
  },
  plan: async ({ text }, context) => (await loadPlanner()).textPlan(text, context),
  preload: loadPlanner,
};
