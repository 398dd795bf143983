import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { Plugin } from 'vite';

/**
 * Makes `bwipp` name the encoders inside bwip-js. The package's own entries give a symbol's modules only through a
 * table of all its 100-odd encoders, which no bundler can shake out, or by drawing them, which is slow.
 * It is an alias because aliases, unlike plugins, also reach the builds of workers.
 */
export function bwippPlugin(): Plugin {
  const encoders = join(dirname(createRequire(import.meta.url).resolve('bwip-js')), 'bwipp.mjs');
  return {
    name: 'bwipp',
    config: () => ({
      resolve: { alias: [{ find: /^bwipp$/, replacement: encoders }] },
      optimizeDeps: { include: ['bwipp'] },
    }),
  };
}
