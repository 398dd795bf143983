import { browserEnvironment } from '../runtime/environment.ts';

const KEY_PREFIX = 'sato-printer:app:';

export function recall(key: string): string | undefined {
  return browserEnvironment().storage?.getItem(KEY_PREFIX + key) ?? undefined;
}

/** For conveniences only: where storage is full or blocked, the value is quietly not kept. */
export function remember(key: string, value: string): void {
  try {
    browserEnvironment().storage?.setItem(KEY_PREFIX + key, value);
  } catch {
    // The app works without it.
  }
}
