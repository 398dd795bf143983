import { msg } from '../../messages/message.ts';
import { invalid, messageOf } from '../../model/error.ts';
import { decodeText, otherFormatOf, UNREADABLE } from './encoding.ts';

const BYTES_PER_MB = 1_000_000;

/** Reads an exported file, which an editor may have saved again. Resolves with nothing for text of another kind. */
export async function readJsonFile(file: File, maxBytes: number): Promise<unknown> {
  const megabytes = maxBytes / BYTES_PER_MB;
  if (file.size > maxBytes) invalid(msg('It is larger than {megabytes} MB, which no such file is.', { megabytes }));
  const bytes = new Uint8Array(await file.arrayBuffer());
  const finding = otherFormatOf(bytes);
  if (finding) invalid(msg('{finding} Choose a .json file that this app exported.', { finding }));
  const { text, isGuess } = decodeText(bytes);
  if (!/^\s*[{[]|\{\s*"/.test(text)) return undefined;
  if (isGuess || text.includes(UNREADABLE)) invalid(msg('Some of its characters are not UTF-8. Save it as UTF-8.'));
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = messageOf(error).replace(/\s+/g, ' ');
    return invalid(msg('It is damaged, or is not JSON ({cause}). Export it again.', { cause }));
  }
}
