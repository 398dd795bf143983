import type { Side } from '../../layout/row.ts';
import type { TextStyle } from '../../model/page.ts';
import type { Escape } from './parser.ts';

export const MAX_SCALE = 8;
export const MAX_UNDERLINE_DOTS = 4;

/** What escapes switch until the end of the call, or until `ESC|N`. */
export interface TextAttributes extends Pick<
  TextStyle,
  'bold' | 'italic' | 'reverse' | 'underlineDots' | 'scaleX' | 'scaleY'
> {
  readonly side: Side;
}

export const NORMAL: TextAttributes = {
  bold: false,
  italic: false,
  reverse: false,
  underlineDots: 0,
  scaleX: 1,
  scaleY: 1,
  side: 'left',
};

function scale(count: number): number {
  return Math.min(Math.max(count, 1), MAX_SCALE);
}

/** `ESC|1C` to `ESC|4C`: normal, double width, double height, both. */
function fixedSize(count: number): Partial<TextAttributes> {
  const isWide = count === 2 || count >= 4;
  const isTall = count >= 3;
  return { scaleX: isWide ? 2 : 1, scaleY: isTall ? 2 : 1 };
}

/** Undefined for an escape that sets no attribute. Numbers out of range take the nearest value. */
export function attributeChange({ name, count, isOff }: Escape): Partial<TextAttributes> | undefined {
  switch (name) {
    case 'N':
      return NORMAL;
    case 'bC':
      return { bold: !isOff };
    case 'iC':
      return { italic: !isOff };
    case 'rvC':
      return { reverse: !isOff };
    case 'uC':
      return { underlineDots: isOff ? 0 : Math.min(count ?? 1, MAX_UNDERLINE_DOTS) };
    case 'C':
      return count === undefined ? undefined : fixedSize(count);
    case 'hC':
      return count === undefined ? undefined : { scaleX: scale(count) };
    case 'vC':
      return count === undefined ? undefined : { scaleY: scale(count) };
    case 'lA':
      return { side: 'left' };
    case 'cA':
      return { side: 'center' };
    case 'rA':
      return { side: 'right' };
    default:
      return undefined;
  }
}
