import { html, nothing, type TemplateResult } from 'lit';
import type { RenderOptions } from '../../print/setup.ts';
import type { LabelDocument } from '../../print/document/types.ts';
import { DOTS_PER_MM, HEAD_WIDTH_DOTS, mmToDots, paperFor, type Media, type Paper } from '../../model/paper.ts';
import { notice } from '../ui/notice.ts';
import { preview } from '../ui/preview.ts';
import { workspace } from '../workspace.ts';

/** Stock is sold in rounded inches as well as in millimetres. */
const SLACK_MM = 2;
const NO_BREAK_SPACE = '\u00a0';

const ownPapers = new WeakMap<LabelDocument, RenderOptions>();

export function sizeText({ widthMm, heightMm }: Pick<LabelDocument, 'widthMm' | 'heightMm'>): string {
  return [widthMm, '×', heightMm, 'mm'].join(NO_BREAK_SPACE);
}

/** Until the model is known, only what no model could print is held back. */
function loadedPaper(): Paper {
  return paperFor(workspace.paper.model ?? 'PV4', workspace.paper.media);
}

function mediaFor({ widthMm, heightMm }: LabelDocument): Media {
  const { media } = workspace.paper;
  return { ...media, kind: media?.kind === 'mark' ? 'mark' : 'gap', widthMm, lengthMm: heightMm };
}

export function fitsPaper({ widthMm, heightMm }: LabelDocument): boolean {
  const { widthDots, labelLengthDots = Infinity } = loadedPaper();
  return mmToDots(widthMm) <= widthDots && mmToDots(heightMm) <= labelLengthDots;
}

/** The label on stock of its own size, whatever is in the printer. */
export function previewAlone(label: LabelDocument | undefined): TemplateResult {
  if (!label) return preview(undefined);
  const model = mmToDots(label.widthMm) > HEAD_WIDTH_DOTS.PV3 ? 'PV4' : 'PV3';
  const paper = ownPapers.get(label) ?? { model, media: mediaFor(label), rendering: workspace.paper.rendering };
  ownPapers.set(label, paper);
  return preview(label, paper);
}

/** The label as the printer in use will print it, if it can. */
export function previewOnPaper(label: LabelDocument | undefined): TemplateResult {
  return label && fitsPaper(label) && workspace.paper.model ? preview(label) : previewAlone(label);
}

/** Says how the printer's media differs from the label, and offers to mend that. */
export function mediaNotice(label: LabelDocument, run: (action: () => unknown) => unknown): unknown {
  const { model, media } = workspace.paper;
  const { headDots, widthDots, labelLengthDots } = loadedPaper();
  if (mmToDots(label.widthMm) > headDots) {
    const widths = `This label is ${label.widthMm} mm wide, and a ${model} prints ${headDots / DOTS_PER_MM} mm.`;
    return notice('danger', `${widths} Make the label narrower, or use a PV4.`);
  }
  const loaded = { widthMm: media?.widthMm ?? widthDots / DOTS_PER_MM, heightMm: media?.lengthMm ?? 0 };
  const isClose = loaded.heightMm - label.heightMm <= SLACK_MM && (media?.widthMm ?? 0) - label.widthMm <= SLACK_MM;
  if (labelLengthDots && isClose && fitsPaper(label)) return nothing;

  const setTo = labelLengthDots ? `labels of ${sizeText(loaded)}` : `continuous paper, ${loaded.widthMm} mm wide`;
  return notice(
    fitsPaper(label) ? 'warning' : 'danger',
    html`<div class="stack tight">
      <p>The printer is set to ${setTo}, and this label ${fitsPaper(label) ? 'is' : 'needs'} ${sizeText(label)}.</p>
      <div>
        <button type="button" class="button small" @click=${() => run(() => workspace.setMedia(mediaFor(label)))}>
          Set the media to ${sizeText(label)}
        </button>
      </div>
    </div>`,
  );
}
