import type { ContentKind } from '../kind.ts';
import { planFlow } from '../plan.ts';
import { printDataFlow } from './interpreter.ts';

/** OPOS print data: text with `ESC|` sequences. */
export const escapesKind: ContentKind<string, string> = {
  recognises: (content) => typeof content === 'string',
  hold: (text) => text,
  plan: async (text, { setup }) => planFlow(await printDataFlow(text, setup.paper), setup),
};
