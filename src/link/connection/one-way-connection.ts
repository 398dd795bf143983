import type { PrinterStatus } from '../../slcs/replies.ts';
import type { Channel } from './channel.ts';
import type { Connection, ConnectionHost } from './connection.ts';
import { linkError } from '../errors.ts';

/** Nothing says how fast the printer takes data, so it gets less than the cable could carry. */
const CABLE_TIME_MARGIN = 1.25;
const TICK_MS = 20;
/** How long a port may refuse to take our bytes. */
const MAX_BLOCKED_MS = 30_000;

/**
 * The connection for `confirmation: 'time'`. It asks nothing, and gives an all-clear status once the data has had time
 * to arrive.
 */
export class OneWayConnection implements Connection {
  readonly channel: Channel;
  readonly resyncs = 0;
  readonly isQueryOverdue = false;
  readonly overdueQueries = 0;
  status: PrinterStatus | undefined;
  bufferedBytes = 0;
  lastReplyAtMs = -Infinity;
  readonly #host: ConnectionHost;
  #arrivesAtMs: number;

  /** `backlogMs` is the time that bytes already sent still need. */
  constructor(channel: Channel, host: ConnectionHost, backlogMs: number) {
    this.channel = channel;
    this.#host = host;
    this.#arrivesAtMs = channel.clock.nowMs() + backlogMs;
  }

  get isAwaitingReply(): boolean {
    return this.bufferedBytes > 0;
  }

  send(commands: Uint8Array): void {
    const { channel } = this;
    channel.send(commands);
    this.bufferedBytes += commands.length;
    const startMs = Math.max(this.#arrivesAtMs, channel.clock.nowMs());
    this.#arrivesAtMs = startMs + channel.cableMs(commands.length) * CABLE_TIME_MARGIN;
  }

  async sendRaw(bytes: Uint8Array): Promise<void> {
    this.send(bytes);
    await this.nextStatus();
  }

  async nextStatus(): Promise<PrinterStatus> {
    const { channel } = this;
    const { clock } = channel;
    const askedAtMs = clock.nowMs();
    do {
      if (clock.nowMs() > Math.max(askedAtMs, this.#arrivesAtMs) + MAX_BLOCKED_MS) throw linkError('no-answer');
      await channel.rest(Math.max(TICK_MS, this.#arrivesAtMs - clock.nowMs()));
      channel.take();
    } while (clock.nowMs() < this.#arrivesAtMs || channel.pendingWrites > 0);

    this.bufferedBytes = 0;
    this.lastReplyAtMs = clock.nowMs();
    const status = this.#host.decode([]);
    this.status = status;
    this.#host.onReading({ status, askedAtMs, receivedAtMs: this.lastReplyAtMs, isCaughtUp: !channel.isHeldOff });
    return status;
  }

  check(): Promise<PrinterStatus> {
    return this.nextStatus();
  }

  askFirmware(): Promise<undefined> {
    return Promise.resolve(undefined);
  }
}
