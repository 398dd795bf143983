import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from '@playwright/test';
import { build } from 'vite';
import { pdfOf, shippingLabel } from '../../support/pdf.ts';
import { barcodesOn, openTill, pageWith, plainSite, test } from './harness.ts';

const PDF = [...pdfOf([shippingLabel('PV00000001')])];
const policy = (text) => ({ 'content-security-policy': text });

/** Prints the label, whose type is in a font that the library has to bring, and gives the paper. */
async function printLabel(page) {
  const paper = await page.evaluate(async (bytes) => {
    const element = Object.assign(document.createElement('sato-printer'), { model: 'PV4' });
    element.setAttribute('virtual', '');
    document.body.append(element);
    const { warnings } = await element.print(Uint8Array.from(bytes));
    const { widthDots, heightDots, bytes: dots } = element.virtualPrinter.paper();
    return { widthDots, heightDots, bytes: [...dots], warnings };
  }, PDF);
  expect(paper.warnings).toEqual([]);
  expect((await barcodesOn(paper)).sort()).toEqual(['DM/PV00000001/01067/DE', 'PV00000001']);
  return JSON.stringify(paper);
}

test("a PDF prints under default-src 'self', in a worker or with none", async ({ browser, project, serve }) => {
  const papers = new Set();
  for (const hasWorkers of [true, false]) {
    const page = await browser.newPage();
    const headers = policy(`default-src 'self'${hasWorkers ? '' : "; worker-src 'none'"}`);
    const till = await openTill(page, (await serve({ ...plainSite(project), headers })).origin);
    papers.add(await printLabel(page));
    expect((await till.answeredByWorkers()).includes('countPages')).toBe(hasWorkers);
    expect((await till.violations()).filter((directive) => hasWorkers || directive !== 'worker-src')).toEqual([]);
    await page.close();
  }
  expect(papers.size).toBe(1);
});

test("an SVG under default-src 'self' is refused with the directive to add", async ({ page, project, serve }) => {
  await openTill(page, (await serve({ ...plainSite(project), headers: policy("default-src 'self'") })).origin);
  const printing = page.evaluate(() => window.till.sato.renderToPng(new Blob(['<svg width="9" height="9"/>'])));
  await expect(printing).rejects.toThrow('Add data: to img-src');
});

test('a PDF prints from a Vite build, even one whose workers are lost', async ({ browser, project, serve }) => {
  writeFileSync(join(project.folder, 'pdf.html'), pageWith('./bundled.js'));
  const options = { outDir: 'pdf-out', minify: false, rolldownOptions: { input: join(project.folder, 'pdf.html') } };
  await build({ configFile: false, root: project.folder, logLevel: 'error', build: options });
  expect(
    readdirSync(join(project.folder, 'pdf-out/assets')).filter((name) => name.startsWith('pdf.worker')),
  ).toHaveLength(1);
  const site = await serve({ folders: { '/': join(project.folder, 'pdf-out') } });
  for (const hasWorkers of [true, false]) {
    const page = await browser.newPage();
    if (!hasWorkers)
      await page.addInitScript(
        () =>
          (window.Worker = class extends Worker {
            constructor() {
              super('/missing.js');
            }
          }),
      );
    const till = await openTill(page, `${site.origin}/pdf.html`);
    await printLabel(page);
    expect((await till.answeredByWorkers()).includes('countPages')).toBe(hasWorkers);
    await page.close();
  }
});
