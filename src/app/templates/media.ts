import { html, nothing, type TemplateResult } from 'lit';
import type { LabelDocument, Media, RenderOptions } from '../../index.ts';
import { printedSizeOf } from '../../internal/documents.ts';
import { DOTS_PER_MM, HEAD_WIDTH_DOTS, mmToDots, paperFor, type Paper } from '../../model/paper.ts';
import { t } from '../language.ts';
import { notice } from '../ui/notice.ts';
import { preview } from '../ui/preview.ts';
import { workspace } from '../workspace.ts';

export type SizeMm = Pick<LabelDocument, 'widthMm' | 'heightMm'>;

/** Stock is sold in rounded inches as well as in millimetres. */
const SLACK_MM = 2;
const NO_BREAK_SPACE = '\u00a0';

/** The preview draws again for each new options object, so a label keeps its own. */
const ownPapers = new WeakMap<LabelDocument, RenderOptions>();

export function sizeText({ widthMm, heightMm }: SizeMm): string {
  return t('{widthMm, number} × {heightMm, number} mm', { widthMm, heightMm }).replaceAll(' ', NO_BREAK_SPACE);
}

/** For a `style` attribute: lets the style sheets fit the whole label, as it lies on the paper, into a space. */
export function aspectStyle(label: LabelDocument): string {
  const { widthMm, heightMm } = printedSizeOf(label);
  return `--aspect: ${widthMm / heightMm}`;
}

/** Until the model is known, only what no model could print is held back. */
function loadedPaper(): Paper {
  return paperFor(workspace.paper.model ?? 'PV4', workspace.paper.media);
}

/** How wide the printer in use can print. Until its model is known, that is the widest. */
export function headWidthMm(): number {
  return loadedPaper().headDots / DOTS_PER_MM;
}

/** The part that can be printed of each label in the printer. Undefined with receipt paper. */
export function loadedStock(): SizeMm | undefined {
  const { kind = 'continuous', widthMm = Infinity, lengthMm } = workspace.paper.media ?? {};
  if (kind === 'continuous' || !lengthMm) return undefined;
  return { widthMm: Math.min(widthMm, headWidthMm()), heightMm: lengthMm };
}

function mediaFor(label: LabelDocument): Media {
  const { widthMm, heightMm } = printedSizeOf(label);
  const { media } = workspace.paper;
  return { ...media, kind: media?.kind === 'mark' ? 'mark' : 'gap', widthMm, lengthMm: heightMm };
}

export function fitsPaper(label: LabelDocument): boolean {
  const { widthMm, heightMm } = printedSizeOf(label);
  const { widthDots, labelLengthDots = Infinity } = loadedPaper();
  return mmToDots(widthMm) <= widthDots && mmToDots(heightMm) <= labelLengthDots;
}

/** The label on stock of its own size, whatever is in the printer. The screens list its warnings themselves. */
export function previewAlone(label: LabelDocument | undefined): TemplateResult {
  if (!label) return preview(undefined, undefined, { showsWarnings: false });
  const model = mmToDots(printedSizeOf(label).widthMm) > HEAD_WIDTH_DOTS.PV3 ? 'PV4' : 'PV3';
  const paper = ownPapers.get(label) ?? { model, media: mediaFor(label), rendering: workspace.paper.rendering };
  ownPapers.set(label, paper);
  return preview(label, paper, { showsWarnings: false });
}

/** The label as the printer in use will print it, if it can. */
export function previewOnPaper(label: LabelDocument | undefined): TemplateResult {
  if (!label || !fitsPaper(label) || !workspace.paper.model) return previewAlone(label);
  return preview(label, undefined, { showsWarnings: false });
}

function tooWideNotice({ widthMm, heightMm }: SizeMm, headDots: number): TemplateResult {
  const { model = 'PV4' } = workspace.paper;
  const headMm = headDots / DOTS_PER_MM;
  const fitsTurned = mmToDots(heightMm) <= headDots;
  return notice(
    'danger',
    fitsTurned
      ? t(
          'This label is {widthMm, number} mm wide, and a {model} prints {headMm, number} mm. Turn it under Design, or use a PV4.',
          { widthMm, model, headMm },
        )
      : t(
          'This label is {widthMm, number} mm wide, and a {model} prints {headMm, number} mm. Make it narrower under Design, or use a PV4.',
          { widthMm, model, headMm },
        ),
  );
}

/** `loaded` is absent for receipt paper. */
function paperDifference(label: LabelDocument, loaded: SizeMm | undefined): string {
  const size = sizeText(printedSizeOf(label));
  if (!loaded) {
    return fitsPaper(label)
      ? t('The printer is set to receipt paper, and this label is {size}.', { size })
      : t('The printer is set to receipt paper, and this label needs {size}.', { size });
  }
  return fitsPaper(label)
    ? t('The printer is set to labels of {loaded}, and this label is {size}.', { loaded: sizeText(loaded), size })
    : t('The printer is set to labels of {loaded}, and this label needs {size}.', { loaded: sizeText(loaded), size });
}

/** Says how the paper that the printer is set to differs from the label, and offers to mend that. */
export function mediaNotice(label: LabelDocument, run: (action: () => unknown) => unknown): unknown {
  const size = printedSizeOf(label);
  const { media } = workspace.paper;
  const { headDots, widthDots, labelLengthDots } = loadedPaper();
  if (mmToDots(size.widthMm) > headDots) return tooWideNotice(size, headDots);

  const loaded = { widthMm: media?.widthMm ?? widthDots / DOTS_PER_MM, heightMm: media?.lengthMm ?? 0 };
  const isClose = loaded.heightMm - size.heightMm <= SLACK_MM && (media?.widthMm ?? 0) - size.widthMm <= SLACK_MM;
  if (labelLengthDots && isClose && fitsPaper(label)) return nothing;

  return notice(
    fitsPaper(label) ? 'warning' : 'danger',
    html`<div class="stack tight">
      <p>${paperDifference(label, labelLengthDots ? loaded : undefined)}</p>
      <div>
        <button type="button" class="button small" @click=${() => run(() => workspace.setMedia(mediaFor(label)))}>
          ${t('Set the paper to {size}', { size: sizeText(size) })}
        </button>
      </div>
    </div>`,
  );
}
