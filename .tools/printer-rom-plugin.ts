import { createRequire } from 'node:module';
import { openSync, type Font, type Glyph } from 'fontkit';
import iconv from 'iconv-lite';
import type { Plugin } from 'vite';

const MODULE_ID = 'virtual:printer-rom';
const RESOLVED_ID = `\0${MODULE_ID}`;
const MONO_FONT = '@fontsource/dejavu-mono/files/dejavu-mono-latin-400-normal.woff';
const HEBREW_FONT = '@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-400-normal.woff';
/** DejaVu Sans Mono's advance, and the most of it that a letter of another font may ink. */
const ADVANCE_UNITS = 1233;
const INK_UNITS = 1000;
const UNITS_PER_EM = 2048;
/** Outlines are kept to this precision, which is half a dot in the largest font. */
const STEP_UNITS = 12;
const UNDEFINED = '\ufffd';

function upperHalf(encoding: string): string {
  const bytes = Buffer.from(Array.from({ length: 128 }, (_, index) => 128 + index));
  return iconv.decode(bytes, encoding).replace(/\p{Cc}/gu, UNDEFINED);
}

/** In the order in which `CS` numbers them. */
function codePages(): string[] {
  const pages = (names: string): string[] => names.split(' ').map(upperHalf);
  return [
    ...pages('cp437 cp850 cp852 cp860 cp863 cp865 cp1252'),
    `€${upperHalf('cp865').slice(1, 32)}${upperHalf('cp1252').slice(32)}`,
    ...pages('cp857 cp737 cp1250 cp1253 cp1254 cp855 cp862 cp866 cp1251 cp1255'),
    upperHalf('iso-8859-7').replace(/[€₯ͺ]/g, UNDEFINED),
    ...pages('cp864 cp775 cp1257 cp858'),
  ];
}

/** TrueType's points: x, y, and whether the point is on the curve. Those that lie halfway between two others go. */
function contoursOf(glyph: Glyph): [number, number, boolean][][] {
  const contours: [number, number, boolean][][] = [];
  for (const { command, args } of glyph.path.commands) {
    if (command === 'moveTo') contours.push([]);
    for (let index = 0; index < args.length; index += 2) {
      contours.at(-1)?.push([args[index], args[index + 1], index === args.length - 2]);
    }
  }
  return contours.map((points) =>
    points.filter(([x, y, isOnCurve], index) => {
      const [before, after] = [points[index - 1], points[index + 1]];
      if (!before) return true;
      if (!after) return x !== points[0][0] || y !== points[0][1];
      return !isOnCurve || before[2] || after[2] || 2 * x !== before[0] + after[0] || 2 * y !== before[1] + after[1];
    }),
  );
}

/** Each contour as a flat list: twice x, plus 1 off the curve; then y. A proportional glyph is centred in the cell. */
function outlineOf(font: Font, codePoint: number, isMono: boolean): number[][] {
  const glyph = font.glyphForCodePoint(codePoint);
  const { minX, maxX } = glyph.bbox;
  const scaleY = UNITS_PER_EM / font.unitsPerEm;
  const scaleX = isMono ? scaleY : Math.min(scaleY, INK_UNITS / (maxX - minX));
  const leftUnits = isMono ? 0 : (ADVANCE_UNITS - (minX + maxX) * scaleX) / 2;
  const steps = (units: number): number => Math.round(units / STEP_UNITS);
  return contoursOf(glyph).map((points) =>
    points.flatMap(([x, y, isOnCurve]) => [2 * steps(leftUnits + x * scaleX) + (isOnCurve ? 0 : 1), steps(y * scaleY)]),
  );
}

function romSource(): string {
  const { resolve } = createRequire(import.meta.url);
  const [mono, hebrew] = [MONO_FONT, HEBREW_FONT].map((file) => openSync(resolve(file)) as Font);
  const pages = codePages();
  const ascii = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));
  const outlines: Record<string, string> = {};
  for (const character of [...new Set(ascii + pages.join('').replaceAll(UNDEFINED, ''))].sort()) {
    const codePoint = character.charCodeAt(0);
    const font = [mono, hebrew].find((candidate) => candidate.hasGlyphForCodePoint(codePoint));
    if (font) outlines[character] = JSON.stringify(outlineOf(font, codePoint, font === mono).map(differences));
  }
  const exports = { CODE_PAGES: pages, OUTLINES: outlines, STEP_UNITS };
  return Object.entries(exports)
    .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`)
    .join('\n');
}

/** Steps from point to point repeat far more than places do, so they compress better. */
function differences(contour: number[]): number[] {
  return contour.map((value, index) => value - (contour[index - 2] ?? 0));
}

/** Makes the virtual printer's code pages and glyph outlines, so that it needs no font file, canvas or iconv-lite. */
export function printerRomPlugin(): Plugin {
  return {
    name: 'printer-rom',
    resolveId: (id) => (id === MODULE_ID ? RESOLVED_ID : undefined),
    load: (id) => (id === RESOLVED_ID ? romSource() : undefined),
  };
}
