import { expect } from '@playwright/test';
import { test } from '../support/serial-rig.ts';
import { DIST_DIR, serveStatic } from '../support/static-server.ts';
import { readBarcodes } from '../support/zxing.ts';

const ELEMENT_PAGE = `<!doctype html><script type="module" src="/lib/element.js"></script><sato-printer></sato-printer>`;
/** Longer than the 4 kB that a tab may have queued takes to cross. */
const CABLE_DRAIN_MS = 1000;

let site;
test.beforeAll(async () => {
  const files = { '/index.html': ELEMENT_PAGE, '/blank.html': '<!doctype html>' };
  site = await serveStatic({ folders: { '/lib/': `${DIST_DIR}/lib` }, files });
});
test.afterAll(() => site.close());
test.use({ printerOptions: { baudRate: 115200, paperSpeedMmPerS: 127 } });

async function openTab(context, path = '/') {
  const page = await context.newPage();
  await page.goto(site.origin + path);
  return page;
}

async function pairedTab(context) {
  const page = await openTab(context);
  await page.getByRole('button', { name: 'Pair printer' }).click();
  await expect(page.getByRole('status')).toContainText('Ready');
  return page;
}

function labels(codes, heightMm = 20) {
  const barcode = {
    type: 'barcode',
    xMm: 2,
    yMm: 2,
    widthMm: 56,
    heightMm: 16,
    symbology: 'code128',
    data: '{{code}}',
  };
  return { version: 1, type: 'label', widthMm: 60, heightMm, items: [barcode], data: codes.map((code) => ({ code })) };
}

function callElement(page, method, ...args) {
  return page.locator('sato-printer').evaluate((element, [method, args]) => element[method](...args), [method, args]);
}

async function codesOnPaper({ pages }) {
  const codes = [];
  for (const { bitmap } of pages) codes.push(...(await readBarcodes(bitmap)).map(({ text }) => text));
  return codes;
}

/** Kills the tab's process, so that none of its code gets to tidy up. */
async function crash(page) {
  const devTools = await page.context().newCDPSession(page);
  await Promise.all([page.waitForEvent('crash'), void devTools.send('Page.crash').catch(() => {})]);
}

test('a claim is exclusive across tabs, honours its time-out, and passes on when its holder crashes', async ({
  rig,
}) => {
  const context = await rig.launch(site.origin);
  const [first, second] = [await openTab(context, '/blank.html'), await openTab(context, '/blank.html')];
  for (const page of [first, second]) {
    await page.evaluate(async () => {
      window.opos = await import('/lib/index.js');
      window.printer = new window.opos.PosPrinter();
      await window.printer.open({ port: await navigator.serial.requestPort() });
    });
  }
  await first.evaluate(() => window.printer.claimDevice(0));
  const refusals = await second.evaluate(async () => [
    await window.printer.claimDevice(200).catch((error) => error.resultCode),
    await window.printer.clearOutput().catch((error) => error.resultCode),
  ]);
  expect(refusals).toEqual([112, 102]);

  const printing = second.evaluate(async () => {
    const { printer, opos } = window;
    await printer.claimDevice(opos.OPOS_FOREVER);
    printer.deviceEnabled = true;
    await printer.printBarCode(
      2,
      'second tab',
      opos.PTR_BCS_QRCODE,
      100,
      100,
      opos.PTR_BC_CENTER,
      opos.PTR_BC_TEXT_NONE,
    );
    await printer.close();
  });
  await crash(first);
  await printing;
  expect(await codesOnPaper(rig.printer)).toEqual(['second tab']);
  expect(rig.printer.problems).toEqual([]);
});

