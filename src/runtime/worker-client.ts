import { msg } from '../messages/message.ts';
import { OposError } from '../model/error.ts';
import { nextTask } from './system-clock.ts';
import { collectBuffers, type Service, type WorkerMessage, type WorkerRequest } from './worker-protocol.ts';
import { startWorker, type StartedWorker } from './worker-start.ts';

/**
 * A worker may hang, or die with no lock to show it, so one that is silent for this long counts as dead.
 * There is a limit for each try, and the second allows for a slow machine.
 */
const SILENCE_LIMITS_MS = [10_000, 60_000];
/** After this, calls run on the main thread until the worker has arrived. */
const WAIT_FOR_START_MS = 10_000;
/** A worker that would not start may have met a passing network fault, so it is tried again after this. */
const START_AGAIN_AFTER_MS = 60_000;

/** A call's arguments, and those of their buffers that move to the worker. */
interface Parcel {
  readonly args: readonly unknown[];
  readonly transfer: ArrayBuffer[];
}

class WorkerDied extends Error {}

/** A worker from its start to its death. */
class RunningWorker {
  isDead = false;
  readonly #worker: Worker;
  readonly #pending = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  #lastId = 0;
  #silenceLimitMs = 0;
  #watchdog: ReturnType<typeof setTimeout> | undefined;

  constructor({ worker, lockName }: StartedWorker) {
    this.#worker = worker;
    worker.onmessage = ({ data }: MessageEvent<WorkerMessage>) => this.#receive(data);
    worker.onerror = worker.onmessageerror = () => this.#die();
    if (lockName) void navigator.locks.request(lockName, () => this.#die());
  }

  request(method: string, { args, transfer }: Parcel, silenceLimitMs: number): Promise<unknown> {
    if (this.isDead) return Promise.reject(new WorkerDied());
    return new Promise((resolve, reject) => {
      const request: WorkerRequest = { id: ++this.#lastId, method, args };
      this.#worker.postMessage(request, transfer);
      this.#pending.set(request.id, { resolve, reject });
      if (this.#pending.size > 1) return;
      this.#silenceLimitMs = silenceLimitMs;
      this.#watch();
    });
  }

  #receive(message: WorkerMessage): void {
    if (message.type === 'ready') return;
    const caller = this.#pending.get(message.id);
    this.#pending.delete(message.id);
    this.#watch();
    if (message.type === 'result') caller?.resolve(message.result);
    else caller?.reject(new OposError(message.reason, message.wording));
  }

  #watch(): void {
    clearTimeout(this.#watchdog);
    if (this.#pending.size > 0) this.#watchdog = setTimeout(() => this.#die(), this.#silenceLimitMs);
  }

  #die(): void {
    this.isDead = true;
    clearTimeout(this.#watchdog);
    this.#worker.terminate();
    for (const caller of this.#pending.values()) caller.reject(new WorkerDied());
    this.#pending.clear();
  }
}

/** Runs a service in a worker, started on first use, or on this thread where no worker will start. */
export class WorkerClient<Methods extends Service> {
  readonly #name: string;
  readonly #url: string;
  readonly #loadHere: () => Promise<{ service: Methods }>;
  #starting: Promise<RunningWorker | undefined> | undefined;
  #worker: RunningWorker | undefined;
  #hasWarned = false;

  constructor(name: string, url: string, loadHere: () => Promise<{ service: Methods }>) {
    this.#name = name;
    this.#url = url;
    this.#loadHere = loadHere;
  }

  /** A call whose worker dies runs once more, in a new worker that remembers nothing. */
  call<Name extends keyof Methods & string>(
    method: Name,
    ...args: Parameters<Methods[Name]>
  ): Promise<Awaited<ReturnType<Methods[Name]>>> {
    return this.#run(method, () => ({ args, transfer: [] }));
  }

  /** Like `call`, but buffers move to the worker uncopied. They die with it, so each try makes the arguments anew. */
  handOver<Name extends keyof Methods & string>(
    method: Name,
    makeArguments: () => Promise<Parameters<Methods[Name]>>,
  ): Promise<Awaited<ReturnType<Methods[Name]>>> {
    return this.#run(method, async () => {
      const args = await makeArguments();
      return { args, transfer: [...collectBuffers(args)] };
    });
  }

  /** Loads everything that a later call needs, the spare copy for this thread included. */
  async preload(): Promise<void> {
    await Promise.all([this.#start(), this.#loadHere()]);
  }

  async #run<Result>(method: string, pack: () => Parcel | Promise<Parcel>): Promise<Result> {
    for (const silenceLimitMs of SILENCE_LIMITS_MS) {
      const parcel = await pack();
      const worker = await this.#start();
      if (!worker) return (await this.#callHere(method, parcel.args)) as Result;
      try {
        return (await worker.request(method, parcel, silenceLimitMs)) as Result;
      } catch (error) {
        if (!(error instanceof WorkerDied)) throw error;
        // Another call may have started its successor already.
        if (this.#worker === worker) this.#forgetWorker();
      }
    }
    throw new OposError(
      'internal',
      msg('The {name} worker stopped twice on this job. Try a smaller job.', { name: this.#name }),
    );
  }

  /** Resolves with nothing while there is no worker to be had. */
  #start(): Promise<RunningWorker | undefined> {
    if (typeof Worker === 'undefined') return Promise.resolve(undefined);
    return (this.#starting ??= new Promise((resolve) => {
      const timer = setTimeout(resolve, WAIT_FOR_START_MS);
      const settle = (worker: RunningWorker | undefined): void => {
        clearTimeout(timer);
        resolve(worker);
        // The promise may have resolved already, with nothing.
        this.#starting = Promise.resolve(worker);
        this.#worker = worker;
        if (!worker) this.#noteFailedStart();
      };
      void startWorker(this.#name, this.#url)
        .then((started) => new RunningWorker(started))
        .then(settle, () => settle(undefined));
    }));
  }

  #forgetWorker(): void {
    this.#starting = undefined;
    this.#worker = undefined;
  }

  #noteFailedStart(): void {
    const failed = this.#starting;
    setTimeout(() => {
      if (this.#starting === failed) this.#starting = undefined;
    }, START_AGAIN_AFTER_MS);
    if (this.#hasWarned) return;
    this.#hasWarned = true;
    console.warn(
      `sato-printer: the ${this.#name} worker did not start, so the main thread does its work. See docs/embedding.md.`,
    );
  }

  async #callHere(method: string, args: readonly unknown[]): Promise<unknown> {
    const { service } = await this.#loadHere().catch((error: unknown) => {
      // The network was at fault rather than the page's policy, so the worker deserves another try.
      if (!this.#worker) this.#forgetWorker();
      throw error;
    });
    await nextTask();
    return service[method]?.(...(args as never[]));
  }
}
