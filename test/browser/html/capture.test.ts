import { expect, onTestFinished, test, vi } from 'vitest';
import { inspect } from '../../../src/index.ts';
import { holdContent } from '../../../src/print/content.ts';
import { mount } from '../../support/element.ts';
import { inkLines } from '../../support/ink-lines.ts';
import { dotsOf, inkBox, pngOf } from '../../support/paper.ts';
import STORED_V1 from './captured-v1.json';
import { livePage, print, printHeld } from './printing.ts';

const pictureUrl = () => URL.createObjectURL(new Blob([pngOf(48, 24)], { type: 'image/png' }));

test('the element may be changed and removed straight after the call', async () => {
  const url = pictureUrl();
  const { page, receipt } = await livePage(`<style>p { font-weight: bold }</style>
    <div id="receipt"><p>Total 13.50</p><img src="${url}"> <canvas width="20" height="20"></canvas><input value="Ann"></div>`);
  const context = receipt.querySelector('canvas').getContext('2d');
  context.fillRect(0, 0, 20, 20);
  const { dots } = await print(receipt);

  const { element, device } = mount();
  const printing = element.print(receipt);
  receipt.querySelector('p').textContent = 'Total 0.00';
  receipt.querySelector('input').value = '';
  context.clearRect(0, 0, 20, 20);
  URL.revokeObjectURL(url);
  for (const node of [receipt, page.querySelector('style')]) node.remove();
  await printing;
  expect(dotsOf(device.paper()) === dots).toBe(true);
});

test('what is held needs no network, and holding it again changes nothing', async () => {
  const url = pictureUrl();
  const held = await holdContent({ html: `<div style="height: 24px; background: url(${url}) no-repeat"></div>` });
  URL.revokeObjectURL(url);
  expect((await holdContent(held.content)).content).toEqual(held.content);
  const { widthDots, heightDots } = inkBox((await printHeld(held)).paper);
  expect([widthDots / 2.117, heightDots / 2.117].map(Math.round)).toEqual([48, 24]);
});

test('version 1 of the stored form prints', async () => {
  const { paper, codes } = await print(STORED_V1);
  expect([inkLines(paper).length, codes]).toEqual([3, ['skipped']]);
  await expect(print({ ...STORED_V1, capturedHtml: 2 })).rejects.toThrow('newer version');
});

test('no script runs, and the host page is left as it was', async () => {
  const ran = (window.ran = vi.fn());
  onTestFinished(() => delete window.ran);
  const input = document.body.appendChild(document.createElement('input'));
  onTestFinished(() => input.remove());
  input.focus();
  const before = [document.documentElement.outerHTML, document.fonts.size, history.length];
  const call = 'parent.ran(); window.ran()';
  const { paper } =
    await print(`<meta http-equiv="refresh" content="0; url=/elsewhere"><style>body { font-size: 30px }</style>
    <body onload="${call}"><script>${call}</script><noscript>Turn scripts on</noscript><p>Total</p>
    <img src="data:," onerror="${call}"><svg width="0" height="0" onload="${call}"><script>${call}</script></svg>
    <input autofocus onfocus="${call}" style="opacity: 0">`);
  expect(inkLines(paper)).toHaveLength(1);
  expect(ran).not.toHaveBeenCalled();
  expect([document.documentElement.outerHTML, document.fonts.size, history.length]).toEqual(before);
  expect(document.activeElement).toBe(input);
});

test('text stays text, and secrets are not stored', async () => {
  const { receipt } = await livePage(
    `<body data-page="${'t0ken'.repeat(50)}">` +
      '<div id="receipt"><p></p><input type="hidden" value="t0ken"><input type="password" value="s3cret"></div>',
  );
  receipt.firstChild.textContent = '</p>]]>&\x1b\ud800';
  const held = await holdContent(receipt);
  expect(JSON.stringify(held.content)).not.toMatch(/t0ken|s3cret/);
  const plain = await print('<p>&lt;/p>]]>&amp;</p><input type="password" value="123456">');
  expect((await printHeld(held)).dots === plain.dots).toBe(true);
});

test.for([
  ['<img src="logo.png" alt="Logo">', 'skipped', /image ".*\/shop\/logo\.png" could not be loaded/],
  ['<img src="data:image/png;base64,AAAA">', 'skipped', /damaged/],
  ['<link rel="stylesheet" href="till.css">', 'skipped', /style sheet ".*\/shop\/till\.css"/],
  [
    '<style>@font-face { font-family: Shop; src: url(a.woff2) } p { font-family: Shop, serif }</style>',
    'skipped',
    /for Shop/,
  ],
  ['<iframe src="terms.html"></iframe>', 'skipped', /<iframe> is left out/],
])('%s is a warning, and the rest prints', async ([html, code, message]) => {
  const { dots, warnings } = await print({
    html: `${html}<p style="font-family: Shop, serif">Total</p>`,
    baseUrl: '/shop/',
  });
  expect(warnings).toMatchObject([{ code, message: expect.stringMatching(message) }]);
  expect(dots === (await print('<p style="font-family: serif">Total</p>')).dots).toBe(true);
});

test.for([
  ['a canvas', '<canvas id="c"></canvas><script>draw(c)</script>', ['skipped']],
  ['an SVG', '<svg id="code"></svg><script src="bars.js"></script>', ['skipped']],
  ['a box that a script names', '<div id="qr"></div><script>new QRCode("qr")</script>', ['skipped']],
  ['a date that a script writes', '<p><script>document.write(new Date())</script></p>', ['skipped']],
  ['a script that only prints', '<div id="space"></div><script>print()</script>', []],
  ['a hidden canvas', '<canvas hidden></canvas><script>draw()</script>', []],
  ['a frame that print rules hide', '<style>@media print { iframe { display: none } }</style><iframe></iframe>', []],
])('in HTML as text, %s is a warning only if it leaves a blank', async ([, html, codes]) => {
  expect((await inspect({ html: `Total ${html}` })).warnings.map(({ code }) => code)).toEqual(codes);
});

test('a character in no font is a warning, and a hidden image that is missing is none', async () => {
  const { warnings } = await inspect({ html: '<p>€ é \u{10fff0}</p><img hidden src="/absent.png">' });
  expect(warnings).toMatchObject([{ code: 'missing-glyph', message: expect.stringContaining('"\u{10fff0}"') }]);
});

test.for([
  ['a number', { html: 42 }, 'invalid', 'html must be a string, not 42'],
  ['a bad base', { html: 'Total', baseUrl: 'http://' }, 'invalid', 'baseUrl must be a URL'],
  ['nothing', { html: '' }, 'invalid', 'puts nothing on paper'],
  [
    'hidden text',
    { html: '<style>@media print { p { display: none } }</style><p>Total' },
    'invalid',
    'print rules hide',
  ],
  [
    'too long a page',
    { html: '<div style="height: 1100cm"></div>Total' },
    'too-big',
    '11.0 m of paper; the limit is 10 m',
  ],
  ['too much text', { html: 'Total '.repeat(200_000) }, 'too-big', 'characters of text'],
  ['too many elements', { html: '<br>'.repeat(50_001) }, 'too-big', 'more than 50000 elements'],
])('%s is refused', async ([, content, reason, message]) => {
  await expect(inspect(content)).rejects.toMatchObject({ reason, message: expect.stringContaining(message) });
  expect(document.documentElement.lastElementChild).toBe(document.body);
});
