import type { Plugin } from 'vite';
import { parseCatalogue } from './catalogue-files.js';

/** Turns a `.po` file into a module of translations by their English. The library's leave out the app's words. */
export function cataloguePlugin(): Plugin {
  let isLibrary = false;
  return {
    name: 'catalogues',
    configResolved(config) {
      isLibrary = Boolean(config.build.lib);
    },
    transform: {
      filter: { id: /\.po(\?|$)/ },
      handler(source) {
        const entries = parseCatalogue(source)
          .filter(({ translation }) => translation !== '')
          .filter(({ folders }) => !isLibrary || folders.some((folder) => !/^app(\/|$)/.test(folder)))
          .map(({ template, translation }) => [template, translation]);
        const code = `export default ${JSON.stringify(Object.fromEntries(entries))};`;
        return { code, map: { mappings: '' }, moduleType: 'js' };
      },
    },
  };
}
