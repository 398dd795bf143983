import type { Clock } from '../model/clock.ts';

export const systemClock: Clock = {
  nowMs: () => performance.now(),
  after(delayMs, callback) {
    const timer = setTimeout(callback, delayMs);
    return () => clearTimeout(timer);
  },
};

/** Lets the page handle input and paint. Unlike a timer, it is not slowed in a hidden tab. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

const SLICE_MS = 12;

/**
 * Keeps a long loop from blocking the page. The function gives a promise to await whenever the loop has had its share
 * of time.
 */
export function timeSlicer(): () => Promise<void> | undefined {
  let startMs = performance.now();
  return () => {
    if (performance.now() - startMs < SLICE_MS) return undefined;
    return nextTask().then(() => {
      startMs = performance.now();
    });
  };
}
