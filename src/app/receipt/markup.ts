import { parseEscapes } from '../../print/escapes/parser.ts';

const ESC = '\x1b';
const RULE = '<rule>';
const RULE_CHARACTER = '─';

/** Each tag is a name for one OPOS escape. */
export const TAGS = {
  bold: 'bC',
  italic: 'iC',
  underline: 'uC',
  reverse: 'rvC',
  wide: '2C',
  tall: '3C',
  large: '4C',
  normal: 'N',
  center: 'cA',
  right: 'rA',
  cut: 'fP',
} as const;

export const CUT = `${ESC}|${TAGS.cut}`;

const TAG = new RegExp(`<(?:(${Object.keys(TAGS).join('|')})|ESC\\|([!*]?\\d*[a-z]*[A-Z]))>`, 'g');

/** The lines of what was typed, with tags turned into escapes. Anything else in angle brackets is text. */
export function escapedLines(markup: string, columns: number): string[] {
  const toEscape = (_tag: string, name?: keyof typeof TAGS, code?: string): string =>
    `${ESC}|${name ? TAGS[name] : code}`;
  return markup
    .replace(/\n$/, '')
    .split('\n')
    .map((line) => (line.trim() === RULE ? RULE_CHARACTER.repeat(columns) : line.replace(TAG, toEscape)));
}

/** As if each line were a call of `printNormal`: its styles end with it. */
export function printData(lines: readonly string[]): string {
  return lines.map((line) => (line === CUT ? line : `${line}\n${ESC}|${TAGS.normal}`)).join('');
}

/** What names the receipt in the list of jobs. */
export function firstWords(lines: readonly string[]): string | undefined {
  const wordsOf = (line: string): string =>
    [...parseEscapes(line)].map((token) => (token.kind === 'text' ? token.text : ' ')).join('');
  return lines.map((line) => wordsOf(line).replace(/\s+/g, ' ').trim()).find((words) => /[\p{L}\p{N}]/u.test(words));
}
