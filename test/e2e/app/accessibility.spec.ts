import { expect } from '@playwright/test';
import { expectAccessible } from '../../support/accessibility.ts';
import { button, openApp, openScreen, test } from '../../support/app-site.ts';

for (const [colorScheme, width] of [
  ['light', 360],
  ['dark', 1280],
]) {
  test.describe(`${colorScheme}, ${width} px wide`, { tag: width > 1000 ? '@release' : [] }, () => {
    test.use({
      colorScheme,
      viewport: { width, height: 800 },
      hasTouch: width === 360,
      serviceWorkers: 'block',
      contextOptions: { reducedMotion: 'reduce' },
    });

    test('every screen passes axe and needs no sideways scrolling', async ({ page, site }) => {
      await page.addInitScript(() => {
        navigator.serial.requestPort = () => Promise.reject(new DOMException('', 'NotFoundError'));
      });
      await openApp(page, site.url);
      await button(page, 'Print').click();
      await expect(page.getByText('Printed.')).toBeVisible();
      await expectAccessible(page);
      await page.getByRole('switch', { name: /^Write with tags/ }).check();
      await expectAccessible(page);

      for (const screen of ['Labels', 'Files']) {
        await openScreen(page, screen);
        await expect(page.getByRole('heading', { name: screen, level: 1 })).toBeVisible();
        await expectAccessible(page);
      }

      await openScreen(page, 'Jobs');
      await page.getByRole('switch', { name: 'Out of paper' }).check();
      await button(page, 'Reprint').click();
      await expect(page.getByRole('banner')).toContainText('1 job is waiting');
      await expectAccessible(page);

      await openScreen(page, 'Printers');
      await page.getByRole('button', { name: /^Serial/ }).click();
      await button(page, 'Check health').click();
      await expect(page.getByText('Firmware')).toBeVisible();
      await expectAccessible(page);

      await page.getByRole('link', { name: 'Hardware check' }).click();
      await expect(page.locator('app-check-screen canvas').first()).toBeVisible();
      await expectAccessible(page);

      await page.goto(`${site.url}?kiosk`);
      await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
      await expectAccessible(page);
    });
  });
}
