import { html, type TemplateResult } from 'lit';
import type { Content } from '../../print/content.ts';
import type { RenderOptions } from '../../print/setup.ts';
import { workspace } from '../workspace.ts';

/** Content as the printer in use would print it. It is drawn again only for another object or another paper. */
export function preview(content: Content | undefined, paper: RenderOptions = workspace.paper): TemplateResult {
  return html`<sato-preview
    .content=${content}
    .model=${paper.model}
    .media=${paper.media}
    .rendering=${paper.rendering}
    .cutter=${paper.cutter}
  ></sato-preview>`;
}
