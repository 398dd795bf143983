import { msg } from '../../../messages/message.ts';
import { invalid, misuse, shown } from '../../../model/error.ts';
import type { PrintWarning, Warn } from '../../../model/warning.ts';
import { CAPTURED_HTML_VERSION, SVG_NAMESPACE, type CapturedHtml } from '../captured.ts';
import { absoluteUrl, NO_BODY_MARGIN } from '../css.ts';
import { Frame } from '../frame.ts';
import { checkSize, checkSourceLength } from '../limits.ts';
import { loadImage, parseInert, svgDataUrl } from '../policy.ts';
import { printedElements } from '../shown-tree.ts';
import { SNAPSHOT_VERSION, takeSnapshot, type Snapshot } from '../snapshot/snapshot.ts';
import { descendantsOf } from '../snapshot/tree.ts';
import { captureFonts } from './fonts.ts';
import { captureImages } from './images.ts';
import { emptyLeftOut, isLeftOut, markUnfilled, warnOfLeftOut } from './left-out.ts';
import { captureTree } from './tree.ts';
import { inlineUnreadableSheets } from './unreadable-sheets.ts';

/** The paper is not known yet. A usual one serves to find out which fonts and images are displayed. */
const USUAL_WIDTH_PX = 272;
const USUAL_HEIGHT_PX = 400;
const WHOLE_PAGE = /<(!doctype|html|body)[\s>]/i;

let mayDraw = false;

export async function captureSnapshot(snapshot: Snapshot): Promise<CapturedHtml> {
  if (snapshot.htmlSnapshot !== SNAPSHOT_VERSION) {
    invalid(msg('This HTML was stored by a newer version of the library. Reload the page.'));
  }
  checkSize(snapshot);
  // A policy that forbids drawing should refuse the job now, before anything is fetched or stored.
  if (!mayDraw) await loadImage(svgDataUrl(`<svg xmlns="${SVG_NAMESPACE}" width="1" height="1"/>`), window);
  mayDraw = true;

  const warnings: PrintWarning[] = [];
  const warn: Warn = (warning) => warnings.push(warning);
  const { top, sheets, fontRules, unreadable, pictures, hasImages } = await captureTree(snapshot, warn);
  const bare: CapturedHtml = { capturedHtml: CAPTURED_HTML_VERSION, top, sheets, fonts: [], images: {}, warnings };
  const { fontFamilies } = snapshot;
  const leftOut = descendantsOf(top).filter(isLeftOut);
  if (unreadable.length > 0) {
    await Frame.with(bare, (frame) => {
      frame.resize(USUAL_WIDTH_PX, USUAL_HEIGHT_PX, 1);
      return inlineUnreadableSheets(frame, unreadable, warn);
    });
  } else if (!hasImages && fontRules.length + fontFamilies.length + leftOut.length === 0) return bare;

  const [fonts, images] = await Frame.with(bare, (frame) => {
    frame.resize(USUAL_WIDTH_PX, USUAL_HEIGHT_PX, 1);
    const printed = printedElements(frame);
    warnOfLeftOut(printed, warn);
    return Promise.all([
      captureFonts(frame, printed, fontRules, fontFamilies, warn),
      hasImages ? captureImages(frame, printed, { ...snapshot, pictures }, warn) : {},
    ]);
  });
  emptyLeftOut(leftOut);
  return { ...bare, fonts, images };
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
  if (typeof document === 'undefined') misuse('HTML can be printed only from a page in a browser.');
  if (typeof html !== 'string') misuse(`html must be a string, not ${shown(html)}.`);
  checkSourceLength(html.length);
  if (givenBaseUrl && !URL.canParse(givenBaseUrl, document.baseURI)) {
    misuse(`baseUrl must be a URL, not ${shown(givenBaseUrl)}.`);
  }
  // The first doctype sets standards mode, and the parser passes over a second.
  const page = parseInert(`<!doctype html>${html.replace(/^\ufeff/, '')}`, 'text/html');
  attachShadowRoots(page);
  markUnfilled(page);
  const ownBaseUrl = page.querySelector('base[href]')?.getAttribute('href') ?? '';
  const baseUrl = absoluteUrl(ownBaseUrl, absoluteUrl(givenBaseUrl, document.baseURI));
  const captured = await captureSnapshot(takeSnapshot(page, baseUrl));
  // A part of a page has no body, and so no margin of one.
  return WHOLE_PAGE.test(html) ? captured : { ...captured, sheets: [NO_BODY_MARGIN, ...captured.sheets] };
}
