import importers from 'virtual:font-index';
import { lazy } from '../runtime/lazy.ts';
import type { FontChunks } from './chunk.ts';

const loaders = Object.entries(importers).map(([name, importChunk]) => ({
  name,
  load: lazy(`the font "${name}"`, importChunk),
}));

/** A chunk stays in memory, so it needs the network only once. */
export async function loadFonts(names: readonly string[]): Promise<FontChunks> {
  const wanted = loaders.filter(({ name }) => names.includes(name));
  const entries = wanted.map(async ({ name, load }) => [name, (await load()).default] as const);
  return Object.fromEntries(await Promise.all(entries));
}

/**
 * Loads the fonts one at a time, which leaves the page responsive and the network free for a print that cannot wait.
 */
export async function preloadFonts(): Promise<void> {
  for (const { load } of loaders) await load();
}
