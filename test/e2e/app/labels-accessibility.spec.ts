import { expect } from '@playwright/test';
import { expectAccessible } from '../../support/accessibility.ts';
import { button, chooseFile, openApp, openScreen, test } from '../../support/app-site.ts';
import { field, loadSheet, scan, showStep } from '../../support/label-app.ts';
import { pdfOf, shippingLabel } from '../../support/pdf.ts';

for (const [colorScheme, width] of [
  ['dark', 360],
  ['light', 1280],
]) {
  test.describe(`${colorScheme}, ${width} px wide`, { tag: width > 1000 ? '@release' : [] }, () => {
    test.use({
      colorScheme,
      viewport: { width, height: 800 },
      hasTouch: true,
      serviceWorkers: 'block',
      contextOptions: { reducedMotion: 'reduce' },
    });

    test('labels, files and the kiosk pass axe in use, and need no sideways scrolling', async ({ page, site }) => {
      await openApp(page, `${site.url}#labels`);
      await showStep(page, 'Design');
      await button(page, 'Barcode “2001234567893”').tap();
      await field(page, 'Example for Barcode').fill('12');
      await expect(page.getByText(/needs 8, 12 or 13 digits/)).toBeVisible();
      await expectAccessible(page);

      await showStep(page, 'One label');
      await expect(page.getByText(/needs 8, 12 or 13 digits/)).toBeVisible();
      await expectAccessible(page);

      const csv = `name,price,barcode\nCaf\xe9,1,4006381333931\n${'A long name '.repeat(9)},2,4E+12\n"Open,3,4`;
      await loadSheet(page, Buffer.from(csv, 'latin1'), `${'long_name_'.repeat(6)}.csv`);
      await expect(page.getByText('2 of 3 rows cannot print.')).toBeVisible();
      await expectAccessible(page);

      await openScreen(page, 'Files');
      await chooseFile(page, button(page, 'Choose files'), 'two.pdf', pdfOf([shippingLabel('A'), shippingLabel('B')]));
      await expect(page.getByText(/Pages 1-2: Shrunk/)).toBeVisible();
      await expectAccessible(page);

      await page.goto(`${site.url}?kiosk=Price+tag`);
      await field(page, 'name').focus();
      await scan(page, '12345\n');
      await expect(page.getByRole('alert')).toBeVisible();
      await expectAccessible(page);
    });
  });
}
