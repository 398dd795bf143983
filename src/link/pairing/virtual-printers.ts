import type { PrinterModel } from '../../model/paper.ts';
import { lazy } from '../../runtime/lazy.ts';
import type { VirtualPrinter } from '../../virtual/virtual-printer.ts';

const KEPT_PAGES = 200;
const PAPER_SPEED_MM_PER_S = 127;

export const loadVirtualPrinter = lazy('the virtual printer', () => import('../../virtual.ts'));

const printers = new Map<string, VirtualPrinter>();

/** The virtual printer that goes by a name in this page. It keeps its paper for as long as the page lives. */
export async function virtualPrinterNamed(name: string, model: PrinterModel): Promise<VirtualPrinter> {
  const { VirtualPrinter } = await loadVirtualPrinter();
  const key = `${model}:${name}`;
  const printer =
    printers.get(key) ?? new VirtualPrinter({ model, keepPages: KEPT_PAGES, paperSpeedMmPerS: PAPER_SPEED_MM_PER_S });
  printers.set(key, printer);
  return printer;
}
