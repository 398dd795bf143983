import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@playwright/test';
import { DIST_DIR } from '../../support/static-server.ts';
import { surfaceOf } from './surface.ts';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

// The list was made from that release's build. A line may never be taken out of it.
test('every export, member, attribute and event of 0.1.0 is still there', async () => {
  const released = readFileSync(new URL('0.1.0/surface.txt', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  const today = new Set(await surfaceOf(ROOT, `${DIST_DIR}/lib`));
  expect(released.filter((line) => !today.has(line))).toEqual([]);
});
