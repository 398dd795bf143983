import { createContext, hasCanvas } from '../canvas.ts';

export const SYSTEM_FAMILY = 'sans-serif';

/** Never assigned, so they show what a missing glyph looks like. Firefox's box is wider outside the first plane. */
const UNASSIGNED = ['\u0378', '\u{10fffe}'];
const NEVER_DRAWN = /[\p{Cc}\p{Cs}]/u;
const PROBE_PX = 200;

let probe: OffscreenCanvasRenderingContext2D | undefined;
let missingShapes: string[] | undefined;

/** The size of a character's ink, which tells glyphs apart well enough. Undefined if it has none. */
function shapeOf(families: string, character: string): string | undefined {
  probe ??= createContext(1, 1);
  probe.font = `${PROBE_PX}px ${families}`;
  const ink = probe.measureText(character);
  const width = ink.actualBoundingBoxLeft + ink.actualBoundingBoxRight;
  return width > 0 ? [width, ink.actualBoundingBoxAscent, ink.actualBoundingBoxDescent].join() : undefined;
}

/** No API tells whether a font has a glyph, so its outline is compared with that of the browser's stand-in. */
export function systemHas(codePoint: number): boolean {
  const character = String.fromCodePoint(codePoint);
  if (!hasCanvas() || NEVER_DRAWN.test(character)) return false;
  missingShapes ??= UNASSIGNED.flatMap((unassigned) => shapeOf(SYSTEM_FAMILY, unassigned) ?? []);
  const shape = shapeOf(SYSTEM_FAMILY, character);
  return shape !== undefined && !missingShapes.includes(shape);
}

/** A font has a grapheme if naming it first gives neither the shape that the system would, nor the font's own stand-in. */
export function familyHas(family: string, grapheme: string): boolean {
  return [...grapheme.replace(/\p{Default_Ignorable_Code_Point}/gu, '')].every((character) => {
    const shape = shapeOf(`${family},${SYSTEM_FAMILY}`, character);
    if (UNASSIGNED.some((unassigned) => shapeOf(`${family},${SYSTEM_FAMILY}`, unassigned) === shape)) return false;
    // The font may be the very one that the system uses, so a second of the system's is tried.
    return [SYSTEM_FAMILY, 'monospace'].some(
      (system) => shapeOf(`${family},${system}`, character) !== shapeOf(system, character),
    );
  });
}
