import { createContext, hasCanvas } from '../canvas.ts';

export const SYSTEM_FAMILY = 'sans-serif';

/** Never assigned, so they show what a missing glyph looks like. Firefox's box is wider outside the first plane. */
const UNASSIGNED = ['\u0378', '\u{10fffe}'];
const NEVER_DRAWN = /[\p{Cc}\p{Cs}]/u;

let probe: { context: OffscreenCanvasRenderingContext2D; missingShapes: string[] } | undefined;

function shapeOf(context: OffscreenCanvasRenderingContext2D, character: string): string | undefined {
  const ink = context.measureText(character);
  const width = ink.actualBoundingBoxLeft + ink.actualBoundingBoxRight;
  return width > 0 ? [width, ink.actualBoundingBoxAscent, ink.actualBoundingBoxDescent].join() : undefined;
}

/** No API tells whether a font has a glyph, so its outline is compared with that of the browser's stand-in. */
export function systemHas(codePoint: number): boolean {
  const character = String.fromCodePoint(codePoint);
  if (!hasCanvas() || NEVER_DRAWN.test(character)) return false;
  if (!probe) {
    const context = createContext(1, 1);
    context.font = `200px ${SYSTEM_FAMILY}`;
    probe = { context, missingShapes: UNASSIGNED.flatMap((unassigned) => shapeOf(context, unassigned) ?? []) };
  }
  const shape = shapeOf(probe.context, character);
  return shape !== undefined && !probe.missingShapes.includes(shape);
}
