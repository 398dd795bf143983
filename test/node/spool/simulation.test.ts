import { afterEach, expect, test, vi } from 'vitest';
import { JobStore } from '../../../src/spool/job-store.ts';
import { simulateSpool } from '../../simulation/spool/shift.ts';

afterEach(() => vi.restoreAllMocks());

test('60 jobs through the spool, with tabs that die and freeze, are on paper once each', async () => {
  const { counts, findings } = await simulateSpool(60);
  expect(findings).toEqual([]);
  for (const name of ['death: the leader', 'freeze: the leader', 'faults of the printer', 'questions: did it print']) {
    expect(counts[name], name).toBeGreaterThan(2);
  }
}, 180_000);

/** Breaks the spool, by changing what it writes of a job. */
function falsifyRecords(falsify) {
  const { update } = JobStore.prototype;
  vi.spyOn(JobStore.prototype, 'update').mockImplementation(function (id, change, durability) {
    return update.call(this, id, (job) => falsify({ ...job, ...change(job) }), durability);
  });
}

test('the simulation catches a spool that does not record a page before sending it', async () => {
  falsifyRecords((job) => (job.state === 'printing' ? { ...job, pagesInDoubt: 0 } : job));
  expect((await simulateSpool(10)).findings.join()).toContain('is doubled');
});

test('the simulation catches a spool that counts a page as soon as it is sent', async () => {
  falsifyRecords((job) => ({ ...job, pagesPrinted: job.pagesPrinted + job.pagesInDoubt, pagesInDoubt: 0 }));
  expect((await simulateSpool(10)).findings.join()).toContain('before it was out');
});
