import { readFileSync } from 'node:fs';
import { expect } from '@playwright/test';
import { expectAccessible } from '../../support/accessibility.ts';
import { button, chooseFile, downloadedJson, jobStates, openApp, openScreen, test } from '../../support/app-site.ts';
import { codesOn, field, showStep, storedRecord, virtualPages } from '../../support/label-app.ts';

const OWN_FONT = readFileSync(
  new URL(import.meta.resolve('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2')),
);

test.use({ serviceWorkers: 'block', contextOptions: { reducedMotion: 'reduce' } });

const panel = (page, name) => button(page.getByRole('group', { name: 'Settings' }), name).click();
const choose = (page, name, label) => page.getByRole('combobox', { name }).first().selectOption({ label });
const handles = (page) => page.getByRole('group', { name: 'Items on the label' }).getByRole('button');
const frameOf = (page) =>
  Promise.all(
    ['Left', 'Top', 'Width', 'Height'].map((name) => page.getByLabel(`${name} (mm)`, { exact: true }).inputValue()),
  );

async function design(page, site, name) {
  await openApp(page, `${site.url}#labels`);
  await page.getByRole('button', { name: new RegExp(`^${name}`) }).click();
  await showStep(page, 'Design');
}

async function exported(page) {
  await panel(page, 'Label');
  return downloadedJson(page, button(page, 'Export'));
}

async function printed(page) {
  await button(page, 'Print').click();
  await expect.poll(() => jobStates(page)).toEqual(['printed']);
  return virtualPages(page);
}

/** Each step is a list of the places of the fingers. */
async function touch(page, ...steps) {
  const devTools = await page.context().newCDPSession(page);
  for (const [index, touchPoints] of steps.entries()) {
    await devTools.send('Input.dispatchTouchEvent', { type: index === 0 ? 'touchStart' : 'touchMove', touchPoints });
  }
  await devTools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

/** Whether a tap on the middle of the element would reach it. */
const isReachable = (locator) =>
  locator.evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  });

test('a label is laid out by mouse, keys and numbers, is turned, outlives a reload, and prints', async ({
  page,
  site,
}) => {
  await design(page, site, 'New label');
  await panel(page, 'Arrange');
  await button(page, 'Add Barcode').click();
  await expect(handles(page)).toBeFocused();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Shift+ArrowDown');
  expect(await frameOf(page)).toEqual(['2.5', '2', '40', '12.5']);

  const { x, y, width, height } = await handles(page).boundingBox();
  const drag = async (fromX, fromY, rightMm, downMm) => {
    await page.mouse.move(fromX, fromY);
    await page.mouse.down();
    await page.mouse.move(fromX + (rightMm * width) / 40, fromY + (downMm * width) / 40, { steps: 4 });
    await page.mouse.up();
  };
  await drag(x + width, y + height, 5.25, 2);
  // Half a millimetre short of the label's middle, which it snaps to.
  await drag(x + 40, y + 40, 4.4, 8);
  const [leftMm, topMm, widthMm, heightMm] = (await frameOf(page)).map(Number);
  expect([leftMm + widthMm / 2, topMm, heightMm]).toEqual([30, 10, 14.5]);
  await page.keyboard.press('Control+z');
  expect((await frameOf(page)).slice(0, 2)).toEqual(['2.5', '2']);

  await page.keyboard.press('Control+c');
  await page.keyboard.press('Control+v');
  await expect(handles(page)).toHaveCount(2);
  await expect(page.getByLabel('Top (mm)')).toHaveValue('17.5');
  await page.getByLabel('Top (mm)').fill('10');
  await handles(page)
    .first()
    .click({ position: { x: 60, y: 20 } });
  await expect(page.getByText(/lies over/)).toBeVisible();
  await page.keyboard.press('Delete');
  await expect(page.getByText(/lies over/)).toBeHidden();

  await panel(page, 'Label');
  await field(page, 'Name').fill('Bin');
  await choose(page, 'Comes out of the printer', 'Turned right');
  await expect.poll(async () => (await storedRecord(page, 'in-hand:template:')).template.label.rotation).toBe(90);
  await page.reload();
  const [{ bitmap }] = await printed(page);
  expect([bitmap.heightDots, await codesOn([{ bitmap }])]).toEqual([480, ['12345678']]);

  await button(page, 'Save').click();
  expect((await exported(page)).label).toMatchObject({ rotation: 90, items: [{ type: 'barcode', yMm: 10 }] });
  await page.goto(await page.getByRole('link', { name: 'Open as a kiosk' }).getAttribute('href'));
  await expect(page.getByRole('heading', { name: 'Bin' })).toBeVisible();
});

