import { expect, test } from 'vitest';
import { simulateSpool } from './shift.ts';

const jobs = Number(process.env.JOBS ?? 2000);

test(`${jobs} jobs through the spool, with tabs that die and freeze, are on paper once each`, async () => {
  const { counts, findings } = await simulateSpool(jobs, Number(process.env.SEED ?? 0));
  console.table(Object.fromEntries(Object.entries({ ...counts, violations: findings.length }).sort()));
  for (const finding of findings) console.log(finding);
  expect(findings).toEqual([]);
});
