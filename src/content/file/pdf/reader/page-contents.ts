import type { PDFPageProxy } from 'pdfjs-dist';
import { OPS } from 'virtual:pdfjs-painter';

interface Font {
  readonly name?: string;
  readonly missingFile?: boolean;
}

export interface PageContents {
  /** The names of the fonts that some text needs and the file does not hold. */
  readonly missingFonts: string[];
  readonly hasUnreadablePicture: boolean;
}

/** The text of a scan, which is there to be searched. */
const INVISIBLE_TEXT_MODE = 3;
/** The objects that pdf.js shares between pages have ids that begin so. */
const SHARED_ID_PREFIX = 'g_';

function objectOf(page: PDFPageProxy, id: string): Promise<unknown> {
  const pool = id.startsWith(SHARED_ID_PREFIX) ? page.commonObjs : page.objs;
  return new Promise((resolve) => void pool.get(id, resolve));
}

/** Goes through what the page draws, for the fonts and pictures that pdf.js would pass over in silence. */
export async function checkContents(page: PDFPageProxy): Promise<PageContents> {
  const { fnArray, argsArray } = await page.getOperatorList({ intent: 'print' });
  const fontIds = new Set<string>();
  const pictureIds = new Set<string>();
  let text = { fontId: '', isVisible: true };
  const saved: (typeof text)[] = [];
  fnArray.forEach((operator, index) => {
    const [first] = (argsArray[index] ?? []) as unknown[];
    if (operator === OPS.save) saved.push(text);
    else if (operator === OPS.restore) text = saved.pop() ?? text;
    else if (operator === OPS.setFont) text = { ...text, fontId: first as string };
    else if (operator === OPS.setTextRenderingMode) text = { ...text, isVisible: first !== INVISIBLE_TEXT_MODE };
    else if (operator === OPS.showText && text.isVisible && text.fontId) fontIds.add(text.fontId);
    else if (operator === OPS.paintImageXObject || operator === OPS.paintImageXObjectRepeat)
      pictureIds.add(first as string);
  });
  const fonts = (await Promise.all(Array.from(fontIds, (id) => objectOf(page, id)))) as (Font | undefined)[];
  const pictures = await Promise.all(Array.from(pictureIds, (id) => objectOf(page, id)));
  return {
    missingFonts: fonts.flatMap((font) => (font?.missingFile ? (font.name ?? '') : [])),
    hasUnreadablePicture: pictures.some((picture) => !picture),
  };
}
