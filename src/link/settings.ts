import { invalid, shown } from '../model/error.ts';
import { isPrinterModel, paperFor, type Media, type PrinterModel } from '../model/paper.ts';
import { MAX_DENSITY, MAX_SPEED } from '../slcs/commands.ts';

export const BAUD_RATES = [115200, 57600, 38400, 19200, 9600] as const;
export const DEFAULT_BAUD_RATE = 115200;

export interface PrinterSettings {
  /** Asked of the printer when absent. */
  readonly model?: PrinterModel;
  /** 9600, 19200, 38400, 57600 or 115200 (the default); `'auto'` tries each in turn. */
  readonly baudRate?: number | 'auto';
  readonly flowControl?: 'none' | 'hardware';
  /** 0 to 20. The printer keeps its own when absent. */
  readonly density?: number;
  /** 0 to 4. The printer keeps its own when absent. */
  readonly speed?: number;
  readonly cutter?: boolean;
  /** Continuous paper of full width when absent. */
  readonly media?: Media;
  /** `'auto'`, the default, uses the printer's own fonts and barcodes where it can. `'raster'` draws everything. */
  readonly rendering?: 'auto' | 'raster';
}

function upTo(max: number): number[] {
  return Array.from({ length: max + 1 }, (_, value) => value);
}

/** Returns a copy that holds the settings alone, and only those that are set. */
export function checkSettings(settings: PrinterSettings): PrinterSettings {
  const { model, media } = settings;
  if (model !== undefined && !isPrinterModel(model)) invalid(`model must be PV3 or PV4, not ${shown(model)}.`);
  paperFor(model ?? 'PV4', media);
  const choices = {
    baudRate: [...BAUD_RATES, 'auto'],
    flowControl: ['none', 'hardware'],
    density: upTo(MAX_DENSITY),
    speed: upTo(MAX_SPEED),
    cutter: [true, false],
    rendering: ['auto', 'raster'],
  };
  const checked: Record<string, unknown> = { ...(model && { model }), ...(media && { media: { ...media } }) };
  for (const [name, allowed] of Object.entries<unknown[]>(choices)) {
    const value = settings[name as keyof typeof choices];
    if (value === undefined) continue;
    if (!allowed.includes(value)) invalid(`${name} must be one of ${allowed.join(', ')}, not ${shown(value)}.`);
    checked[name] = value;
  }
  return checked;
}
