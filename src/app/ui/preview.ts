import { html, type TemplateResult } from 'lit';
import type { Content, RenderOptions } from '../../index.ts';
import { workspace } from '../workspace.ts';
import './preview.css';

/** Content as the printer in use would print it. It is drawn again only for another object or another paper. */
export function preview(
  content: Content | undefined,
  paper: RenderOptions = workspace.paper,
  { showsWarnings = true } = {},
): TemplateResult {
  return html`<sato-preview
    class=${showsWarnings ? '' : 'without-warnings'}
    .content=${content}
    .model=${paper.model}
    .media=${paper.media}
    .rendering=${paper.rendering}
    .cutter=${paper.cutter}
  ></sato-preview>`;
}
