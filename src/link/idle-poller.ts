import type { Environment } from '../runtime/environment.ts';
import { Alarm } from '../runtime/timing.ts';
import { backOffMs } from './pacing.ts';

/** What the link is doing between jobs, which sets how often the printer is asked. */
export type IdleState = 'following-page' | 'ready' | 'troubled' | 'disconnected';

/**
 * The gaps between polls while the printer is in use. The first is short enough to catch the smallest label as it is
 * reprinted.
 */
const ALERT_POLL_MS = { 'following-page': 25, ready: 500, troubled: 500 };
/**
 * The gaps once the printer has been left alone. A person who mends a fault should still not wait long for the screen
 * to follow.
 */
const RESTING_POLL_MS = { 'following-page': 250, ready: 60_000, troubled: 5000, disconnected: 60_000 };
const HIDDEN_POLL_MS = 60_000;
const ALERT_FOR_MS = 120_000;
const ALERT_WHILE_HIDDEN_MS = 2000;

interface PollerHost {
  state(): IdleState;
  /** Asks for status, connecting first if need be. Never fails. */
  poll(): Promise<void>;
}

/** Polls status between jobs, and reconnects. It does so rarely when nobody is printing, to spare the battery. */
export class IdlePoller {
  readonly #environment: Environment;
  readonly #host: PollerHost;
  readonly #alarm: Alarm;
  #running: AbortController | undefined;
  #lastActivityAtMs = 0;
  #isPollDue = false;

  constructor(environment: Environment, host: PollerHost) {
    this.#environment = environment;
    this.#host = host;
    this.#alarm = new Alarm(environment.clock);
  }

  start(): void {
    const { serial, usb, page } = this.#environment;
    this.#running = new AbortController();
    const { signal } = this.#running;
    const pollNow = (): void => {
      this.#isPollDue = true;
      this.noteActivity();
    };
    for (const devices of [serial, usb]) devices?.addEventListener?.('connect', pollNow, { signal });
    page?.addEventListener('visibilitychange', () => page.hidden || pollNow(), { signal });
    this.noteActivity();
    void this.#pollUntil(signal);
  }

  stop(): void {
    this.#running?.abort();
  }

  /** Brings polling back to its full rate. */
  noteActivity(): void {
    this.#lastActivityAtMs = this.#environment.clock.nowMs();
    this.#alarm.wake();
  }

  async #pollUntil(signal: AbortSignal): Promise<void> {
    const { clock } = this.#environment;
    let failures = 0;
    let lastPollAtMs = clock.nowMs();
    while (!signal.aborted) {
      // Being woken only means that the time of the next poll must be worked out again.
      const restMs = lastPollAtMs + this.#pollGapMs(failures) - clock.nowMs();
      if (!this.#isPollDue && (await this.#alarm.sleep(restMs, signal))) continue;
      this.#isPollDue = false;
      await this.#host.poll();
      lastPollAtMs = clock.nowMs();
      failures = this.#host.state() === 'disconnected' ? failures + 1 : 0;
    }
  }

  #pollGapMs(failures: number): number {
    const { clock, page } = this.#environment;
    const state = this.#host.state();
    const idleMs = clock.nowMs() - this.#lastActivityAtMs;
    const isHidden = (page?.hidden ?? false) && state !== 'following-page';
    if (idleMs > (isHidden ? ALERT_WHILE_HIDDEN_MS : ALERT_FOR_MS)) {
      return isHidden ? HIDDEN_POLL_MS : RESTING_POLL_MS[state];
    }
    if (state !== 'disconnected') return ALERT_POLL_MS[state];
    return failures > 0 ? backOffMs(failures) : ALERT_POLL_MS.ready;
  }
}
