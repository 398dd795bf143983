import { msg } from '../../../messages/message.ts';
import { warning, type Warn } from '../../../model/warning.ts';
import { NO_BODY_MARGIN } from '../css.ts';
import type { Frame } from '../frame.ts';
import { checkHeight, MAX_LENGTH_DOTS } from '../limits.ts';
import { printedElements } from '../shown-tree.ts';
import { force } from '../unseen-frame.ts';
import { inkedTree, type Inked } from './inked-tree.ts';
import { bounds, measure, type Measures } from './measure.ts';
import { TRUE_DOTS_PER_PX, type PageArea } from './page-area.ts';
import { keepRepeatsApart } from './repeats.ts';
import { settle } from './settle.ts';

/** Type of 2.25 mm, or 6.4 pt. */
const LEGIBLE_TYPE_DOTS = 18;
/** What type is brought to when a page is too wide to shrink, and wraps anew. */
const COMFORTABLE_TYPE_DOTS = 24;
/** A roll has no height, but `100vh` must mean something. */
const ROLL_VIEWPORT_ASPECT = 1.5;
/** A label's content that is longer than the label by more than this was meant to run on to the next. */
const MAX_LABEL_OVERRUN = 1.25;
const ROUNDING_DOTS = 1.5;
const MAX_FITTING_ROUNDS = 6;
const SAFETY_PER_ROUND = 0.99;

/** The page, laid out so that all of its ink lies in the area. */
export interface Fitted {
  readonly top: Inked;
  readonly measures: Measures;
  readonly dotsPerPx: number;
  readonly viewportDots: number;
  readonly viewportHeightDots: number;
  /** Where in the frame the area begins. */
  readonly leftDots: number;
}

/** An SVG with no `viewBox` is cut off when its box is narrowed. With one, it shrinks. */
function keepDrawingsWhole(frame: Frame): void {
  for (const [element, { name, attributes }] of frame.sources) {
    if (name !== 'svg' || element.hasAttribute('viewBox')) continue;
    const [width = NaN, height = NaN] = [attributes.width, attributes.height].map((px) =>
      Number(px?.replace('px', '')),
    );
    if (element.clientWidth < width - 1 && height > 0) element.setAttribute('viewBox', `0 0 ${width} ${height}`);
  }
}

function layOut(frame: Frame, area: PageArea, widthPx: number, dotsPerPx: number): Fitted {
  const viewportDots = Math.round(widthPx * dotsPerPx);
  const viewportHeightDots = area.heightDots ?? Math.round(viewportDots * ROLL_VIEWPORT_ASPECT);
  frame.resize(viewportDots / dotsPerPx, viewportHeightDots / dotsPerPx, dotsPerPx);
  keepDrawingsWhole(frame);
  const top = inkedTree(frame);
  const measures = measure(frame, top, viewportDots, dotsPerPx);
  const leftDots = Math.round((measures.extent.left + measures.extent.right - area.widthDots) / 2);
  return { top, measures, dotsPerPx, viewportDots, viewportHeightDots, leftDots };
}

/** The height of the longest stretch between two page breaks. */
function longestPageDots({ marks, breaksDots }: Measures): number {
  const tops = [0, ...breaksDots];
  const lengthDots = ({ top, bottom }: Measures['marks'][number]): number => {
    return bottom - (tops.findLast((breakDots) => breakDots <= top + ROUNDING_DOTS) ?? 0);
  };
  return marks.reduce((longest, mark) => Math.max(longest, lengthDots(mark)), 0);
}

function overflowPx({ measures: { extent }, viewportDots, dotsPerPx }: Fitted): number {
  const overflowDots = extent.right - extent.left - viewportDots;
  return overflowDots > ROUNDING_DOTS ? overflowDots / dotsPerPx : 0;
}

/** By how much the page must shrink. Blank edges may fall outside the area, as long as the page stays centred. */
function scaleToFit({ measures }: Fitted, area: PageArea): number {
  const { extent, marks } = measures;
  if (marks.length === 0) return 1;
  const ink = bounds(marks);
  const blankEdgeDots = Math.min(ink.left - extent.left, extent.right - ink.right);
  const neededDots = extent.right - extent.left - 2 * blankEdgeDots;
  const scale = neededDots > area.widthDots + ROUNDING_DOTS / 2 ? area.widthDots / neededDots : 1;
  const overrun = area.heightDots ? (longestPageDots(measures) - ROUNDING_DOTS) / area.heightDots : 0;
  return overrun > 1 && overrun <= MAX_LABEL_OVERRUN ? Math.min(scale, 1 / overrun) : scale;
}

