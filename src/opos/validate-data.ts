import { OposError } from '../model/error.ts';
import { findUnprintable } from '../raster/client.ts';
import { timeSlicer } from '../runtime/system-clock.ts';
import { TYPEFACE_CELLS } from '../slcs/printer-fonts.ts';
import { PTR_COLOR_PRIMARY, PTR_CP_FULLCUT } from './constants.ts';
import type { Escape, Token } from '../content/escapes/parser.ts';
import { toDots, toUnits } from './map-mode.ts';
import { BEYOND_ONE_BYTE } from '../content/escapes/read.ts';
import { attributeChange, MAX_SCALE, MAX_UNDERLINE_DOTS } from '../content/escapes/attributes.ts';
import { MAX_FEED_LINES, TYPEFACE_COUNT, type Stored } from '../content/escapes/interpreter.ts';

type Grade = 'exact' | 'approximate' | 'unprintable';

export interface ValidationContext {
  readonly stored: Stored;
  readonly mapMode: number;
  readonly hasCutter: boolean;
}

/** Attributes that the printer lacks. Switching one of them off is valid, since it is off already. */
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
  if (name === 'rC') return count === PTR_COLOR_PRIMARY ? 'exact' : 'approximate';
  if (name === 'lF') return within(count ?? 1, 0, MAX_FEED_LINES);
  if (name === 'uF') return toUnits(toDots(count ?? 1, mapMode), mapMode) === (count ?? 1) ? 'exact' : 'approximate';
  if (name === 'uC') return within(count ?? 1, 0, MAX_UNDERLINE_DOTS);
  if (count === undefined) return attributeChange(escape) ? 'exact' : 'unprintable';

  if (name === 'E' && !BEYOND_ONE_BYTE.test(escape.payload)) return 'exact';
  if (name === 'B' && stored.bitmaps.has(count)) return 'exact';
  if (name === 'fT' && count <= TYPEFACE_COUNT) return within(count, 0, TYPEFACE_CELLS.length);
  if (name === 'C') return within(count, 1, 4);
  if (name === 'hC' || name === 'vC') return within(count, 1, MAX_SCALE);
  return attributeChange(escape) ? 'exact' : 'unprintable';
}

/** Throws OPOS_E_FAILURE for data that would be skipped, else OPOS_E_ILLEGAL for data that would print roughly. */
export async function validate(tokens: readonly Token[], context: ValidationContext): Promise<void> {
  let approximation: string | undefined;
  let text = '';
  let line: 'empty' | 'started' | 'returned' = 'empty';
  const refuse = (message: string): never => {
    throw new OposError('unprintable', message);
  };
  const logos = [...context.stored.logos].map(([name, logo]) =>
    tokens.some((token) => token.kind === 'escape' && token.name === name) ? logo : [],
  );
  const check = (token: Token): void => {
    if (token.kind === 'foreign') refuse(`${JSON.stringify(token.text)} is no OPOS escape sequence, and is left out.`);
    if (token.kind === 'text') {
      if (line === 'returned') refuse('This printer cannot print over a line: a carriage return feeds one.');
      text += `${token.text} `;
      line = 'started';
    }
    if (token.kind === 'carriage-return' && line === 'started') line = 'returned';
    if (token.kind === 'line-feed') line = 'empty';
    if (token.kind !== 'escape') return;
    const written = `ESC|${token.isOff ? '!' : ''}${token.count ?? ''}${token.name}`;
    const verdict = grade(token, context);
    if (verdict === 'unprintable') refuse(`${written} is not supported here, and is skipped.`);
    if (verdict === 'approximate') {
      approximation ??= `${written} is replaced by the nearest thing that this printer can do.`;
    }
  };
  const yieldIfDue = timeSlicer();
  for (const data of [tokens, ...logos]) {
    line = 'empty';
    for (const token of data) {
      check(token);
      await yieldIfDue();
    }
  }
  if (text.includes('\ufffd')) approximation = 'Part of the data is no character in this character set.';
  const [missing] = await findUnprintable(text);
  if (missing) {
    approximation = `No font has U+${missing.codePointAt(0)?.toString(16).toUpperCase()}: it prints as a box.`;
  }
  if (approximation) throw new OposError('invalid', approximation);
}
