import type { Message } from '../messages/message.ts';
import { toOposError, type ErrorReason } from '../model/error.ts';

/** Functions whose arguments and results survive `postMessage`. */
export type Service = Record<string, (...args: never[]) => unknown>;

export interface WorkerRequest {
  readonly id: number;
  readonly method: string;
  readonly args: readonly unknown[];
}

export type WorkerMessage =
  | { readonly type: 'ready'; readonly lockName: string | undefined }
  | { readonly type: 'result'; readonly id: number; readonly result: unknown }
  | { readonly type: 'error'; readonly id: number; readonly reason: ErrorReason; readonly wording: Message };

export function collectBuffers(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value) Object.values(value).forEach((part) => collectBuffers(part, found));
  return found;
}

/** A killed worker raises no event, but its locks are set free. An insecure or sandboxed page has none to give. */
function holdLockForLife(): Promise<string | undefined> {
  const name = `sato-printer-worker:${Math.random()}`;
  return new Promise<string>((resolve, reject) => {
    navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(reject);
  }).catch(() => undefined);
}

/** The worker's side. A result's buffers are transferred, so a service must not return one that it keeps. */
export function serve(service: Service): void {
  const post = (message: WorkerMessage): void => {
    self.postMessage(message, { transfer: [...collectBuffers(message)] });
  };
  self.onmessage = async ({ data: { id, method, args } }: MessageEvent<WorkerRequest>) => {
    try {
      post({ type: 'result', id, result: await service[method]?.(...(args as never[])) });
    } catch (error) {
      const { reason, wording } = toOposError(error);
      post({ type: 'error', id, reason, wording });
    }
  };
  void holdLockForLife().then((lockName) => post({ type: 'ready', lockName }));
}
