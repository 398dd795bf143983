import type { CapturedFont } from './captured.ts';

/** A font as the browser has read it. */
export interface WebFont extends CapturedFont {
  readonly face: FontFace;
}

/** A Japanese family may come in a hundred small files, or in one of many megabytes. */
const MAX_KEPT_BYTES = 32_000_000;
/** The one that was used last comes last. */
const kept = new Set<WebFont>();

/** `FontFace` takes `unicodeRange` and `weight` where a rule has `unicode-range` and `font-weight`. */
export function fontFaceDescriptors(descriptors: CapturedFont['descriptors']): FontFaceDescriptors {
  const camelCase = (name: string): string =>
    name.replace(/^font-/, '').replace(/-(\w)/g, (_dash, letter: string) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(descriptors).map(([name, value]) => [camelCase(name), value]));
}

function isSameFont(one: CapturedFont, other: CapturedFont): boolean {
  return (
    one.family === other.family &&
    one.file.length === other.file.length &&
    JSON.stringify(one.descriptors) === JSON.stringify(other.descriptors) &&
    (one.file === other.file || one.file.every((byte, index) => byte === other.file[index]))
  );
}

/**
 * Gives the same face for the same font, receipt after receipt. Chromium holds on to its copy of each face that text
 * was laid out in, long after the frame has gone, so a new face for each receipt would cost the whole file each time.
 */
export function webFont(font: CapturedFont): WebFont {
  const { family, file, descriptors } = font;
  const found = [...kept].find((other) => isSameFont(font, other)) ?? {
    ...font,
    face: new FontFace(family, file, fontFaceDescriptors(descriptors)),
  };
  kept.delete(found);
  let bytes = [...kept].reduce((sum, other) => sum + other.file.length, file.length);
  for (const oldest of kept) {
    if (bytes <= MAX_KEPT_BYTES) break;
    kept.delete(oldest);
    bytes -= oldest.file.length;
  }
  kept.add(found);
  return found;
}
