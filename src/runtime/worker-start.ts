const START_TIMEOUT_MS = 10_000;

export interface StartedWorker {
  readonly worker: Worker;
  /** Of the lock that the worker holds for as long as it lives. */
  readonly lockName: string | undefined;
}

let selfHostedBaseUrl: string | undefined;

/**
 * Names a folder that holds copies of `raster.worker.js` and `barcode.worker.js`. Only a page that loads the library
 * from another origin and forbids blob workers needs it. Call it before the first print.
 */
export function setWorkerBaseUrl(url: string | URL): void {
  selfHostedBaseUrl = String(url).replace(/\/?$/, '/');
}

function startFrom(url: string): Promise<StartedWorker | undefined> {
  return new Promise((resolve) => {
    const worker = new Worker(url, { type: 'module' });
    const giveUp = (): void => {
      clearTimeout(timer);
      worker.terminate();
      resolve(undefined);
    };
    const timer = setTimeout(giveUp, START_TIMEOUT_MS);
    worker.onerror = (event) => {
      event.preventDefault();
      giveUp();
    };
    worker.onmessage = ({ data: { lockName } }: MessageEvent<Partial<StartedWorker>>) => {
      clearTimeout(timer);
      resolve({ worker, lockName });
    };
  });
}

/** Resolves once the worker has answered, or with nothing where it is forbidden, missing or unsupported. */
export async function startWorker(name: string, bundledUrl: string): Promise<StartedWorker | undefined> {
  if (typeof Worker === 'undefined') return undefined;
  let blobUrl: string | undefined;
  try {
    const url = new URL(selfHostedBaseUrl ? `${selfHostedBaseUrl}${name}.worker.js` : bundledUrl, location.href);
    if (url.origin === location.origin) return await startFrom(url.href);
    // A worker must come from the page's own origin, but may import from any.
    blobUrl = URL.createObjectURL(new Blob([`import ${JSON.stringify(url.href)};`], { type: 'text/javascript' }));
    return await startFrom(blobUrl);
  } catch {
    return undefined;
  } finally {
    if (blobUrl) URL.revokeObjectURL(blobUrl);
  }
}
