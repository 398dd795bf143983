import { loadCodePage } from '../../charset/code-page.ts';
import { applyInternationalSet } from '../../charset/international.ts';
import { textPieces } from '../../layout/text-style.ts';
import { msg } from '../../messages/message.ts';
import { latin1Bytes, latin1Text } from '../../model/bytes.ts';
import { invalid, misuse } from '../../model/error.ts';
import { MAX_TEXT_CHARS } from '../../model/limits.ts';
import { timeSlicer } from '../../runtime/system-clock.ts';
import { parseEscapes, type Token } from './parser.ts';
import type { TextSettings } from './settings.ts';

export const BEYOND_ONE_BYTE = /[\u0100-\uffff]/;
/** Lone surrogates, and the controls that the parser lets through because a code page may have letters there. */
const NOT_TEXT = /[\x80-\x9f\u2028\u2029]|\p{Surrogate}/gu;

export function toBytes(data: string | Uint8Array): Uint8Array {
  if (typeof data !== 'string') return data;
  const [wide] = BEYOND_ONE_BYTE.exec(data) ?? [];
  return wide ? misuse(`Binary data holds one byte per character, and "${wide}" is not one.`) : latin1Bytes(data);
}

export function checkDataLength(length: number): void {
  if (length > MAX_TEXT_CHARS)
    invalid(msg('One call may carry {limit} characters. Print it in parts.', { limit: MAX_TEXT_CHARS }));
}

/** Parses print data into tokens whose text is Unicode. Bytes are decoded by the character set. */
export async function readTokens(data: string | Uint8Array, settings: TextSettings): Promise<Token[]> {
  checkDataLength(data.length);
  const codePage = typeof data === 'string' ? undefined : await loadCodePage(settings.characterSet);
  const tokens: Token[] = [];
  const yieldIfDue = timeSlicer();
  // Escapes are found first: no code page uses a control byte inside a character, and a payload must not be decoded.
  for (const token of parseEscapes(typeof data === 'string' ? data : latin1Text(data))) {
    if (token.kind === 'text') {
      const text = codePage?.decode(latin1Bytes(token.text)) ?? token.text;
      for (const piece of textPieces(text.replace(NOT_TEXT, '\ufffd'))) {
        tokens.push({ kind: 'text', text: applyInternationalSet(piece, settings.internationalSet) });
        await yieldIfDue();
      }
    } else {
      tokens.push(token);
      await yieldIfDue();
    }
  }
  return tokens;
}
