// The files in each release's folder were written by its app, and may never be changed.
import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { button, chooseFile, downloadedJson, jobStates, openApp, openScreen, test } from '../../support/app-site.ts';
import { codesOn, field, scan, showStep, virtualPages } from '../../support/label-app.ts';
import { inkBox, wordsOn } from '../../support/paper.ts';
import { ean } from '../../support/sheets.ts';
import { RELEASES } from './releases.ts';

test.use({ serviceWorkers: 'block' });

const released = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'));
const wordsPrinted = async (page) =>
  wordsOn({ commands: await page.locator('sato-printer').evaluate(({ virtualPrinter }) => virtualPrinter.commands) });

/** Runs in the page. */
async function restoreStorage({ localStorage: entries, databases }) {
  const bytesOf = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const revive = (_key, value) => {
    if (value?.$blob) return new Blob([bytesOf(value.$blob)], { type: value.type });
    if (value?.$map) return new Map(value.$map);
    return value?.$bytes ? bytesOf(value.$bytes) : value;
  };
  Object.assign(localStorage, entries);
  for (const { name, version, stores } of JSON.parse(JSON.stringify(databases), revive)) {
    const opening = indexedDB.open(name, version);
    opening.onupgradeneeded = () => {
      for (const { name: storeName, keyPath, autoIncrement, indexes, records } of stores) {
        const store = opening.result.createObjectStore(storeName, { keyPath, autoIncrement });
        for (const index of indexes) store.createIndex(index.name, index.keyPath, index);
        for (const { key, value } of records) store.add(value, keyPath ? undefined : key);
      }
    };
    await new Promise((opened) => (opening.onsuccess = opened));
    opening.result.close();
  }
}

async function openAppAfter(release, page, site) {
  site.files['/blank.html'] = '<!doctype html>';
  await page.goto(`${site.origin}/blank.html`);
  await page.evaluate(restoreStorage, released(`${release}/storage.json`));
  await openApp(page, site.url);
}

test("all that 0.1.0 left in a browser's storage opens, and prints", async ({ page, site }) => {
  await openAppAfter('0.1.0', page, site);

  await test.step('the saved printer prints the jobs that were waiting: text, a picture and a document', async () => {
    await expect.poll(() => jobStates(page)).toEqual(['printed', 'printed', 'printed']);
    const pages = await virtualPages(page);
    expect(pages.map(({ bitmap }) => bitmap.heightDots)).toEqual([320, 320, 320, 320]);
    expect(await codesOn(pages)).toEqual(['', '', '', 'JOB-3']);
    expect(await wordsPrinted(page)).toEqual(['Waiting text', 'Waiting receipt', 'JOB-3']);
  });

  await test.step('the receipt draft', async () => {
    await button(page, 'Print').click();
    await expect.poll(() => jobStates(page)).toEqual(Array(4).fill('printed'));
    expect((await wordsPrinted(page)).slice(3)).toEqual(['Corner Shop', 'Tea', '2.50', 'Total', '2.50', 'DRAFT-7']);
  });

  await test.step('the label and the sheet in hand, and the saved template', async () => {
    await openScreen(page, 'Labels');
    await expect(page.getByText('Our tag, not saved').first()).toBeVisible();
    await button(page, 'Print 3 labels').click();
    await expect.poll(() => jobStates(page)).toEqual(Array(5).fill('printed'));
    const codes = await codesOn((await virtualPages(page)).slice(-3));
    expect(codes).toEqual(['4006381333931', '4006381333931', '2001234567893']);
    await showStep(page, 'Templates');
    await expect(page.getByRole('button', { name: /^Our tag/ })).toBeVisible();
  });
});

test("all that 0.2.0 left in a browser's storage opens, and prints", async ({ page, site }) => {
  await openAppAfter('0.2.0', page, site);

  await test.step('the jobs that were waiting: text, HTML, a file, ESC/POS and numbered labels', async () => {
    await expect.poll(() => jobStates(page)).toEqual(Array(5).fill('printed'));
    const pages = await virtualPages(page);
    expect(await codesOn(pages)).toEqual(['', '', '', '', 'JOB-7', 'JOB-8']);
    expect(await wordsPrinted(page)).toEqual(['Waiting text', 'Waiting stream', 'JOB-7', 'JOB-8']);
    const [html, file] = pages.slice(1).map(({ bitmap }) => inkBox(bitmap));
    expect(html.heightDots).toBeGreaterThan(50);
    expect(file).toMatchObject({ widthDots: 160, heightDots: 80 });
  });

  await test.step('the receipt draft, the sheet in hand and a counter', async () => {
    await expect(field(page, 'Heading')).toHaveValue('Corner Shop');
    await openScreen(page, 'Labels');
    await expect(button(page, 'Print 2 labels')).toBeEnabled();
    await showStep(page, 'Templates');
    await page.getByRole('button', { name: /^Asset tag/ }).click();
    await showStep(page, 'One label');
    await expect(page.getByLabel('Next number')).toHaveValue('998');
  });

  await test.step('a kiosk link, with its saved template and product list', async () => {
    await openApp(page, `${site.url}?kiosk=Price+tag&printer=Virtual+printer`);
    await expect(page.getByText(/2 products/)).toBeVisible();
    await scan(page, `${ean(2)}\n`);
    await expect.poll(async () => codesOn(await virtualPages(page))).toEqual([ean(2)]);
  });
});

for (const release of RELEASES) {
  test(`a settings file of ${release} is imported whole`, async ({ page, site }) => {
    const file = released(`${release}/settings-file.json`);
    await openApp(page, `${site.url}#printers`);
    await chooseFile(page, button(page, 'Import'), 'settings.json', JSON.stringify(file));
    await button(page.getByRole('dialog'), 'Replace').click();
    const exported = () => downloadedJson(page, button(page, 'Export'));
    await expect.poll(async () => (await exported()).printers).toEqual(file.printers);
    await expect.poll(exported).toMatchObject(file);
  });
}

test('a hardware report still has every member that it had in any release', async ({ page, site }) => {
  const membersOf = ({ printer, answers: [answer], wire: [entry], ...rest }) =>
    Object.entries({ report: rest, printer, answer, entry }).flatMap(([name, part]) =>
      Object.keys(part).map((key) => `${name}.${key}`),
    );
  await openApp(page, `${site.url}#check`);
  await page.getByRole('button', { name: 'Print on' }).click();
  await expect(page.getByText('Printed.')).toBeVisible();
  const report = await downloadedJson(page, button(page, 'Save report'));
  const earlier = RELEASES.flatMap((release) => membersOf(released(`${release}/hardware-report.json`)));
  expect(membersOf(report)).toEqual(expect.arrayContaining(earlier));
});
