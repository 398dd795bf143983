import { totalOfForm, type ReceiptForm } from './draft.ts';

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

/** Text with tags as print data. A style ends with its line, and anything else in angle brackets is text. */
export function printDataOf(text: string, columns: number): string {
  const toEscape = (_tag: string, name?: keyof typeof TAGS, code?: string): string =>
    `${ESC}|${name ? TAGS[name] : code}`;
  const lines = text.trim() ? text.replace(/\n$/, '').split('\n') : [];
  return lines
    .map((line) => (line.trim() === RULE ? RULE_CHARACTER.repeat(columns) : line.replace(TAG, toEscape)))
    .map((line) => (line === CUT ? line : `${line}\n${ESC}|${TAGS.normal}`))
    .join('');
}

export function withoutTags(text: string): string {
  return text.replace(TAG, ' ').replaceAll(RULE, ' ');
}

/** Only an escape that is written out can send the printer its own commands, which may print without end. */
export function hasWrittenEscapes(text: string): boolean {
  return text.includes('<ESC|') || text.includes(ESC);
}

function totalLine(form: ReceiptForm): string[] {
  const { hasTotal, totalName } = form;
  try {
    return hasTotal ? [`<large><bold>${totalName}<right>${totalOfForm(form)}`] : [];
  } catch {
    // The person fills in what cannot be added up.
    return [`<large><bold>${totalName}<right>`];
  }
}

/** A form as text with tags, for a person to carry on from. */
export function tagsOf(form: ReceiptForm): string {
  const centred = (text: string, tags = ''): string[] =>
    text ? text.split('\n').map((line) => `<center>${tags}${line}`) : [];
  const items = form.items.map(
    ({ name, amount }) => `${form.hasLargeItems ? '<tall><bold>' : ''}${name}${amount && `<right>${amount}`}`,
  );
  const lines = [
    ...centred(form.heading, '<large><bold>'),
    ...centred(form.details),
    ...(items.length > 0 ? [RULE, ...items, RULE, ...totalLine(form)] : []),
    ...centred(form.closing),
  ];
  return lines.map((line) => `${line}\n`).join('');
}
