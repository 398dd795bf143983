import { expect } from '@playwright/test';
import {
  button,
  chooseFile,
  downloadedJson,
  jobStates,
  openApp,
  openScreen,
  pairRig,
  printerStatus,
  test,
} from '../../support/app-site.ts';
import { readBarcodes } from '../../support/zxing.ts';

test.use({ serviceWorkers: 'block' });

const select = (page, name) => page.getByRole('combobox', { name });
const settingsFile = (printers, version = 1) => JSON.stringify({ format: 'sato-printer-settings', version, printers });

test.describe('with a PV4 on a real port', () => {
  test.use({ printerOptions: { model: 'PV4' } });

  test('it is set up, checked, paired again, renamed, found after a reload and forgotten', async ({ rig, site }) => {
    const page = await openApp(await (await rig.launch(site.origin, { serviceWorkers: 'block' })).newPage(), site.url);
    await pairRig(page, 'Till');
    await expect(page.getByRole('radio', { name: 'Till PV4 · Serial, 115200 baud' })).toBeChecked();
    await select(page, 'Density').selectOption('14');
    await expect.poll(() => rig.printer.commands).toContain('SD14');
    await page.getByLabel('Move print right (mm)').fill('-1.5');
    await page.keyboard.press('Enter');
    await page.getByLabel('Width (mm)').fill('500');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('alert')).toContainText('Width (mm) must be a number from 12 to 120');

    // The element is holding this very port.
    await pairRig(page, 'Till');
    await button(page, 'Check health').click();
    await expect(page.locator('dl')).toContainText('VIRTUAL0001');

    const printOrder = () => page.locator('sato-printer').evaluate((element) => element.print('Tea', { id: 'order' }));
    await printOrder();
    await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Front desk');
    await button(page, 'Rename').click();
    await expect(select(page, 'Printer in use').locator('option')).toHaveText(['Front desk', 'Virtual printer']);
    await page.reload();
    await expect(printerStatus(page)).toContainText(/Ready\s*SATO PV4/);
    await expect(select(page, 'Density').locator(':checked')).toHaveText('14');
    await expect(page.getByLabel('Move print right (mm)')).toHaveValue('-1.5');
    expect(await jobStates(page)).toEqual(['printed']);
    await printOrder();
    expect(rig.printer.pages).toHaveLength(1);

    await select(page, 'Printer in use').selectOption('Virtual printer');
    await expect(printerStatus(page)).toContainText('Virtual PV3');
    await button(page, 'Forget Front desk').click();
    await button(page.getByRole('dialog'), 'Forget').click();
    await expect(page.getByRole('radio')).toHaveCount(1);
    expect(await page.evaluate(async () => (await navigator.serial.getPorts()).length)).toBe(0);
  });

  test.describe('whose paper takes time', () => {
    test.use({
      printerOptions: { model: 'PV4', paperSpeedMmPerS: 100, firmware: { blockCorner: 'inside' } },
    });

    test('the hardware check prints both ways, and its report holds no job unless asked', async ({ rig, site }) => {
      const page = await openApp(
        await (await rig.launch(site.origin, { serviceWorkers: 'block' })).newPage(),
        site.url,
      );
      await pairRig(page, 'Till');
      await page.getByLabel('Width (mm)').fill('51');
      await page.keyboard.press('Enter');
      await page.getByLabel('Blank at each side (mm)').fill('0');
      await page.keyboard.press('Enter');
      await page.getByRole('link', { name: 'Hardware check' }).click();
      await expect(printerStatus(page)).toContainText('Ready');
      await page.getByRole('button', { name: 'Print on' }).click();
      await expect(page.getByText('Printed.')).toBeVisible();

      const { commands, problems } = rig.printer;
      expect(problems).toEqual([]);
      expect(commands.filter((command) => / 13x96$/.test(command)).map((command) => command.slice(0, 2))).toEqual([
        'LC',
        'LD',
      ]);
      expect(commands.filter((command) => command.startsWith('BD')).length).toBeGreaterThan(50);
      expect(commands.filter((command) => command.startsWith('B1'))).toHaveLength(1);
      expect(commands).toEqual(expect.arrayContaining([6, 10, 16, 11, 12, 21].map((codePage) => `CS0,${codePage}`)));
      expect((await readBarcodes(rig.printer.paper()))[0].text).toBe('2001234567893');

      await page.getByRole('group', { name: '1. Fonts' }).getByLabel('No', { exact: true }).check();
      await page.getByRole('group', { name: '2. Page join' }).getByLabel('Yes').check();
      await expect(page.getByText('set Rendering to “Drawn”')).toBeVisible();
      const report = await downloadedJson(page, button(page, 'Save report'));
      expect(report.printer).toMatchObject({ model: 'PV4', serialNumber: 'VIRTUAL0001', firmware: 'V01.00 VIRTUAL' });
      expect(report.answers.map(({ answer }) => answer)).toEqual(['no', 'yes', null, null, null, null, null]);
      const { replies, print } = report.measurements;
      expect(replies['^cp']).toEqual(expect.arrayContaining(['00 00', '00 40', '00 80']));
      expect(print.statusChanges.map(({ hex }) => hex).slice(-2)).toEqual(['00 40', '00 00']);
      await expect(page.locator('app-check-screen dl')).toContainText(`${print.paperSpeedMmPerS} mm a second`);
      const entries = ({ wire }, kind) => wire.filter((entry) => entry.kind === kind);
      expect(
        entries(report, 'reply')
          .map(({ text }) => text)
          .join(''),
      ).toContain('V01.00 VIRTUAL');
      expect(new Set(entries(report, 'job').flatMap(Object.keys))).toEqual(new Set(['atMs', 'kind', 'lengthBytes']));
      expect(Math.max(...entries(report, 'job').map(({ lengthBytes }) => lengthBytes))).toBeLessThan(4000);

      await page.getByLabel('Include what was printed').check();
      expect(JSON.stringify(await downloadedJson(page, button(page, 'Save report')))).toContain('HHHH');
    });
  });
});

