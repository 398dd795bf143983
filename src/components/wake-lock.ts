/**
 * Keeps the screen on until the returned function is called. Chrome on Android freezes a page a minute after the screen
 * goes off, which would stop a batch. Where the browser has no wake lock, or refuses one, this does nothing.
 */
export function keepScreenOn(): () => void {
  let request: Promise<WakeLockSentinel | undefined> | undefined;
  const release = (): void => void request?.then((lock) => lock?.release()).catch(() => {});
  // The browser drops the lock whenever the page is hidden, so it is asked for again on each return.
  const acquire = (): void => {
    release();
    request = document.hidden ? undefined : navigator.wakeLock?.request('screen').catch(() => undefined);
  };
  acquire();
  document.addEventListener('visibilitychange', acquire);
  return () => {
    document.removeEventListener('visibilitychange', acquire);
    release();
  };
}
