import { checkSettings, type PrinterSettings } from './settings.ts';
import { mmToDots, paperFor, type Paper, type PrinterModel } from './paper.ts';

/** The settings that decide what a job's pages look like. */
export type RenderOptions = Pick<PrinterSettings, 'model' | 'media' | 'rendering' | 'cutter' | 'printOffset'>;

/** `RenderOptions`, checked, with the defaults filled in and the paper in dots. */
export interface Setup {
  readonly model: PrinterModel;
  readonly paper: Paper;
  readonly hasCutter: boolean;
  readonly rendering: 'auto' | 'raster';
  /** How far everything is moved, to make up for where this printer puts it. */
  readonly offset: { readonly rightDots: number; readonly downDots: number };
}

export function setupFor(options: RenderOptions): Setup {
  const { model = 'PV3', media, cutter = false, rendering = 'auto', printOffset } = checkSettings(options);
  const paper = paperFor(model, media);
  // A roll has no top edge to line up with, and moving its pages down would cut into their last lines.
  const downMm = paper.kind === 'continuous' ? 0 : printOffset?.downMm;
  const offset = { rightDots: mmToDots(printOffset?.rightMm ?? 0), downDots: mmToDots(downMm ?? 0) };
  return { model, paper, hasCutter: cutter, rendering, offset };
}
