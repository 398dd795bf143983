import { msg, type Message } from '../../messages/message.ts';
import { OposError } from '../../model/error.ts';
import { MAX_TEXT_CHARS } from '../../model/limits.ts';
import { DOTS_PER_MM } from '../../model/paper.ts';
import type { Snapshot } from './snapshot/snapshot.ts';
import { descendantsOf, MAX_DEPTH, MAX_ELEMENTS } from './snapshot/tree.ts';

const MAX_LENGTH_M = 10;
export const MAX_LENGTH_DOTS = MAX_LENGTH_M * 1000 * DOTS_PER_MM;
const MAX_SOURCE_CHARS = 20_000_000;
/** How long the `data:` URLs in the picture of a page may be together. */
const MAX_PICTURE_CHARS = 60_000_000;

function tooBig(message: Message): never {
  throw new OposError('too-big', message);
}

export function checkSourceLength(chars: number): void {
  if (chars <= MAX_SOURCE_CHARS) return;
  tooBig(
    msg('The HTML has {chars} characters; the limit is {limit}. Print it in parts.', {
      chars,
      limit: MAX_SOURCE_CHARS,
    }),
  );
}

export function checkSize({ top, excess }: Snapshot): void {
  if (excess === 'elements')
    tooBig(msg('The HTML has more than {limit} elements. Print it in parts.', { limit: MAX_ELEMENTS }));
  if (excess === 'depth')
    tooBig(msg('The HTML has elements nested more than {limit} deep. Close its tags.', { limit: MAX_DEPTH }));
  let chars = 0;
  for (const { children, shadow } of descendantsOf(top)) {
    for (const child of [...children, ...(shadow?.children ?? [])])
      if (typeof child === 'string') chars += child.length;
  }
  if (chars <= MAX_TEXT_CHARS) return;
  tooBig(msg('The HTML has more than {limit} characters of text. Print it in parts.', { limit: MAX_TEXT_CHARS }));
}

export function checkPictureLength(chars: number): void {
  if (chars > MAX_PICTURE_CHARS)
    tooBig(msg('The pictures in the HTML are too heavy. Scale them down, or print it in parts.'));
}

export function checkHeight(heightDots: number): void {
  const lengthM = heightDots / DOTS_PER_MM / 1000;
  if (lengthM <= MAX_LENGTH_M) return;

  tooBig(
    msg('The HTML would take {length} m of paper; the limit is {limit} m. Print it in parts.', {
      length: lengthM.toFixed(1),
      limit: MAX_LENGTH_M,
    }),
  );
}
