import { msg, type Message } from '../../messages/message.ts';
import type { Size } from '../../model/box.ts';
import { OposError } from '../../model/error.ts';
import { DOTS_PER_MM } from '../../model/paper.ts';
import { createContext, hasCanvas } from '../canvas.ts';
import { checkPixelCount, fittedSize, type ImageFit, type Pixels } from './fit.ts';

/** Editors put a declaration, comments and a doctype before the root element. */
const HEAD_BYTES = 8192;
const SVG_START = /^\s*(?:(?:<\?[^>]*>|<!--[^]*?-->|<!DOCTYPE svg[^>[]*(?:\[[^\]]*\]\s*)?>)\s*)*<svg(?=[\s/>])/i;
const ATTRIBUTES = /^(?:[^>"']|"[^"]*"|'[^']*')*?(?=\/?>)/;
/** A browser draws an SVG image without loading anything that it links to. */
const LINKED_PICTURE = /<image\s[^>]*?\bhref\s*=\s*["']\s*(?!data:|\s|["'])/;
const NAMESPACES = { xmlns: 'http://www.w3.org/2000/svg', 'xmlns:xlink': 'http://www.w3.org/1999/xlink' };
/** A pixel is a dot, as in any picture. Other units keep their true size. */
const MM_PER_UNIT: Record<string, number> = {
  '': 1 / DOTS_PER_MM,
  px: 1 / DOTS_PER_MM,
  mm: 1,
  cm: 10,
  in: 25.4,
  pt: 25.4 / 72,
  pc: 25.4 / 6,
};
const CSS_PIXELS_PER_MM = 96 / 25.4;
/** What browsers give an SVG that states no size. */
const DEFAULT_SIZE = [300, 150] as const;
/** Within every browser's limit for the side of a canvas. */
const STRIP_ROWS = 4096;

export interface Svg extends Size {
  /** The source, with a root element that makes it an image of this size. */
  readonly source: string;
}

function refuse(message: Message): never {
  throw new OposError('bad-image', message);
}

async function textOf(file: Blob): Promise<string> {
  const buffer = await file.arrayBuffer().catch(() => refuse(msg('The image file cannot be read. Pick it again.')));
  const bytes = new Uint8Array(buffer);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  const text = new TextDecoder().decode(bytes);
  const declared = /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(text)?.[1];
  try {
    return declared ? new TextDecoder(declared).decode(bytes) : text;
  } catch {
    return refuse(
      msg('The SVG is in the encoding {name}, which browsers do not know. Save it as UTF-8.', {
        name: String(declared),
      }),
    );
  }
}

function attributePattern(name: string): RegExp {
  return new RegExp(`\\s${name}\\s*=\\s*(["'])([^]*?)\\1`);
}

/** Nothing for a length that is missing or relative. */
function lengthOf(text = ''): { dots: number; cssPixels: number } | undefined {
  const [, number, unit = ''] = /^\s*([\d.]+(?:e[+-]?\d+)?)([a-z]*)\s*$/.exec(text) ?? [];
  const mm = Number(number) * (MM_PER_UNIT[unit] ?? NaN);
  if (!(mm > 0)) return undefined;
  return { dots: mm * DOTS_PER_MM, cssPixels: ['', 'px'].includes(unit) ? Number(number) : mm * CSS_PIXELS_PER_MM };
}

/** Nothing if the file is not an SVG. */
export async function readSvg(file: Blob): Promise<Svg | undefined> {
  if (!SVG_START.test(await textOf(file.slice(0, HEAD_BYTES)))) return undefined;
  const text = await textOf(file);
  const start = SVG_START.exec(text)?.[0] ?? '';
  const attributes = ATTRIBUTES.exec(text.slice(start.length))?.[0] ?? '';
  const valueOf = (name: string): string | undefined => attributePattern(name).exec(attributes)?.[2];

  const width = lengthOf(valueOf('width'));
  const height = lengthOf(valueOf('height'));
  const viewBox =
    valueOf('viewBox') ?? `0 0 ${width?.cssPixels ?? DEFAULT_SIZE[0]} ${height?.cssPixels ?? DEFAULT_SIZE[1]}`;
  const [, , boxWidth = 0, boxHeight = 0] = viewBox
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  if (!(boxWidth > 0 && boxHeight > 0)) refuse(msg('The SVG is damaged: its viewBox has no size. Export it again.'));
  const exactWidthDots = width?.dots ?? (height ? (height.dots * boxWidth) / boxHeight : boxWidth);
  const widthDots = Math.max(1, Math.round(exactWidthDots));
  const heightDots = Math.max(1, Math.round(height?.dots ?? (exactWidthDots * boxHeight) / boxWidth));

  // Markup that was copied out of a web page has no namespaces, and is no image without them.
  const replaced = Object.entries({ ...NAMESPACES, width: widthDots, height: heightDots, viewBox });
  const kept = replaced.reduce((rest, [name]) => rest.replace(attributePattern(name), ''), attributes);
  const added = replaced.map(([name, value]) => ` ${name}="${value}"`).join('');
  const prolog = start.replace(/^\s*(<\?xml\s[^>]*>)?/, '');
  return { widthDots, heightDots, source: prolog + added + kept + text.slice(start.length + attributes.length) };
}

/** A page's policy may allow either kind of address. */
async function loadAsImage(source: string): Promise<HTMLImageElement | undefined> {
  const blobUrl = URL.createObjectURL(new Blob([source], { type: 'image/svg+xml' }));
  try {
    for (const url of [`data:image/svg+xml,${encodeURIComponent(source)}`, blobUrl]) {
      const image = new Image();
      const isLoaded = await new Promise((resolve) => {
        image.onload = () => resolve(true);
        image.onerror = () => resolve(false);
        image.src = url;
      });
      if (isLoaded) return image;
    }
    return undefined;
  } finally {
    URL.revokeObjectURL(blobUrl);
  }
}

async function refuseUnloaded(): Promise<never> {
  const isAllowed = await loadAsImage(`<svg xmlns="${NAMESPACES.xmlns}" width="1" height="1"/>`);
  if (isAllowed) refuse(msg('The SVG is damaged. Export it again, or as PNG.'));
  return refuse(
    msg("The page's Content-Security-Policy keeps an SVG from being drawn. Add data: to img-src, or print a PNG."),
  );
}

/** Draws the SVG at its size on paper, so that it is sharp at any size. Only a page can do this, not a worker. */
export async function drawSvg(svg: Svg, fit: ImageFit): Promise<Pixels> {
  if (!hasCanvas() || typeof Image === 'undefined')
    refuse(msg('An SVG can be drawn only in a web page. Export it as PNG.'));
  if (LINKED_PICTURE.test(svg.source))
    refuse(msg('The SVG links to a picture that it does not hold. Export it with its pictures embedded.'));
  const area = fit.area ?? { xDots: 0, yDots: 0, ...svg };
  const { widthDots: width, heightDots: height } = fittedSize(area.widthDots, area.heightDots, fit);
  checkPixelCount(width, height);
  const image = (await loadAsImage(svg.source)) ?? (await refuseUnloaded());
  const scaleX = width / area.widthDots;
  const scaleY = height / area.heightDots;
  const data = new Uint8ClampedArray(width * height * 4);
  for (let top = 0; top < height; top += STRIP_ROWS) {
    const rows = Math.min(STRIP_ROWS, height - top);
    const context = createContext(width, rows);
    context.drawImage(
      image,
      -area.xDots * scaleX,
      -area.yDots * scaleY - top,
      svg.widthDots * scaleX,
      svg.heightDots * scaleY,
    );
    data.set(context.getImageData(0, 0, width, rows).data, top * width * 4);
  }
  return { width, height, data };
}
