import { errorName } from '../model/error.ts';

export type Release = () => void;

/** Named locks that one holder at a time can take. */
export interface Locks {
  /** Waits until the signal aborts; with no signal, tries once. Resolves with nothing if the lock was not had. */
  acquire(name: string, waitUntil?: AbortSignal): Promise<Release | undefined>;
  /** This only looks. Taking the lock to find out would make it seem held to another who looks. */
  isHeld(name: string): Promise<boolean>;
}

/**
 * Shared by the tabs of an origin. The browser frees a lock when its tab closes or crashes. Where site data is blocked
 * it refuses every request, and `fallback` stands in: the system still lets only one tab open a port.
 */
function webLocks(manager: LockManager, fallback: Locks): Locks {
  const request: Locks['acquire'] = (name, signal) =>
    new Promise((resolve, reject) => {
      manager
        .request(name, signal ? { signal } : { ifAvailable: true }, (lock) =>
          lock ? new Promise<void>((release) => resolve(release)) : resolve(undefined),
        )
        .catch((error: Error) => (signal?.aborted ? resolve(undefined) : reject(error)));
    });
  return {
    acquire: (name, signal) =>
      request(name, signal).catch((error: unknown) => {
        if (errorName(error) !== 'SecurityError') throw error;
        return fallback.acquire(name, signal);
      }),
    async isHeld(name) {
      try {
        const { held = [] } = await manager.query();
        return held.some((lock) => lock.name === name);
      } catch {
        return fallback.isHeld(name);
      }
    },
  };
}

/** For where there are no Web Locks, and so no other tabs that could reach the port. */
export function localLocks(): Locks {
  const queues = new Map<string, (() => void)[]>();
  const release = (name: string): void => {
    const next = queues.get(name)?.shift();
    if (next) next();
    else queues.delete(name);
  };
  return {
    isHeld: (name) => Promise.resolve(queues.has(name)),
    acquire: (name, signal) =>
      new Promise((resolve) => {
        const grant = (): void => resolve(() => release(name));
        const queue = queues.get(name);
        if (!queue) {
          queues.set(name, []);
          return grant();
        }
        if (!signal || signal.aborted) return resolve(undefined);
        queue.push(grant);
        signal.addEventListener('abort', () => {
          if (queue.includes(grant)) queue.splice(queue.indexOf(grant), 1);
          resolve(undefined);
        });
      }),
  };
}

let fallbackLocks: Locks | undefined;

export function defaultLocks(): Locks {
  const manager = (globalThis.navigator as Navigator | undefined)?.locks;
  fallbackLocks ??= localLocks();
  return manager ? webLocks(manager, fallbackLocks) : fallbackLocks;
}
