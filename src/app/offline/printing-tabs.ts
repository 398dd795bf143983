import { headOfQueue, QUEUE_PREFIX, Spool } from '../../internal/jobs.ts';

async function isPrinting(spool: Spool): Promise<boolean> {
  const head = headOfQueue(await spool.refresh().catch(() => []));
  const printer = (spool.tabs.ownReport ?? spool.tabs.remoteReport)?.state ?? 'connecting';
  // A job that has not begun, and waits for paper or a cable, is safe in the store.
  return head?.state === 'printing' || (head?.state === 'queued' && (printer === 'ready' || printer === 'connecting'));
}

/** Goes by the queues that some tab is working on, so it also sees pages that only embed the element. */
export async function isAnyTabPrinting(): Promise<boolean> {
  const { held = [] } = await navigator.locks.query();
  const queues = held.flatMap(({ name }) => (name?.startsWith(QUEUE_PREFIX) ? name.slice(QUEUE_PREFIX.length) : []));
  return (await Promise.all(queues.map((queue) => isPrinting(Spool.named(queue))))).includes(true);
}
