import { invalid } from '../../model/error.ts';
import type { CjkLanguage } from '../../model/page.ts';
import { lazy } from '../../runtime/lazy.ts';
import { copyBytes, isBytes } from '../image-source.ts';
import { hasKey, type ContentKind } from '../kind.ts';

/** A receipt in ESC/POS, the language of Epson's printers. It is interpreted: none of it is sent to the printer. */
export interface EscposContent {
  /** Bytes, or a string with one character for each byte. */
  readonly escpos: string | ArrayBufferView | ArrayBuffer;
  /** The market of the printer that the receipt was made for, which decides how two-byte characters are read. */
  readonly language?: CjkLanguage;
}

export interface HeldEscpos extends EscposContent {
  readonly escpos: string | Uint8Array;
}

const loadPlanner = lazy('the ESC/POS decoder', () => import('./escpos-plan.ts'));

export const escposKind: ContentKind<EscposContent, HeldEscpos> = {
  recognises: (content): content is EscposContent => hasKey(content, 'escpos'),
  hold({ escpos, language }) {
    if (typeof escpos === 'string') return { escpos, language };
    return isBytes(escpos) ? { escpos: copyBytes(escpos), language } : invalid('escpos must be bytes or a string.');
  },
  plan: async (content, context) => (await loadPlanner()).escposPlan(content, context),
  preload: loadPlanner,
};
