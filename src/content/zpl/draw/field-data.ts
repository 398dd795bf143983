import { loadCodePage } from '../../../charset/code-page.ts';
import { msg } from '../../../messages/message.ts';
import { latin1Bytes, latin1Text } from '../../../model/bytes.ts';
import type { Encoding, FieldData, ReportOnField } from '../label.ts';
import { counted } from './serial.ts';

const ASCII = /^[\0-\x7f]*$/;
const BYTES = /^[\0-\xff]*$/;
const UTF_8 = 28;
/** Sets up to this one have code page 850 in their upper half. */
const LAST_SET_OF_PAGE_850 = 13;
/** Where Zebra's page 850 has the euro sign, which ^CI can move to another byte. */
const EURO_BYTE = 21;

/** ^CI0 to ^CI12 print other characters in the place of these. */
const NATIONAL_PLACES = '#@[\\]^`{|}~';
// prettier-ignore
const NATIONAL_SETS = [
  '#@[¢]^`{|}~', '#@⅓¢⅔^`¼½¾~', '£@[¢]^`{|}~', 'ƒ§[Ĳ]^`{ĳ}~', '#@ÆØÅ^`æøå~', 'ÜÉÄÖÅÜéäöåü', '#§ÄÖÜ^`äöüß',
  '£à[ç]^`é|ùè', '#àâçêîôéùèû', '£§[çé^ùàòèì', '#§¡Ñ¿^`{ñç~', '£ÉÄÖÜ^äëïöü', '#@[¥]^`{|}~',
];
/** By the names that `TextDecoder` knows. Text that claims to be UTF-8 and is not, is most often Windows-1252. */
// prettier-ignore
const ENCODINGS: Readonly<Partial<Record<number, string>>> = {
  15: 'shift_jis', 16: 'euc-jp', 17: 'utf-16be', 26: 'gb18030', 27: 'cp1252', [UTF_8]: 'cp1252', 29: 'utf-16be',
  30: 'utf-16le', 31: 'cp1250', 33: 'cp1251', 34: 'cp1253', 35: 'cp1254', 36: 'cp1255',
};

/** Replaces each run of ^FH's escapes with what `read` makes of its bytes. */
function unescaped({ written, hexIndicator }: FieldData, read = (bytes: string) => bytes): string {
  if (!hexIndicator) return written;
  const indicator = `\\u${hexIndicator.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return written.replace(new RegExp(`(?:${indicator}[\\da-fA-F]{2})+`, 'g'), (run) =>
    read(run.replace(/.(..)/gs, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))),
  );
}

/** Many programs send UTF-8 and never say so. Text in a code page is next to never valid UTF-8. */
function asUtf8(bytes: string): string | undefined {
  if (ASCII.test(bytes) || !BYTES.test(bytes)) return undefined;
  const text = new TextDecoder().decode(latin1Bytes(bytes));
  return text.includes('\ufffd') ? undefined : text;
}

async function decoderOf({ set, remapped }: Encoding, isAscii: boolean): Promise<(bytes: string) => string> {
  const name = ENCODINGS[set];
  if (name) {
    const decoder = new TextDecoder(name);
    return (bytes) => (name.startsWith('cp') ? asUtf8(bytes) : undefined) ?? decoder.decode(latin1Bytes(bytes));
  }
  const page = isAscii && remapped.size === 0 ? undefined : await loadCodePage(850);
  const characterOf = (given: string): string => {
    const byte = remapped.get(given.charCodeAt(0)) ?? given.charCodeAt(0);
    if (byte === EURO_BYTE) return '€';
    const character = page?.decode(Uint8Array.of(byte)) ?? given;
    return NATIONAL_SETS[set]?.[NATIONAL_PLACES.indexOf(character)] ?? character;
  };
  return (bytes) => asUtf8(bytes) ?? Array.from(bytes, characterOf).join('');
}

/** The characters of a text field. `escapes` matches what a text block gives a meaning to, which is left as it is. */
export async function textOf(data: FieldData, steps: number, report: ReportOnField, escapes?: RegExp): Promise<string> {
  const bytes = unescaped(data);
  const { set } = data.encoding;
  const decode = await decoderOf(data.encoding, ASCII.test(bytes));
  const isTyped = data.isFromString && !ASCII.test(data.written) && asUtf8(bytes) === undefined;
  if (!isTyped && !ASCII.test(bytes) && set > LAST_SET_OF_PAGE_850 && !ENCODINGS[set]) {
    report('missing-glyph', msg('The encoding ^CI{set} is not supported, so some characters may be wrong.', { set }));
  }
  // Only the national sets change a backslash, and in the two-byte encodings it may be half of a character.
  const pieces = escapes && NATIONAL_SETS[set] ? bytes.split(escapes) : [bytes];
  const decoded = (): string => pieces.map((piece, index) => (index % 2 === 0 ? decode(piece) : piece)).join('');
  return counted(isTyped ? unescaped(data, decode) : decoded(), data.serial, steps);
}

/** The bytes of a barcode field, one to a character. */
export function bytesOf(data: FieldData, steps: number): string {
  const { written, isFromString, encoding } = data;
  const needsUtf8 = !BYTES.test(written) || (isFromString && encoding.set === UTF_8 && asUtf8(written) === undefined);
  const encoded = needsUtf8 ? latin1Text(new TextEncoder().encode(written)) : written;
  return counted(unescaped({ ...data, written: encoded }), data.serial, steps);
}
