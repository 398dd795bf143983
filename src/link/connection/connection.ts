import type { PrinterStatus } from '../../slcs/replies.ts';
import type { Channel } from './channel.ts';

/** A status, with what is needed to judge how much it proves. */
export interface Reading {
  readonly status: PrinterStatus;
  /** The status was true at some moment between these two. */
  readonly askedAtMs: number;
  readonly receivedAtMs: number;
  /** False if the printer may have restarted, or has yet to read what was sent. */
  readonly isCaughtUp: boolean;
  /** Set if the printer fell silent before this reply, and did not say that it was busy. */
  readonly silence?: 'queries-ignored' | 'queries-delayed';
}

export interface ConnectionHost {
  /** Reads a status reply as the settings say. */
  decode(reply: Iterable<number>): PrinterStatus;
  /** How long the printer may stay silent because it is printing. 0 if it is known to answer meanwhile. */
  allowedSilenceMs(): number;
  /** A query went out while another was unanswered, and both have now been answered, or one never was. */
  onOverlap(wasAnswered: boolean): void;
  onReading(reading: Reading): void;
}

/** An open channel to a printer, over which pages can be sent and followed. */
export interface Connection {
  readonly channel: Channel;
  /** The latest status that the printer gave. */
  readonly status: PrinterStatus | undefined;
  /** How often replies were given up for lost. Page data may have been lost with them. */
  readonly resyncs: number;
  /** The last query is too long ago, as after the tab was frozen. The printer may have slept or restarted since. */
  readonly isQueryOverdue: boolean;
  /** How many queries went out overdue, and so may have had to wake the printer. */
  readonly overdueQueries: number;
  readonly isAwaitingReply: boolean;
  /** Page data that may still be in the printer's receive buffer. */
  readonly bufferedBytes: number;
  /** When the latest status came. */
  readonly lastReplyAtMs: number;
  /** Sends whole commands, which `nextStatus` then accounts for. The printer may take `extraMs` over them. */
  send(commands: Uint8Array, extraMs?: number, isPrintCommand?: boolean): void;
  /** Sends bytes that may hold queries of their own, and skips their replies. */
  sendRaw(bytes: Uint8Array, extraMs: number): Promise<void>;
  /** The status after the oldest commands not yet accounted for, or else the status now. */
  nextStatus(): Promise<PrinterStatus>;
  /** The status now. For use between jobs. */
  check(): Promise<PrinterStatus>;
  askFirmware(): Promise<string | undefined>;
}
