import { JOBS_PER_SHIFT, runShift } from './shift.ts';

/** Each finding names the seed that repeats it. */
export async function simulate(jobs, firstSeed = 0) {
  const counts = {};
  const tally = (name, count = 1) => (counts[name] = (counts[name] ?? 0) + count);
  const findings = [];
  for (let seed = firstSeed; seed < firstSeed + jobs / JOBS_PER_SHIFT; seed++) {
    const found = await runShift(seed, tally).catch((error) => [error.message]);
    findings.push(...found.map((finding) => `seed ${seed}: ${finding}`));
  }
  return { counts, findings };
}
