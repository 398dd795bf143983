import { toOposError, type OposError } from '../../model/error.ts';
import type { PrinterPort } from '../../model/port.ts';
import { MAX_BAND_PLAIN_BYTES } from '../../slcs/wire-page.ts';
import { emptyLines } from '../../slcs/commands.ts';
import { Channel, type ChannelHost } from './channel.ts';
import type { Connection, ConnectionHost } from './connection.ts';
import type { CutOffNote } from './cut-off-note.ts';
import { linkError, UnknownModelError } from '../errors.ts';
import { handshake, type Identity } from './handshake.ts';
import { OneWayConnection } from './one-way-connection.ts';
import type { PortSource } from '../ports/port-source.ts';
import { BAUD_RATES, DEFAULT_BAUD_RATE, type PrinterSettings } from '../../model/settings.ts';
import { TwoWayConnection } from './two-way-connection.ts';

/** A printer that was cut off in mid-job may still be working through its buffer. */
const BACKLOG_MS = 3000;
const FLUSH_MAY_HAVE_MISSED = ['disconnected', 'cancelled', 'wrong-printer'];
const SILENCE_OR_NOISE = ['no-answer', 'wrong-baud-rate'];

export interface ConnectOptions extends ChannelHost, ConnectionHost {
  readonly settings: PrinterSettings;
  readonly cutOff: CutOffNote;
  readonly expectsName: boolean;
}

export interface Connected {
  readonly connection: Connection;
  readonly identity: Identity;
  readonly name: string | undefined;
}

async function begin(channel: Channel, options: ConnectOptions, wasCutOff: boolean): Promise<Connected> {
  const { model, confirmation } = options.settings;
  // Brings the parser out of any picture that an earlier connection left unfinished.
  if (wasCutOff) channel.send(emptyLines(MAX_BAND_PLAIN_BYTES));
  const flushMs = wasCutOff ? channel.cableMs(MAX_BAND_PLAIN_BYTES) : 0;
  if (confirmation === 'time' && model) {
    const connection = new OneWayConnection(channel, options, flushMs);
    return { connection, identity: { model, serialNumber: undefined }, name: undefined };
  }
  const backlogMs = wasCutOff ? flushMs + BACKLOG_MS : 0;
  const printer = await handshake(channel, { model, backlogMs, expectsName: options.expectsName });
  const identity = { model: printer.model, serialNumber: printer.serialNumber };
  return { connection: new TwoWayConnection(printer, options), identity, name: printer.name };
}

async function connectAt(
  source: PortSource,
  port: PrinterPort,
  baudRate: number,
  options: ConnectOptions,
): Promise<Connected> {
  const { settings, cutOff } = options;
  const channel = await Channel.open(port, { baudRate, flowControl: settings.flowControl ?? 'none' }, options);
  const wasCutOff = cutOff.isSet;
  try {
    const connected = await begin(channel, options, wasCutOff);
    source.confirm(port, connected.identity);
    await channel.obeyFlowControl();
    cutOff.clear();
    return connected;
  } catch (error) {
    // The printer is flushed once for each outage, unless it cannot have reached the printer that needs it.
    if (!FLUSH_MAY_HAVE_MISSED.includes(toOposError(error).reason)) cutOff.clear();
    await channel.close('discard');
    throw error;
  }
}

function ratesToTry({ baudRate = DEFAULT_BAUD_RATE, confirmation }: PrinterSettings): readonly number[] {
  if (baudRate !== 'auto') return [baudRate];
  // With no replies, nothing can tell one rate from another.
  return confirmation === 'time' ? [DEFAULT_BAUD_RATE] : BAUD_RATES;
}

/** Tries each candidate port, at each rate if the rate is to be found, until the right printer answers. */
export async function connect(source: PortSource, options: ConnectOptions): Promise<Connected> {
  let failure: OposError | undefined;
  for (const port of await source.candidates()) {
    for (const rate of ratesToTry(options.settings)) {
      try {
        return await connectAt(source, port, rate, options);
      } catch (thrown) {
        const error = toOposError(thrown);
        if (error.reason === 'cancelled') throw error;
        // Silence and noise are what the other rates give, so anything else tells more.
        const tellsLittle = SILENCE_OR_NOISE.includes(error.reason);
        if (!failure || !tellsLittle) failure = error;
        const mayBeTheRate = tellsLittle || (error.reason === 'not-slcs' && !(error instanceof UnknownModelError));
        if (!mayBeTheRate) break;
      }
    }
  }
  throw failure ?? linkError('disconnected');
}
