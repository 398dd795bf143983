export type Release = () => void;

/** Named locks that one holder at a time can take. */
export interface Locks {
  /** Waits until the signal aborts; with no signal, tries once. Resolves with nothing if the lock was not had. */
  acquire(name: string, waitUntil?: AbortSignal): Promise<Release | undefined>;
}

/** Shared by the tabs of an origin. The browser frees a lock when its tab closes or crashes. */
function webLocks(manager: LockManager): Locks {
  return {
    acquire: (name, signal) =>
      new Promise((resolve, reject) => {
        manager
          .request(name, signal ? { signal } : { ifAvailable: true }, (lock) =>
            lock ? new Promise<void>((release) => resolve(release)) : resolve(undefined),
          )
          .catch((error: Error) => (signal?.aborted ? resolve(undefined) : reject(error)));
      }),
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
  return manager ? webLocks(manager) : (fallbackLocks ??= localLocks());
}
