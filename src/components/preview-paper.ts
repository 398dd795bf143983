import { css, html, nothing, type TemplateResult } from 'lit';
import type { PrintWarning } from '../model/warning.ts';
import type { PlannedContent } from '../print/content.ts';
import { loadPreview } from '../print/inspect.ts';
import type { Setup } from '../model/setup.ts';
import { nextTask } from '../runtime/system-clock.ts';
import type { SatoEventDetails } from './events.ts';
import { paperCanvas } from './paper-canvas.ts';
import { format, withOverrides } from './strings.ts';

const MAX_SHOWN_PAGES = 20;
const MAX_SHOWN_WARNINGS = 5;
const DEFAULT_STRINGS = {
  label: 'Preview of the paper',
  standIns: "Letter shapes are stand-ins for the printer's own fonts. Their places are exact.",
  morePages: '{count} more not shown.',
  moreWarnings: 'And {count} more.',
};

export type PreviewStrings = typeof DEFAULT_STRINGS;

export interface DrawnPaper {
  readonly summary: SatoEventDetails['sato-render'];
  template(strings: Partial<PreviewStrings> | undefined): TemplateResult;
}

export const paperStyles = css`
  .paper {
    box-sizing: border-box;
    max-width: 100%;
    padding: 0.875rem;
    background: #fff;
    box-shadow:
      0 0 0 1px #0000001f,
      0 2px 10px #00000024;
  }
  .label {
    padding: 0;
    border-radius: 0.375rem;
    overflow: hidden;
  }
  canvas {
    display: block;
    width: calc(var(--width-dots) * var(--sato-dot-size, 0.75px));
    max-width: 100%;
  }
  p {
    max-width: 28rem;
    margin: 0;
    font-size: 0.8125rem;
    text-align: center;
    overflow-wrap: anywhere;
  }
  ul {
    box-sizing: border-box;
    max-width: 28rem;
    margin: 0;
    padding: 0.5rem 0.75rem 0.5rem 1.75rem;
    border-left: 3px solid #d97706;
    background: #d977061f;
    font-size: 0.875rem;
    overflow-wrap: anywhere;
  }
  [role='alert'] {
    font-size: inherit;
    font-weight: 600;
  }
`;

function warningList(warnings: readonly PrintWarning[], moreTemplate: string): TemplateResult | typeof nothing {
  const messages = [...new Set(warnings.map(({ message }) => message))];
  if (messages.length === 0) return nothing;
  const count = messages.length - MAX_SHOWN_WARNINGS;
  if (count > 0) messages.splice(MAX_SHOWN_WARNINGS, count, format(moreTemplate, { count }));
  return html`<ul part="warnings">
    ${messages.map((message) => html`<li>${message}</li>`)}
  </ul>`;
}

export async function drawPaper({ plan, warnings }: PlannedContent, setup: Setup): Promise<DrawnPaper> {
  const { previewFirstPages } = await loadPreview();
  const { pages, pageCount } = await previewFirstPages(plan, setup, MAX_SHOWN_PAGES);
  const canvases: HTMLCanvasElement[] = [];
  for (const { bitmap } of pages) {
    await nextTask();
    canvases.push(paperCanvas(bitmap));
  }
  const hasStandIns = pages.some((page) => page.hasStandIns);
  const hiddenPages = pageCount - pages.length;
  const isLabels = setup.paper.kind !== 'continuous';
  const isOneStrip = !isLabels && canvases.length > 0;
  const pieces = isOneStrip ? [canvases] : canvases.map((canvas) => [canvas]);

  const template: DrawnPaper['template'] = (overrides) => {
    const strings = withOverrides(DEFAULT_STRINGS, overrides);
    return html`
      ${pieces.map(
        (piece) =>
          html`<div part="paper" class="paper ${isLabels ? 'label' : ''}" role="img" aria-label=${strings.label}>
            ${piece}
          </div>`,
      )}
      ${hiddenPages ? html`<p part="note">${format(strings.morePages, { count: hiddenPages })}</p>` : nothing}
      ${warningList(warnings, strings.moreWarnings)}
      ${hasStandIns ? html`<p part="note">${strings.standIns}</p>` : nothing}
    `;
  };
  return { summary: { pageCount, hasStandIns, warnings }, template };
}
