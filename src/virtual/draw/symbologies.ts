import { Refusal } from '../problems.ts';

export interface Bars {
  /** Bars and spaces by turns, a bar first. A digit is that many narrow widths, and `w` is the wide one. */
  readonly widths: string;
  readonly text: string;
}

const TWO_OF_FIVE = ['11ww1', 'w111w', '1w11w', 'ww111', '11w1w', 'w1w11', '1ww11', '111ww', 'w11w1', '1w1w1'];
/** Code 39 in rows of ten. The column gives the bars, as for the digits; the row says which space is wide. */
const CODE_39_ROWS = { '*UVWXYZ-. ': 'w111', '0123456789': '1w11', JABCDEFGHI: '11w1', TKLMNOPQRS: '111w' };
const CODE_39_SIGNS: Readonly<Record<string, string>> = { $: 'www1', '/': 'ww1w', '+': 'w1ww', '%': '1www' };
const EAN_DIGITS = ['3211', '2221', '2122', '1411', '1132', '1231', '1114', '1312', '1213', '3112'];
/** EAN-13 tells its first digit by which of the next six are mirrored. The top bit is the leftmost. */
const EAN_13_MIRRORS = [0, 0b001011, 0b001101, 0b001110, 0b010011, 0b011001, 0b011100, 0b010101, 0b010110, 0b011010];
const EAN_GUARD = '111';
const EAN_CENTRE = '11111';

function demand(isMet: boolean, message: string): void {
  if (!isMet) throw new Refusal('malformed', message);
}

function interleave(bars = '', spaces = ''): string {
  return Array.from(bars, (bar, index) => bar + spaces.charAt(index)).join('');
}

function code39(data: string): Bars {
  demand(/^[0-9A-Z\-. $/+%]+$/.test(data), 'Code 39 holds digits, capitals, spaces and - . $ / + % only.');
  const characters = Array.from(`*${data}*`, (character) => {
    const row = Object.entries(CODE_39_ROWS).find(([members]) => members.includes(character));
    if (!row) return interleave('11111', CODE_39_SIGNS[character]);
    return interleave(TWO_OF_FIVE[row[0].indexOf(character)], row[1]);
  });
  return { widths: characters.join('1'), text: data };
}

function itf(data: string): Bars {
  demand(/^(\d\d)+$/.test(data), 'Interleaved 2 of 5 holds an even number of digits.');
  const pairs = data.replace(/(\d)(\d)/g, (_, bars, spaces) =>
    interleave(TWO_OF_FIVE[Number(bars)], TWO_OF_FIVE[Number(spaces)]),
  );
  return { widths: `1111${pairs}w11`, text: data };
}

function retail(name: string, length: number, data: string): Bars {
  demand(new RegExp(`^\\d{${length - 1},${length}}$`).test(data), `${name} holds ${length - 1} or ${length} digits.`);
  const body = Array.from(data.slice(0, length - 1), Number);
  const sum = body.reduce((total, digit, index) => total + digit * ((length - index) % 2 ? 1 : 3), 0);
  const digits = [...body, (10 - (sum % 10)) % 10];
  const text = digits.join('');
  demand(text.startsWith(data), `The check digit must be ${text.slice(-1)}.`);
  const mirrors = length === 13 ? (EAN_13_MIRRORS[digits.shift() ?? 0] ?? 0) : 0;
  const half = digits.length / 2;
  const patterns = digits.map((digit, index) => {
    const widths = [...(EAN_DIGITS[digit] ?? '')];
    const isMirrored = index < half && (mirrors >> (half - 1 - index)) & 1;
    return (isMirrored ? widths.reverse() : widths).join('');
  });
  return {
    widths: [EAN_GUARD, ...patterns.slice(0, half), EAN_CENTRE, ...patterns.slice(half), EAN_GUARD].join(''),
    text,
  };
}

/** The encoders, by the type numbers of `B1`. */
export const SYMBOLOGIES: Readonly<Record<number, (data: string) => Bars>> = {
  0: code39,
  2: itf,
  5: (data) => retail('UPC-A', 12, data),
  7: (data) => retail('EAN-13', 13, data),
  8: (data) => retail('EAN-8', 8, data),
};
