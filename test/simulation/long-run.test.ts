import { expect, test } from 'vitest';
import { simulate } from './simulate.ts';

const jobs = Number(process.env.JOBS ?? 10_000);

test(`${jobs} jobs through faults are on paper as the link reports them`, async () => {
  const { counts, findings } = await simulate(jobs, Number(process.env.SEED ?? 0));
  console.table(Object.fromEntries(Object.entries({ ...counts, violations: findings.length }).sort()));
  for (const finding of findings) console.log(finding);
  expect(findings).toEqual([]);
});
