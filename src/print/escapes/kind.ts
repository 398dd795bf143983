import { textFlow } from '../../opos/text-flow.ts';
import type { ContentKind } from '../kind.ts';
import { planFlow } from '../plan.ts';

/** OPOS print data: text with `ESC|` sequences. */
export const escapesKind: ContentKind<string, string> = {
  recognises: (content) => typeof content === 'string',
  hold: (text) => text,
  plan: async (text, { setup }) => planFlow(await textFlow(text, setup.paper), setup),
};
