// @ts-nocheck -- ESLint's syntax trees have no types here.
// Two ESLint rules that keep every sentence for an operator translatable. docs/languages.md has the conventions.
import { parse } from '@messageformat/parser';

/** The functions whose first argument is extracted for the catalogues. */
export const MESSAGE_FUNCTIONS = ['msg', 't', 'rich'];
/** What these are given is not for an operator: it is for a programmer, the DOM, or the same in every language. */
const EXEMPT_CALLS =
  /^(misuse|verbatim|lazy|\w*Error|DOMException|querySelector(All)?|closest|matches|matchMedia|RegExp|error|warn)$/;
const SHOWN_ATTRIBUTE = /\s(?:title|alt|label|placeholder|aria-label|aria-description)="[^"]*\p{L}{2}/u;
const SENTENCE = /(^|[.!?:] )\p{Lu}[\p{L}']* [\p{Ll}\0]|\b[a-z']+,? [a-z']+,? [a-z']+\b|\b[a-z]{2,} [a-z]{2,}\.$/u;
const CAPITALISED_WORD = /^\p{Lu}\p{Ll}+[.:…?]?($| )/u;
/** Stands for a `${value}` in the text of a template literal. */
const GAP = '\0';

const calleeName = ({ callee }) => callee?.name ?? callee?.property?.name ?? '';
const textOf = (literal) => literal.quasis?.map((quasi) => quasi.value.cooked).join(GAP) ?? literal.value;
const isConstant = (node) => typeof node?.value === 'string' || node?.expressions?.length === 0;

/** The names of the values that a template uses. @param {string} template @returns {string[]} */
export function namesIn(template) {
  const within = (tokens) =>
    tokens.flatMap(({ arg, cases = [] }) => [arg ?? [], ...cases.map((option) => within(option.tokens))].flat());
  return [...new Set(within(parse(template)))].sort();
}

function isExempt(node, ancestors) {
  const { parent } = node;
  if (/^(Import|Export|TSLiteralType|SwitchCase)/.test(parent.type) || parent.key === node) return true;
  // A list of CSS classes can look like a sentence.
  if (/^(look|class|className)$/.test(parent.key?.name ?? parent.left?.name ?? '')) return true;
  if (parent.type === 'BinaryExpression' && parent.operator !== '+') return true;
  if (MESSAGE_FUNCTIONS.includes(calleeName(parent)) && parent.arguments[0] === node) return true;
  const call = ancestors.findLast(({ callee, type }) => callee || /Function/.test(type));
  const name = call ? calleeName(call) : '';
  // The library's own error is an operator's to read, and `warn` may be the one that adds a warning to a job.
  if (/^(OposError|linkError)$/.test(name) || (/^(error|warn)$/.test(name) && call.callee.object?.name !== 'console')) {
    return false;
  }
  return EXEMPT_CALLS.test(name);
}

function hasWordsInMarkup(markup) {
  const shown = markup.replace(/<!--.*?-->|<(style|code|kbd)\b.*?<\/\1\s*>|<[^>]*>|&\w+;/gs, '');
  return /\p{L}{2}/u.test(shown) || SHOWN_ATTRIBUTE.test(markup);
}

const noBareWords = {
  meta: { schema: [{ type: 'object', properties: { singleWords: { type: 'boolean' } } }] },
  create({ options: [{ singleWords } = {}], report, sourceCode }) {
    const check = (node) => {
      const text = textOf(node);
      if (typeof text !== 'string') return;
      const tag = node.parent.type === 'TaggedTemplateExpression' ? node.parent.tag.name : undefined;
      const isProse = SENTENCE.test(text) || (singleWords && CAPITALISED_WORD.test(text));
      const isBare =
        node.parent.type === 'TaggedTemplateExpression'
          ? tag === 'html' && hasWordsInMarkup(text)
          : isProse && !isExempt(node, sourceCode.getAncestors(node));
      if (isBare) report({ node, message: 'Words for an operator go through msg() or t(); a programmer’s, misuse().' });
    };
    return { Literal: check, TemplateLiteral: check };
  },
};

const soundMessage = {
  create: ({ report, sourceCode }) => ({
    CallExpression(node) {
      if (!MESSAGE_FUNCTIONS.includes(node.callee.name)) return;
      const [template, values] = node.arguments;
      const fail = (message) => report({ node, message });
      if (!isConstant(template)) return fail('A template must be one literal, or it cannot be extracted.');
      const isRunOnImport = !sourceCode.getAncestors(node).some(({ type }) => /Function/.test(type));
      if (node.callee.name !== 'msg' && isRunOnImport) return fail('This would keep its first language. Use msg().');
      let names;
      try {
        names = namesIn(textOf(template));
      } catch (error) {
        return fail(`This is not ICU MessageFormat: ${error.message.split('\n')[0]}`);
      }
      const given = values ? values.properties?.map(({ key }) => key?.name) : [];
      if (!given || given.includes(undefined)) return fail('Name each value in an object literal.');
      if (String(given.sort()) !== String(names)) fail(`The template takes { ${names} }, and is given { ${given} }.`);
    },
  }),
};

export const messagesPlugin = { rules: { 'no-bare-words': noBareWords, 'sound-message': soundMessage } };
