import { invalid, messageOf } from '../../model/error.ts';
import { lazy } from '../../runtime/lazy.ts';
import type { ContentKind } from '../kind.ts';
import type { PrintDocument } from './types.ts';

const DOCUMENT_KEYS = ['type', 'version', 'blocks', 'items'];

const loadPlanner = lazy('the document layout', () => import('./document-plan.ts'));

/** A receipt or a label, in JSON. */
export const documentKind: ContentKind<PrintDocument, PrintDocument> = {
  // One key is enough, so that a faulty document is told what it lacks.
  recognises: (content): content is PrintDocument =>
    Object.prototype.toString.call(content) === '[object Object]' &&
    DOCUMENT_KEYS.some((key) => key in (content as object)),
  hold(document) {
    try {
      // Through JSON, since frameworks hand over proxies that cannot be cloned.
      return JSON.parse(JSON.stringify(document)) as PrintDocument;
    } catch (error) {
      return invalid(`A document must be plain JSON: ${messageOf(error)}`);
    }
  },
  plan: async (document, context) => (await loadPlanner()).documentPlan(document, context),
  preload: async () => (await loadPlanner()).preloadText(),
};
