import { expect } from '@playwright/test';
import { expectAccessible } from '../../support/accessibility.ts';
import { button, chooseFile, openApp, openScreen, test } from '../../support/app-site.ts';
import { field, loadSheet, scan, showStep } from '../../support/label-app.ts';
import { pdfOf, shippingLabel } from '../../support/pdf.ts';

async function dragByTouch(page, target, downPixels) {
  await target.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await target.boundingBox();
  const devTools = await page.context().newCDPSession(page);
  const at = (down) => [{ x: x + width / 2, y: y + height / 2 + down }];
  await devTools.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: at(0) });
  await devTools.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: at(downPixels) });
  await devTools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
}

for (const [colorScheme, width] of [
  ['dark', 360],
  ['light', 1280],
]) {
  test.describe(`${colorScheme}, ${width} px wide`, () => {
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
      await dragByTouch(page, button(page, 'Barcode {{barcode}}'), 40);
      await expect(page.getByLabel('Top (mm)')).toHaveValue('27.5');
      await field(page, 'Sample for barcode').fill('12');
      await expect(page.getByText(/EAN-13 needs/)).toBeVisible();
      await expectAccessible(page);

      await showStep(page, 'One label');
      await expect(page.getByText(/EAN-13 needs/)).toBeVisible();
      await expectAccessible(page);

      const csv = `name,price,barcode\nCaf\xe9,1,4006381333931\n${'A long name '.repeat(9)},2,4E+12\n"Open,3,4`;
      await loadSheet(page, Buffer.from(csv, 'latin1'), `${'long_name_'.repeat(6)}.csv`);
      await expect(page.getByText('2 of 3 rows cannot print.')).toBeVisible();
      await expectAccessible(page);

      await openScreen(page, 'Files');
      await chooseFile(page, button(page, 'Choose files'), 'two.pdf', pdfOf([shippingLabel('A'), shippingLabel('B')]));
      await expect(page.getByText(/Shrunk/)).toBeVisible();
      await expectAccessible(page);

      await page.goto(`${site.url}?kiosk=Price+tag`);
      await field(page, 'name').focus();
      await scan(page, '12345\n');
      await expect(page.getByRole('alert')).toBeVisible();
      await expectAccessible(page);
    });
  });
}
