import type { FlowPart } from '../../layout/flow.ts';
import { msg } from '../../messages/message.ts';
import { warning } from '../../model/warning.ts';
import type { ContentKind, PlanContext } from '../kind.ts';
import { planFlow } from '../plan.ts';
import { printDataFlow } from './interpreter.ts';
import { warnOfMissingGlyphs } from './missing-glyphs.ts';

/** The ESC/POS commands that would have put a barcode or a picture on paper. */
// eslint-disable-next-line no-control-regex -- they start with ESC, FS and GS
const ESC_POS_GRAPHIC = /\x1d(k|\([kL]|8L|v0|\/)|\x1b[Z*]|\x1cp/;

export async function escapesFlow(data: string, { setup, warn }: PlanContext): Promise<FlowPart[]> {
  const flow = await printDataFlow(data, setup.paper);
  await warnOfMissingGlyphs(data, warn);
  if (ESC_POS_GRAPHIC.test(data)) {
    warn(
      warning(
        'skipped',
        msg('A barcode or picture in ESC/POS is left out. To have its commands obeyed, pass {form}.', {
          form: '{ escpos }',
        }),
      ),
    );
  }
  return flow;
}

/** OPOS print data: text with `ESC|` sequences. */
export const escapesKind: ContentKind<string, string> = {
  recognises: (content) => typeof content === 'string',
  hold: (data) => data,
  plan: async (data, context) => planFlow(await escapesFlow(data, context), context.setup),
};
