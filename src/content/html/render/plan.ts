import { imageBlock, placeBlock, turnBlock } from '../../../layout/block.ts';
import type { FlowPart } from '../../../layout/flow.ts';
import { blockRow } from '../../../layout/row.ts';
import { sliceRows, type Bitmap } from '../../../model/bitmap.ts';
import { turnedSize, type Size } from '../../../model/box.ts';
import { msg } from '../../../messages/message.ts';
import { invalid } from '../../../model/error.ts';
import type { Paper } from '../../../model/paper.ts';
import { warning, type PrintWarning, type Warn } from '../../../model/warning.ts';
import type { PlanContext } from '../../kind.ts';
import { planFlow, type Plan } from '../../plan.ts';
import { fileToDataUrl } from '../capture/images.ts';
import { CAPTURED_HTML_VERSION, type CapturedFont, type CapturedHtml } from '../captured.ts';
import { absentImageAddress, Frame } from '../frame.ts';
import { checkHeight } from '../limits.ts';
import { force } from '../unseen-frame.ts';
import { Cutter, type Span } from './cuts.ts';
import { drawPage } from './draw.ts';
import { fit } from './fit.ts';
import { bounds, type Measures } from './measure.ts';
import { warnOfMissingGlyphs } from './missing-glyphs.ts';
import { pageArea, type PageArea } from './page-area.ts';
import { escapeXml, toSvg } from './to-svg.ts';

/** A roll is handed on in rows of at most this length, so that a page can end after any of them. */
const ROW_DOTS = 256;
/** Letters and list markers may reach a little past the boxes that were measured. */
const OVERHANG_DOTS = 32;
const CUT: FlowPart = { kind: 'cut', feedsFirst: true };

interface Drawn {
  readonly area: PageArea;
  readonly measures: Measures;
  readonly bitmap: Bitmap;
  readonly warnings: readonly PrintWarning[];
}

async function fontFaceCss({ family, descriptors, file }: CapturedFont): Promise<string> {
  const rest = Object.entries(descriptors).map(([name, value]) => `${name}:${value};`);
  const url = await fileToDataUrl(new Blob([file]));
  return `@font-face{${escapeXml(`font-family:${JSON.stringify(family)};${rest.join('')}`)}src:url(${url})}`;
}

/** An image that is missing is left out, where a browser would show a torn page in its place. */
async function loadFiles(frame: Frame, warn: Warn): Promise<void> {
  for (const element of await frame.loadFiles()) {
    // The capture has already warned of those that it could not fetch.
    const isDamaged = absentImageAddress(frame.pictures.get(element) ?? '') === undefined;
    if (isDamaged) warn(warning('skipped', msg('An image in a data: URL is damaged, so it is left out.')));
    force(element, { display: 'none' });
  }
}

/** The stretches between the page's own page breaks. */
function sectionsOf({ breaksDots }: Measures, { heightDots }: Bitmap): Span[] {
  const tops = [0, ...breaksDots.filter((dots) => dots > 0)];
  return tops.map((topDots, index) => ({ topDots, bottomDots: tops[index + 1] ?? heightDots }));
}

/** On a roll, each section is a slip of its own, with no blank paper before or after it. */
function rollFlow(bitmap: Bitmap, measures: Measures): FlowPart[] {
  const cutter = new Cutter(bitmap, measures, ROW_DOTS);
  const toRow = ({ topDots, bottomDots }: Span): FlowPart => {
    return blockRow(imageBlock(sliceRows(bitmap, topDots, bottomDots)), 'left');
  };
  return sectionsOf(measures, bitmap).flatMap((section) => {
    const ink = cutter.inkIn(section);
    return ink ? [...Array.from(cutter.cut(ink), toRow), CUT] : [];
  });
}

/** On labels, each section starts a label, and no label is left blank. */
function labelFlow(bitmap: Bitmap, measures: Measures, area: PageArea, label: Size): FlowPart[] {
  const maxDots = area.heightDots ?? label.heightDots;
  const cutter = new Cutter(bitmap, measures, maxDots);
  const toLabel = (piece: Span, topMarginDots: number): FlowPart[] => {
    const ink = cutter.inkIn(piece);
    if (!ink) return [];
    const picture = imageBlock(sliceRows(bitmap, ink.topDots, ink.bottomDots));
    const yDots = area.yDots + Math.min(topMarginDots, maxDots - picture.heightDots);
    const upright = { ...turnedSize(label, area.rotation), items: placeBlock(picture, area.xDots, yDots) };
    return [blockRow(turnBlock(upright, area.rotation), 'left'), { kind: 'label-end', feedsBlank: false }];
  };
  const labels = sectionsOf(measures, bitmap).flatMap(({ topDots, bottomDots }) => {
    const ink = cutter.inkIn({ topDots, bottomDots });
    if (!ink) return [];
    // A section that runs on starts as far down on each of its labels as on the first.
    const pieces = [...cutter.cut({ topDots, bottomDots: ink.bottomDots })];
    return pieces.flatMap((piece) => toLabel(piece, (ink.topDots - topDots) % maxDots));
  });
  return labels.length > 0 ? [...labels, CUT] : [];
}

/** Its warnings are returned, since those of a frame that the host page has removed mean nothing. */
async function draw(frame: Frame, paper: Paper, fontFaces: string): Promise<Drawn> {
  const warnings: PrintWarning[] = [];
  const warn: Warn = (one) => warnings.push(one);
  await loadFiles(frame, warn);
  const area = pageArea(paper, frame.sheets);
  const fitted = fit(frame, area, warn);
  const inkBottomDots = Math.ceil(bounds(fitted.measures.marks).bottom);
  checkHeight(inkBottomDots);
  warnOfMissingGlyphs(frame, fitted.top, warn);
  const size = { widthDots: area.widthDots, heightDots: Math.max(0, inkBottomDots) + OVERHANG_DOTS };
  const bitmap = await drawPage(toSvg(frame, fitted, size, fontFaces), size, fitted, frame.window, warn);
  return { area, measures: fitted.measures, bitmap, warnings };
}

export async function planHtml(captured: CapturedHtml, { setup, warn }: PlanContext): Promise<Plan> {
  if (captured.capturedHtml !== CAPTURED_HTML_VERSION) {
    invalid(msg('This HTML was stored by a newer version of the library. Reload the page.'));
  }
  const fontFaces = (await Promise.all(captured.fonts.map(fontFaceCss))).join('');
  const { area, measures, bitmap, warnings } = await Frame.with(captured, (frame) =>
    draw(frame, setup.paper, fontFaces),
  );
  [...captured.warnings, ...warnings].forEach(warn);
  const { widthDots, labelLengthDots } = setup.paper;
  const flow = labelLengthDots
    ? labelFlow(bitmap, measures, area, { widthDots, heightDots: labelLengthDots })
    : rollFlow(bitmap, measures);
  if (flow.length === 0) {
    invalid(msg('The HTML puts nothing on paper. It is empty, or its print rules hide all that is in it.'));
  }
  return planFlow(flow, setup);
}
