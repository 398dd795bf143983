import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@playwright/test';
import { DIST_DIR } from '../../support/static-server.ts';
import { RELEASES } from './releases.ts';
import { surfaceOf } from './surface.ts';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

// Each list was made from its release's build. A line may never be taken out of one.
test('every export, member, attribute and event of every release is still there', async () => {
  const today = new Set(await surfaceOf(ROOT, `${DIST_DIR}/lib`));
  for (const release of RELEASES) {
    const released = readFileSync(new URL(`${release}/surface.txt`, import.meta.url), 'utf8').trim();
    expect(
      released.split('\n').filter((line) => !today.has(line)),
      release,
    ).toEqual([]);
  }
});
