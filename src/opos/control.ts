import type { Link } from '../link/link.ts';
import { misuse, OposError, toOposError } from '../model/error.ts';
import { timeSlicer } from '../runtime/system-clock.ts';
import { Mutex } from '../runtime/mutex.ts';
import type { CallSettings } from './call-settings.ts';
import * as OPOS from './constants.ts';
import { Device } from './device.ts';
import { openLink, type OpenOptions } from '../link/open-link.ts';

/** The state that a call or a write requires. */
export type Need = 'open' | 'claim' | 'enabled';

const CLOSED_STRING = '[Error]';

function closedError(): OposError {
  return new OposError('closed', 'The printer is closed. Call open first.');
}

function unclaimedError(isClaimedElsewhere: boolean): OposError {
  return isClaimedElsewhere
    ? new OposError('claimed', 'Another tab or program object has claimed the printer.')
    : new OposError('not-claimed', 'The printer is not claimed. Call claimDevice first.');
}

function disabledError(): OposError {
  return new OposError('disabled', 'The printer is not enabled. Set deviceEnabled to true first.');
}

/** What every method and property of `PosPrinter` has in common: call order, state checks and result codes. */
export class Control {
  device: Device | undefined;
  lastError: OposError | undefined;
  openResult = OPOS.OPOS_SUCCESS;
  readonly #target: EventTarget;
  readonly #mutex = new Mutex();
  readonly #yieldIfDue = timeSlicer();
  #claiming = new AbortController();

  constructor(target: EventTarget) {
    this.#target = target;
  }

  open(target: string | OpenOptions | Link): Promise<number> {
    return this.#inTurn(async () => {
      this.openResult = OPOS.OPOS_OR_ALREADYOPEN;
      if (this.device) misuse('The printer is open already.');
      this.openResult = typeof target === 'string' ? OPOS.OPOS_OR_REGBADNAME : OPOS.OPOS_ORS_CONFIG;
      const name = typeof target === 'string' ? target : '';
      this.device = new Device(await openLink(target), name, this.#target, this.#mutex);
      this.openResult = OPOS.OPOS_SUCCESS;
    });
  }

  claim(timeoutMs: () => number): Promise<number> {
    const { signal } = this.#claiming;
    return this.call('open', (device) => device.takeClaim(timeoutMs(), signal));
  }

  close(): Promise<number> {
    return this.callEndingWaits('open', async (device) => {
      await device.release();
      this.device = undefined;
    });
  }

  /** Like `call`, but the calls before it may no longer wait for a claim, a person or a lost printer. */
  callEndingWaits(need: Need, method: (device: Device) => unknown): Promise<number> {
    this.#claiming.abort();
    this.#claiming = new AbortController();
    const allowWaits = this.device?.endWaits();
    const result = this.call(need, method);
    if (allowWaits) void this.#mutex.run(allowWaits);
    return result;
  }

  /** Runs a method after those called before it, with the properties as they are now. */
  call(need: Need, method: (device: Device, settings: CallSettings) => unknown): Promise<number> {
    const { claim, isEnabled, settings } = this.device ?? {};
    return this.#inTurn(async () => {
      const { device } = this;
      if (!device) throw closedError();
      if (need !== 'open' && !device.claim) throw unclaimedError(await device.link.isClaimedElsewhere());
      if (need === 'enabled' && !(isEnabled && claim === device.claim)) throw disabledError();
      await method(device, settings ?? device.settings);
    });
  }

  write(need: Need, assign: (device: Device) => void): void {
    const { device } = this;
    try {
      if (!device) throw closedError();
      if (need !== 'open' && !device.claim) throw unclaimedError(device.link.seemsClaimedElsewhere);
      if (need === 'enabled' && !device.isEnabled) throw disabledError();
      assign(device);
      this.lastError = undefined;
    } catch (error) {
      throw this.#recordFailure(error);
    }
  }

  // Reading never fails. While closed, OPOS gives each type one fixed value.

  number(read: (device: Device) => number): number {
    return this.device ? read(this.device) : 0;
  }

  boolean(read: (device: Device) => boolean | undefined): boolean {
    return (this.device && read(this.device)) ?? false;
  }

  string(read: (device: Device) => string): string {
    return this.device ? read(this.device) : CLOSED_STRING;
  }

  #recordFailure(error: unknown): OposError {
    this.lastError = toOposError(error);
    return this.lastError;
  }

  #inTurn(method: () => Promise<void>): Promise<number> {
    return this.#mutex.run(async () => {
      // Buffered calls wait for nothing, so a long run of them would hold up the page.
      await this.#yieldIfDue();
      try {
        await method();
        this.lastError = undefined;
        return OPOS.OPOS_SUCCESS;
      } catch (error) {
        throw this.#recordFailure(error);
      }
    });
  }
}
