import type { PDFPageProxy } from 'pdfjs-dist';
import { OPS } from 'virtual:pdfjs-painter';
import { box, type Box, type Rotation } from '../../../../model/box.ts';
import type { PageContents, TextRun } from '../../source.ts';

interface Font {
  readonly name?: string;
  readonly missingFile?: boolean;
  /** pdf.js made it up, to fill in a form's field with the system's sans serif. */
  readonly isInvalidPDFjsFont?: boolean;
}

/** The text of a scan, which is there to be searched. */
const INVISIBLE_TEXT_MODE = 3;
/** The objects that pdf.js shares between pages have ids that begin so. */
const SHARED_ID_PREFIX = 'g_';
/** How far letters reach below and above their baseline, in ems. */
const DESCENT = 0.25;
const ASCENT = 0.9;
/** Text that is further from level or plumb than this is a stamp or a watermark. */
const MAX_SLANT_DEGREES = 3;
const STORED_PICTURES: readonly number[] = [OPS.paintImageXObject, OPS.paintImageXObjectRepeat];
const PLACED_PICTURES: readonly number[] = [
  OPS.paintImageXObject,
  OPS.paintInlineImageXObject,
  OPS.paintImageMaskXObject,
];

function objectOf(page: PDFPageProxy, id: string): Promise<unknown> {
  const pool = id.startsWith(SHARED_ID_PREFIX) ? page.commonObjs : page.objs;
  return new Promise((resolve) => void pool.get(id, resolve));
}

const matrixOf = (numbers: unknown): DOMMatrix => new DOMMatrix(Array.from(numbers as ArrayLike<number>));

/** The box around a rectangle that the matrix has moved. */
function boxOf(matrix: DOMMatrix, bottom: number, width: number, top: number): Box {
  const corners = [0, width].flatMap((x) => [bottom, top].map((y) => matrix.transformPoint({ x, y })));
  const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
  const [left, upper] = [Math.min(...xs), Math.min(...ys)];
  return box(left, upper, Math.max(...xs) - left, Math.max(...ys) - upper);
}

/** `toDots` is the matrix from the page's own units to dots. */
export async function readTextRuns(page: PDFPageProxy, toDots: number[]): Promise<TextRun[]> {
  const { items } = await page.getTextContent();
  return items.flatMap((item) => {
    if (!('str' in item) || !item.str.trim()) return [];
    const own = matrixOf(item.transform);
    const matrix = matrixOf(toDots).multiply(own);
    const degrees = (Math.atan2(-matrix.b, matrix.a) * 180) / Math.PI + 360;
    const quarters = Math.round(degrees / 90);
    if (!(Math.abs(degrees - quarters * 90) <= MAX_SLANT_DEGREES)) return [];
    const widthEms = item.width / Math.hypot(own.a, own.b);
    return {
      ...boxOf(matrix, -DESCENT, widthEms, ASCENT),
      text: item.str,
      rotation: ((quarters % 4) * 90) as Rotation,
    };
  });
}

/** Goes through what the page draws. It finds the fonts and pictures that pdf.js would pass over in silence, too. */
export async function readOperators(
  page: PDFPageProxy,
  toDots: number[],
): Promise<Omit<PageContents, 'textRuns'> & { hasUnreadablePicture: boolean }> {
  const { fnArray, argsArray } = await page.getOperatorList({ intent: 'print' });
  const fontIds = new Set<string>();
  const pictureIds = new Set<string>();
  const pictures: Box[] = [];
  let state = { fontId: '', isVisible: true, matrix: matrixOf(toDots) };
  const saved: (typeof state)[] = [];
  const transform = (numbers: unknown): void => {
    if (numbers) state = { ...state, matrix: state.matrix.multiply(matrixOf(numbers)) };
  };
  fnArray.forEach((operator, index) => {
    const args = (argsArray[index] ?? []) as unknown[];
    const [first] = args;
    if (operator === OPS.save || operator === OPS.paintFormXObjectBegin) saved.push(state);
    if (operator === OPS.restore || operator === OPS.paintFormXObjectEnd) state = saved.pop() ?? state;
    else if (operator === OPS.transform) transform(args);
    else if (operator === OPS.paintFormXObjectBegin) transform(first);
    else if (operator === OPS.setFont) state = { ...state, fontId: first as string };
    else if (operator === OPS.setTextRenderingMode) state = { ...state, isVisible: first !== INVISIBLE_TEXT_MODE };
    else if (operator === OPS.showText && state.isVisible && state.fontId) fontIds.add(state.fontId);
    if (STORED_PICTURES.includes(operator)) pictureIds.add(first as string);
    if (PLACED_PICTURES.includes(operator)) pictures.push(boxOf(state.matrix, 0, 1, 1));
  });
  const fonts = (await Promise.all(Array.from(fontIds, (id) => objectOf(page, id)))) as (Font | undefined)[];
  const stored = await Promise.all(Array.from(pictureIds, (id) => objectOf(page, id)));
  return {
    pictures,
    missingFonts: fonts.flatMap((font) => (font?.missingFile && !font.isInvalidPDFjsFont ? (font.name ?? '') : [])),
    hasUnreadablePicture: stored.some((picture) => !picture),
  };
}
