import type { FlowPart } from '../layout/flow.ts';
import type { Paper } from '../model/paper.ts';
import { DEFAULT_SETTINGS } from './call-settings.ts';
import { Composer } from './composer.ts';
import { readPrintData } from './print-data.ts';

/** Text with escapes, as a printer that was just opened would set it, its last line included. */
export async function textFlow(text: string, paper: Paper): Promise<FlowPart[]> {
  const composer = new Composer(() => paper, { bitmaps: new Map(), logos: new Map() });
  return composer.immediateText(await readPrintData(text, DEFAULT_SETTINGS), DEFAULT_SETTINGS);
}