test('text gets looks, computed fields and a font of its own, with no syntax typed', async ({ page, site }) => {
  await design(page, site, 'New label');
  await button(page, 'Add Text').click();
  await expect(field(page, 'Text')).toBeFocused();
  await page.keyboard.type('Has nuts');
  for (let letter = 0; letter < 4; letter++) await page.keyboard.press('Shift+ArrowLeft');
  await expect(page.getByLabel('Small and raised')).toBeVisible();
  await button(page, 'Bold').click();
  await page.keyboard.press('End');
  await expect(page.getByLabel('Small and raised')).toBeHidden();
  await page.keyboard.press('Enter');
  await choose(page, 'Insert a name', 'Price with small cents');
  await choose(page, 'Currency', 'EUR, Euro');
  await choose(page, 'Work something out', 'Take a percentage off');
  await expect(page.getByRole('region', { name: 'Selected field' })).toContainText('prints as €3.71');
  await button(page, 'Strike through').click();
  await choose(page, 'Insert a name', 'Use-by date: today plus some days');
  await choose(page, 'Days later', 'Each label’s “Days”');
  await choose(page, 'Written as', '2028-03-31');

  await button(page, 'Add Text').click();
  const chooseFont = button(page, 'Your own font');
  await chooseFile(page, chooseFont, 'notes.ttf', 'not a font');
  await expect(page.getByRole('alert')).toContainText('“notes.ttf” is not a font');
  await chooseFile(page, chooseFont, 'Shop_Sign.woff2', OWN_FONT);
  await expect(page.getByRole('combobox', { name: 'Font' })).toHaveValue('Shop Sign');
  expect(await printed(page)).toHaveLength(1);

  const { label, sample } = await exported(page);
  const price = "price | percent_off: 25 | money: 'EUR'";
  expect(label.items[0].text).toEqual([
    'Has ',
    { text: 'nuts\n', bold: true },
    { text: `{{${price} | whole}}`, strike: true },
    { text: `{{${price} | cents}}`, strike: true, raised: true },
    "{{today | add_days: days | date: '%Y-%m-%d'}}",
  ]);
  expect([sample, label.items[1].font, Object.keys(label.fonts)]).toEqual([
    { price: '4.95', days: '3' },
    'Shop Sign',
    ['Shop Sign'],
  ]);
});

test('templates travel in the settings file', async ({ page, site }) => {
  await design(page, site, 'Food');
  await button(page, 'Save').click();
  await expect(button(page, 'Saved')).toBeVisible();
  await openScreen(page, 'Printers');
  const backup = page.getByRole('region', { name: 'Settings file' });
  const settings = await downloadedJson(page, button(backup, 'Export'));
  await openScreen(page, 'Labels');
  await showStep(page, 'Templates');
  await button(page, 'Delete Food').click();
  await button(page.getByRole('dialog'), 'Delete').click();
  await expect(page.getByText('None saved yet')).toBeVisible();

  await openScreen(page, 'Printers');
  await chooseFile(page, button(backup, 'Import'), 'settings.json', JSON.stringify(settings));
  await expect(backup).toContainText('with 1 template');
  await openScreen(page, 'Labels');
  await expect(button(page, 'Delete Food')).toBeVisible();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('the label and Print stay in view, fingers move and zoom it, and the tray covers nothing', async ({
    page,
    site,
  }) => {
    await design(page, site, 'Price tag');
    const barcode = button(page, 'Barcode “2001234567893”');
    const { x, y, width, height } = await barcode.boundingBox();
    const at = (right, down) => ({ x: x + width / 2 + right, y: y + height / 2 + down });
    await touch(page, [at(0, 0)], [at(-15, 0)], [at(-60, 0)]);
    await panel(page, 'Arrange');
    expect(await frameOf(page)).toEqual(['0', '25', '46', '13']);
    await button(page, 'Centre from side to side').tap();
    expect(await frameOf(page)).toEqual(['7', '25', '46', '13']);
    await expectAccessible(page);

    await panel(page, 'Edit');
    await field(page, 'Example for Barcode').fill('12');
    await expect(page.getByRole('alert')).toContainText('needs 8, 12 or 13 digits');
    await expect(button(page, 'Print')).toBeDisabled();
    await expectAccessible(page);
    await button(page, 'Undo').tap();

    await handles(page).nth(1).tap();
    await field(page, 'Text').getByText('Price').tap();
    await expect(page.getByRole('region', { name: 'Selected field' })).toContainText('prints as $4.95');
    await expect(field(page, 'Text')).not.toBeFocused();

    await page.evaluate(() => scrollTo(0, 9999));
    expect([await isReachable(barcode), await isReachable(button(page, 'Print'))]).toEqual([true, true]);
    expect(await codesOn(await printed(page))).toEqual(['2001234567893']);
    await expect(button(page, 'Close the tray')).toBeVisible();
    await expect.poll(() => isReachable(handles(page).first())).toBe(true);
    expect(await isReachable(button(page, 'Print'))).toBe(true);
    await expectAccessible(page);
    await button(page, 'Close the tray').tap();
    await expect(button(page, 'Close the tray')).toBeHidden();

    const middle = await handles(page).nth(1).boundingBox();
    const fingers = (apart) =>
      [-1, 1].map((side, id) => ({ id, x: 195 + (side * apart) / 2, y: middle.y + middle.height / 2 }));
    await touch(page, fingers(60), fingers(90), fingers(120));
    await expect.poll(async () => (await barcode.boundingBox()).width / width).toBeCloseTo(2, 1);
    expect((await exported(page)).label.items[1]).toMatchObject({ xMm: 3, yMm: 12.5 });
  });
});

test.describe('on a small phone, while a job waits', () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true });

  test('the forms keep some room, and Undo and Delete stay in reach when it is held sideways', async ({
    page,
    site,
  }) => {
    await design(page, site, 'Stock label');
    await page.locator('sato-printer').evaluate(({ virtualPrinter }) => virtualPrinter.setFault('paper-out', true));
    await button(page, 'Print').tap();
    await expect(page.getByText('Waiting for paper.')).toBeVisible();
    const example = field(page, 'Example for Name');
    for (const size of [page.viewportSize(), { width: 640, height: 360 }]) {
      await page.setViewportSize(size);
      await expect(async () => {
        await example.evaluate((input) => input.scrollIntoView({ block: 'end' }));
        const wanted = [
          example,
          handles(page).first(),
          ...['Undo', 'Delete', 'Print'].map((name) => button(page, name)),
        ];
        expect(await Promise.all(wanted.map(isReachable))).toEqual(wanted.map(() => true));
      }).toPass({ timeout: 20_000 });
    }
  });
});
