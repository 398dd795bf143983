import { msg } from '../messages/message.ts';
import { invalid } from '../model/error.ts';

/** What a field starts from, or what a filter is given: a name to look up, a quoted text, or a number as written. */
export type Operand = { readonly name: string } | { readonly text: string } | { readonly number: string };

export interface FilterCall {
  readonly name: string;
  readonly args: readonly Operand[];
}

/** What stands between `{{` and `}}`, in Liquid's notation: `source | filter: argument | filter`. */
export interface Field {
  readonly source: Operand;
  readonly filters: readonly FilterCall[];
}

// Spellings are trimmed afterwards: matching their spaces here would take cubic time on a long run of them.
export const FIELD = /\{\{([^{}]+)\}\}/g;
const NUMBER = /^-?\d+(\.\d+)?$/;
// Phones type curly quotes in place of straight ones.
const QUOTED = /^(?:'([^']*)'|"([^"]*)"|[‘’]([^‘’]*)[‘’]|[“”„]([^“”]*)[“”])$/;
const CLOSING_QUOTES: Readonly<Record<string, string>> = { "'": "'", '"': '"', '‘': '‘’', '“': '“”', '„': '“”' };
const MAX_FILTERS = 20;

/** The text of each `{{field}}`, without the braces. */
export function spellingsIn(template: string): string[] {
  return Array.from(template.matchAll(FIELD), ([, spelling = '']) => spelling.trim());
}

/** A quote opens only at the start of an operand, so a name such as `Baker's price` may hold one. */
function splitOutsideQuotes(text: string, separator: string): string[] {
  const parts: string[] = [];
  let part = '';
  let closers: string | undefined;
  let isAtOperand = true;
  for (const character of text) {
    if (closers === undefined && character === separator) {
      parts.push(part.trim());
      part = '';
    } else part += character;
    if (closers?.includes(character)) closers = undefined;
    else if (closers === undefined && isAtOperand) closers = CLOSING_QUOTES[character];
    if (character.trim()) isAtOperand = '|:,'.includes(character);
  }
  if (closers !== undefined) invalid(msg('A quotation mark is not closed.'));
  return [...parts, part.trim()];
}

function parseOperand(text: string): Operand {
  if (!text) invalid(msg('A name or a value is missing.'));
  const quoted = QUOTED.exec(text);
  if (quoted) return { text: quoted.slice(1).join('') };
  return NUMBER.test(text) ? { number: text } : { name: text };
}

function parseFilterCall(text: string): FilterCall {
  const colon = text.indexOf(':');
  if (colon < 0) return { name: text, args: [] };
  return { name: text.slice(0, colon).trim(), args: splitOutsideQuotes(text.slice(colon + 1), ',').map(parseOperand) };
}

/** With no filter, the whole spelling is a name, whatever characters it has. */
export function parseField(spelling: string): Field {
  if (!spelling.includes('|')) return { source: { name: spelling }, filters: [] };
  const [source = '', ...filters] = splitOutsideQuotes(spelling, '|');
  if (filters.length > MAX_FILTERS) invalid(msg('A field may have {max} filters at most.', { max: MAX_FILTERS }));
  return { source: parseOperand(source), filters: filters.map(parseFilterCall) };
}

function writeOperand(operand: Operand): string {
  if ('name' in operand) return operand.name;
  if ('number' in operand) return operand.number;
  return operand.text.includes("'") ? `"${operand.text}"` : `'${operand.text}'`;
}

/** The field as a template holds it, braces included. */
export function writeField({ source, filters }: Field): string {
  const calls = filters.map(({ name, args }) =>
    args.length > 0 ? `${name}: ${args.map(writeOperand).join(', ')}` : name,
  );
  return `{{${[writeOperand(source), ...calls].join(' | ')}}}`;
}
