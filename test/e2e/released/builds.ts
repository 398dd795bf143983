// Builds an earlier release from git history, with the packages that its own lock file names.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const CACHE = join(ROOT, '.cache/releases');

export const COMMITS = { '0.1.0': '34426c7', '0.2.0': '5c73059' };

/** The folder of that release's library. It is built once, which takes a minute or two. */
export function libraryOf(release) {
  const folder = join(CACHE, COMMITS[release]);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const checkout = mkdtempSync(`${folder}-`);
  const run = (command, args, cwd = checkout) =>
    execFileSync(command, args, {
      cwd,
      env: { ...process.env, DIST_DIR: undefined },
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  try {
    run('git', ['archive', '--output', join(checkout, 'source.tar'), COMMITS[release]], ROOT);
    run('tar', ['-xf', 'source.tar']);
    run('npm', ['ci', '--ignore-scripts', '--no-audit', '--no-fund', '--prefer-offline']);
    run('npm', ['run', 'build:lib']);
    // Another worker may have finished the same build meanwhile.
    if (!existsSync(folder)) renameSync(join(checkout, 'dist/lib'), folder);
  } finally {
    rmSync(checkout, { recursive: true, force: true });
  }
  return folder;
}
