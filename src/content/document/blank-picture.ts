import type { Block } from '../../layout/block.ts';
import type { Warn } from '../../model/warning.ts';

export function warnIfBlank(picture: Block, path: string, warn: Warn): void {
  if (picture.items.length > 0) return;
  const message = 'The picture is too light to leave any ink, so the paper stays blank there. Use a darker one.';
  warn({ code: 'no-ink', message, path: `${path}.src` });
}
