import { readdirSync } from 'node:fs';
import { parse } from '@messageformat/parser';
import { expect } from '@playwright/test';
import { readCatalogue } from '../../../.tools/messages/catalogue-files.js';
import { APP_DIR, APP_PATH, button, chooseFile, jobStates, printerStatus, test } from '../../support/app-site.ts';
import { pdfOf, shippingLabel } from '../../support/pdf.ts';

test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, contextOptions: { reducedMotion: 'reduce' } });

const catalogueOf = (name) =>
  Object.fromEntries(readCatalogue(`${name}.po`).map(({ template, translation }) => [template, translation]));
const builtCatalogue = (name) =>
  `${APP_PATH}assets/${readdirSync(`${APP_DIR}/assets`).find((file) => file.startsWith(`${name}-`))}`;

/** The template with Cyrillic letters for the Latin ones of its text, so that any English stands out. */
function madeUp(template) {
  const letters = template.split('');
  const replace = (tokens) => {
    for (const { type, ctx, cases = [] } of tokens) {
      cases.forEach((option) => replace(option.tokens));
      if (type !== 'content') continue;
      const cyrillic = (letter) => String.fromCharCode(letter.charCodeAt(0) + (letter < 'a' ? 0x410 - 65 : 0x430 - 97));
      letters.splice(ctx.offset, ctx.text.length, ...ctx.text.replace(/[a-z]/gi, cyrillic).split(''));
    }
  };
  replace(parse(template));
  return letters.join('');
}

/** Runs in the page. Every piece of text on show or read aloud, and those that do not fit their place. */
function wordsOnShow() {
  const all = (root) =>
    [...root.querySelectorAll('*')].flatMap((each) => [each, ...(each.shadowRoot ? all(each.shadowRoot) : [])]);
  const shown = all(document.body).filter((element) => element.checkVisibility() || element.localName === 'option');
  const ownText = (element) =>
    [...element.childNodes]
      .map((node) => (node.nodeType === Node.TEXT_NODE ? node.data : ''))
      .join('')
      .trim();
  const spoken = (element) =>
    ['aria-label', 'title', 'placeholder', 'alt'].map((name) => element.getAttribute(name) ?? '');
  const isCode = (element) => element.closest('code, kbd, style, textarea, .small-print option');
  const isCutOff = (element) =>
    element.matches('button, nav a, h1, h2, legend, label, summary') &&
    element.clientWidth > 1 &&
    element.scrollWidth > element.clientWidth + 1;
  const { scrollWidth, clientWidth } = document.documentElement;
  return {
    words: [
      document.title,
      ...shown.filter((element) => !isCode(element)).flatMap((element) => [ownText(element), ...spoken(element)]),
    ],
    cutOff: [
      ...shown.filter(isCutOff).map((element) => element.textContent.trim()),
      ...(scrollWidth > clientWidth ? ['the page'] : []),
    ],
  };
}

/** Goes through every screen with something wrong on it, and calls `look` at each. */
async function visitEveryScreen(page, url, catalogue, look) {
  const tap = (english, scope = page) => button(scope, catalogue[english]).first().click();
  const open = async (screen) => {
    await page.evaluate((screen) => (location.hash = screen), screen);
    await expect(page.locator(`app-${screen}-screen h1`)).toBeVisible();
  };
  const step = (english) => tap(english, page.getByRole('group', { name: catalogue.Steps }));

  await page.goto(url);
  await expect(printerStatus(page)).toContainText(catalogue.Ready);
  await tap('Print');
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  await look('receipt');

  await open('labels');
  await look('gallery');
  await step('Design');
  await page
    .locator('app-labels-screen')
    .getByRole('button', { name: /2001234567893/ })
    .click();
  await look('designer');
  await step('One label');
  await page.locator('app-labels-screen').getByRole('textbox').last().fill('12');
  await expect(page.locator('app-labels-screen [aria-invalid=true]:visible')).toBeVisible();
  await look('one-label');
  await step('Spreadsheet');
  const csv = 'name,price,barcode\nЧай,1.50,4006381333931\nСок,-2,4006381333931\nМёд,2,4E+12\n';
  await chooseFile(page, button(page, catalogue['Choose a file']), '1.csv', csv);
  await expect(page.getByRole('button', { name: /Мёд/ })).toBeVisible();
  await look('sheet');

  await open('files');
  await chooseFile(page, button(page, catalogue['Choose files']), '2.pdf', pdfOf([shippingLabel('A')]));
  await expect(page.locator('app-files-screen canvas').first()).toBeVisible();
  await look('files');

  await open('jobs');
  await page.getByRole('switch', { name: catalogue['Out of paper'] }).check();
  await tap('Reprint');
  await expect.poll(() => jobStates(page)).toHaveLength(2);
  await look('jobs');
  for (const screen of ['printers', 'check']) {
    await open(screen);
    await look(screen);
  }

  await page.goto(`${url}&kiosk=Food&edition=3`);
  await expect(page.locator('app-kiosk-screen canvas').first()).toBeVisible();
  await look('kiosk');
  await page.goto(url.replace('?', 'pos.html?'));
  await expect(printerStatus(page)).toBeVisible();
  await look('till');
}

