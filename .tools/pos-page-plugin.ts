import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { normalizePath, type Plugin } from 'vite';

const PAGE = 'pos.html';
const SOURCE = `src/app/pos/${PAGE}`;

/** Serves and builds the demo till beside index.html, though its source lies with its script. */
export function posPagePlugin(): Plugin {
  const builtAs = normalizePath(resolve(PAGE));
  return {
    name: 'pos-page',
    enforce: 'pre',
    config: () => ({ build: { rolldownOptions: { input: { index: 'index.html', pos: builtAs } } } }),
    resolveId: (id) => (id === builtAs ? id : undefined),
    load: (id) => (id === builtAs ? readFileSync(SOURCE, 'utf8') : undefined),
    configureServer({ middlewares }) {
      middlewares.use((request, _response, next) => {
        if (request.url?.split('?')[0] === `/${PAGE}`) request.url = `/${SOURCE}`;
        next();
      });
    },
  };
}
