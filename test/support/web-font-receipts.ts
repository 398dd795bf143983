import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { DIST_DIR, serveStatic } from './static-server.ts';

/** It has 509 kB. */
const FONT = '../../node_modules/@expo-google-fonts/tinos/400Regular/Tinos_400Regular.ttf';
const TILL = `<!doctype html>
  <style>@font-face { font-family: Shop; src: url(shop.ttf) } #receipt { font: 16px Shop }</style>
  <div id="receipt"><h2>Harbour Bakery</h2><p>Rye loaf 4.20</p><p>Order <b>0</b></p></div>
  <script type="module">
    import { readyElement, sinkPort } from '/bench/instruments.js';
    const printer = await readyElement(sinkPort());
    window.printReceipts = async (count) => {
      for (let left = count; left > 0; left--) {
        document.querySelector('b').textContent++;
        const { warnings } = await printer.print(document.querySelector('#receipt'));
        if (warnings?.length) throw new Error(warnings[0].message);
      }
    };
  </script>`;

/** A till that prints receipts in a web font, no two alike. The leak that it looks for is outside the JavaScript heap. */
export async function openWebFontTill(page) {
  const site = await serveStatic({
    folders: { '/lib/': `${DIST_DIR}/lib`, '/bench/': fileURLToPath(new URL('../bench', import.meta.url)) },
    files: { '/index.html': TILL, '/shop.ttf': readFileSync(new URL(FONT, import.meta.url)) },
  });
  await page.goto(site.origin);
  await page.waitForFunction(() => window.printReceipts);
  const browser = await page.context().browser().newBrowserCDPSession();
  return {
    print: (count) => page.evaluate((count) => window.printReceipts(count), count),
    /** The resident memory of the largest renderer process, which is the till's. */
    async rendererMegabytes() {
      const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
      const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
      const kilobytes = execFileSync('ps', ['-o', 'rss=', '-p', ids.join()], { encoding: 'utf8' });
      return Math.round(Math.max(...kilobytes.trim().split(/\s+/).map(Number)) / 1000);
    },
    close: () => site.close(),
  };
}
