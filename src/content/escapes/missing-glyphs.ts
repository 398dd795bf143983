import type { Warn } from '../../model/warning.ts';
import { findUnprintable } from '../../raster/client.ts';

/** All but Latin, Greek, Cyrillic, the euro sign and frames. The printer has those too, so they may need no font. */
const RARE = /[^\0-\u045f€\u2500-\u259f]/;

/** Names the first character that no font has. */
export async function warnOfMissingGlyphs(text: string, warn: Warn): Promise<void> {
  const [missing] = RARE.test(text) ? await findUnprintable(text) : [];
  if (missing) warn({ code: 'missing-glyph', message: `No font has "${missing}", so a box prints instead.` });
}
