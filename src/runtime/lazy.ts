import { msg } from '../messages/message.ts';
import { messageOf, OposError } from '../model/error.ts';

/** Chrome and Firefox end the message of a failed import with the module's address. */
const FAILED_MODULE_URL = /dynamically imported module: (\S+)$/;

let retries = 0;

async function importAfresh<Module>(importModule: () => Promise<Module>): Promise<Module> {
  try {
    return await importModule();
  } catch (error) {
    const address = FAILED_MODULE_URL.exec(messageOf(error))?.[1];
    if (!address) throw error;
    // A browser remembers a failed import for the life of the page, but not under another query.
    const url = new URL(address);
    url.searchParams.set('retry', String(++retries));
    return (await import(/* @vite-ignore */ /* webpackIgnore: true */ url.href)) as Module;
  }
}

/**
 * Loads a module on first use. A failure is a clear error, and the next call tries again.
 * `importModule` must be a bare `() => import(...)` of a file of ours.
 */
export function lazy<Module>(what: string, importModule: () => Promise<Module>): () => Promise<Module> {
  let loading: Promise<Module> | undefined;
  return () =>
    (loading ??= importAfresh(importModule).catch((cause: unknown) => {
      loading = undefined;
      // eslint-disable-next-line messages/no-bare-words -- The part's name helps only a programmer.
      const message = `Could not load ${what}. Check the network connection and print again.`;
      const wording = msg('A part of the program did not load. Check the network connection and print again.');
      throw new OposError('load-failed', message, { cause, wording });
    }));
}
