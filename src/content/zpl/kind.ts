import { misuse, shown } from '../../model/error.ts';
import { lazy } from '../../runtime/lazy.ts';
import { copyBytes, isBytes } from '../image-source.ts';
import { hasKey, type ContentKind } from '../kind.ts';

/** Labels in ZPL II, the language of Zebra's printers. It is interpreted: none of it is sent to the printer. */
export interface ZplContent {
  readonly zpl: string | ArrayBufferView | ArrayBuffer;
  /** The resolution of the printer that the labels were written for. 203 when absent. */
  readonly dpi?: 203 | 300;
}

export interface HeldZpl extends ZplContent {
  readonly zpl: string | Uint8Array;
}

const loadPlanner = lazy('the ZPL interpreter', () => import('./zpl-plan.ts'));

export const zplKind: ContentKind<ZplContent, HeldZpl> = {
  recognises: (content): content is ZplContent => hasKey(content, 'zpl'),
  hold({ zpl, dpi }) {
    if (dpi !== undefined && dpi !== 203 && dpi !== 300) misuse(`dpi must be 203 or 300, not ${shown(dpi)}.`);
    if (typeof zpl === 'string') return { zpl, dpi };
    return isBytes(zpl) ? { zpl: copyBytes(zpl), dpi } : misuse('zpl must be bytes or a string.');
  },
  plan: async (content, context) => (await loadPlanner()).zplPlan(content, context),
  preload: loadPlanner,
};
