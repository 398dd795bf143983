import type { Clock } from '../model/clock.ts';
import { toOposError, type OposError } from '../model/error.ts';
import type { PrinterPort } from '../model/port.ts';
import { linkError } from './errors.ts';
import { handshake, type Answering } from './handshake.ts';
import { Line, type WireTap } from './line.ts';
import type { PortSource } from './port-source.ts';
import { BAUD_RATES, DEFAULT_BAUD_RATE, type PrinterSettings } from './settings.ts';

/** What a wrong rate can look like from outside. */
const SIGNS_OF_WRONG_RATE = ['no-answer', 'wrong-baud-rate', 'not-slcs'];

export interface ConnectOptions {
  readonly settings: PrinterSettings;
  readonly clock: Clock;
  readonly wasCutOff: boolean;
  readonly tap: WireTap;
}

async function connectAt(
  source: PortSource,
  port: PrinterPort,
  baudRate: number,
  options: ConnectOptions,
): Promise<Answering> {
  const { settings, clock, wasCutOff, tap } = options;
  const line = await Line.open(port, { baudRate, flowControl: settings.flowControl ?? 'none' }, clock, tap);
  try {
    const printer = await handshake(line, { model: settings.model, wasCutOff });
    source.confirm(port, printer.identity);
    await line.heedFlowControl();
    return printer;
  } catch (error) {
    await line.close('discard');
    throw error;
  }
}

/** Tries each candidate port, at each rate if the rate is to be found, until the right printer answers. */
export async function connect(source: PortSource, options: ConnectOptions): Promise<Answering> {
  const { baudRate = DEFAULT_BAUD_RATE } = options.settings;
  let failure: OposError | undefined;
  for (const port of await source.candidates()) {
    for (const rate of baudRate === 'auto' ? BAUD_RATES : [baudRate]) {
      try {
        return await connectAt(source, port, rate, options);
      } catch (thrown) {
        const error = toOposError(thrown);
        const mayBeTheRate = SIGNS_OF_WRONG_RATE.includes(error.reason);
        // Silence and noise are what the other rates give, so anything else tells more.
        if (!failure || !['no-answer', 'wrong-baud-rate'].includes(error.reason)) failure = error;
        if (!mayBeTheRate) break;
      }
    }
  }
  throw failure ?? linkError('disconnected');
}
