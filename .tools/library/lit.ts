import { parseSync, Visitor, type Plugin } from 'vite';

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
        const { find, replacement } = DOM_AT_IMPORT.filter(({ file }) => file.test(id))[0];
        if (code.split(find).length !== 2) this.error(`Lit has changed: expected "${find}" once in ${id}.`);
        return code.replace(find, replacement);
      },
    },
  };
}

/** Only whitespace that can never show goes: in HTML, a run of it becomes one space. */
const SQUEEZE: Record<string, (text: string) => string> = {
  css: (text) =>
    text
      .replace(/\s+/g, ' ')
      .replace(/ ?([{};,]) ?|(:) /g, '$1$2')
      .replaceAll(';}', '}'),
  html: (text) => text.replace(/\s*\n\s*/g, ' '),
};

/** To a minifier, the text of a `css` or `html` template is a string like any other. */
export function litTemplatesPlugin(): Plugin {
  return {
    name: 'lit-templates',
    transform: {
      filter: { id: /\/src\/components\// },
      handler(code, id) {
        const edits: { start: number; end: number; text: string }[] = [];
        new Visitor({
          TaggedTemplateExpression({ tag, quasi }) {
            const squeeze = tag.type === 'Identifier' && SQUEEZE[tag.name];
            if (!squeeze) return;
            for (const { start, value } of quasi.quasis) {
              const from = code.indexOf(value.raw, start);
              edits.push({ start: from, end: from + value.raw.length, text: squeeze(value.raw) });
            }
          },
        }).visit(parseSync(id, code).program);
        return edits
          .sort((a, b) => b.start - a.start)
          .reduce((source, { start, end, text }) => source.slice(0, start) + text + source.slice(end), code);
      },
    },
  };
}
