import { OposError } from '../model/error.ts';
import { findUnprintable } from '../raster/client.ts';
import { TYPEFACE_CELLS } from '../slcs/printer-fonts.ts';
import { PTR_COLOR_PRIMARY, PTR_CP_FULLCUT } from './constants.ts';
import type { Escape, Token } from './escape-parser.ts';
import { toDots, toUnits } from './map-mode.ts';
import { attributeChange, MAX_SCALE, MAX_UNDERLINE_DOTS } from './text-attributes.ts';
import { MAX_FEED_LINES, TYPEFACE_COUNT, type Stored } from './typesetter.ts';

type Grade = 'exact' | 'approximate' | 'unprintable';

export interface ValidationContext {
  readonly stored: Stored;
  readonly mapMode: number;
  readonly hasCutter: boolean;
}

/** Attributes that the printer lacks. Switching them off asks for nothing. */
const MISSING_ATTRIBUTES = ['sC', 'fC', 'tbC', 'tpC', 'stC', 'rC'];

function within(count: number, min: number, max: number): Grade {
  return count >= min && count <= max ? 'exact' : 'approximate';
}

function grade(escape: Escape, { stored, mapMode, hasCutter }: ValidationContext): Grade {
  const { name, count, isOff } = escape;
  if (isOff && MISSING_ATTRIBUTES.includes(name)) return 'exact';
  if (name === 'P' || name === 'fP') {
    return count === 0 || (hasCutter && (count ?? PTR_CP_FULLCUT) === PTR_CP_FULLCUT) ? 'exact' : 'approximate';
  }
  if (name === 'tL' || name === 'bL') return 'exact';
  if (name === 'lF') return within(count ?? 1, 0, MAX_FEED_LINES);
  if (name === 'uF') return toUnits(toDots(count ?? 1, mapMode), mapMode) === (count ?? 1) ? 'exact' : 'approximate';
  if (name === 'uC') return within(count ?? 1, 0, MAX_UNDERLINE_DOTS);
  if (count === undefined) return attributeChange(escape) ? 'exact' : 'unprintable';

  if (name === 'E' || (name === 'rC' && count === PTR_COLOR_PRIMARY)) return 'exact';
  if (name === 'B' && stored.bitmaps.has(count)) return 'exact';
  if (name === 'fT' && count <= TYPEFACE_COUNT) return within(count, 0, TYPEFACE_CELLS.length);
  if (name === 'C') return within(count, 1, 4);
  return name === 'hC' || name === 'vC' ? within(count, 1, MAX_SCALE) : 'unprintable';
}

/** Throws OPOS_E_FAILURE for data that would be skipped, else OPOS_E_ILLEGAL for data that would print roughly. */
export async function validate(tokens: readonly Token[], context: ValidationContext): Promise<void> {
  let approximation: string | undefined;
  let text = '';
  let isLineStarted = false;
  const refuse = (message: string): never => {
    throw new OposError('unprintable', message);
  };
  tokens.forEach((token, index) => {
    if (token.kind === 'foreign') refuse(`${JSON.stringify(token.text)} is no OPOS escape sequence, and is left out.`);
    if (token.kind === 'carriage-return' && isLineStarted && tokens[index + 1]?.kind === 'text') {
      refuse('This printer cannot print over a line: a carriage return feeds one.');
    }
    if (token.kind === 'text') text += `${token.text} `;
    if (token.kind === 'text' || token.kind === 'line-feed') isLineStarted = token.kind === 'text';
    if (token.kind !== 'escape') return;
    const written = `ESC|${token.isOff ? '!' : ''}${token.count ?? ''}${token.name}`;
    const verdict = grade(token, context);
    if (verdict === 'unprintable') refuse(`${written} is not supported here, and is skipped.`);
    if (verdict === 'approximate')
      approximation ??= `${written} is replaced by the nearest thing that this printer can do.`;
  });
  const [missing] = /^[ -~]*$/.test(text) ? [] : await findUnprintable(text);
  if (missing)
    approximation = `No font has U+${missing.codePointAt(0)?.toString(16).toUpperCase()}: it prints as a box.`;
  if (approximation) throw new OposError('invalid', approximation);
}
