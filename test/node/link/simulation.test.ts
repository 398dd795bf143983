import { afterEach, expect, test, vi } from 'vitest';
import { Delivery } from '../../../src/link/delivery/delivery.ts';
import * as pageWatch from '../../../src/link/delivery/page-watch.ts';
import * as printerHabits from '../../../src/link/delivery/printer-habits.ts';
import { MISHAPS } from '../../simulation/mishaps.ts';
import { JOBS_PER_SHIFT } from '../../simulation/shift.ts';
import { simulate } from '../../simulation/simulate.ts';

afterEach(() => vi.restoreAllMocks());

/** Runs one shift after another until one has the finding. */
async function expectFinding(words) {
  let found = '';
  for (let seed = 0; seed < 30 && !found.includes(words); seed++) {
    found = (await simulate(JOBS_PER_SHIFT, seed)).findings.join();
  }
  expect(found).toContain(words);
}

test('480 jobs through faults are on paper as the link reports them', async () => {
  const { counts, findings } = await simulate(480);
  expect(findings).toEqual([]);
  for (const name of MISHAPS) expect(counts[`faults: ${name}`], name).toBeGreaterThan(15);
  expect(counts['jobs with a page in strips']).toBeGreaterThan(3);
  expect(counts['writes of BD commands']).toBeGreaterThan(100);
  expect(counts['jobs uncertain'] / counts.jobs).toBeLessThan(0.2);
}, 360_000);

test('the simulation catches a link that forgets it lost sight of a page', async () => {
  vi.spyOn(pageWatch, 'afterBreak').mockImplementation((watch) => watch);
  await expectFinding('is lost');
});

test('the simulation catches a link that sends a held page again', async () => {
  const { pagesToSend } = Delivery.prototype;
  vi.spyOn(Delivery.prototype, 'pagesToSend').mockImplementation(function () {
    this.command = undefined;
    return pagesToSend.call(this);
  });
  await expectFinding('too often');
});

test('the simulation catches a link that takes an idle status at its word', async () => {
  vi.spyOn(printerHabits, 'longestPaperMs').mockReturnValue(0);
  await expectFinding('reported early');
});
