import { messageOf, misuse } from '../../model/error.ts';
import { lazy } from '../../runtime/lazy.ts';
import type { ContentKind } from '../kind.ts';
import type { PrintDocument } from './types.ts';

const DOCUMENT_KEYS = ['type', 'version', 'blocks', 'items'];
const NOT_A_NUMBER = '\0NaN';

const loadPlanner = lazy('the document layout', () => import('./document-plan.ts'));

/**
 * Frameworks hand over proxies, which cannot be cloned but can be written as JSON. JSON has no NaN and writes `null`,
 * which would print a miscalculated price as a blank. So NaN is carried across, to be refused where it is used.
 */
function copyThroughJson(document: PrintDocument): unknown {
  const json = JSON.stringify(document);
  if (!json.includes('null')) return JSON.parse(json);
  const marked = JSON.stringify(document, (_key, value: unknown) =>
    typeof value === 'number' && !Number.isFinite(value) ? NOT_A_NUMBER : value,
  );
  if (marked === json) return JSON.parse(json);
  return JSON.parse(marked, (_key, value: unknown) => (value === NOT_A_NUMBER ? NaN : value));
}

/** A receipt or a label, in JSON. */
export const documentKind: ContentKind<PrintDocument, PrintDocument> = {
  // One key is enough, so that a faulty document is told what it lacks.
  recognises: (content): content is PrintDocument =>
    Object.prototype.toString.call(content) === '[object Object]' &&
    DOCUMENT_KEYS.some((key) => key in (content as object)),
  hold(document) {
    try {
      return copyThroughJson(document) as PrintDocument;
    } catch (error) {
      return misuse(`A document must be plain JSON: ${messageOf(error)}`);
    }
  },
  plan: async (document, context) => (await loadPlanner()).documentPlan(document, context),
  preload: async () => (await loadPlanner()).preloadText(),
};
