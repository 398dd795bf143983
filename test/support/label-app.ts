import { button, chooseFile, openApp } from './app-site.ts';
import { readBarcodes } from './zxing.ts';

const SCANNER_GAP_MS = 8;
const SHIFT_MODIFIER = 8;

export const field = (page, name) => page.getByRole('textbox', { name: new RegExp(`^${name}`, 'i') });
export const showStep = (page, name) => button(page.getByRole('group', { name: 'Steps' }), name).click();

export async function openTemplate(page, site, name) {
  await openApp(page, `${site.url}#labels`);
  await page.getByRole('button', { name: new RegExp(`^${name}`) }).click();
}

export async function loadSheet(page, content, name = 'stock.csv') {
  await showStep(page, 'Spreadsheet');
  await chooseFile(page, page.getByRole('button', { name: /^Choose (a file|another)/ }), name, content);
}

export function useVirtualPrinter(page, settings) {
  const saved = { version: 1, name: 'Virtual printer', settings, port: { kind: 'virtual' } };
  return page.addInitScript((saved) => {
    localStorage.setItem(`sato-printer:printer:${saved.name}`, JSON.stringify(saved));
  }, saved);
}

export async function virtualPages(page) {
  const bitmaps = await page
    .locator('sato-printer')
    .evaluate(({ virtualPrinter }) => virtualPrinter.pages.map(({ bitmap }) => bitmap));
  return bitmaps.map((bitmap) => ({ bitmap }));
}

/**
 * What the app has written to its database. A test can reload sooner than any person, and so waits for this.
 * A key that ends in a colon, such as `in-hand:template:`, names this tab's own work in hand.
 */
export function storedRecord(page, key) {
  return page.evaluate(async (key) => {
    const pageId = sessionStorage.getItem(`sato-printer:app:${key}`) ?? '';
    const resultOf = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await resultOf(indexedDB.open('sato-printer-labels'));
    const record = await resultOf(
      database
        .transaction('work')
        .objectStore('work')
        .get(key + pageId),
    );
    database.close();
    // A Map would leave the page empty.
    const asPlain = (_, value) => (value instanceof Map ? Object.fromEntries(value) : value);
    return JSON.parse(JSON.stringify((pageId ? record?.value : record) ?? null, asPlain));
  }, key);
}

/** What a scanner reads on each page, with a space between two codes. */
export async function codesOn(pages) {
  const codes = [];
  for (const { bitmap } of pages) {
    const texts = (await readBarcodes(bitmap)).map(({ text }) => text);
    codes.push(texts.sort().join(' '));
  }
  return codes;
}

/** Drops or pastes text, or files given as `{ name, bytes }`. */
export function handOver(page, type, { text, files = [] }) {
  return page.locator('main').evaluate(
    (target, { type, text, files }) => {
      const data = new DataTransfer();
      if (text) data.setData('text/plain', text);
      for (const { name, bytes } of files) data.items.add(new File([bytes], name));
      const options = { bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data };
      target.dispatchEvent(type === 'drop' ? new DragEvent(type, options) : new ClipboardEvent(type, options));
    },
    { type, text, files: files.map(({ name, bytes }) => ({ name, bytes: new Uint8Array(bytes) })) },
  );
}

/** Real key events with a scanner's time stamps, however busy the machine is. Each text ends in \n or \t. */
export function scan(page, ...texts) {
  return scanKeys(
    page,
    [...texts.join('')].map((character) => ({ character })),
  );
}

/** Each key has the `character` that the layout makes of it, and may have its position's `code` and `shift`. */
export async function scanKeys(page, keys) {
  const devTools = await page.context().newCDPSession(page);
  const named = { '\n': ['Enter', 13, '\r'], '\t': ['Tab', 9, ''], ' ': [' ', 32, ' '] };
  // Well apart from any key before.
  await page.waitForTimeout(300);
  const startMs = Date.now();
  const sent = keys.flatMap(({ character, code, shift }, index) => {
    const [key, windowsVirtualKeyCode, text] = named[character] ?? [character, 0, character];
    const timestamp = (startMs + index * SCANNER_GAP_MS) / 1000;
    const event = { key, code, windowsVirtualKeyCode, modifiers: shift ? SHIFT_MODIFIER : 0, timestamp };
    return [
      devTools.send('Input.dispatchKeyEvent', { type: 'keyDown', text, ...event }),
      devTools.send('Input.dispatchKeyEvent', { type: 'keyUp', ...event }),
    ];
  });
  await Promise.all(sent);
}
