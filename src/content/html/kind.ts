import { lazy } from '../../runtime/lazy.ts';
import { hasKey, type ContentKind } from '../kind.ts';
import type { CapturedHtml } from './captured.ts';
import { isElement } from './snapshot/dom.ts';
import { takeSnapshot, type Snapshot } from './snapshot/snapshot.ts';

/** A page of HTML, or a part of one, as text. */
export interface HtmlSource {
  readonly html: string;
  /** What its relative URLs are relative to. The address of the calling page when absent. */
  readonly baseUrl?: string | URL;
}

export type HtmlContent = Element | HtmlSource;

const loadHtml = lazy('the HTML layout', () => import('./html.ts'));

/** An element of a live page, or HTML as text. */
export const htmlKind: ContentKind<HtmlContent | Snapshot, CapturedHtml> = {
  recognises: (content): content is HtmlContent | Snapshot | CapturedHtml =>
    isElement(content) || ['html', 'htmlSnapshot', 'capturedHtml'].some((key) => hasKey(content, key)),
  async hold(content) {
    if (isElement(content)) {
      const snapshot = takeSnapshot(content);
      return (await loadHtml()).captureSnapshot(snapshot);
    }
    if ('htmlSnapshot' in content) return (await loadHtml()).captureSnapshot(content);
    if ('capturedHtml' in content) return structuredClone(content);
    const { html, baseUrl = '' } = content;
    return (await loadHtml()).captureSource(html, String(baseUrl));
  },
  plan: async (captured, context) => (await loadHtml()).planHtml(captured, context),
  preload: loadHtml,
};
