import { WHITE } from '../grey.ts';
import { isPageOfType, MIN_CONTRAST, type Patch } from './patches.ts';

/** How a patch prints. */
export type Fill = 'black' | 'white' | 'shaded';

const MIDDLE = 128;
/** An even area this pale is a tint of the paper. Shaded, it would only speckle. */
const DARKEST_TINT = 216;
/** The levels between a patch's darkest tile and its lightest. A patch that varies more is a picture in itself. */
const MAX_TONE_SPREAD = 96;
/** Ground from this level up vanishes into the paper. Darker ground that prints white keeps an outline. */
export const DARKEST_PALE_GROUND = 190;
/** So many darker tiles along its edge make a pale strip the ground of type that fills its height. */
const MIN_DARKER_TILES_OF_PALE_GROUND = 4;
/** A pale strip that is larger is a band across the page, and not part of a letter. */
const MAX_TILES_OF_PALE_STROKE = 250;
/** This is a share of the tiles along a patch's edge. */
const MIN_DARKER_SHARE_OF_GROUND = 0.15;
/** A band this thick, with darker along one side and lighter along the other, is a step in a scale of greys. */
const MIN_TILES_OF_STEP = 4;
const MIN_SIDE_SHARE_OF_STEP = 0.3;
/** About one small letter. */
const MIN_MARKS = 4 * MIN_CONTRAST;
const SAME_TONE_LEVELS = 2;

/** A narrow patch is a stroke if it is darker than its surroundings, and ground if it lies between darker strokes. */
function fillOfNarrow({ edge, tone, tileCount, thicknessTiles }: Patch): Fill | undefined {
  if (edge.darker === 0 && edge.lighter === 0) return undefined;
  if (tone >= DARKEST_PALE_GROUND && edge.darker >= MIN_DARKER_TILES_OF_PALE_GROUND) return 'white';
  if (tone >= DARKEST_PALE_GROUND && tileCount > MAX_TILES_OF_PALE_STROKE) return undefined;
  const isBetweenTones = Math.min(edge.darker, edge.lighter) >= edge.all * MIN_SIDE_SHARE_OF_STEP;
  if (isBetweenTones && thicknessTiles >= MIN_TILES_OF_STEP) return undefined;
  const isBesideDarker = edge.lighter === 0 || edge.darker >= edge.all * MIN_DARKER_SHARE_OF_GROUND;
  if (isBesideDarker) return edge.lighter > 0 && 2 * tone < edge.darkest + edge.lightest ? 'black' : 'white';
  return 'black';
}

/** Nothing for a plain area, which has no marks on it to keep legible. */
function fillByItself(patch: Patch): Fill | undefined {
  if (patch.lightestTone - patch.darkestTone > MAX_TONE_SPREAD && !isPageOfType(patch)) return 'shaded';
  if (patch.tone < MIN_CONTRAST) return 'black';
  if (patch.tone > WHITE - MIN_CONTRAST) return 'white';
  const { darker, lighter } = patch.marks;
  if (Math.max(darker, lighter) >= MIN_MARKS && (patch.isWide || darker > lighter)) {
    return darker > lighter ? 'white' : 'black';
  }
  return patch.isWide ? undefined : fillOfNarrow(patch);
}

function fillOfPlain({ tone, edge }: Patch, mayShade: boolean): Fill {
  if (mayShade) return 'shaded';
  return tone < MIDDLE || edge.lighter > edge.darker ? 'black' : 'white';
}

/**
 * Decides how each patch prints. Strokes are solid. Ground takes the opposite of the marks on it. A plain area prints
 * as the strokes or ground of its own tone do, so that a logo's disc matches its letters, and is otherwise shaded.
 */
export function chooseFills(patches: readonly Patch[], mayShade: boolean): Map<Patch, Fill> {
  const fills = new Map<Patch, Fill>();
  /** For each tone, the tiles that print black less those that print white. */
  const blackLead = new Int32Array(WHITE + 1);
  for (const patch of patches) {
    const fill = fillByItself(patch);
    if (fill) fills.set(patch, fill);
    if (fill !== 'black' && fill !== 'white') continue;
    blackLead[patch.tone] = (blackLead[patch.tone] ?? 0) + (fill === 'black' ? patch.tileCount : -patch.tileCount);
  }
  for (const patch of patches.filter((patch) => !fills.has(patch))) {
    const { tone, darkestTone, lightestTone } = patch;
    const alike = blackLead.subarray(tone - SAME_TONE_LEVELS, tone + SAME_TONE_LEVELS + 1);
    const lead = lightestTone - darkestTone > MIN_CONTRAST ? 0 : alike.reduce((sum, count) => sum + count, 0);
    if (darkestTone >= DARKEST_TINT || lead < 0) fills.set(patch, 'white');
    else fills.set(patch, lead > 0 ? 'black' : fillOfPlain(patch, mayShade));
  }
  return fills;
}
