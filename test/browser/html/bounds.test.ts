import { expect, onTestFinished, test, vi } from 'vitest';
import { takeSnapshot } from '../../../src/content/html/snapshot/snapshot.ts';
import { inspect } from '../../../src/index.ts';
import { holdContent } from '../../../src/print/content.ts';
import { inkLines } from '../../support/ink-lines.ts';
import { inkBox } from '../../support/paper.ts';
import { livePage, print, printHeld } from './printing.ts';

test('a snapshot that went through JSON prints as its element did, after its page has gone', async () => {
  const { frame, page, receipt } = await livePage(`<style>@media print { p { font-weight: bold } }</style>
    <svg hidden><symbol id="flag"><path d="M0 0h20L0 20z"/></symbol></svg>
    <div id="receipt"><p>Total 13.50</p><canvas width="20" height="20"></canvas><input>
      <svg width="20" height="20"><use href="#flag"/></svg></div>`);
  receipt.querySelector('canvas').getContext('2d').fillRect(0, 0, 20, 20);
  receipt.querySelector('input').value = 'Ann';
  const { dots } = await print(receipt);

  const holding = holdContent(receipt);
  const stored = JSON.stringify(takeSnapshot(receipt));
  page.querySelector('path').setAttribute('d', 'M0 0h2v2z');
  page.styleSheets[0].deleteRule(0);
  frame.remove();
  expect((await printHeld(await holding)).dots === dots).toBe(true);
  expect((await print(JSON.parse(stored))).dots === dots).toBe(true);
});

test('unclosed tags print, and nesting without end is refused', async () => {
  expect(inkLines((await print(`${'<font>'.repeat(700)}Total`)).paper)).toHaveLength(1);
  const top = document.createElement('div');
  let inner = top;
  for (let depth = 0; depth < 3000; depth++) inner = inner.appendChild(document.createElement('div'));
  inner.append('Total');
  for (const element of [top, inner]) await expect(inspect(element)).rejects.toMatchObject({ reason: 'too-big' });
});

test('sheets that import each other are fetched once each, and all apply', async () => {
  const names = [...'abcdef'];
  const imports = names.map((name) => `@import "${name}.css";`).join('');
  const fetch = vi.spyOn(window, 'fetch').mockImplementation(async (url) => {
    return new Response(`${imports} .${url.at(-5)} { font-weight: bold }`);
  });
  onTestFinished(() => fetch.mockRestore());
  const lines = names.map((name) => `<div class="${name}">Tea</div>`).join('');
  const { dots } = await print({ html: `<link rel="stylesheet" href="a.css">${lines}`, baseUrl: '/circle/' });
  expect(fetch).toHaveBeenCalledTimes(names.length);
  expect(dots === (await print(`<b>${lines}</b>`)).dots).toBe(true);
});

/** A black square of 20 pixels in a file of 100 kB. */
const HEAVY = `data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='20' height='20'><rect width='20' height='20'/><!--${'x'.repeat(100_000)}--></svg>`;

test.for([
  ['an <img>', '', `<img src="${HEAVY}" style="display: block; margin: 4px">`],
  ['a background', `<style>p { background: url("${HEAVY}") no-repeat; width: 20px; height: 20px }</style>`, ''],
])('a heavy logo in each row, as %s, is stored once and printed in each', async ([, head, image]) => {
  const rows = Array.from({ length: 12 }, (_, row) => image || `<p style="margin: 4px ${row}px"></p>`);
  const held = await holdContent({ html: head + rows.join('') });
  expect(JSON.stringify(held.content).length).toBeLessThan(1.1 * HEAVY.length);
  const { paper } = await printHeld(held);
  expect(inkLines(paper).map(({ top, bottom }) => Math.round((bottom - top) / 2.117))).toEqual(rows.map(() => 20));
  expect(inkBox(paper).widthDots).toBeGreaterThan(40);
});

/** Removes what is added beside the body, so many times. */
function removeFrames(times) {
  const removed = [];
  const observer = new MutationObserver((records) => {
    for (const node of records.flatMap(({ addedNodes }) => [...addedNodes])) {
      if (removed.length < times) removed.push(node.remove());
    }
  });
  observer.observe(document.documentElement, { childList: true });
  onTestFinished(() => observer.disconnect());
  return removed;
}

test('a frame that the page removes is made again', async () => {
  const { dots } = await print('Total');
  const removed = removeFrames(2);
  const printed = await print('Total');
  expect([printed.dots === dots, printed.warnings, removed.length]).toEqual([true, [], 2]);
});

test('a page that removes every frame gets an error', async () => {
  removeFrames(Infinity);
  await expect(print('Total')).rejects.toMatchObject({ reason: 'blocked' });
});
