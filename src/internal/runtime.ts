// Small helpers with no printing in them. Safe to import in a worker.
export { latin1Bytes, latin1Text } from '../model/bytes.ts';
export { invalid, messageOf, OposError, toOposError } from '../model/error.ts';
export { Emitter } from '../runtime/emitter.ts';
export { lazy } from '../runtime/lazy.ts';
export { Mutex } from '../runtime/mutex.ts';
export { nextTask, timeSlicer } from '../runtime/system-clock.ts';
export { serve, type WorkerMessage, type WorkerRequest } from '../runtime/worker-protocol.ts';
export { startWorker } from '../runtime/worker-start.ts';
