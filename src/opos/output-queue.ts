import type { Delivery } from '../link/delivery.ts';
import type { Link } from '../link/link.ts';
import { OposError, toOposError } from '../model/error.ts';
import { MAX_QUEUED_REQUESTS } from '../model/limits.ts';
import { OPOS_S_BUSY, OPOS_S_ERROR, OPOS_S_IDLE, PTR_SUE_IDLE } from './constants.ts';
import type { EventQueue } from './event-queue.ts';
import { OutputCompleteEvent, OutputErrorEvent, StatusUpdateEvent } from './events.ts';

/** Without it, a fault and no listener would make the queue spin. */
const RETRY_PAUSE_MS = 1000;

interface Request {
  readonly id: number;
  readonly job: Delivery;
}

interface QueueOwner {
  /** Runs a task once the calls made so far have had their turn. */
  afterCalls(task: () => void): void;
  /** Told when requests are dropped before they have printed. */
  onDropped(): void;
}

/** Asynchronous requests: first in, first out, and suspended by an error until the program answers. */
export class OutputQueue {
  lastOutputId = 0;
  /** What the queue is suspended on. */
  error: OposError | undefined;
  readonly #link: Link;
  readonly #events: EventQueue;
  readonly #owner: QueueOwner;
  #requests: Request[] = [];
  #flagWhenIdle = false;

  constructor(link: Link, events: EventQueue, owner: QueueOwner) {
    this.#link = link;
    this.#events = events;
    this.#owner = owner;
  }

  get state(): number {
    if (this.error) return OPOS_S_ERROR;
    return this.#requests.length > 0 ? OPOS_S_BUSY : OPOS_S_IDLE;
  }

  get flagWhenIdle(): boolean {
    return this.#flagWhenIdle;
  }

  set flagWhenIdle(isWanted: boolean) {
    this.#flagWhenIdle = isWanted;
    this.#flagIfIdle();
  }

  checkRoom(): void {
    if (this.#requests.length < MAX_QUEUED_REQUESTS) return;
    throw new OposError('busy', `${MAX_QUEUED_REQUESTS} requests are queued. Wait for some to complete.`);
  }

  add(job: Delivery): void {
    const requests = this.#requests;
    requests.push({ id: ++this.lastOutputId, job });
    if (requests.length === 1) void this.#drain(requests);
  }

  /** A page that the printer already has still comes out. */
  clear(): void {
    if (this.#requests.length > 0) this.#owner.onDropped();
    for (const { job } of this.#requests) job.isStopped = true;
    this.#requests = [];
    this.error = undefined;
    this.#events.drop('error');
    this.#flagIfIdle();
  }

  async #drain(requests: Request[]): Promise<void> {
    for (let request = requests[0]; request && !request.job.isStopped; request = requests[0]) {
      const error = await this.#link.print(request.job).catch(toOposError);
      if (request.job.isStopped) return;
      if (error) {
        await this.#suspend(request, error);
        continue;
      }
      requests.shift();
      void this.#events.post(new OutputCompleteEvent(request.id));
      this.#flagIfIdle();
    }
  }

  async #suspend({ id, job }: Request, error: OposError): Promise<void> {
    this.error = error;
    const event = new OutputErrorEvent(error, id);
    const answer = (await this.#events.post(event)) && (await event.answer());
    if (job.isStopped) return;
    if (answer === 'clear') return this.clear();

    this.error = undefined;
    // The answer was about what the event said. A page that became uncertain since gets an event of its own.
    const isUncertain = error.outcome === 'uncertain' && job.watch?.verdict === 'uncertain';
    if (isUncertain && answer !== 'unanswered') job.settleDoubt(answer === 'retry' ? 'print-again' : 'printed');
    await this.#link.nextChange(RETRY_PAUSE_MS);
  }

  #flagIfIdle(): void {
    // A call that was not awaited may be about to add a request.
    this.#owner.afterCalls(() => {
      if (!this.#flagWhenIdle || this.state !== OPOS_S_IDLE) return;
      this.#flagWhenIdle = false;
      void this.#events.post(new StatusUpdateEvent(PTR_SUE_IDLE));
    });
  }
}
