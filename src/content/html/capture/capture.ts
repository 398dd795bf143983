import { invalid, shown } from '../../../model/error.ts';
import type { PrintWarning } from '../../../model/warning.ts';
import { CAPTURED_HTML_VERSION, SVG_NAMESPACE, type CapturedHtml } from '../captured.ts';
import { absoluteUrl } from '../css.ts';
import { Frame } from '../frame.ts';
import { checkSourceLength } from '../limits.ts';
import { loadDataImage, parseInert, svgDataUrl } from '../policy.ts';
import { printedElements } from '../shown-tree.ts';
import { takeSnapshot, type Snapshot } from '../snapshot.ts';
import { captureFonts } from './fonts.ts';
import { captureImages } from './images.ts';
import { captureTree } from './tree.ts';
import { inlineUnreadableSheets } from './unreadable-sheets.ts';

/** The paper is not known yet. A usual one serves to find out which fonts and images are displayed. */
const USUAL_WIDTH_PX = 272;
const USUAL_HEIGHT_PX = 400;

export async function captureSnapshot(snapshot: Snapshot): Promise<CapturedHtml> {
  // A policy that forbids drawing should refuse the job now, before anything is fetched or stored.
  await loadDataImage(svgDataUrl(`<svg xmlns="${SVG_NAMESPACE}" width="1" height="1"/>`));

  const warnings: PrintWarning[] = [];
  const warn = (warning: PrintWarning): void => void warnings.push(warning);
  const { top, sheets, fontRules, unreadable, pixels, hasImages } = await captureTree(snapshot, warn);
  const bare: CapturedHtml = { capturedHtml: CAPTURED_HTML_VERSION, top, sheets, fonts: [], images: {}, warnings };
  const hostFonts = snapshot.top.element.ownerDocument.fonts;
  if (unreadable.length > 0) {
    await Frame.with(bare, (frame) => {
      frame.resize(USUAL_WIDTH_PX, USUAL_HEIGHT_PX, 1);
      return inlineUnreadableSheets(frame, unreadable, warn);
    });
  } else if (!hasImages && fontRules.length === 0 && hostFonts.size === 0) return bare;

  return Frame.with(bare, async (frame) => {
    frame.resize(USUAL_WIDTH_PX, USUAL_HEIGHT_PX, 1);
    const printed = printedElements(frame);
    const [fonts, images] = await Promise.all([
      captureFonts(frame, printed, fontRules, hostFonts, warn),
      captureImages(frame, printed, pixels, warn),
    ]);
    return { ...bare, fonts, images };
  });
}

/** `DOMParser` leaves a declarative shadow root as the template that it is written as. */
function attachShadowRoots(parent: ParentNode): void {
  for (const template of parent.querySelectorAll<HTMLTemplateElement>('template[shadowrootmode]')) {
    try {
      const root = template.parentElement?.attachShadow({ mode: 'open' });
      root?.append(template.content);
      if (root) attachShadowRoots(root);
    } catch {
      // A browser, too, passes over a template whose parent can have no shadow root.
    }
  }
}

export async function captureSource(html: unknown, givenBaseUrl: string): Promise<CapturedHtml> {
  if (typeof document === 'undefined') invalid('HTML can be printed only from a page in a browser.');
  if (typeof html !== 'string') invalid(`html must be a string, not ${shown(html)}.`);
  checkSourceLength(html.length);
  if (givenBaseUrl && !URL.canParse(givenBaseUrl, document.baseURI)) {
    invalid(`baseUrl must be a URL, not ${shown(givenBaseUrl)}.`);
  }
  // The first doctype sets standards mode, and the parser passes over a second.
  const page = parseInert(`<!doctype html>${html.replace(/^\ufeff/, '')}`, 'text/html');
  attachShadowRoots(page);
  const ownBaseUrl = page.querySelector('base[href]')?.getAttribute('href') ?? '';
  const baseUrl = absoluteUrl(ownBaseUrl, absoluteUrl(givenBaseUrl, document.baseURI));
  return captureSnapshot({ ...takeSnapshot(page.body), baseUrl });
}
