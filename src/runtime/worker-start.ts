export interface StartedWorker {
  readonly worker: Worker;
  /** The name of the lock that the worker holds for as long as it lives. */
  readonly lockName: string | undefined;
}

let selfHostedBaseUrl: string | undefined;

/**
 * Names a folder that holds copies of `raster.worker.js`, `barcode.worker.js` and `pdf.worker.js`. Only a page that
 * loads the library from another origin and forbids blob workers needs it. Call it before the first print.
 */
export function setWorkerBaseUrl(url: string | URL): void {
  selfHostedBaseUrl = String(url).replace(/\/?$/, '/');
}

function startFrom(url: string): Promise<StartedWorker> {
  return new Promise((resolve, reject) => {
    const worker = new Worker(url, { type: 'module' });
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      reject(new Error(event.message));
    };
    worker.onmessage = ({ data: { lockName } }: MessageEvent<Partial<StartedWorker>>) => resolve({ worker, lockName });
  });
}

/** Resolves once the worker has answered, however long it takes to download. Rejects if it is forbidden or missing. */
export async function startWorker(name: string, bundledUrl: string): Promise<StartedWorker> {
  const url = new URL(selfHostedBaseUrl ? `${selfHostedBaseUrl}${name}.worker.js` : bundledUrl, location.href);
  if (url.origin === location.origin) return startFrom(url.href);
  // A worker must come from the page's own origin, but may import from any.
  const blobUrl = URL.createObjectURL(new Blob([`import ${JSON.stringify(url.href)};`], { type: 'text/javascript' }));
  return startFrom(blobUrl).finally(() => URL.revokeObjectURL(blobUrl));
}
