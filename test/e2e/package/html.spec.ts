import { expect } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ORDER_CODE, tillReceipt } from '../../browser/html/till-receipt.js';
import { inkLines } from '../../support/ink-lines.ts';
import { barcodesOn, pageWith, test } from './harness.ts';
import { ROOT } from './install.ts';

const STRICT = "default-src 'self'; img-src 'self' data:; frame-src 'none'; base-uri 'none'";
const TRUSTED_TYPES = `${STRICT}; require-trusted-types-for 'script'`;
const FONT = 'node_modules/@fontsource/noto-serif/files/noto-serif-latin-700-italic.woff2';
const RECEIPT =
  '<div id="receipt"><p>Corner Café</p><p class="total">Total 13.50</p><p class="screen-only">Edit</p></div>';
const RULES = '.total { font-size: 40px } @media print { .screen-only { display: none } }';

const MAIN = `
  import '/lib/element.js';
  import { VirtualPrinter } from '/lib/virtual.js';
  window.violations = [];
  addEventListener('securitypolicyviolation', (event) => violations.push(event.effectiveDirective));
  window.device = new VirtualPrinter();
  window.printer = Object.assign(document.createElement('sato-printer'), { port: device.port });
  window.paper = () => ({ ...device.paper(), bytes: [...device.paper().bytes] });
  document.body.append(printer);`;

function shop({ lib }, policy, head = '<link rel="stylesheet" href="till.css">', files = {}) {
  return {
    folders: { '/lib/': lib },
    files: { '/index.html': pageWith('main.js', head + RECEIPT), '/main.js': MAIN, '/till.css': RULES, ...files },
    headers: policy ? { 'content-security-policy': policy } : {},
  };
}

/** Prints `{ html }`, or else the page's own receipt. */
async function printAt(page, { origin }, html) {
  await page.goto(origin);
  return page.evaluate(async (html) => {
    try {
      const { warnings } = await window.printer.print(html ? { html } : document.querySelector('#receipt'));
      return { paper: window.paper(), warnings, violations: window.violations };
    } catch ({ reason, message }) {
      return { reason, message, jobs: window.printer.jobs };
    }
  }, html);
}

/** For each line on the paper, whether it has the large type that only the style sheet gives. */
const largeLines = (paper) => inkLines(paper).map(({ top, bottom }) => bottom - top > 50);

for (const [name, policy] of Object.entries({ 'a strict policy': STRICT, 'Trusted Types': TRUSTED_TYPES })) {
  test(`an element and a string print with their styles under ${name}`, async ({ page, project, serve }) => {
    const site = await serve(shop(project, policy));
    const element = await printAt(page, site);
    expect(largeLines(element.paper)).toEqual([false, true]);
    // Trusted Types refuse the workers, whose work then runs on the main thread.
    expect(element.violations.filter((directive) => !/trusted-types/.test(directive))).toEqual([]);

    const inline = await printAt(
      page,
      site,
      '<style>p { margin: 20px }</style><p>Café<p style="font-size: 40px">Total',
    );
    expect(largeLines(inline.paper)).toEqual([false, true]);
    expect(await barcodesOn((await printAt(page, site, tillReceipt(12))).paper)).toEqual([ORDER_CODE]);
  });
}

test('a policy that blocks the capture or its styles is named, and nothing is queued', async ({
  page,
  project,
  serve,
}) => {
  const cdn = await serve({ files: { '/till.css': RULES }, headers: { 'access-control-allow-origin': '*' } });
  const link = `<link rel="stylesheet" href="${cdn.origin}/till.css">`;
  for (const [policy, head, html, advice] of [
    ["default-src 'self'", undefined, undefined, 'Add data: to its img-src directive'],
    [`${STRICT}; style-src ${cdn.origin}`, link, undefined, `Add ${cdn.origin} to its connect-src directive`],
    [`${TRUSTED_TYPES}; trusted-types lit-html`, undefined, RECEIPT, 'Add sato-printer to its trusted-types directive'],
  ]) {
    const result = await printAt(page, await serve(shop(project, policy, head)), html);
    expect(result).toEqual({ reason: 'blocked', message: expect.stringContaining(advice), jobs: [] });
  }
});

test('a style sheet on another origin applies, and with no CORS still lends its screen styles', async ({
  page,
  project,
  serve,
}) => {
  const files = { '/till.css': '@import "rules.css";', '/rules.css': RULES };
  const printWith = async (headers) => {
    const link = `<link rel="stylesheet" href="${(await serve({ files, headers })).origin}/till.css">`;
    return printAt(page, await serve(shop(project, undefined, link)));
  };
  const readable = await printWith({ 'access-control-allow-origin': '*' });
  expect([largeLines(readable.paper), readable.warnings ?? []]).toEqual([[false, true], []]);
  const unreadable = await printWith({});
  expect(largeLines(unreadable.paper)).toEqual([false, true, false]);
  expect(unreadable.warnings).toMatchObject([{ code: 'skipped', message: expect.stringContaining('its print rules') }]);
});

test('a job prints from another page, with its font and image gone from the server', async ({
  page,
  project,
  serve,
}) => {
  const css = `${RULES} @font-face { font-family: Shop; src: url(shop.woff2) }
    #receipt { font-family: Shop; padding-top: 40px; background: url(logo.svg) no-repeat }`;
  const site = await serve(
    shop(project, STRICT, undefined, {
      '/till.css': css,
      '/shop.woff2': readFileSync(join(ROOT, FONT)),
      '/logo.svg':
        '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30"><circle cx="15" cy="15" r="15"/></svg>',
      '/office.html': pageWith('main.js'),
    }),
  );
  const { paper } = await printAt(page, site);
  expect(largeLines(paper)).toEqual([true, false, true]);

  await page.evaluate(async () => {
    window.device.setFault('paper-out', true);
    await window.printer.submit(document.querySelector('#receipt'), { id: 'order-1' });
  });
  site.refuses = (path) => /\.(css|woff2|svg)$/.test(path);
  await page.goto(`${site.origin}/office.html`);
  await expect.poll(() => page.evaluate(() => window.printer.jobs.at(-1)?.state)).toBe('printed');
  expect(JSON.stringify(await page.evaluate(() => window.paper())) === JSON.stringify(paper)).toBe(true);
});
