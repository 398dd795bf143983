import { QUEUE_LOCK_PREFIX } from '../../spool/despooler.ts';
import { headOfQueue } from '../../spool/job-record.ts';
import { Spool } from '../../spool/spool.ts';

async function isPrinting(spool: Spool): Promise<boolean> {
  const head = headOfQueue(await spool.refresh().catch(() => []));
  const printer = (spool.ownReport ?? spool.remoteReport)?.state ?? 'connecting';
  // A job that has not begun, and waits for paper or a cable, is safe in the store.
  return head?.state === 'printing' || (head?.state === 'queued' && (printer === 'ready' || printer === 'connecting'));
}

/** Goes by the queues that some tab is working on, so it also sees pages that only embed the element. */
export async function isAnyTabPrinting(): Promise<boolean> {
  const { held = [] } = await navigator.locks.query();
  const queues = held.flatMap(({ name }) =>
    name?.startsWith(QUEUE_LOCK_PREFIX) ? name.slice(QUEUE_LOCK_PREFIX.length) : [],
  );
  return (await Promise.all(queues.map((queue) => isPrinting(Spool.named(queue))))).includes(true);
}
