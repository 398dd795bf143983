// Files that the system hands to the installed app: from Android's share sheet, or opened from a desktop's file manager.
// The manifest in .tools/app-build.ts names the address and the fields.

interface LaunchQueue {
  setConsumer(consumer: (launch: { readonly files: readonly FileSystemFileHandle[] }) => void): void;
}

export const SHARE_PATH = 'share';
/** This query parameter marks a page that a share has opened. */
const SHARED_QUERY = 'shared';
const SHARE_CACHE = 'sato-printer-shared';

/** In the service worker: a share arrives as a posted form, which is kept until the page that it opens takes it. */
export async function keepShare(request: Request, scope: string): Promise<Response> {
  try {
    await (await caches.open(SHARE_CACHE)).put(new URL(SHARE_PATH, scope), new Response(await request.formData()));
  } catch {
    // The page finds nothing kept, and says so.
  }
  return Response.redirect(new URL(`./?${SHARED_QUERY}#files`, scope), 303);
}

/** Nothing unless a share opened this page. A reload does not bring the share back, so it is not printed twice. */
export async function takeShare(): Promise<{ files: File[]; text: string } | undefined> {
  const address = new URL(location.href);
  if (!address.searchParams.has(SHARED_QUERY)) return undefined;
  address.searchParams.delete(SHARED_QUERY);
  history.replaceState(history.state, '', address);
  const cache = await caches.open(SHARE_CACHE);
  const key = new URL(SHARE_PATH, address);
  const form = await (await cache.match(key))?.formData();
  await cache.delete(key);
  const text = form?.get('text');
  return {
    files: form?.getAll('files').filter((file) => file instanceof File) ?? [],
    text: typeof text === 'string' ? text : '',
  };
}

/** `open` is given the files that the app was started with, now and whenever more are opened in this window. */
export function onLaunch(open: (files: Promise<File[]>) => unknown): void {
  (globalThis as { launchQueue?: LaunchQueue }).launchQueue?.setConsumer(({ files }) => {
    if (files.length > 0) open(Promise.all(files.map((handle) => handle.getFile())));
  });
}
