import { misuse, shown } from '../../model/error.ts';
import type { CjkLanguage } from '../../model/page.ts';
import { lazy } from '../../runtime/lazy.ts';
import { copyBytes, isBytes } from '../image-source.ts';
import { hasKey, type ContentKind } from '../kind.ts';

/** A receipt in ESC/POS, the language of Epson's printers. It is interpreted: none of it is sent to the printer. */
export interface EscposContent {
  /** Bytes, a list of their values, or a string with one character for each byte. */
  readonly escpos: string | ArrayBufferView | ArrayBuffer | readonly number[];
  /** The market of the printer that the receipt was made for, which decides how two-byte characters are read. */
  readonly language?: CjkLanguage;
}

export interface HeldEscpos extends EscposContent {
  readonly escpos: string | Uint8Array;
}

const loadPlanner = lazy('the ESC/POS decoder', () => import('./escpos-plan.ts'));

/** Java's bytes are signed, so a list that came from a server as JSON may hold values from -128. */
function bytesOf(values: unknown): Uint8Array {
  if (!Array.isArray(values)) misuse('escpos must be bytes, a list of numbers or a string.');
  const wrong = values.findIndex((value: number) => !Number.isInteger(value) || value < -0x80 || value > 0xff);
  if (wrong >= 0) misuse(`escpos[${wrong}] must be a byte, from 0 to 255, not ${shown(values[wrong])}.`);
  return Uint8Array.from(values as number[]);
}

export const escposKind: ContentKind<EscposContent, HeldEscpos> = {
  recognises: (content): content is EscposContent => hasKey(content, 'escpos'),
  hold({ escpos, language }) {
    if (typeof escpos === 'string') return { escpos, language };
    return { escpos: isBytes(escpos) ? copyBytes(escpos) : bytesOf(escpos), language };
  },
  plan: async (content, context) => (await loadPlanner()).escposPlan(content, context),
  preload: loadPlanner,
};
