import { readFileSync } from 'node:fs';
import { create, type Font } from 'fontkit';
import type { Plugin } from 'vite';
import { encodeCodePoints } from '../src/fonts/coverage.ts';
import { cached } from './cached.ts';
import { listFontChunks, type FontFile } from './font-chunks.ts';

const PUBLIC_PREFIX = 'virtual:font-';
/** A bundler names a chunk after the last part of its module's id. */
const RESOLVED_PREFIX = '\0fonts/font-';

function readCodePoints(file: Buffer): number[] {
  const font = create(file) as Font;
  return font.characterSet.filter((codePoint) => font.hasGlyphForCodePoint(codePoint));
}

/** Unpacking all the fonts takes seconds, so the answer is cached. */
function codePointsOf(files: readonly FontFile[]): readonly number[] {
  const listed = files[0]?.codePoints;
  if (listed) return listed;
  const contents = files.map(({ path }) => readFileSync(path));
  return JSON.parse(cached(contents, () => JSON.stringify(contents.flatMap(readCodePoints)))) as number[];
}

function moduleSource(name: string): string {
  const chunks = listFontChunks();
  if (name === 'index') {
    const entries = ['coverage', ...chunks.keys()].map((key) => `'${key}': () => import('${PUBLIC_PREFIX}${key}')`);
    return `export default { ${entries.join(', ')} };`;
  }
  if (name === 'coverage') {
    const table = Array.from(chunks, ([key, files]) => [key, encodeCodePoints(codePointsOf(files))]);
    return `export default ${JSON.stringify({ coverage: Object.fromEntries(table) })};`;
  }
  const files = chunks.get(name);
  if (!files) throw new Error(`There is no font chunk named ${name}.`);
  const faces = files.map(({ path, weight }) => ({ weight, base64: readFileSync(path, 'base64') }));
  return `export default ${JSON.stringify({ faces })};`;
}

/**
 * Serves the bundled fonts as JavaScript modules (see src/fonts/virtual.d.ts). Unlike font files, modules reach the
 * page through any bundler, from any origin and under any policy that lets the library itself load.
 */
export function fontPlugin(): Plugin {
  return {
    name: 'fonts',
    resolveId: (id) => (id.startsWith(PUBLIC_PREFIX) ? RESOLVED_PREFIX + id.slice(PUBLIC_PREFIX.length) : undefined),
    load(id) {
      if (!id.startsWith(RESOLVED_PREFIX)) return undefined;
      const name = id.slice(RESOLVED_PREFIX.length).replace(/\?.*/, '');
      // Without a map of its own, the dev server would append one as large as the font.
      return { code: moduleSource(name), map: { mappings: '' } };
    },
  };
}
