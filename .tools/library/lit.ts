import type { Plugin } from 'vite';

/** Where Lit's browser build touches the DOM as it loads or defines an element, and what makes do where there is none. */
const DOM_AT_IMPORT = [
  {
    file: /\/@lit\/reactive-element\/reactive-element\.js$/,
    find: ' extends HTMLElement{',
    replacement: ' extends(globalThis.HTMLElement??EventTarget){',
  },
  {
    file: /\/@lit\/reactive-element\/css-tag\.js$/,
    find: ' instanceof CSSStyleSheet?(',
    replacement: ' instanceof(globalThis.CSSStyleSheet??class{})?(',
  },
  {
    file: /\/lit-html\/lit-html\.js$/,
    find: '=document,',
    replacement: '=globalThis.document??{createTreeWalker(){}},',
  },
];

/** Lets one file serve browsers and servers. Lit's own build for Node would set a global `customElements`. */
export function litOnServerPlugin(): Plugin {
  return {
    name: 'lit-on-server',
    transform: {
      filter: { id: DOM_AT_IMPORT.map(({ file }) => file) },
      handler(code, id) {
        const patch = DOM_AT_IMPORT.find(({ file }) => file.test(id));
        if (!patch) return undefined;
        const { find, replacement } = patch;
        if (code.split(find).length !== 2) this.error(`Lit has changed: expected "${find}" once in ${id}.`);
        // Lit's files are one minified line, so their maps lose nothing by the shift.
        return { code: code.replace(find, replacement), map: null };
      },
    },
  };
}
