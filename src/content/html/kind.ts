import { lazy } from '../../runtime/lazy.ts';
import { hasKey, type ContentKind } from '../kind.ts';
import { pageOf } from '../url/page.ts';
import type { CapturedHtml } from './captured.ts';
import { isElement } from './snapshot/dom.ts';
import { takeSnapshot, type Snapshot } from './snapshot/snapshot.ts';

/** A page of HTML, or a part of one, as text. */
export interface HtmlSource {
  readonly html: string;
  /** What its relative URLs are relative to. The address of the calling page when absent. */
  readonly baseUrl?: string | URL;
}

export type HtmlContent = Element | Document | HtmlSource;

const loadHtml = lazy('the HTML layout', () => import('./html.ts'));

const isLive = (content: unknown): content is Element | Document => isElement(content) || Boolean(pageOf(content));

/** A few lines in the styles of this page, though in no part of it. */
export function sampleHtml(): Element {
  const table = document.createElement('table');
  for (const cells of [
    ['Aa', '1.00'],
    ['Bb', '2.00'],
  ]) {
    const row = table.insertRow();
    for (const text of cells) row.insertCell().append(text);
  }
  return table;
}

/** A live page or an element of one, or HTML as text. */
export const htmlKind: ContentKind<HtmlContent | Snapshot, CapturedHtml> = {
  recognises: (content): content is HtmlContent | Snapshot | CapturedHtml =>
    isLive(content) || ['html', 'htmlSnapshot', 'capturedHtml'].some((key) => hasKey(content, key)),
  async hold(content) {
    if (isLive(content)) {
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