test('two tabs print through one port without interleaving, and the second takes over', async ({ rig }) => {
  const context = await rig.launch(site.origin);
  const first = await pairedTab(context);
  const second = await openTab(context);
  await expect(second.getByRole('status')).toContainText('In use by another tab');

  await callElement(first, 'submit', labels(['A1', 'A2', 'A3']));
  await Promise.all([
    callElement(second, 'print', labels(['B1', 'B2']), { id: 'same' }),
    callElement(first, 'print', labels(['B1', 'B2']), { id: 'same' }),
  ]);
  await first.close();
  await expect(second.getByRole('status')).toContainText('Ready');
  await callElement(second, 'print', labels(['C1']));

  expect(await codesOnPaper(rig.printer)).toEqual(['A1', 'A2', 'A3', 'B1', 'B2', 'C1']);
  expect(rig.printer.problems).toEqual([]);
});

test('a job waits through paper-out and a restart of the browser, and then prints once', async ({ rig }) => {
  const page = await pairedTab(await rig.launch(site.origin));
  rig.printer.setFault('paper-out', true);
  await callElement(page, 'submit', labels(['KEPT']), { id: 'order-1' });
  await expect(page.getByRole('status')).toContainText('Out of paper');

  const restarted = await openTab(await rig.launch(site.origin));
  await expect(restarted.getByRole('status')).toContainText('1 job is waiting');
  rig.printer.setFault('paper-out', false);
  await callElement(restarted, 'print', labels(['KEPT']), { id: 'order-1' });
  expect(await codesOnPaper(rig.printer)).toEqual(['KEPT']);
});

test('a tab killed in the middle of a picture leaves its job to another tab, which prints it whole', async ({
  rig,
}) => {
  const context = await rig.launch(site.origin);
  const first = await pairedTab(context);
  const blocks = ['one', 'two', 'three'].map((data) => ({
    type: 'barcode',
    symbology: 'qr',
    data: data.repeat(60),
    widthMm: 40,
  }));
  const receipt = { version: 1, type: 'receipt', blocks, cut: false };

  // What the dying tab had queued never arrives, so the printer is left inside a picture command.
  const cut = new Promise((resolve) =>
    rig.printer.afterBytes(3000, () => resolve(rig.printer.setFault('silence', true))),
  );
  await callElement(first, 'submit', receipt, { id: 'picture' });
  await cut;
  await crash(first);
  // The next tab flushes the printer once, so the cable must be back by then.
  const second = await openTab(context, '/blank.html');
  await expect.poll(() => second.evaluate(async () => (await navigator.locks.query()).held)).toEqual([]);
  await second.waitForTimeout(CABLE_DRAIN_MS);
  rig.printer.setFault('silence', false);
  await second.goto(site.origin);
  await callElement(second, 'print', receipt, { id: 'picture' });

  expect(rig.printer.pages).toHaveLength(1);
  expect((await codesOnPaper(rig.printer)).sort()).toEqual(blocks.map(({ data }) => data).sort());
});

test('a tab killed in mid-batch costs at most one question, and no label twice', async ({ rig }) => {
  const context = await rig.launch(site.origin);
  const first = await pairedTab(context);
  const codes = Array.from({ length: 12 }, (_, index) => `L${index + 1}`);
  await callElement(first, 'submit', labels(codes, 40), { id: 'batch' });
  await expect.poll(() => rig.printer.pages.length, { intervals: [20] }).toBeGreaterThan(3);
  await crash(first);

  const second = await openTab(context);
  const job = () => second.locator('sato-printer').evaluate((element) => element.jobs[0] ?? {});
  await expect.poll(async () => (await job()).state).toMatch(/uncertain|printed/);
  const { state, pagesPrinted } = await job();
  if (state === 'uncertain') {
    await expect(second.getByRole('alert')).toContainText(`Label ${pagesPrinted + 1} of “batch” may not have printed`);
    const isOnPaper = rig.printer.pages.length > pagesPrinted;
    await second.getByRole('button', { name: isOnPaper ? 'It printed' : 'Print again' }).click();
  }
  await expect.poll(async () => (await job()).state).toBe('printed');
  expect(await codesOnPaper(rig.printer)).toEqual(codes);
});
