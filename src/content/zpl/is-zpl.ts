import { latin1Text } from '../../model/bytes.ts';

/** A label's first format may come after its downloaded graphics, but some command comes this early. */
const SAMPLE_BYTES = 4096;
/** The start of a format, of a download, or of a change of prefix, with another command or a parameter after it. */
const OPENING = /\^XA[^^~]{0,200}[\^~][A-Z]|~D[GY][^,\n]{0,30},\w+,|[\^~]CC\S/i;
// eslint-disable-next-line no-control-regex -- a binary file has these, and the text before a label's first command has none
const NOT_TEXT = /^%PDF-|^\s*<|[\0\x04-\x08\x0e-\x1a]/;

/** Whether a file looks like ZPL. Its first 4 kB are enough. */
export function isZpl(bytes: Uint8Array): boolean {
  const sample = latin1Text(bytes.subarray(0, SAMPLE_BYTES));
  const start = sample.search(OPENING);
  return start >= 0 && !NOT_TEXT.test(sample.slice(0, start));
}
