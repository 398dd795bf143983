import type { Environment } from '../runtime/environment.ts';
import type { Release } from '../runtime/locks.ts';
import { Alarm } from '../runtime/timing.ts';
import { Emitter } from '../runtime/emitter.ts';
import type { PrinterReport } from './printer-report.ts';
import { PLAIN_VERSION } from './stored-job.ts';

/** This prefix and a queue's name make the name of its channel, and of the lock that its leader holds. */
export const QUEUE_PREFIX = 'sato-printer:spool:';

const HELLO_EVERY_MS = 1500;
/** Hellos are counted and not timed, since a tab that has itself been frozen must not blame the leader for the gap. */
const MAX_UNANSWERED_HELLOS = 2;
const STALLED: PrinterReport = { state: 'waiting', waitingFor: 'other-tab' };

/** Tabs of every release share the channel, and 0.1.0 takes any other `type` for a report. So add only fields. */
type TabMessage =
  | { type: 'jobs-changed'; sequences?: readonly number[] }
  | { type: 'hello'; isCarryOn?: boolean; versionToLead?: number }
  | { type: 'report'; report?: PrinterReport; version?: number };

export type Channel = Pick<BroadcastChannel, 'postMessage' | 'onmessage'>;

/** What the tabs that share a queue tell each other. The one that has the printer is the leader. */
export class Tabs {
  readonly reportChanged = new Emitter();
  /** Another tab has changed these jobs, or, with none named, any of them. */
  readonly jobsChanged = new Emitter<[sequences?: readonly number[]]>();
  /** A person, in any tab, wants the printer's request to wait ignored. */
  readonly carryOnAsked = new Emitter();
  /** A tab of a newer release has said that it waits to lead. */
  readonly newerTabAsked = new Emitter();
  /** How the printer is doing, while this page leads. */
  ownReport: PrinterReport | undefined;
  /** A tab of 0.1.0 or 0.2.0 has had the printer since this page opened. */
  hasEarlyReleaseLed = false;
  readonly #version: number;
  readonly #lockName: string;
  readonly #channel: Channel;
  readonly #environment: Environment;
  #remoteReport: PrinterReport | undefined;
  #leaderVersion = PLAIN_VERSION;
  #neededVersion = PLAIN_VERSION;
  #newerTabHeardAtMs = -Infinity;
  #waitsToLead = 0;
  #unansweredHellos = 0;
  #isWatching = false;

  constructor(queue: string, version: number, channel: Channel, environment: Environment) {
    this.#version = version;
    this.#lockName = QUEUE_PREFIX + queue;
    this.#channel = channel;
    this.#environment = environment;
    channel.onmessage = ({ data }: MessageEvent<TabMessage>) => this.#receive(data);
    this.#post({ type: 'hello' });
  }

  /** What the other tab that leads has said. If all is well there, but it is too old for the next job, this says so. */
  get remoteReport(): PrinterReport | undefined {
    const report = this.#remoteReport;
    const isFree = report?.state === 'ready' || report?.waitingFor === 'newer-job';
    if (!isFree || this.#leaderVersion >= this.#neededVersion) return report;
    const waitingFor = this.#version >= this.#neededVersion ? 'older-tab' : 'newer-job';
    return { state: 'waiting', model: report.model, waitingFor };
  }

  /** A tab that has stopped asking may have been frozen, and must not be handed the printer. */
  get isNewerTabWaiting(): boolean {
    return this.#environment.clock.nowMs() - this.#newerTabHeardAtMs < MAX_UNANSWERED_HELLOS * HELLO_EVERY_MS;
  }

  /** Says which version the job needs whose turn it is. */
  expectVersion(version = PLAIN_VERSION): void {
    this.#neededVersion = version;
  }

  /** Resolves when this page is the leader, or with nothing if the signal aborts first. */
  async lead(signal: AbortSignal): Promise<Release | undefined> {
    this.#waitsToLead++;
    this.#greet();
    void this.#watchLeader();
    try {
      return await this.#environment.locks.acquire(this.#lockName, signal);
    } finally {
      this.#waitsToLead--;
    }
  }

  share(report: PrinterReport | undefined): void {
    if (JSON.stringify(report) === JSON.stringify(this.ownReport)) return;
    this.ownReport = report;
    this.#remoteReport = undefined;
    this.#post({ type: 'report', report, version: this.#version });
    this.reportChanged.emit();
  }

  announceJobs(sequences?: readonly number[]): void {
    this.#post({ type: 'jobs-changed', sequences });
  }

  askToCarryOn(): void {
    if (this.ownReport) this.carryOnAsked.emit();
    else this.#post({ type: 'hello', isCarryOn: true });
  }

  /** A leader that is closed, frozen or held up by a dialog cannot say so. It shows by leaving hellos unanswered. */
  async #watchLeader(): Promise<void> {
    if (this.#isWatching) return;
    this.#isWatching = true;
    this.#unansweredHellos = 0;
    while (this.#waitsToLead > 0 || this.#remoteReport) {
      await new Alarm(this.#environment.clock).sleep(HELLO_EVERY_MS);
      if (this.#unansweredHellos >= MAX_UNANSWERED_HELLOS) await this.#reportSilence();
      this.#unansweredHellos = this.ownReport ? 0 : this.#unansweredHellos + 1;
      if (!this.ownReport) this.#greet();
    }
    this.#isWatching = false;
  }

  /** The browser frees the lock of a tab that has closed, and not that of one that has stalled. */
  async #reportSilence(): Promise<void> {
    const isHeld = await this.#environment.locks.isHeld(this.#lockName).catch(() => false);
    if (this.#unansweredHellos > 0 && !this.ownReport) this.#setRemoteReport(isHeld ? STALLED : undefined);
  }

  #setRemoteReport(report: PrinterReport | undefined, version = this.#leaderVersion): void {
    if (version === this.#leaderVersion && JSON.stringify(report) === JSON.stringify(this.#remoteReport)) return;
    this.#leaderVersion = version;
    this.#remoteReport = report;
    void this.#watchLeader();
    this.reportChanged.emit();
    // The leader may be a new one, and the last may have died before it announced a change.
    this.jobsChanged.emit();
  }

  #greet(): void {
    this.#post({ type: 'hello', versionToLead: this.#waitsToLead > 0 ? this.#version : undefined });
  }

  #post(message: TabMessage): void {
    this.#channel.postMessage(message);
  }

  #receive(message: TabMessage): void {
    if (message.type === 'jobs-changed') this.jobsChanged.emit(message.sequences);
    if (message.type === 'hello' && (message.versionToLead ?? 0) > this.#version) {
      this.#newerTabHeardAtMs = this.#environment.clock.nowMs();
      this.newerTabAsked.emit();
    }
    if (message.type === 'hello' && this.ownReport) {
      if (message.isCarryOn) this.carryOnAsked.emit();
      this.#post({ type: 'report', report: this.ownReport, version: this.#version });
    }
    if (message.type === 'report') {
      this.#unansweredHellos = 0;
      this.hasEarlyReleaseLed ||= message.version === undefined;
      this.#setRemoteReport(message.report, message.version ?? PLAIN_VERSION);
    }
  }
}
