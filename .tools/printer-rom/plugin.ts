import { readdirSync, readFileSync } from 'node:fs';
import { deflateRawSync } from 'node:zlib';
import type { Plugin } from 'vite';
import { cached } from '../cached.ts';
import { codePages, UNDEFINED } from './code-pages.ts';
import { drawGlyph, outlinesOf } from './glyphs.ts';

const MODULE_ID = 'virtual:printer-rom';
const RESOLVED_ID = `\0${MODULE_ID}`;
/** The single-byte cells of the printer's fonts: see src/virtual/draw/fonts.ts. */
const CELLS = '9x15 12x20 12x24 16x25 16x30 19x30 22x34 24x38 28x44 32x50 37x58 48x76'.split(' ');

function romSource(): string {
  const pages = codePages();
  const ascii = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));
  const outlines = outlinesOf([...new Set(ascii + pages.join('').replaceAll(UNDEFINED, ''))].sort());
  const glyphs = CELLS.map((name) => {
    const [widthDots = 0, heightDots = 0] = name.split('x').map(Number);
    const bitmaps = [...outlines].map(([character, outline]) =>
      drawGlyph(character, outline, { widthDots, heightDots }),
    );
    return [name, deflateRawSync(Buffer.concat(bitmaps.map(({ bytes }) => bytes)), { level: 9 }).toString('base64')];
  });
  const exports = { CODE_PAGES: pages, CHARACTERS: [...outlines.keys()].join(''), GLYPHS: Object.fromEntries(glyphs) };
  return Object.entries(exports)
    .map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`)
    .join('\n');
}

function ownSources(): Buffer[] {
  const folder = new URL('.', import.meta.url);
  return readdirSync(folder).map((name) => readFileSync(new URL(name, folder)));
}

/** Makes the virtual printer's code pages and glyph bitmaps, so that it needs no font file, canvas or iconv-lite. */
export function printerRomPlugin(): Plugin {
  return {
    name: 'printer-rom',
    resolveId: (id) => (id === MODULE_ID ? RESOLVED_ID : undefined),
    load: (id) => (id === RESOLVED_ID ? cached(ownSources(), romSource) : undefined),
  };
}
