import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Playwright's global set-up: a folder for what the workers of one run share. */
export default function makeRunFolder() {
  const folder = (process.env.RUN_FOLDER = mkdtempSync(join(tmpdir(), 'sato-printer-run-')));
  return () => rmSync(folder, { recursive: true });
}
