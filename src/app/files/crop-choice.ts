import { html, nothing, type TemplateResult } from 'lit';
import type { CropRectangle, FileOptions } from '../../index.ts';
import { DOTS_PER_MM } from '../../model/paper.ts';
import type { ArrangedPage } from '../../internal/pictures.ts';
import { msg } from '../../messages/message.ts';
import type { Box } from '../../model/box.ts';
import { t } from '../language.ts';
import { segmented } from '../ui/buttons.ts';
import { checkField, choicesOf } from '../ui/fields.ts';
import { cropEditor } from './crop-editor.ts';

type Crop = NonNullable<FileOptions['crop']>;

const MODES = choicesOf({ auto: msg('Automatic'), own: msg('My own'), none: msg('Off') });

function inMm(area: Box): CropRectangle {
  return {
    xMm: area.xDots / DOTS_PER_MM,
    yMm: area.yDots / DOTS_PER_MM,
    widthMm: area.widthDots / DOTS_PER_MM,
    heightMm: area.heightDots / DOTS_PER_MM,
  };
}

function areasOn({ number, cutOuts }: ArrangedPage, crop: Crop): CropRectangle[] {
  const own = typeof crop === 'object' ? crop.filter(({ page = number }) => page === number) : [];
  if (own.length > 0) return own;
  return cutOuts.map(({ area }) => inMm(area));
}

function isSameOnEveryPage(crop: Crop): boolean {
  return typeof crop === 'object' && crop.length > 0 && crop.every(({ page }) => page === undefined);
}

/** The crop with these areas on one page, or on every page if none is named. */
function withAreas(crop: Crop, areas: readonly CropRectangle[], page: number | undefined): CropRectangle[] {
  const others = typeof crop === 'object' && page ? crop.filter((area) => (area.page ?? page) !== page) : [];
  return [...others, ...areas.map((area) => ({ ...area, page }))];
}

/** Whether the page is shown with frames around the parts that print. */
export function showsFrames(crop: Crop, shown: ArrangedPage | undefined): boolean {
  return typeof crop === 'object' || (crop === 'auto' && shown?.leftOut !== undefined);
}

/** Lets a person choose what part of each page prints. */
export function cropChoice(
  crop: Crop,
  shown: ArrangedPage | undefined,
  pageCount: number,
  change: (crop: Crop) => unknown,
): TemplateResult {
  const mode = typeof crop === 'object' ? 'own' : crop;
  return html`<div class="stack tight">
    <div class="row">
      <h3>${t('Crop')}</h3>
      ${segmented(t('Crop'), MODES, mode, (chosen) => chosen !== mode && change(chosen === 'own' ? [] : chosen))}
    </div>
    ${shown && showsFrames(crop, shown) ? frames(crop, shown, pageCount, change) : nothing}
  </div>`;
}

function frames(crop: Crop, shown: ArrangedPage, pageCount: number, change: (crop: Crop) => unknown): unknown {
  if (!shown.survey) return nothing;
  const size = { widthMm: shown.page.widthDots / DOTS_PER_MM, heightMm: shown.page.heightDots / DOTS_PER_MM };
  const areas = areasOn(shown, crop);
  const isShared = isSameOnEveryPage(crop);
  const use = (areas: readonly CropRectangle[], onEveryPage: boolean): unknown =>
    change(withAreas(crop, areas, onEveryPage ? undefined : shown.number));
  return [
    cropEditor(shown.survey.bitmap, size, areas, shown.leftOut?.map(inMm) ?? [], (changed) => use(changed, isShared)),
    pageCount > 1 ? checkField(t('Same crop on every page'), isShared, (isOn) => use(areas, isOn)) : nothing,
  ];
}
