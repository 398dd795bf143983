import { invalid, shown } from '../model/error.ts';
import type { Warn } from '../model/warning.ts';

/** Enough of a string's start or end to tell what it is. */
const SAMPLE_CHARS = 2000;

interface Lookalike {
  readonly pattern: RegExp;
  readonly name: string;
  readonly advice: string;
}

const AS_HTML = 'To print it as a page, pass { html }.';
const AS_FILE = 'To print the file, pass a Blob or its bytes.';
const AS_ZPL = 'These printers do not read ZPL here. Render it to a picture or a PDF, and pass that as a Blob.';

/** A string that is wholly one of these would print as up to a metre of source. Patterns see its start and its end. */
const REFUSED: readonly Lookalike[] = [
  { pattern: /^data:[\w.+-]+\/[\w.+-]+(;[^,\s]*)?,/i, name: 'a data: URL', advice: AS_FILE },
  { pattern: /^(<!--.*?-->\s*|<\?xml.*?>\s*)?<(!doctype html|html[\s>])/is, name: 'an HTML page', advice: AS_HTML },
  { pattern: /^\S{0,40}\s*\^XA.*\^XZ$/is, name: 'a ZPL label', advice: AS_ZPL },
];

/** These may well be text, so they print. */
const DOUBTFUL: readonly Lookalike[] = [
  { pattern: /<\/[a-z][\w-]*>|<(br|hr|img)\b[^<>]*>/i, name: 'HTML', advice: AS_HTML },
  { pattern: /^(%PDF-|(JVBERi0|iVBORw0K|\/9j\/)[\w+/]{40})/, name: 'a file', advice: AS_FILE },
  { pattern: /\^FO\d+,\d+/, name: 'ZPL', advice: AS_ZPL },
  // eslint-disable-next-line no-control-regex -- ESC @ starts most ESC/POS jobs, and GS V cuts the paper
  { pattern: /\x1b@|\x1dV/, name: 'ESC/POS', advice: 'To have its commands obeyed, pass { escpos }.' },
];

function lookalikeOf(text: string, lookalikes: readonly Lookalike[]): Lookalike | undefined {
  const whole = text.trim();
  const sample = whole.length > 2 * SAMPLE_CHARS ? whole.slice(0, SAMPLE_CHARS) + whole.slice(-SAMPLE_CHARS) : whole;
  return lookalikes.find(({ pattern }) => pattern.test(sample));
}

export function refuseSourceCode(text: string): void {
  const found = lookalikeOf(text, REFUSED);
  if (found) invalid(`The string is ${found.name}. ${found.advice} To print its characters, pass { text }.`);
}

export function warnOfMarkup(text: string, warn: Warn): void {
  const found = lookalikeOf(text, DOUBTFUL);
  if (found)
    warn({ code: 'markup', message: `The string looks like ${found.name}, but prints as text. ${found.advice}` });
}

function describe(content: unknown): string {
  if (typeof content === 'function') return 'a function';
  if (typeof content !== 'object' || content === null) return shown(content);
  const typeName = (content.constructor as typeof Object | undefined)?.name ?? 'Object';
  if (typeName !== 'Object') return `an object of type ${typeName}`;
  return `an Object with the keys [${Object.keys(content).slice(0, 5).join(', ')}]`;
}

export function refuseUnknown(content: unknown): never {
  const forms = 'an element, a picture, a PDF, a document, { text }, { html }, { escpos } or { file }';
  const hint = content instanceof Promise ? ' Await it first.' : '';
  return invalid(`The content cannot be printed: it is ${describe(content)}.${hint} Pass ${forms}.`);
}
