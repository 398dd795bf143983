import type { Clock } from '../model/clock.ts';
import type { PrinterPort } from '../model/port.ts';
import { systemClock } from '../runtime/system-clock.ts';
import { defaultLocks, type Locks } from './locks.ts';

interface DeviceEvents {
  addEventListener(type: 'connect', listener: () => void): void;
  removeEventListener(type: 'connect', listener: () => void): void;
}

/** Everything that the link takes from the browser, so that a test can hand in its own. */
export interface Environment {
  readonly clock: Clock;
  readonly locks: Locks;
  readonly serial?: Partial<DeviceEvents> & { getPorts(): Promise<PrinterPort[]> };
  readonly usb?: Partial<DeviceEvents> & { getDevices(): Promise<USBDevice[]> };
  /** Holds the saved printers. */
  readonly storage?: Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>;
}

function localStorageIfAllowed(): Storage | undefined {
  try {
    return globalThis.localStorage;
  } catch {
    // Merely reading the property throws where site data is blocked.
    return undefined;
  }
}

export function browserEnvironment(): Environment {
  const { serial, usb } = (globalThis.navigator as Navigator | undefined) ?? {};
  return { clock: systemClock, locks: defaultLocks(), serial, usb, storage: localStorageIfAllowed() };
}
