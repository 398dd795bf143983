import { msg } from '../../messages/message.ts';
import { warning, type Warn } from '../../model/warning.ts';
import { findUnprintable } from '../../raster/client.ts';

/** All but Latin, Greek, Cyrillic, the euro sign and frames. The printer has those too, so they may need no font. */
const RARE = /[^\0-\u045f€\u2500-\u259f]/;

/** Names the first character that no font has. */
export async function warnOfMissingGlyphs(text: string, warn: Warn): Promise<void> {
  const [missing] = RARE.test(text) ? await findUnprintable(text) : [];
  if (missing)
    warn(warning('missing-glyph', msg('No font has "{character}", so a box prints instead.', { character: missing })));
}