/** Names of products, standards and files, and what the test itself has typed. */
const SAME_IN_EVERY_LANGUAGE =
  /PV Print|SATO|VIRTUAL\d*|\d\.(csv|pdf)|\b(name|price|barcode)\b|QR Code|\b[A-Z][A-Z\d-]+\b|Data ?Matrix|Code \d+|DataBar( Expanded)?( Stacked)?|MaxiCode|Codabar|Aztec|Bluetooth|udev|MacRoman|Corner Café|<sato-printer>/g;

test.describe('with no service worker', () => {
  test.use({ serviceWorkers: 'block' });

  test('in a made-up language, no screen has English left', async ({ page, site }) => {
    const catalogue = Object.fromEntries(
      Object.keys(catalogueOf('de')).map((template) => [template, madeUp(template)]),
    );
    site.files[builtCatalogue('ja')] = `export default ${JSON.stringify(catalogue)};`;
    await visitEveryScreen(page, `${site.url}?lang=ja`, catalogue, async (screen) => {
      const { words } = await page.evaluate(wordsOnShow);
      const english = words.filter((text) => /[a-z]{3}/i.test(text.replace(SAME_IN_EVERY_LANGUAGE, '')));
      expect.soft([...new Set(english)], screen).toEqual([]);
      expect(words.filter((text) => /[а-я]{3}/.test(text)).length, screen).toBeGreaterThan(3);
    });
  });

  for (const language of ['de', 'ja']) {
    test(`in ${language} at 360 px, nothing is cut off`, async ({ page, site }, { outputDir }) => {
      await visitEveryScreen(page, `${site.url}?lang=${language}`, catalogueOf(language), async (screen) => {
        await page.screenshot({ path: `${outputDir}/${screen}.png`, fullPage: true });
        expect.soft((await page.evaluate(wordsOnShow)).cutOff, screen).toEqual([]);
      });
    });
  }

  test('a catalogue that does not load leaves English, and the app prints', async ({ page, site }) => {
    site.refuses = (path) => path === builtCatalogue('de');
    await page.goto(`${site.url}?lang=de`);
    await button(page, 'Print').click();
    await expect.poll(() => jobStates(page)).toEqual(['printed']);
    await expect(page.locator('html')).toHaveAttribute('lang', /^en/);
  });
});

test.describe('in a Swiss French browser', () => {
  test.use({ locale: 'fr-CH' });

  test('the address counts over the picker, and that over the browser, offline too', async ({ page, site }) => {
    const speaks = async (tag) => {
      await expect(page.locator('html')).toHaveAttribute('lang', tag);
      await expect(printerStatus(page)).toContainText(catalogueOf(tag.replace('-CH', '')).Ready);
    };
    await page.goto(site.url);
    await speaks('fr-CH');
    await expect(page.getByText(catalogueOf('fr')['Ready to work offline'])).toBeVisible({ timeout: 60_000 });
    await site.close();

    await page.getByRole('contentinfo').getByRole('combobox').selectOption('한국어');
    await speaks('ko');
    for (const language of ['es', 'zh-Hans']) {
      await page.goto(`${site.url}?lang=${language}`);
      await speaks(language);
    }
    await page.goto(site.url);
    await speaks('ko');
  });
});
