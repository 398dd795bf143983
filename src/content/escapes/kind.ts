import type { FlowPart } from '../../layout/flow.ts';
import type { ContentKind, PlanContext } from '../kind.ts';
import { planFlow } from '../plan.ts';
import { printDataFlow } from './interpreter.ts';
import { warnOfMissingGlyphs } from './missing-glyphs.ts';

export async function escapesFlow(data: string, { setup, warn }: PlanContext): Promise<FlowPart[]> {
  const flow = await printDataFlow(data, setup.paper);
  await warnOfMissingGlyphs(data, warn);
  return flow;
}

/** OPOS print data: text with `ESC|` sequences. */
export const escapesKind: ContentKind<string, string> = {
  recognises: (content) => typeof content === 'string',
  hold: (data) => data,
  plan: async (data, context) => planFlow(await escapesFlow(data, context), context.setup),
};
