// Small conveniences. Where storage is full or blocked they are quietly not kept, and the app works without them.
import { Emitter } from '../../runtime/emitter.ts';

const KEY_PREFIX = 'sato-printer:app:';

/** Fires with a key, when this tab or another has changed what `recall` gives for it. */
const preferenceChanged = new Emitter<[key: string]>();

let isListening = false;

/** Even naming `localStorage` throws where the browser blocks it. */
function quietly<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** A preference that every tab shares. */
export function recall(key: string): string | undefined {
  if (!isListening) {
    isListening = true;
    globalThis.addEventListener?.('storage', ({ key: changed }) => {
      if (changed?.startsWith(KEY_PREFIX)) preferenceChanged.emit(changed.slice(KEY_PREFIX.length));
    });
  }
  return quietly(() => localStorage.getItem(KEY_PREFIX + key)) ?? undefined;
}

/** `undefined` forgets it. */
export function remember(key: string, value: string | undefined): void {
  if (value === recall(key)) return;
  quietly(() =>
    value === undefined ? localStorage.removeItem(KEY_PREFIX + key) : localStorage.setItem(KEY_PREFIX + key, value),
  );
  preferenceChanged.emit(key);
}

/** What this tab alone remembers, until it is closed. */
export function recallInTab(key: string): string | undefined {
  return quietly(() => sessionStorage.getItem(KEY_PREFIX + key)) ?? undefined;
}

export function rememberInTab(key: string, value: string): void {
  quietly(() => sessionStorage.setItem(KEY_PREFIX + key, value));
}
