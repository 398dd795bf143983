import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Google\\Chrome\\Application\\chrome.exe',
];

/** @param {string} command */
export function findOnPath(command) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, command))
    .find((path) => existsSync(path));
}

/** The Chrome or Chromium that tests run in, if there is one. CHROME_PATH overrides the search. */
export function findBrowser() {
  return [process.env.CHROME_PATH, ...COMMANDS.map(findOnPath), ...USUAL_PLACES, chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );
}

/** Each new window would load its address bar's popups as web pages, which costs more than most tests do. */
const COSTLY_FEATURES = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup', 'WebUIOmniboxFullPopup'];
/** Our list replaces Playwright's, so it repeats those that keep the browser off the network and its pages prompt. */
const UNWANTED_FEATURES = [
  'AimEnabled',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];

export function launchOptions() {
  const features = [...COSTLY_FEATURES, ...UNWANTED_FEATURES].join();
  return { executablePath: findBrowser(), args: ['--disable-gpu', '--disable-quic', `--disable-features=${features}`] };
}
