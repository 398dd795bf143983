import { checkSettings, type PrinterSettings } from '../link/settings.ts';
import { paperFor, type Paper, type PrinterModel } from '../model/paper.ts';

/** The settings that decide what a job's pages look like. */
export type RenderOptions = Pick<PrinterSettings, 'model' | 'media' | 'rendering' | 'cutter'>;

/** `RenderOptions`, checked, with the defaults filled in and the paper in dots. */
export interface Setup {
  readonly model: PrinterModel;
  readonly paper: Paper;
  readonly hasCutter: boolean;
  readonly rendering: 'auto' | 'raster';
}

export function setupFor(options: RenderOptions): Setup {
  const { model = 'PV3', media, cutter = false, rendering = 'auto' } = checkSettings(options);
  return { model, paper: paperFor(model, media), hasCutter: cutter, rendering };
}
