import { afterEach, expect, test, vi } from 'vitest';
import { Delivery } from '../../../src/link/delivery/delivery.ts';
import { PageWatch } from '../../../src/link/delivery/page-watch.ts';
import { PrinterHabits } from '../../../src/link/delivery/printer-habits.ts';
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

test('240 jobs through faults are on paper as the link reports them', async () => {
  const { counts, findings } = await simulate(240);
  expect(findings).toEqual([]);
  for (const name of MISHAPS) expect(counts[`faults: ${name}`], name).toBeGreaterThan(7);
  expect(counts['jobs with a page in strips']).toBeGreaterThan(1);
  expect(counts['writes of BD commands']).toBeGreaterThan(50);
  expect(counts['jobs uncertain'] / counts.jobs).toBeLessThan(0.2);
}, 180_000);

test('the simulation catches a link that forgets it lost sight of a page', async () => {
  vi.spyOn(PageWatch.prototype, 'loseSight').mockImplementation(() => {});
  await expectFinding('is lost');
});

test('the simulation catches a link that sends a held page again', async () => {
  const { pagesToSend } = Delivery.prototype;
  vi.spyOn(Delivery.prototype, 'pagesToSend').mockImplementation(function () {
    this.watch = undefined;
    return pagesToSend.call(this);
  });
  await expectFinding('too often');
});

test('the simulation catches a link that takes an idle status at its word', async () => {
  vi.spyOn(PrinterHabits.prototype, 'longestMs').mockReturnValue(0);
  await expectFinding('reported early');
});
