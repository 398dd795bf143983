/** Chrome on Android freezes a page that has been hidden for a minute, whatever ports and locks it holds. */
const LET_GO_AFTER_MS = 45_000;
/** A page whose timers still run this long after that has not been frozen. */
const LOOK_FOR_WORK_EVERY_MS = 20_000;

/** A large tablet asks for desktop sites, and calls itself a Linux PC. Few of those have a touch screen and no mouse. */
export function mayBeAndroid(): boolean {
  const { userAgent } = navigator;
  if (/Android/.test(userAgent)) return true;
  // Only Android has the Contact Picker.
  return /Linux/.test(userAgent) && ('contacts' in navigator || matchMedia('(pointer: coarse)').matches);
}

export interface PrinterHolder {
  letGo(): void;
  takeBack(): void;
  hasWork(): boolean;
}

/**
 * Lets go of the printer before the page is frozen, since a frozen page would keep it from every other tab, and leave
 * a page in doubt. It is taken back when the page is shown, or turns out to be running and has a job.
 * Returns a function that ends the guard.
 */
export function guardAgainstFreezing(holder: PrinterHolder): () => void {
  if (!mayBeAndroid()) return () => {};
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hasLetGo = false;

  const hold = (): void => {
    clearTimeout(timer);
    if (hasLetGo) holder.takeBack();
    hasLetGo = false;
    if (document.hidden) timer = setTimeout(rest, LET_GO_AFTER_MS);
  };
  const rest = (): void => {
    if (!hasLetGo) holder.letGo();
    hasLetGo = true;
    timer = setTimeout(() => (holder.hasWork() ? hold() : rest()), LOOK_FOR_WORK_EVERY_MS);
  };

  hold();
  document.addEventListener('visibilitychange', hold);
  return () => {
    document.removeEventListener('visibilitychange', hold);
    clearTimeout(timer);
  };
}
