import type { ReactiveControllerHost } from 'lit';
import type { Emitter } from '../../runtime/emitter.ts';

/** Listens for as long as the host is in the page. With no listener, the host renders again. */
export function follow<Args extends unknown[]>(
  host: ReactiveControllerHost,
  emitter: Emitter<Args>,
  listener: (...args: Args) => void = () => host.requestUpdate(),
): void {
  let stop: (() => void) | undefined;
  host.addController({
    hostConnected() {
      stop = emitter.on(listener);
    },
    hostDisconnected: () => stop?.(),
  });
}
