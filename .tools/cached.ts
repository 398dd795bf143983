import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const CACHE_FOLDER = fileURLToPath(new URL('../node_modules/.cache/build/', import.meta.url));

/** Text that takes seconds to make, kept under a hash of all that it is made from. */
export function cached(inputs: readonly Buffer[], make: () => string): string {
  const path = CACHE_FOLDER + createHash('sha256').update(Buffer.concat(inputs)).digest('hex');
  if (!existsSync(path)) {
    mkdirSync(CACHE_FOLDER, { recursive: true });
    // Another build may be reading, so the file appears whole or not at all.
    writeFileSync(`${path}.${process.pid}`, make());
    renameSync(`${path}.${process.pid}`, path);
  }
  return readFileSync(path, 'utf8');
}
