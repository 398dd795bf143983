import { misuse, shown } from './error.ts';
import { isPrinterModel, paperFor, type Media, type PrinterModel } from './paper.ts';

export const BAUD_RATES = [115200, 57600, 38400, 19200, 9600] as const;
export const DEFAULT_BAUD_RATE = 115200;
export const MAX_PRINT_OFFSET_MM = 10;
export const MAX_DENSITY = 20;
export const MAX_SPEED = 4;

const WAIT_REASONS = ['paused', 'label-waiting', 'still-printing'] as const;

/** A status flag that only a person can clear, or tell us to ignore. */
export type WaitReason = (typeof WAIT_REASONS)[number];

/** Moves all that is printed, for a printer or a roll that is out of true. Negative values move it left and up. */
export interface PrintOffset {
  readonly rightMm?: number;
  readonly downMm?: number;
}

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
  /** Moves all printing, by at most 10 mm each way. */
  readonly printOffset?: PrintOffset;
  /**
   * `'status'`, the default, counts a page as printed on the printer's word. `'time'` is for a printer that never
   * answers: a page counts once the paper must be out, and nothing is confirmed. It needs `model`.
   */
  readonly confirmation?: 'status' | 'time';
  /** Status flags that this printer sets for no reason. Carrying on past a wait adds its flag. */
  readonly ignoredStatus?: readonly WaitReason[];
}

function upTo(max: number): number[] {
  return Array.from({ length: max + 1 }, (_, value) => value);
}

function checkChoice<Value>(name: string, value: Value, allowed: readonly unknown[]): Value {
  if (!allowed.includes(value)) misuse(`${name} must be one of ${allowed.join(', ')}, not ${shown(value)}.`);
  return value;
}

function checkOffset(offset: PrintOffset): PrintOffset {
  if (typeof offset !== 'object' || !offset || Array.isArray(offset)) {
    misuse(`printOffset must be { rightMm, downMm }, not ${shown(offset)}.`);
  }
  for (const [name, mm] of Object.entries(offset) as [string, unknown][]) {
    if (name !== 'rightMm' && name !== 'downMm') {
      misuse(`A member of printOffset must be one of rightMm, downMm, not ${shown(name)}.`);
    }
    if (mm === undefined || (typeof mm === 'number' && Math.abs(mm) <= MAX_PRINT_OFFSET_MM)) continue;
    const range = `from -${MAX_PRINT_OFFSET_MM} to ${MAX_PRINT_OFFSET_MM}`;
    misuse(`printOffset.${name} must be a number ${range}, not ${shown(mm)}.`);
  }
  return { ...offset };
}

function checkIgnoredStatus(flags: unknown): unknown[] {
  if (!Array.isArray(flags)) misuse(`ignoredStatus must be a list, not ${shown(flags)}.`);
  return flags.map((flag: unknown, index) => checkChoice(`ignoredStatus[${index}]`, flag, WAIT_REASONS));
}

/** Returns a copy that holds the settings alone, and only those that are set. */
export function checkSettings(settings: PrinterSettings): PrinterSettings {
  const { model, media, printOffset, ignoredStatus } = settings;
  if (model !== undefined && !isPrinterModel(model)) misuse(`model must be PV3 or PV4, not ${shown(model)}.`);
  paperFor(model ?? 'PV4', media);
  const choices = {
    baudRate: [...BAUD_RATES, 'auto'],
    flowControl: ['none', 'hardware'],
    density: upTo(MAX_DENSITY),
    speed: upTo(MAX_SPEED),
    cutter: [true, false],
    rendering: ['auto', 'raster'],
    confirmation: ['status', 'time'],
  };
  const checked: Record<string, unknown> = {};
  if (model) checked.model = model;
  if (media) checked.media = { ...media };
  for (const [name, allowed] of Object.entries<unknown[]>(choices)) {
    const value = settings[name as keyof typeof choices];
    if (value !== undefined) checked[name] = checkChoice(name, value, allowed);
  }
  if (printOffset !== undefined) checked.printOffset = checkOffset(printOffset);
  if (ignoredStatus !== undefined) checked.ignoredStatus = checkIgnoredStatus(ignoredStatus);
  return checked;
}
