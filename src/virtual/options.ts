import type { Clock } from '../model/clock.ts';
import { misuse, shown } from '../model/error.ts';
import { isPrinterModel, type PrinterModel } from '../model/paper.ts';
import type { PortInfo } from '../model/port.ts';
import { systemClock } from '../runtime/system-clock.ts';
import { configureFirmware, type Firmware } from './firmware.ts';

export type { Firmware };

export interface VirtualPrinterOptions {
  /** PV3 when absent. */
  readonly model?: PrinterModel;
  /** With null, `^PI4` gets no reply. */
  readonly serialNumber?: string | null;
  readonly clock?: Clock;
  /** 4096 when absent. */
  readonly receiveBufferBytes?: number;
  /** Makes the cable take time, and the printer deaf at any other rate. */
  readonly baudRate?: number;
  /** Makes printing take time. */
  readonly paperSpeedMmPerS?: number;
  /** Makes parsing take time. */
  readonly parseBytesPerS?: number;
  /** Every reply comes this much later, as over a radio. */
  readonly replyLatencyMs?: number;
  readonly xonXoff?: boolean;
  readonly portInfo?: PortInfo;
  /** Paper runs out after this much. Mending `paper-out` loads a new roll. */
  readonly rollLengthDots?: number;
  /** How many of the latest pages to keep. All when absent. */
  readonly keepPages?: number;
  /** How many of the latest commands to keep. 10,000 when absent. */
  readonly keepCommands?: number;
  readonly firmware?: Partial<Firmware>;
}

/** The options with their defaults filled in. An infinite rate takes no time. */
export type Configuration = Required<Omit<VirtualPrinterOptions, 'firmware'>> & { readonly firmware: Firmware };

export function configure(options: VirtualPrinterOptions): Configuration {
  const { model = 'PV3', serialNumber = 'VIRTUAL0001', clock = systemClock, xonXoff = false, portInfo = {} } = options;
  if (!isPrinterModel(model)) misuse(`model must be "PV3" or "PV4", not ${shown(model)}.`);
  const atLeast = (least: number, name: keyof VirtualPrinterOptions, whenAbsent = Infinity): number => {
    const value = options[name] ?? whenAbsent;
    if (typeof value === 'number' && value >= least) return value;
    return misuse(`${name} must be a number, ${least} or more. Leave it out to get the default.`);
  };
  return {
    model,
    serialNumber,
    clock,
    xonXoff,
    portInfo,
    receiveBufferBytes: Math.floor(atLeast(1, 'receiveBufferBytes', 4096)),
    baudRate: atLeast(1, 'baudRate'),
    paperSpeedMmPerS: atLeast(0.1, 'paperSpeedMmPerS'),
    parseBytesPerS: atLeast(1, 'parseBytesPerS'),
    replyLatencyMs: atLeast(0, 'replyLatencyMs', 0),
    rollLengthDots: Math.floor(atLeast(1, 'rollLengthDots')),
    keepPages: Math.floor(atLeast(0, 'keepPages')),
    keepCommands: Math.floor(atLeast(0, 'keepCommands', 10_000)),
    firmware: configureFirmware(options.firmware ?? {}),
  };
}
