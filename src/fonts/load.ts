import importers from 'virtual:font-index';
import { lazy } from '../runtime/lazy.ts';
import type { FontChunks } from './chunk.ts';

const loaders = Object.entries(importers).map(([name, importChunk]) => ({
  name,
  load: lazy(`the font "${name}"`, importChunk),
}));

/** Loads the named chunks, or all of them. A chunk stays in memory, so it needs the network only once. */
export async function loadFonts(names?: readonly string[]): Promise<FontChunks> {
  const wanted = loaders.filter(({ name }) => names?.includes(name) ?? true);
  const entries = wanted.map(async ({ name, load }) => [name, (await load()).default] as const);
  return Object.fromEntries(await Promise.all(entries));
}
