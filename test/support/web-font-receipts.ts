import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launchOptions } from '../../.tools/browser.js';
import { DIST_DIR, serveStatic } from './static-server.ts';

export const RECEIPTS_PER_READING = 10;
/** It has 509 kB. */
const LATIN_FONT = '@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf';
/** It has 1 MB, and over twice that once the browser has unpacked it. */
export const JAPANESE_FONT = '@fontsource/noto-sans-jp/files/noto-sans-jp-japanese-400-normal.woff2';
const FLAGS = [
  '--headless',
  '--no-sandbox',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--js-flags=--expose-gc',
];

const tillPage = (receipts, collects) => `<!doctype html>
  <style>@font-face { font-family: Shop; src: url(shop.font) } #receipt { font: 16px Shop }</style>
  <div id="receipt"><h2>Harbour Bakery</h2><p>Rye loaf 4.20</p><p>Order <b>0</b></p></div>
  <script type="module">
    import { readyElement, sinkPort } from '/bench/instruments.js';
    const printer = await readyElement(sinkPort());
    try {
      for (let number = 1; number <= ${receipts}; number++) {
        document.querySelector('b').textContent = number;
        const { warnings } = await printer.print(document.querySelector('#receipt'));
        if (warnings?.length) throw new Error(warnings[0].message);
        if (number % ${RECEIPTS_PER_READING} !== 0) continue;
        if (${collects}) for (const round of [1, 2, 3]) await gc({ type: 'major', execution: 'async' });
        await fetch('/reading');
      }
    } finally {
      await fetch('/end');
    }
  </script>`;

/** The resident memory of the largest renderer in a process group, which is the till's. */
function rendererMegabytes(groupId) {
  const lines = execFileSync('ps', ['-A', '-ww', '-o', 'pgid=,rss=,args='], { encoding: 'utf8' }).split('\n');
  const renderers = lines.filter((line) => parseInt(line) === groupId && line.includes('--type=renderer'));
  return Math.round(Math.max(...renderers.map((line) => Number(line.trim().split(/\s+/)[1]))) / 1000);
}

/**
 * Prints receipts in a web font, no two alike, and reads the renderer's memory after every ten.
 * The browser is not Playwright's, since a debugger that watches the network keeps each picture's `data:` URL itself.
 */
export async function webFontMegabytes(receipts, { font = LATIN_FONT, collects = false, onReading = () => {} } = {}) {
  const site = await serveStatic({
    folders: { '/lib/': `${DIST_DIR}/lib`, '/bench/': fileURLToPath(new URL('../bench', import.meta.url)) },
    files: {
      '/index.html': tillPage(receipts, collects),
      '/shop.font': readFileSync(new URL(`../../node_modules/${font}`, import.meta.url)),
    },
  });
  const { executablePath, args } = launchOptions();
  const profile = mkdtempSync(join(tmpdir(), 'web-font-till-'));
  // The browser ends when this pipe closes, so it cannot outlive the test.
  const browser = spawn(
    executablePath,
    [...args, ...FLAGS, '--remote-debugging-pipe', `--user-data-dir=${profile}`, site.origin],
    {
      stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
      detached: true,
    },
  );
  const readings = [];
  site.refuses = (path) => {
    if (path === '/reading') onReading(readings[readings.push(rendererMegabytes(browser.pid)) - 1]);
    if (path === '/end') process.kill(-browser.pid, 'SIGKILL');
    return false;
  };
  await once(browser, 'exit');
  await site.close();
  rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  if (readings.length < receipts / RECEIPTS_PER_READING) throw new Error('The till did not print all its receipts.');
  return readings;
}
