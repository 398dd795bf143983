import { html, nothing, type TemplateResult } from 'lit';
import type { LabelDocument } from '../../index.ts';
import { t } from '../language.ts';
import { aspectStyle, previewOnPaper } from './media.ts';
import './stage.css';

/** The label, which on a phone stays in view above whatever is being filled in. */
export function labelStage(label: LabelDocument, content: LabelDocument | undefined, caption = ''): TemplateResult {
  return html`<section
    class="stage label-stage sticky pinned"
    aria-label=${t('Preview')}
    tabindex="0"
    .style=${aspectStyle(label)}
  >
    ${caption ? html`<p class="paper-caption" role="status">${caption}</p>` : nothing} ${previewOnPaper(content)}
  </section>`;
}
