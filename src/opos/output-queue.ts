import type { Delivery } from '../link/delivery/delivery.ts';
import type { Link } from '../link/link.ts';
import { OposError, toOposError } from '../model/error.ts';
import { MAX_QUEUED_REQUESTS } from '../model/limits.ts';
import type { PageOrRaw } from '../model/page.ts';
import { nextTask } from '../runtime/system-clock.ts';
import { OPOS_S_BUSY, OPOS_S_ERROR, OPOS_S_IDLE, PTR_SUE_IDLE } from './constants.ts';
import type { EventQueue } from './event-queue.ts';
import { OutputCompleteEvent, OutputErrorEvent, StatusUpdateEvent } from './events.ts';
import { countSharers, sharedPages, type PagedRequest } from './page-sharing.ts';

/** The pause before a retry. Without it, the queue would spin on a fault that no listener answers. */
const RETRY_PAUSE_MS = 1000;
/** A run of calls has ended when so many tasks bring no request. One is too few: a call may spend it yielding. */
const QUIET_TASKS = 2;

interface Request extends PagedRequest {
  readonly outputId: number;
}

interface QueueOwner {
  deliveryOf(pages: readonly PageOrRaw[]): Delivery;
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
  /** `clear` puts a new list here, by which a loop over the old one knows to end. */
  #requests: Request[] = [];
  /** The delivery of the requests at the head of the queue. */
  #delivery: Delivery | undefined;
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

  add(request: PagedRequest): void {
    const requests = this.#requests;
    this.lastOutputId++;
    requests.push({ ...request, outputId: this.lastOutputId });
    if (requests.length === 1) void this.#drain(requests);
  }

  /** A page that the printer already has still comes out. */
  clear(): void {
    if (this.#requests.length > 0) this.#owner.onDropped();
    this.#delivery?.abandon();
    this.#requests = [];
    this.error = undefined;
    this.#events.drop('error');
    this.#flagIfIdle();
  }

  async #drain(requests: Request[]): Promise<void> {
    while (requests.length > 0) {
      await this.#gather(requests);
      if (requests !== this.#requests) return;
      const sharers = requests.slice(0, countSharers(requests).count);
      await this.#print(sharers);
      if (requests !== this.#requests) return;
      requests.splice(0, sharers.length);
      for (const { outputId } of sharers) void this.#events.post(new OutputCompleteEvent(outputId));
      this.#flagIfIdle();
    }
  }

  /** Lets a run of calls reach the queue, so that its first line does not go out alone. */
  async #gather(requests: readonly Request[]): Promise<void> {
    let quietTasks = 0;
    while (quietTasks < QUIET_TASKS && countSharers(requests).hasRoom) {
      const countBefore = requests.length;
      await nextTask();
      quietTasks = requests.length > countBefore ? 0 : quietTasks + 1;
    }
  }

  /** Resolves when the requests are on paper, or the queue has been cleared. */
  async #print(requests: readonly Request[]): Promise<void> {
    const delivery = this.#owner.deliveryOf(sharedPages(requests));
    this.#delivery = delivery;
    while (!delivery.isStopped) {
      const error = await this.#link.print(delivery).catch(toOposError);
      if (!error || delivery.isStopped) return;
      const outputIds = requests.map(({ outputId }) => outputId);
      await this.#suspend(delivery, new OutputErrorEvent(error, outputIds));
    }
  }

  async #suspend(delivery: Delivery, event: OutputErrorEvent): Promise<void> {
    this.error = event.error;
    const wasDelivered = await this.#events.post(event);
    const answer = wasDelivered ? await event.answer() : 'unanswered';
    if (delivery.isStopped) return;
    if (answer === 'clear') return this.clear();

    this.error = undefined;
    // The answer is about what the event said. A page that has become uncertain since gets an event of its own.
    const isUncertain = event.outcome === 'uncertain' && delivery.isUncertain;
    if (isUncertain && answer !== 'unanswered') delivery.settleDoubt(answer === 'retry' ? 'print-again' : 'printed');
    await this.#link.nextChange(RETRY_PAUSE_MS);
  }

  #flagIfIdle(): void {
    // The test waits for earlier calls, since one that was not awaited may be about to add a request.
    this.#owner.afterCalls(() => {
      if (!this.#flagWhenIdle || this.state !== OPOS_S_IDLE) return;
      this.#flagWhenIdle = false;
      void this.#events.post(new StatusUpdateEvent(PTR_SUE_IDLE));
    });
  }
}
