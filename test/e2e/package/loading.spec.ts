import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect } from '@playwright/test';
import { openTill, plainSite, test } from './harness.ts';

/** The aim is 60 and 90 kB, which docs/embedding.md says is missed, and why. These keep the miss from growing. */
const BUDGETS = [
  { entry: 'index.js', maxBytes: 72_000 },
  { entry: 'element.js', maxBytes: 100_000 },
];

/** Runs in the page. The printer comes from a copy of the library, so that its files are not counted. */
async function printOneLine(entry) {
  const [sato, { VirtualPrinter }] = await Promise.all([import(`/lib/${entry}`), import('/device/virtual.js')]);
  const device = new VirtualPrinter();
  if (entry === 'element.js') {
    // With no printer, the element would fetch the pairing steps ahead of a click.
    const element = Object.assign(document.createElement('sato-printer'), { port: device.port });
    await document.body.appendChild(element).print({ text: 'Hello' });
  } else {
    const printer = new sato.PosPrinter();
    await printer.open({ port: device.port });
    await printer.claimDevice(1000);
    printer.deviceEnabled = true;
    await printer.printNormal(sato.PTR_S_RECEIPT, 'Hello\n');
  }
  return device.pages.length;
}

for (const { entry, maxBytes } of BUDGETS) {
  test(`${entry} fetches at most ${maxBytes} bytes gzipped until a line is on paper`, async ({
    page,
    project,
    serve,
  }) => {
    const site = await serve(plainSite(project));
    site.folders['/device/'] = project.lib;
    site.files['/index.html'] = '<!doctype html><title>Till</title>';
    await page.goto(site.origin);
    expect(await page.evaluate(printOneLine, entry)).toBe(1);

    const files = site.requests.filter((path) => path.startsWith('/lib/')).map((path) => path.slice('/lib/'.length));
    const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(project.lib, file))).length, 0);
    console.log(`${files.join(' + ')}: ${bytes} bytes gzipped`);
    expect(files).toContain(entry);
    expect(bytes).toBeLessThanOrEqual(maxBytes);
  });
}

test('no module is in two files, but for what a worker and its stand-in on the main thread share', ({
  project: { lib },
}) => {
  const maps = readdirSync(lib).filter((name) => name.endsWith('.js.map') && !/\.worker\.js/.test(name));
  const modules = maps.flatMap((name) => JSON.parse(readFileSync(join(lib, name), 'utf8')).sources);
  expect(modules).toContainEqual(expect.stringMatching(/lit-html/));
  expect(modules.filter((module, index) => modules.indexOf(module) < index)).toEqual([]);
});

test('a lazy part exports its own names, so that a second try can import the file by itself', ({
  project: { lib },
}) => {
  const sources = readdirSync(lib)
    .filter((name) => name.endsWith('.js'))
    .map((name) => readFileSync(join(lib, name), 'utf8'));
  expect(sources.filter((source) => /import\(`/.test(source)).length).toBeGreaterThan(2);
  expect(sources.filter((source) => /import\([^)]*\)\.then/.test(source))).toHaveLength(0);
});

test('a source map leads from the built code to our own source', ({ project: { lib } }) => {
  const { sources, sourcesContent } = JSON.parse(readFileSync(join(lib, 'element.js.map'), 'utf8'));
  const index = sources.findIndex((path) => path.endsWith('src/components/sato-printer.ts'));
  expect(sourcesContent[index]).toBe(readFileSync('src/components/sato-printer.ts', 'utf8'));
});

const FAILURES = [
  { part: 'the picture encoder', step: 'image', files: /ink-/, message: 'the picture encoder' },
  { part: 'a font', step: 'cjk', files: /font-ja/, message: 'the font "ja-' },
  { part: 'the barcode encoders', step: 'barcode', files: /barcode\.worker|service-/, message: 'the barcode encoders' },
  { part: 'a code page', step: 'shiftJis', files: /shift-jis/, message: 'code page 932' },
  { part: 'the document layout', step: 'document', files: /document-plan/, message: 'the document layout' },
  { part: 'a file that two parts share', step: 'document', files: /measurer-/, message: 'the document layout' },
  { part: 'the rasterizer', step: 'image', files: /raster\.worker|service-/, message: 'the rasterizer' },
];

for (const { part, step, files, message } of FAILURES) {
  test(`a failed load of ${part} is a clear error, and the next print works`, async ({ page, project, serve }) => {
    const site = await serve(plainSite(project));
    const till = await openTill(page, site.origin);
    await till.run('open');
    site.refuses = (path) => files.test(path);
    const attempt = (name) => window.till.run(name).catch((error) => `${error.reason}: ${error.message}`);
    expect(await page.evaluate(attempt, step)).toContain(`load-failed: Could not load ${message}`);
    expect(await page.evaluate(attempt, step)).toContain(`load-failed: Could not load ${message}`);
    expect((await till.paper()).pages).toEqual([]);

    site.refuses = () => false;
    await till.run(step);
    expect((await till.paper()).pages).toHaveLength(step === 'document' ? 0 : 1);
    if (files.source.includes('worker')) expect(await till.answeredByWorkers()).not.toEqual([]);
  });
}

test('workers that fail to load leave the work to the main thread', async ({ project, serve, printsAt }) => {
  const site = await serve(plainSite(project));
  site.refuses = (path) => path.endsWith('.worker.js');
  expect(await (await printsAt(site.origin)).answeredByWorkers()).toEqual([]);
});

/** A catalogue loads for the page's language alone, and the drop-in by its own tag. */
const OWN_LOAD = /^(drop-in\.js|[a-z]{2}(-Han[st])?-[\w-]{8}\.js)$/;

test('after preload(), everything prints with the server gone', async ({ page, project, serve, printsAt }) => {
  const site = await serve(plainSite(project));
  const till = await printsAt(site.origin, async () => {
    await page.evaluate(() => window.till.sato.preload());
    await site.close();
  });
  await till.run('shiftJis', 'validate', 'document');
  // A part that these steps do not reach must not be missed either. Only Node decodes PNG by itself.
  const unloaded = readdirSync(project.lib).filter(
    (name) => /\.js$/.test(name) && !OWN_LOAD.test(name) && !site.requests.includes(`/lib/${name}`),
  );
  expect(unloaded).toEqual([expect.stringMatching(/^png-/)]);
});

test.describe('a raster worker that is killed in mid-job', () => {
  /** The watchdog's timers never fire, so only the worker's lock can tell of its death. */
  function killWorkers(count) {
    const setTimer = setTimeout;
    window.setTimeout = (callback, delayMs) => (delayMs >= 10_000 ? 0 : setTimer(callback, delayMs));
    window.seen.killed = 0;
    window.seen.onRequest = (worker, { method }) => {
      if (method !== 'draw' || window.seen.killed >= count) return;
      window.seen.killed++;
      worker.terminate();
    };
  }

  test('is replaced, and the job comes out whole', async ({ page, project, serve, printsAt }) => {
    await printsAt((await serve(plainSite(project))).origin, () => page.evaluate(killWorkers, 1));
    expect(await page.evaluate(() => window.seen.killed)).toBe(1);
  });

  test('twice over fails that job, and not the next', async ({ page, project, serve }) => {
    const till = await openTill(page, (await serve(plainSite(project))).origin);
    await page.evaluate(killWorkers, 2);
    await expect(till.run('open', 'cjk')).rejects.toThrow('The raster worker stopped twice');
    await till.run('cjk');
    expect((await till.paper()).pages).toHaveLength(1);
  });
});
