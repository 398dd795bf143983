import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { create, type Font } from 'fontkit';
import type { Plugin } from 'vite';
import { encodeCodePoints } from '../src/fonts/coverage.ts';
import { listFontChunks, type FontFile } from './font-chunks.ts';

const PUBLIC_PREFIX = 'virtual:font-';
/** A bundler names a chunk after the last part of its module's id. */
const RESOLVED_PREFIX = '\0fonts/font-';
const CACHE_FOLDER = fileURLToPath(new URL('../node_modules/.cache/fonts/', import.meta.url));

function readCodePoints(file: Buffer): number[] {
  const font = create(file) as Font;
  return font.characterSet.filter((codePoint) => font.hasGlyphForCodePoint(codePoint));
}

/** Unpacking all the fonts takes seconds, so the answer is kept under a hash of the files. */
function codePointsOf(files: readonly FontFile[]): number[] {
  const contents = files.map(({ path }) => readFileSync(path));
  const cached = `${CACHE_FOLDER}${createHash('sha256').update(Buffer.concat(contents)).digest('hex')}.json`;
  if (!existsSync(cached)) {
    mkdirSync(CACHE_FOLDER, { recursive: true });
    // Another build may be reading, so the file appears whole or not at all.
    writeFileSync(`${cached}.${process.pid}`, JSON.stringify(contents.flatMap(readCodePoints)));
    renameSync(`${cached}.${process.pid}`, cached);
  }
  return JSON.parse(readFileSync(cached, 'utf8')) as number[];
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
