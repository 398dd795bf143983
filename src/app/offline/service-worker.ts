import { PrecacheController, PrecacheRoute, type PrecacheEntry } from 'workbox-precaching';
import { registerRoute, setDefaultHandler } from 'workbox-routing';
import { keepShare, SHARE_PATH } from '../files/handed-over.ts';

interface WorkerEvent {
  readonly data?: { readonly type?: string };
  waitUntil(work: Promise<unknown>): void;
}

/** What this file uses of a service worker's scope. TypeScript cannot have those types beside the DOM's. */
declare const self: {
  readonly __WB_MANIFEST: PrecacheEntry[];
  readonly registration: ServiceWorkerRegistration;
  readonly clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate' | 'message', listener: (event: WorkerEvent) => void): void;
};

const precache = new PrecacheController();
const RETIRED_CACHE = `retired-${self.registration.scope}`;

/** Tabs of the outgoing release may still load its files, so those are kept until the release after this one. */
async function retireOutgoingFiles(): Promise<void> {
  await caches.delete(RETIRED_CACHE);
  const [current, retired] = await Promise.all([caches.open(precache.strategy.cacheName), caches.open(RETIRED_CACHE)]);
  const wanted = new Set(precache.getURLsToCacheKeys().values());
  for (const request of await current.keys()) {
    const response = wanted.has(request.url) ? undefined : await current.match(request);
    if (!response) continue;
    await retired.put(request, response);
    await current.delete(request);
  }
}

precache.addToCacheList(self.__WB_MANIFEST);
// The query only picks a mode, such as `?kiosk`: the page is the same.
registerRoute(new PrecacheRoute(precache, { ignoreURLParametersMatching: [/./] }));
registerRoute(
  new URL(SHARE_PATH, self.registration.scope).href,
  ({ request }) => keepShare(request, self.registration.scope),
  'POST',
);
setDefaultHandler(async ({ request }) => {
  // Chromium sends requests while we are still activating, when an outgoing file may not have been moved yet.
  for (const cacheName of [precache.strategy.cacheName, RETIRED_CACHE]) {
    // Workbox keeps a file whose name has no hash under its address plus `?__WB_REVISION__=`.
    const outgoing = await caches.match(request, { cacheName, ignoreSearch: true });
    if (outgoing) return outgoing;
  }
  return fetch(request);
});

self.addEventListener('install', (event) => void precache.install(event));
self.addEventListener('activate', (event) =>
  event.waitUntil(retireOutgoingFiles().finally(() => self.clients.claim())),
);
self.addEventListener('message', ({ data }) => {
  if (data?.type === 'SKIP_WAITING') void self.skipWaiting();
});