test('an empty chooser and a port that will not open lead to help for the platform', async ({ browser, site }) => {
  const userAgent = 'Mozilla/5.0 (Linux; Android 16) Chrome/148.0.0.0 Mobile';
  const page = await browser.newPage({ userAgent, serviceWorkers: 'block' });
  await page.addInitScript(() => {
    const refuse = (name) => () => Promise.reject(new DOMException('Raw browser text', name));
    const port = { getInfo: () => ({}), open: refuse('NetworkError'), close: async () => {} };
    navigator.serial.requestPort = async ({ filters }) => (filters ? refuse('NotFoundError')() : port);
  });
  await openApp(page, `${site.url}#printers`);
  await page.getByRole('button', { name: /^Bluetooth/ }).click();
  await expect(page.getByText('No printer was chosen')).toBeVisible();
  await page.getByRole('button', { name: /^Serial/ }).click();
  await expect(page.getByText('Close any other program')).toBeVisible();
  await expect(page.getByRole('heading', { name: 'What to try on Android' })).toBeVisible();
  await expect(page.getByText('Raw browser text')).toHaveCount(0);
  await expect(printerStatus(page)).toContainText(/Ready\s*Virtual/);
  await page.close();
});

test('settings go out and come back, and a wrong file changes nothing', async ({ page, site }) => {
  await openApp(page, `${site.url}#printers`);
  await select(page, 'Paper').selectOption('Labels with gaps');
  const exported = await downloadedJson(page, button(page, 'Export'));
  expect(exported.printers).toEqual([
    { name: 'Virtual printer', settings: { model: 'PV3', media: { kind: 'gap', lengthMm: 40 } } },
  ]);

  const good = { name: 'Büro', settings: { model: 'PV4', speed: 2 } };
  const wrongFiles = [
    ['name,model', 'holds no printer settings'],
    [settingsFile([good]).slice(0, -1), 'is not JSON'],
    [`// Till 1\n${settingsFile([good])}`, 'is not JSON'],
    [settingsFile([good], '1'), 'version must be the number 1'],
    ['{"type":"label"}', 'holds no printer settings'],
    [settingsFile([good], 2), 'format version 2'],
    [settingsFile([good, good]), 'names “Büro” twice'],
    [settingsFile([good, { name: 'B', settings: { density: 99 } }]), 'In “B”: density must be'],
    [settingsFile([good, { name: 'B', settings: { densty: 9 } }]), 'there is no setting called “densty”'],
    [Buffer.from(settingsFile([good]), 'latin1'), 'not UTF-8'],
  ];
  for (const [content, message] of wrongFiles) {
    await chooseFile(page, button(page, 'Import'), 'settings.json', content);
    await expect(page.getByRole('alert')).toContainText(message);
  }
  expect(await downloadedJson(page, button(page, 'Export'))).toEqual(exported);

  await select(page, 'Paper').selectOption('Receipt roll');
  const fromNotepad = Buffer.from(`\ufeff${settingsFile([good, ...exported.printers])}`, 'utf16le');
  await chooseFile(page, button(page, 'Import'), 'settings.json', fromNotepad);
  await button(page.getByRole('dialog'), 'Replace').click();
  await expect(page.getByText('Now pair “Büro”')).toBeVisible();
  expect((await downloadedJson(page, button(page, 'Export'))).printers).toEqual([good, ...exported.printers]);

  await page.getByRole('radio', { name: 'Büro' }).check();
  await openScreen(page, 'Receipt');
  await button(page, 'Print').click();
  await expect(printerStatus(page)).toContainText(/No printer paired.*1 job is waiting/s);
  await openScreen(page, 'Printers');
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('Office');
  await button(page, 'Rename').click();
  await expect(page.getByRole('listitem').filter({ hasText: 'Office' })).toContainText('1 waiting');
});

