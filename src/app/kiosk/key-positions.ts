// A scanner presses keys, and the system's layout makes characters of them. One that is set to US keys, as most are
// when new, types "éà'&" for 2041 on a French computer. The positions of the keys still tell the code.

export type Key = Pick<KeyboardEvent, 'key' | 'code' | 'shiftKey' | 'ctrlKey' | 'altKey' | 'metaKey'>;

/** Keys read in both ways: as the system's layout typed them, and by their positions on a US keyboard. */
export interface Readings {
  readonly typed: string;
  readonly positions: string;
}

export type WayOfReading = keyof Readings;

/** Each key's character on a US keyboard, then its character with Shift. Letters follow from their codes. */
const US_KEYS: Readonly<Record<string, string>> = {
  ...Object.fromEntries([...')!@#$%^&*('].map((shifted, digit) => [`Digit${digit}`, digit + shifted])),
  Backquote: '`~',
  Minus: '-_',
  Equal: '=+',
  BracketLeft: '[{',
  BracketRight: ']}',
  Backslash: '\\|',
  Semicolon: ';:',
  Quote: '\'"',
  Comma: ',<',
  Period: '.>',
  Slash: '/?',
};
/** Parts the fields of a GS1 code. Scanners send it as Ctrl+]. */
const GROUP_SEPARATOR = '\x1d';
/** An accent that waits for its letter, and a key that an input method has taken. */
const KEYS_WITH_NO_CHARACTER = /^(Dead|Process)$/;

const USUAL_IN_CODES = /[\w\-./: ]/;
/** An accented letter beside a plain one of the same case, as in "Café", may well be meant. */
const ACCENT_IN_A_WORD = /(?<=[a-z])\p{Ll}|\p{Ll}(?=[a-z])|(?<=[A-Z])\p{Lu}|\p{Lu}(?=[A-Z])/gu;
/** One odd sign, as in "R&D", proves nothing. Two do, and so does one stray accented letter. */
const CLEAR_ODDNESS = 2;

function usCharacterOf({ key, code, shiftKey }: Key): string | undefined {
  const letter = /^Key([A-Z])$/.exec(code)?.[1];
  const [plain, shifted] = letter ? letter.toLowerCase() + letter : (US_KEYS[code] ?? '');
  // Caps Lock, and software that sends characters rather than keys, give a capital or a sign with no Shift.
  if (key === shifted || (letter && key === plain)) return key;
  return shiftKey ? shifted : plain;
}

/** Gives nothing for a key that is no part of a code, such as Shift or an arrow. */
export function readKey(event: Key): Readings | undefined {
  const { key, code, ctrlKey, altKey, metaKey } = event;
  if (ctrlKey && !altKey) {
    return key === ']' || code === 'BracketRight' ? { typed: GROUP_SEPARATOR, positions: GROUP_SEPARATOR } : undefined;
  }
  const typed = KEYS_WITH_NO_CHARACTER.test(key) ? '' : key;
  if (metaKey || [...typed].length > 1) return undefined;
  // Only a scanner that knows the layout uses AltGr.
  return { typed, positions: (altKey ? undefined : usCharacterOf(event)) ?? typed };
}

/** How unlike a barcode's content a text is. */
function oddnessOf(text: string): number {
  const odd = [...text.replace(ACCENT_IN_A_WORD, '')].filter((character) => !USUAL_IN_CODES.test(character));
  const sum = odd.reduce((total, character) => total + (character > '~' ? CLEAR_ODDNESS : 1), 0);
  return /[a-z\d]/i.test(text) ? sum : sum + CLEAR_ODDNESS;
}

/** The way of reading that plainly gives a code where the other gives gibberish. "XYZ" against "XZY" shows none. */
export function evidentWay({ typed, positions }: Readings): WayOfReading | undefined {
  const difference = oddnessOf(typed) - oddnessOf(positions);
  if (Math.abs(difference) < CLEAR_ODDNESS) return undefined;
  return difference > 0 ? 'positions' : 'typed';
}
