// The faces that stand in for the standard fonts, which a PDF need not embed. pdf.js brings its own, but its sans serif
// is under the GPL, and its other two lack the letters of most European languages. Ours have the same widths.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PDFJS_FOLDER } from './pdfjs-patches.ts';

export interface PdfFont {
  /** The file name by which pdf.js asks for it. It tells a font's format by its content. */
  readonly askedAs: string;
  readonly path: string;
}

type Subsetter = (font: Buffer, characters: string, options: object) => Promise<Buffer>;

const require = createRequire(import.meta.url);

const STYLES = ['400Regular', '700Bold', '400Regular_Italic', '700Bold_Italic'];
/** For each family, the name that pdf.js has for each of `STYLES`. */
const FAMILIES = {
  Arimo: ['Regular', 'Bold', 'Italic', 'BoldItalic'].map((style) => `LiberationSans-${style}.ttf`),
  Tinos: ['', 'Bold', 'Italic', 'BoldItalic'].map((style) => `FoxitSerif${style}.pfb`),
  Cousine: ['', 'Bold', 'Italic', 'BoldItalic'].map((style) => `FoxitFixed${style}.pfb`),
};
/** These two stay pdf.js's own. They come from PDFium, under a BSD licence. */
const SYMBOL_FONTS = ['FoxitSymbol.pfb', 'FoxitDingbats.pfb'];

/** The code points that are kept: Latin with Vietnamese, Greek, Cyrillic, punctuation, signs and ligatures. */
const KEPT_RANGES = [
  [0x20, 0x17f],
  [0x192, 0x192],
  [0x1a0, 0x1b0],
  [0x218, 0x21b],
  [0x2c6, 0x2dd],
  [0x384, 0x3ce],
  [0x400, 0x45f],
  [0x490, 0x491],
  [0x1e9e, 0x1ef9],
  [0x2010, 0x266f],
  [0xfb01, 0xfb02],
] as const;

export function listPdfFonts(): PdfFont[] {
  const standIns = Object.entries(FAMILIES).flatMap(([family, names]) =>
    names.map((askedAs, index) => {
      const file = `${STYLES[index]}/${family}_${STYLES[index]}.ttf`;
      return { askedAs, path: require.resolve(`@expo-google-fonts/${family.toLowerCase()}/${file}`) };
    }),
  );
  return [
    ...standIns,
    ...SYMBOL_FONTS.map((name) => ({ askedAs: name, path: `${PDFJS_FOLDER}standard_fonts/${name}` })),
  ];
}

/** The font as it is bundled. A subset keeps the font's own statement of its licence. */
export async function bundledPdfFont({ path }: PdfFont): Promise<Buffer> {
  if (!path.endsWith('.ttf')) return readFileSync(path);
  const characters = KEPT_RANGES.flatMap(([first, last]) =>
    Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index)),
  );
  const licenceNameIds = [13, 14];
  return (require('subset-font') as Subsetter)(readFileSync(path), characters.join(''), {
    preserveNameIds: licenceNameIds,
    // pdf.js finds some letters by name. It neither hints nor shapes.
    glyphNames: true,
    noHinting: true,
    noLayoutClosure: true,
    dropTables: ['GSUB', 'GPOS', 'GDEF', 'kern'],
  });
}
