import { lazy } from '../../runtime/lazy.ts';
import type { ReceiptDocument } from '../document/types.ts';
import { escapesFlow } from '../escapes/kind.ts';
import type { ContentKind } from '../kind.ts';
import { planFlow } from '../plan.ts';

/**
 * Print data and receipt documents that flow down the paper as one. The app's receipt editor puts a logo above its
 * print data with it, and a barcode below.
 */
export interface Sequence {
  readonly sequence: readonly (string | ReceiptDocument)[];
}

const loadDocuments = lazy('the document layout', () => import('../document/document-plan.ts'));

export const sequenceKind: ContentKind<Sequence, Sequence> = {
  recognises: (content): content is Sequence => Array.isArray((content as Partial<Sequence> | null)?.sequence),
  hold: ({ sequence }) => ({ sequence: structuredClone(sequence) }),
  async plan({ sequence }, context) {
    const { documentFlow } = await loadDocuments();
    const flows = await Promise.all(
      sequence.map((part) => (typeof part === 'string' ? escapesFlow(part, context) : documentFlow(part, context))),
    );
    return planFlow(flows.flat(), context.setup);
  },
  preload: loadDocuments,
};
