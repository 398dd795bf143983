import { DOTS_PER_MM, HEAD_WIDTH_DOTS } from '../../model/paper.ts';
import { workspace } from '../workspace.ts';
import type { SizeMm } from './media.ts';

/** How wide the printer in use can print. Until its model is known, that is the widest. */
export function headWidthMm(): number {
  return HEAD_WIDTH_DOTS[workspace.paper.model ?? 'PV4'] / DOTS_PER_MM;
}

/** The part that can be printed of each label in the printer. Undefined with receipt paper. */
export function loadedStock(): SizeMm | undefined {
  const { kind = 'continuous', widthMm = Infinity, lengthMm } = workspace.paper.media ?? {};
  if (kind === 'continuous' || !lengthMm) return undefined;
  return { widthMm: Math.min(widthMm, headWidthMm()), heightMm: lengthMm };
}
