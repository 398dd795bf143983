// Makes sure the tests have a browser and, where it can, the tools of the serial rig.
import { spawnSync } from 'node:child_process';
import { findBrowser, findOnPath } from './browser.js';

const PLAYWRIGHT_DOWNLOAD_TIMEOUT_MS = 180_000;
const isRoot = process.getuid?.() === 0;

/**
 * @param {string} command
 * @param {number} [timeoutMs]
 */
function run(command, timeoutMs) {
  return spawnSync(command, { shell: true, stdio: 'inherit', timeout: timeoutMs }).status === 0;
}

/** @param {string} packages */
function installFromDebian(packages) {
  const sudo = isRoot ? '' : 'sudo ';
  if (!findOnPath('apt-get')) return;
  console.log(`Installing ${packages} with apt-get${isRoot ? '' : ', through sudo, which may ask for your password'}.`);
  run(`${sudo}apt-get update -qq && ${sudo}apt-get install -y -qq ${packages}`);
}

if (!findBrowser()) run('npx playwright install chromium', PLAYWRIGHT_DOWNLOAD_TIMEOUT_MS);
if (!findBrowser()) installFromDebian('chromium');
if (!findBrowser()) {
  console.error('No browser could be installed. Install Chrome or Chromium, or set CHROME_PATH to one.');
  process.exit(1);
}

// The rig is optional outside CI, so it is not worth a password prompt.
if (isRoot && !(findOnPath('socat') && findOnPath('umockdev-run'))) installFromDebian('socat umockdev');
