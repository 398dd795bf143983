import { html, type TemplateResult } from 'lit';
import type { Content, RenderOptions } from '../../index.ts';
import type { HeldContent } from '../../internal/jobs.ts';
import { workspace } from '../workspace.ts';

function previewElement(
  { content, held }: { content?: Content; held?: HeldContent },
  paper: RenderOptions,
  showsWarnings: boolean,
): TemplateResult {
  return html`<sato-preview
    class=${showsWarnings ? '' : 'without-warnings'}
    .content=${content}
    .held=${held}
    .model=${paper.model}
    .media=${paper.media}
    .rendering=${paper.rendering}
    .cutter=${paper.cutter}
  ></sato-preview>`;
}

/** Content as the printer in use would print it. It is drawn again only for another object or another paper. */
export function preview(
  content: Content | undefined,
  paper: RenderOptions = workspace.paper,
  { showsWarnings = true } = {},
): TemplateResult {
  return previewElement({ content }, paper, showsWarnings);
}

/** A job from the spool, with the images and the date that it was accepted with. Its row shows its warnings. */
export function storedPreview(held: HeldContent, paper: RenderOptions = workspace.paper): TemplateResult {
  return previewElement({ held }, paper, false);
}
