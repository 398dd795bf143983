import { lazy } from '../../runtime/lazy.ts';
import type { ReceiptDocument } from '../document/types.ts';
import type { ContentKind } from '../kind.ts';

/**
 * Print data and receipt documents that flow down the paper as one. The app's receipt editor puts a logo above its
 * print data with it, and a barcode below.
 */
export interface Sequence {
  readonly sequence: readonly (string | ReceiptDocument)[];
}

const loadPlanner = lazy('the document layout', () => import('./sequence-plan.ts'));

export const sequenceKind: ContentKind<Sequence, Sequence> = {
  recognises: (content): content is Sequence => Array.isArray((content as Partial<Sequence> | null)?.sequence),
  hold: ({ sequence }) => ({ sequence: structuredClone(sequence) }),
  plan: async (content, context) => (await loadPlanner()).sequencePlan(content, context),
  preload: loadPlanner,
};
