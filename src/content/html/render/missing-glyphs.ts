import { msg } from '../../../messages/message.ts';
import { warning, type Warn } from '../../../model/warning.ts';
import type { Frame } from '../frame.ts';
import { isText } from '../shown-tree.ts';
import type { Inked } from './inked-tree.ts';

/** A code point that Unicode will never assign, so that every font draws its box for it. */
const NO_CHARACTER = '\u{10ffff}';
/** Letters, digits, symbols and the private codes of icon fonts, beyond what every font has. */
const DOUBTFUL_CHARACTER = /(?![\0-\xff])[\p{L}\p{N}\p{S}\p{Co}]/gu;
const MAX_SHOWN_CHARACTERS = 10;

/** HTML is set in the page's fonts and the system's. A character that none of them has is drawn as a box. */
export function warnOfMissingGlyphs(frame: Frame, top: Inked, warn: Warn): void {
  const charsByFont = new Map<string, Set<string>>();
  const add = (text: string, style: CSSStyleDeclaration): void => {
    for (const char of text.match(DOUBTFUL_CHARACTER) ?? []) {
      const font = `${style.fontStyle} ${style.fontWeight} 100px ${style.fontFamily}`;
      charsByFont.set(font, (charsByFont.get(font) ?? new Set<string>()).add(char));
    }
  };
  const visit = ({ children, style, pseudos, isVisible }: Inked): void => {
    for (const pseudo of isVisible ? pseudos.values() : []) add(pseudo.content, pseudo);
    for (const child of children) {
      if (!isText(child)) visit(child);
      else if (isVisible) add(child.data, style);
    }
  };
  visit(top);

  // Only a canvas of the frame knows the frame's fonts.
  const context = frame.window.document.createElement('canvas').getContext('2d');
  if (!context) return;
  const outlineOf = (char: string): string => {
    const { width, actualBoundingBoxLeft, actualBoundingBoxRight, actualBoundingBoxAscent } = context.measureText(char);
    return [width, actualBoundingBoxLeft, actualBoundingBoxRight, actualBoundingBoxAscent].join();
  };
  const missing = new Set<string>();
  for (const [font, chars] of charsByFont) {
    context.font = font;
    const box = outlineOf(NO_CHARACTER);
    for (const char of chars) if (outlineOf(char) === box) missing.add(char);
  }
  if (missing.size === 0) return;
  const characters = [...missing].slice(0, MAX_SHOWN_CHARACTERS).join('');
  const message = msg(
    'No font of the page or of this device has "{characters}", so boxes are printed. Give the HTML a web font that has it.',
    { characters },
  );
  warn(warning('missing-glyph', message));
}