test('a settings file leaves alone what pairing found out about a printer that never answers', async ({
  page,
  site,
}) => {
  const own = { model: 'PV4', baudRate: 9600, confirmation: 'time' };
  await page.addInitScript((settings) => {
    const printer = { version: 1, name: 'Mute', settings, port: { kind: 'serial', lookalikes: 1 } };
    localStorage.setItem('sato-printer:printer:Mute', JSON.stringify(printer));
  }, own);
  await openApp(page, `${site.url}#printers`);
  await chooseFile(
    page,
    button(page, 'Import'),
    'settings.json',
    settingsFile([{ name: 'Mute', settings: { speed: 2 } }]),
  );
  await button(page.getByRole('dialog'), 'Replace').click();
  await expect(page.getByText('Imported “Mute”.')).toBeVisible();
  expect((await downloadedJson(page, button(page, 'Export'))).printers[0].settings).toEqual({ ...own, speed: 2 });
});

test('a large Android tablet gets its own help, and Firefox is not offered Bluetooth', async ({ browser, site }) => {
  const open = async (options) => {
    const page = await browser.newPage({ ...options, serviceWorkers: 'block' });
    await page.addInitScript(
      () => void (navigator.serial.requestPort = () => Promise.reject(new DOMException('', 'NotFoundError'))),
    );
    return openApp(page, `${site.url}#printers`);
  };
  const tablet = await open({ userAgent: 'Mozilla/5.0 (X11; Linux x86_64) Chrome/148.0.0.0', hasTouch: true });
  await tablet.getByRole('button', { name: /^Bluetooth/ }).click();
  await expect(tablet.getByRole('heading', { name: 'What to try on Android' })).toBeVisible();
  const firefox = await open({ userAgent: 'Mozilla/5.0 (Windows NT 10.0; rv:151.0) Gecko/20100101 Firefox/151.0' });
  await expect(firefox.getByRole('button', { name: 'Bluetooth Choose Serial in this browser' })).toBeDisabled();
  await Promise.all([tablet.close(), firefox.close()]);
});
