import { html, type TemplateResult } from 'lit';
import type { Content } from '../../index.ts';
import { setupFor } from '../../model/setup.ts';
import { t } from '../language.ts';
import { workspace } from '../workspace.ts';

/** What the Files screen shows of the files in hand, and how it prints them. Each kind of file has its own. */
export interface Panel {
  readonly names: readonly string[];
  /** It is another object after every change that could alter the paper. */
  readonly content: Content;
  /** The labels or pages of one copy. Nothing while they are being worked out, and 0 if nothing can print. */
  readonly count: number | undefined;
  /** The warnings, and all that a person can choose. */
  choices(): TemplateResult;
  stage(): TemplateResult;
}

/** The place of the preview. On a phone, a pinned one stays in sight above the choices. */
export function stage(shown: unknown, isPinned: boolean): TemplateResult {
  const { widthDots, labelLengthDots } = setupFor(workspace.paper).paper;
  return html`<section
    class="stage sticky ${isPinned ? 'pinned' : ''}"
    .style=${labelLengthDots ? `--aspect: ${widthDots / labelLengthDots}` : ''}
    aria-label=${t('Preview')}
    tabindex="0"
  >
    ${shown}
  </section>`;
}
