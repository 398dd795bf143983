import { expect, onTestFinished, test, vi } from 'vitest';
import { headOfQueue } from '../../../src/spool/job-record.ts';
import { JobRunner } from '../../../src/spool/job-runner.ts';
import { JobStore } from '../../../src/spool/job-store.ts';
import { mount, until, wordLabels } from '../../support/element.ts';

test('a job paused and resumed while the printer holds its page is not called uncertain', async () => {
  const { element, device } = mount({}, { paperSpeedMmPerS: 200, rollLengthDots: 700 });
  await element.print('uses up some paper\n'.repeat(10));
  const held = element.print(wordLabels(['held'], 80), { id: 'held' });
  await until(() => element.state).toBe('paper-out');
  await element.pause('held');
  const run = vi.spyOn(JobRunner.prototype, 'run');
  onTestFinished(() => run.mockRestore());
  const lastTried = () => run.mock.lastCall?.[0].id;
  const later = element.print('later', { id: 'later' });
  await until(lastTried).toBe('later');
  await element.resume('held');
  await until(lastTried).toBe('held');
  device.setFault('paper-out', false);
  await Promise.all([held, later]);
  expect(device.pages.map(({ bitmap }) => bitmap.heightDots)).toEqual([300, 640, 30]);
});

test('erasing a cancelled job whose page is still coming out is no fault', async () => {
  const { element } = mount({}, { paperSpeedMmPerS: 200 });
  const states = [];
  element.addEventListener('sato-state', ({ detail }) => states.push(detail.state));
  await element.submit(wordLabels(['one', 'two'], 80), { id: 'batch' });
  await until(() => element.jobs[0]?.pagesInDoubt).toBe(1);
  await element.cancel('batch');
  await element.eraseHistory();
  await element.print('next');
  expect(states).not.toContain('fault');
});

test('the last page of an earlier job, sent again, does not cut into a paused batch', () => {
  const again = { state: 'queued', pageCount: 2, pagesPrinted: 1, pagesInDoubt: 0 };
  const batch = { state: 'paused', pageCount: 9, pagesPrinted: 4, pagesInDoubt: 0 };
  expect(headOfQueue([again, batch])).toBe(batch);
});

test.each([
  [{ pagesPrinted: 1, pagesInDoubt: 0 }, 'not-printed'],
  [{ pagesPrinted: 0, pagesInDoubt: 1 }, 'uncertain'],
])('a repeat of an erased job that failed at %j shares its fate', async (progress, outcome) => {
  const { element, device } = mount();
  const job = { id: 'a', title: '', state: 'failed', createdAtMs: 0, copies: 1, pageCount: 2, ...progress };
  await new JobStore(element.name).add(job, { content: 'text', images: new Map() });
  await element.eraseHistory();
  await expect(element.print('text', { id: 'a' })).rejects.toMatchObject({
    outcome,
    pagesPrinted: progress.pagesPrinted,
  });
  expect(device.pages).toEqual([]);
});

test('a picked file that can no longer be read is a clear error', async () => {
  const spy = vi.spyOn(Blob.prototype, 'arrayBuffer').mockRejectedValue(new DOMException('', 'NotReadableError'));
  onTestFinished(() => spy.mockRestore());
  await expect(mount().element.print(new Blob(['gone']))).rejects.toMatchObject({ reason: 'bad-image' });
});
