import { expect } from '@playwright/test';
import { button, chooseFile } from './app-site.ts';
import { field, showStep } from './label-app.ts';

/** Its QR Code holds what was typed or scanned, and the label's number: `A1/7`. */
export function numberedTemplate(name) {
  const code = {
    type: 'barcode',
    symbology: 'qr',
    xMm: 3,
    yMm: 3,
    widthMm: 18,
    heightMm: 18,
    data: '{{code}}/{{counter}}',
  };
  const label = { version: 1, type: 'label', widthMm: 50, heightMm: 25, items: [code] };
  return { format: 'sato-printer-label-template', version: 1, name, label, sample: { code: 'sample' } };
}

export const tile = (page, name) => page.getByRole('button', { name: new RegExp(`^${name} \\d`) });
export const labelInHand = (page) => page.locator('.labels-title p');
export const answer = (page, name) => button(page.getByRole('dialog'), name).click();

export async function importTemplate(page, template) {
  await showStep(page, 'Templates');
  await chooseFile(page, button(page, 'Import'), 'label.json', JSON.stringify(template));
}

/** Opens the designer's panel that has the template's name and size. */
export async function showLabelPanel(page) {
  await showStep(page, 'Design');
  await button(page.getByRole('group', { name: 'Settings' }), 'Label').click();
}

export async function renameTemplate(page, name) {
  await showLabelPanel(page);
  await field(page, 'Name').fill(name);
  await button(page, 'Save').click();
  await expect(button(page, 'Saved')).toBeVisible();
}