function shrinkToFit(frame: Frame, area: PageArea, startWidthPx: number): Fitted {
  let widthPx = startWidthPx;
  let fitted = layOut(frame, area, widthPx, area.widthDots / widthPx);
  // Where a table is too wide, a wider viewport lets the heading be centred over it.
  if (overflowPx(fitted) > 0 && frame.target.getBoundingClientRect().width <= widthPx + 1) {
    widthPx += overflowPx(fitted);
    fitted = layOut(frame, area, widthPx, fitted.dotsPerPx);
  }
  // Type does not scale exactly, so the page is measured again at each size.
  for (let round = 0; round < MAX_FITTING_ROUNDS; round++) {
    const scale = scaleToFit(fitted, area);
    if (scale === 1) break;
    fitted = layOut(frame, area, widthPx, fitted.dotsPerPx * scale * SAFETY_PER_ROUND ** round);
  }
  return fitted;
}

/** Fitting takes long on a huge page. It may shorten one, but hardly to half of what this estimates. */
function refuseIfFarTooLong({ window }: Frame, area: PageArea): void {
  const { scrollWidth, scrollHeight } = window.document.documentElement;
  const lengthDots = (scrollHeight * area.widthDots) / scrollWidth;
  if (lengthDots > 2 * MAX_LENGTH_DOTS) checkHeight(lengthDots);
}

function prepareLabels(frame: Frame, area: PageArea, labelPx: number): void {
  keepRepeatsApart(printedElements(frame), labelPx, labelPx * MAX_LABEL_OVERRUN);
  const { target, isWholePage, window } = frame;
  if (!isWholePage || frame.styleOf(target).margin === '0px') return;
  // The margin that a browser gives the body stays, unless the page was designed to fill the label without it.
  const fillsLabel = [target, ...target.children].some(({ clientHeight }) => Math.abs(clientHeight - labelPx) <= 1);
  if (!fillsLabel && scaleToFit(layOut(frame, area, area.widthDots / area.dotsPerPx, area.dotsPerPx), area) === 1)
    return;
  const noMargin = new window.CSSStyleSheet();
  noMargin.replaceSync(NO_BODY_MARGIN);
  window.document.adoptedStyleSheets.unshift(noMargin);
}

function isLegible({ measures: { typeSizePx }, dotsPerPx }: Fitted, area: PageArea): boolean {
  const isShrunk = dotsPerPx < area.dotsPerPx * 0.85;
  return !isShrunk || typeSizePx === undefined || typeSizePx * dotsPerPx >= LEGIBLE_TYPE_DOTS;
}

/**
 * A page that is a little too wide, such as one of 80 mm on 72 mm paper, is shrunk and keeps its lines.
 * One that would become too small to read loses its fixed widths instead, and wraps anew.
 */
export function fit(frame: Frame, area: PageArea, warn: Warn): Fitted {
  const areaWidthPx = area.widthDots / area.dotsPerPx;
  frame.resize(
    areaWidthPx,
    (area.heightDots ?? area.widthDots * ROLL_VIEWPORT_ASPECT) / area.dotsPerPx,
    area.dotsPerPx,
  );
  refuseIfFarTooLong(frame, area);
  settle(frame, area.heightDots !== undefined);
  if (area.heightDots) prepareLabels(frame, area, area.heightDots / area.dotsPerPx);
  let fitted = shrinkToFit(frame, area, areaWidthPx);

  if (!isLegible(fitted, area)) {
    const typeSizePx = fitted.measures.typeSizePx ?? 0;
    for (const { element, style } of printedElements(frame)) {
      if (parseFloat(style.width) <= areaWidthPx) continue;
      force(element, {
        'max-width': '-webkit-fill-available',
        'min-width': '0',
        'box-sizing': 'border-box',
        'overflow-wrap': 'break-word',
      });
      if (element.matches('img, canvas, svg')) force(element, { 'max-width': '100%', height: 'auto' });
    }
    const comfortableWidthPx = (area.widthDots * typeSizePx) / COMFORTABLE_TYPE_DOTS;
    fitted = shrinkToFit(frame, area, area.heightDots ? areaWidthPx : Math.max(areaWidthPx, comfortableWidthPx));
  }

  const percent = Math.round((100 * fitted.dotsPerPx) / TRUE_DOTS_PER_PX);
  if (area.heightDots ? percent < 95 : !isLegible(fitted, area)) {
    const message = msg(
      'The HTML is too large for the paper, so it is printed at {percent}% of its size. Give it smaller sizes, or widths in percent.',
      { percent },
    );
    warn(warning('shrunk', message));
  }
  const { cutText: text } = fitted.measures;
  if (text)
    warn(
      warning(
        'cropped',
        msg('The text "{text}" is cut off by a box with overflow: hidden. Give it more room.', { text }),
      ),
    );
  return fitted;
}
