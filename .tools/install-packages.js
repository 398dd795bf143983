// Runs `npm ci` when node_modules lacks a package or was made from another lock file.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const STAMP = 'node_modules/.lock-file-hash';
const lockHash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const hasAll = Object.keys(devDependencies).every((name) => existsSync(`node_modules/${name}/package.json`));

if (!hasAll || !existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== lockHash) {
  // No dependency needs its install script, and our own `prepublish` would build the library for nothing.
  execSync('npm ci --ignore-scripts --include=dev --no-audit', { stdio: 'inherit' });
  writeFileSync(STAMP, lockHash);
}
