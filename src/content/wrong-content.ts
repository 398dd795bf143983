import { msg, type Message } from '../messages/message.ts';
import { misuse, shown } from '../model/error.ts';
import { warning, type Warn } from '../model/warning.ts';

/** How much of a string's start and of its end is enough to tell what it is. */
const SAMPLE_CHARS = 2000;

/** A string that is wholly one of these would print as up to a metre of source. */
const REFUSED: readonly (readonly [pattern: RegExp, refuse: () => never])[] = [
  [
    /^data:[\w.+-]+\/[\w.+-]+(;[^,\s]*)?,/i,
    () =>
      misuse(
        'The string is a data: URL. To print the file, pass a Blob or its bytes. To print its characters, pass { text }.',
      ),
  ],
  [
    /^(<!--.*?-->\s*|<\?xml.*?>\s*)?<(!doctype html|html[\s>])/is,
    () =>
      misuse(
        'The string is an HTML page. To print it as a page, pass { html }. To print its characters, pass { text }.',
      ),
  ],
  [
    /^\S{0,40}\s*\^XA.*\^XZ$/is,
    () =>
      misuse('The string is a ZPL label. To print the label, pass { zpl }. To print its characters, pass { text }.'),
  ],
];

/** These may well be text, so they print. */
const DOUBTFUL: readonly (readonly [pattern: RegExp, message: Message])[] = [
  [
    /<\/[a-z][\w-]*>|<(br|hr|img)\b[^<>]*>/i,
    msg('The string looks like HTML, but prints as text. To print it as a page, pass {form}.', { form: '{ html }' }),
  ],
  [
    /^(%PDF-|(JVBERi0|iVBORw0K|\/9j\/)[\w+/]{40})/,
    msg('The string looks like a file, but prints as text. To print the file, pass a Blob or its bytes.'),
  ],
  [
    /\^FO\d+,\d+/,
    msg('The string looks like ZPL, but prints as text. To print the label, pass {form}.', { form: '{ zpl }' }),
  ],
  [
    // eslint-disable-next-line no-control-regex -- ESC @ starts most ESC/POS jobs, in base64 too, and GS V cuts the paper
    /\x1b@|\x1dV|^G0[A-D][\w+/]{13,}=*$/,
    msg('The string looks like ESC/POS, but prints as text. To have its commands obeyed, pass {form}.', {
      form: '{ escpos }',
    }),
  ],
  [
    /^(https?:\/\/|blob:|\.{0,2}\/[a-z])\S+$/i,
    msg('The string looks like an address, but prints as text. To print what is there, pass {form}.', {
      form: '{ url }',
    }),
  ],
  [
    /^[a-z]*#[a-z_][\w-]*$|^\.[a-z_][\w-]*$/i,
    msg('The string looks like a selector, but prints as text. To print an element, pass {form}.', {
      form: 'document.querySelector(…)',
    }),
  ],
];

function sampleOf(text: string): string {
  const whole = text.trim();
  return whole.length > 2 * SAMPLE_CHARS ? whole.slice(0, SAMPLE_CHARS) + whole.slice(-SAMPLE_CHARS) : whole;
}

export function refuseSourceCode(text: string): void {
  const sample = sampleOf(text);
  for (const [pattern, refuse] of REFUSED) if (pattern.test(sample)) refuse();
}

export function warnOfMarkup(text: string, warn: Warn): void {
  const sample = sampleOf(text);
  const [, message] = DOUBTFUL.find(([pattern]) => pattern.test(sample)) ?? [];
  if (message) warn(warning('markup', message));
}

/* eslint-disable messages/no-bare-words -- These are the parts of a message to a programmer. */
function describe(content: unknown): string {
  if (typeof content === 'function') return 'a function';
  if (typeof content !== 'object' || content === null) return shown(content);
  if ('jquery' in content) return 'a jQuery object';
  const typeName = (content.constructor as typeof Object | undefined)?.name ?? 'Object';
  if (typeName !== 'Object') return `an object of type ${typeName}`;
  return `an Object with the keys [${Object.keys(content).slice(0, 5).join(', ')}]`;
}

function hintFor(content: unknown): string {
  if (content instanceof Promise) return ' Await it first.';
  const wrapper = Object(content) as Record<string, Partial<Node> | undefined>;
  const key = ['0', 'current', 'value', 'nativeElement'].find((name) => wrapper[name]?.nodeType);
  return key ? ` The element inside it is ${key === '0' ? 'content[0]' : `content.${key}`}.` : '';
}

export function refuseUnknown(content: unknown): never {
  const forms =
    'an element, a picture, a PDF, a document, { text }, { html }, { url }, { escpos }, { zpl } or { file }';
  return misuse(`The content cannot be printed: it is ${describe(content)}.${hintFor(content)} Pass ${forms}.`);
}
