import { invalid, messageOf } from '../../model/error.ts';
import { decodeText, otherFormatOf, UNREADABLE } from './encoding.ts';

const BYTES_PER_MB = 1_000_000;

/** Reads an exported file, which an editor may have saved again. Resolves with nothing for text of another kind. */
export async function readJsonFile(file: File, kind: string, maxBytes: number): Promise<unknown> {
  if (file.size > maxBytes) invalid(`It is larger than ${maxBytes / BYTES_PER_MB} MB, which no ${kind} is.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  const format = otherFormatOf(bytes);
  if (format) invalid(`It is ${format}, not a ${kind}.`);
  const { text, isGuess } = decodeText(bytes);
  if (!/^\s*[{[]|\{\s*"/.test(text)) return undefined;
  if (isGuess || text.includes(UNREADABLE)) invalid('Some of its characters are not UTF-8. Save it as UTF-8.');
  try {
    return JSON.parse(text);
  } catch (error) {
    return invalid(`It is damaged, or is not JSON (${messageOf(error).replace(/\s+/g, ' ')}). Export it again.`);
  }
}
