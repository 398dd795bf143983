import { CODE_PAGES } from 'virtual:printer-rom';
import type { Size } from '../../model/box.ts';
import { latin1Bytes } from '../../model/bytes.ts';
import { Refusal } from '../problems.ts';
import type { FirmwareSettings } from '../settings.ts';

interface TwoByteSet {
  readonly encoding: string;
  /** The bytes of one character. It is stricter than `TextDecoder`, which knows later extensions too. */
  readonly pattern: RegExp;
}

export interface Font {
  readonly cell: Size;
  readonly twoByte?: TwoByteSet & { readonly cell: Size };
}

export interface Letter {
  readonly character: string;
  readonly cell: Size;
}

const KOREAN = { encoding: 'euc-kr', pattern: /^[\xa1-\xfe]{2}/ };
const GB2312 = { encoding: 'gbk', pattern: /^[\xa1-\xf7][\xa1-\xfe]/ };
const BIG5 = { encoding: 'big5', pattern: /^[\xa1-\xf9][@-~\xa1-\xfe]/ };
const SHIFT_JIS = { encoding: 'shift_jis', pattern: /^(?:[\xa1-\xdf]|[\x81-\x9f\xe0-\xef][@-~\x80-\xfc])/ };

function font(widthDots: number, heightDots: number): Font {
  return { cell: { widthDots, heightDots } };
}

function twoByteFont(set: TwoByteSet, wide: Font, ascii: Font): Font {
  return { cell: ascii.cell, twoByte: { ...set, cell: wide.cell } };
}

export const FONTS = {
  0: font(9, 15),
  1: font(12, 20),
  2: font(16, 25),
  3: font(19, 30),
  4: font(24, 38),
  5: font(32, 50),
  6: font(48, 76),
  7: font(22, 34),
  8: font(28, 44),
  9: font(37, 58),
  a: twoByteFont(KOREAN, font(16, 16), font(9, 15)),
  b: twoByteFont(KOREAN, font(24, 24), font(12, 24)),
  c: twoByteFont(KOREAN, font(20, 20), font(12, 20)),
  d: twoByteFont(KOREAN, font(26, 26), font(16, 30)),
  e: twoByteFont(KOREAN, font(20, 26), font(16, 30)),
  f: twoByteFont(KOREAN, font(38, 38), font(22, 34)),
  m: twoByteFont(GB2312, font(24, 24), font(12, 24)),
  n: twoByteFont(BIG5, font(24, 24), font(12, 24)),
  j: twoByteFont(SHIFT_JIS, font(24, 24), font(12, 24)),
};

const USA = '#$@[\\]^`{|}~';
/** What each `CS` number puts in their place. The tables of 11 to 15 are not known, so those print as USA. */
const INTERNATIONAL_SETS = [
  USA,
  '#$à°ç§^`éùè¨',
  '#$§ÄÖÜ^`äöüß',
  '£$@[\\]^`{|}~',
  '#$@ÆØÅ^`æøå~',
  '#¤ÉÄÖÅÜéäöåü',
  '#$@°\\é^ùàòèì',
  '₧$@¡Ñ¿^`¨ñ}~',
  '#¤ÉÆØÅÜéæøåü',
  '#$ÉÆØÅÜéæøåü',
  '#$@[¥]^`{|}~',
];
const FIRST_UPPER_BYTE = 0x80;
const UNDEFINED = '\ufffd';

/** `data` holds one byte per character. */
export function decode(data: string, { cell, twoByte }: Font, settings: FirmwareSettings): Letter[] {
  const letters: Letter[] = [];
  const decoder = twoByte && new TextDecoder(twoByte.encoding);
  for (let index = 0; index < data.length;) {
    const byte = data.charCodeAt(index);
    let bytes = data.charAt(index);
    let character: string | undefined;
    if (byte < FIRST_UPPER_BYTE) {
      character = INTERNATIONAL_SETS[settings.internationalSet]?.[USA.indexOf(bytes)] ?? bytes;
    } else if (twoByte) {
      bytes = twoByte.pattern.exec(data.slice(index, index + 2))?.[0] ?? '';
      character = decoder?.decode(latin1Bytes(bytes));
    } else {
      character = CODE_PAGES[settings.codePage]?.[byte - FIRST_UPPER_BYTE];
    }
    if (!character || character.startsWith(UNDEFINED)) {
      const set = twoByte?.encoding ?? `code page ${settings.codePage}`;
      throw new Refusal('out-of-range', `Byte ${byte.toString(16).toUpperCase()} is no character in ${set}.`);
    }
    letters.push({ character, cell: twoByte && bytes.length === 2 ? twoByte.cell : cell });
    index += bytes.length;
  }
  return letters;
}
