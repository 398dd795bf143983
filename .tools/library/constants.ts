import type { Plugin } from 'vite';
import * as constants from '../../src/opos/constants.ts';
import { INDEX_ENTRY } from './chunks.ts';

const RE_EXPORT = "export * from './opos/constants.ts';";

/**
 * Writes the OPOS constants into index.js as one `export const`. The core has their values inlined, and passing
 * some 270 names through it under aliases would cost 2 kB gzipped. It must come after the plugin that minifies.
 */
export function constantsPlugin(): Plugin {
  return {
    name: 'library-constants',
    transform: {
      order: 'pre',
      filter: { id: INDEX_ENTRY },
      handler(code) {
        if (!code.includes(RE_EXPORT)) this.error(`Expected ${RE_EXPORT} in src/index.ts.`);
        return code.replace(RE_EXPORT, '');
      },
    },
    generateBundle: {
      order: 'post',
      handler(_options, { 'index.js': index }) {
        const declarations = Object.entries(constants).map(([name, value]) => `${name}=${JSON.stringify(value)}`);
        if (index.type === 'chunk') index.code += `export const ${declarations.join()};`;
      },
    },
  };
}
