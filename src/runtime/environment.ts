import type { Clock } from '../model/clock.ts';
import type { PrinterPort } from '../model/port.ts';
import { systemClock } from './system-clock.ts';
import { defaultLocks, type Locks } from './locks.ts';

interface EventSource<Type> {
  addEventListener(type: Type, listener: () => void, options: { signal: AbortSignal }): void;
}

/** Everything that the link takes from the browser, so that a test can hand in its own. */
export interface Environment {
  readonly clock: Clock;
  readonly locks: Locks;
  readonly serial?: Partial<EventSource<'connect'>> & { getPorts(): Promise<PrinterPort[]> };
  readonly usb?: Partial<EventSource<'connect'>> & { getDevices(): Promise<USBDevice[]> };
  /** Holds the saved printers. */
  readonly storage?: Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'key' | 'length'>;
  /** The browser refuses this site its storage. */
  readonly isStorageBlocked?: boolean;
  /** The browser lists only the ports that were picked since the page loaded, as Firefox does. */
  readonly forgetsPorts?: boolean;
  /** Absent in a worker, and in Node. */
  readonly page?: EventSource<'visibilitychange'> & { readonly hidden: boolean };
  readonly window?: EventSource<'pagehide'>;
}

function localStorageIfAllowed(): Pick<Environment, 'storage' | 'isStorageBlocked'> {
  try {
    return { storage: globalThis.localStorage };
  } catch {
    // Merely reading the property throws where site data is blocked.
    return { isStorageBlocked: true };
  }
}

export function browserEnvironment(): Environment {
  const { serial, usb, userAgent = '' } = (globalThis.navigator as Navigator | undefined) ?? {};
  return {
    clock: systemClock,
    locks: defaultLocks(),
    serial,
    usb,
    ...localStorageIfAllowed(),
    forgetsPorts: userAgent.includes('Firefox/'),
    page: globalThis.document,
    window: globalThis.window,
  };
}
