import bootstrapUrl from 'bootstrap/dist/css/bootstrap.min.css?url';
import fontUrl from '@fontsource/noto-sans-hebrew/files/noto-sans-hebrew-hebrew-400-normal.woff2?url';
import { expect, test } from 'vitest';
import { holdContent } from '../../../src/print/content.ts';
import { inkLines } from '../../support/ink-lines.ts';
import { dotsOf, inkBox, trimmed } from '../../support/paper.ts';
import { livePage, print, printHeld, runsAcross } from './printing.ts';

const TOTAL = '<div>Total 13.50</div>';
const BOLD_TOTAL = '<div><b>Total 13.50</b></div>';

/** Each live page must print the same dots as the plain HTML beside it. */
const PAGES = {
  'print rules apply, and screen rules do not': [
    `<style>@media print { button { display: none } } @media screen { div { font-size: 40px } }</style>
     <style media="print">#receipt { font-weight: bold }</style>
     <div id="receipt">${TOTAL}<button>Print</button></div>`,
    BOLD_TOTAL,
  ],
  'a print sheet and a screen sheet import the same one': [
    ['print', 'screen']
      .map((media) => `<style media="${media}">@import url("data:text/css,div{font-weight:bold}");</style>`)
      .join('') + `<div id="receipt">${TOTAL}</div>`,
    BOLD_TOTAL,
  ],
  'the sheet hides all but the receipt': [
    `<style>@media print { body * { visibility: hidden } #receipt, #receipt * { visibility: visible }
       #receipt { position: absolute; left: 50%; top: 90px; transform: translateX(-50%) } }</style>
     <h1>Till</h1><div id="receipt">${TOTAL}</div>`,
    TOTAL,
  ],
  'the sheet hides all but something else': [
    `<style>@media print { body * { visibility: hidden } main { display: none !important } }</style>
     <main><div id="receipt">${TOTAL}</div></main>`,
    TOTAL,
  ],
  'the sheet hides all but something else, and the receipt hides a word': [
    `<style>@media print { body * { visibility: hidden } } .paid .void { visibility: hidden }</style>
     <div id="receipt" class="paid">${TOTAL}<div class="void">VOID</div></div>`,
    TOTAL,
  ],
  'the receipt is hidden in a closed dialog': [
    `<dialog style="width: 900px; padding: 80px"><div id="receipt" hidden>${TOTAL}</div></dialog>`,
    TOTAL,
  ],
  'styles depend on ancestors': [
    `<style>.till[data-mode=sale] > .pane div { font-weight: var(--weight) } :root { --weight: bold }</style>
     <div class="till" data-mode="sale"><div class="pane"><div id="receipt">${TOTAL}</div></div></div>`,
    BOLD_TOTAL,
  ],
  'class names have escapes, in layers and nested rules': [
    String.raw`<style>@layer utilities { .print\:font-\[700\] { @media print { font-weight: 700 } }
       .\32 xl\:w-1\/2, .absent { font-style: italic } div:not(.absent) { text-transform: uppercase } }</style>
     <div id="receipt" class="print:font-[700] 2xl:w-1/2">${TOTAL}</div>`,
    '<div><b><i>TOTAL 13.50</i></b></div>',
  ],
  'a shorthand with a variable is partly overridden': [
    `<style>#receipt { --line: #ccc; border: 2px solid var(--line); border-top: 0 }</style><div id="receipt">${TOTAL}</div>`,
    `<div style="border: 2px solid; border-top: 0">${TOTAL}</div>`,
  ],
  'rules were added by a script': [
    `<style></style><div id="receipt">${TOTAL}</div><script>
       document.styleSheets[0].insertRule('#receipt { font-weight: bold }');
       const sheet = new CSSStyleSheet();
       sheet.replaceSync('#receipt { font-style: italic }');
       document.adoptedStyleSheets = [sheet];</script>`,
    '<div><b><i>Total 13.50</i></b></div>',
  ],
  'shadow trees have slots and sheets of their own': [
    `<style>b { font-style: italic } till-line:not(:defined) { display: none }</style>
     <div id="receipt"><till-line><template shadowrootmode="open">
       <style>:host { display: block } @media print { u { display: none } }</style><b>Total <slot></slot></b><u>Edit</u>
     </template>13.50</till-line></div><script>customElements.define('till-line', class extends HTMLElement {})</script>`,
    BOLD_TOTAL,
  ],
  'type is grey on a pale ground, with a shadow': [
    `<div id="receipt" style="color: #adb5bd; background: #f1f3f5; opacity: 0.7; box-shadow: 0 0 9px #000">${TOTAL}</div>`,
    TOTAL,
  ],
  'the theme is dark': [
    `<body style="background: #111; color: oklch(95% 0 0)"><div id="receipt" style="background: #222">${TOTAL}</div>`,
    TOTAL,
  ],
  'only the receipt is dark': [`<div id="receipt" style="background: #123; color: #eee">${TOTAL}</div>`, TOTAL],
  'type is filled with a gradient': [
    `<div id="receipt" style="color: transparent; background: linear-gradient(#00f, #f0f); background-clip: text">Total 13.50</div>`,
    TOTAL,
  ],
  'print rules whiten the ground of a dark theme, and not its type': [
    `<style>body { color: #fff; background: #000 } @media print { #receipt { background: #fff } }</style><div id="receipt">${TOTAL}</div>`,
    TOTAL,
  ],
  'a form has a field named style': [`<form id="receipt">${TOTAL}<input type="hidden" name="style"></form>`, TOTAL],
  'a list scrolls': [
    `<div id="receipt"><div style="max-height: 20px; overflow-y: auto">${TOTAL.repeat(4)}</div></div>`,
    TOTAL.repeat(4),
  ],
  'the receipt fades in': [
    `<style>@keyframes in { to { opacity: 1 } } #receipt div { opacity: 0; animation: in 9s forwards }</style>
     <div id="receipt">${TOTAL}</div>`,
    TOTAL,
  ],
  'a framework left odd names and characters': [
    '<div id="receipt" @click="pay" :class="x" x-on:tap.once="y"><div><o:p>Total</o:p> 13.50<!-- -- --></div></div>',
    TOTAL,
  ],
  'a person filled in a form': [
    `<div id="receipt"><input value="old"><input type="checkbox"><select><option>Cash<option>Card</select><textarea></textarea></div>
     <script>const [text, tick, choice, note] = document.querySelectorAll('input, select, textarea');
       text.value = 'new'; tick.checked = true; choice.value = 'Card'; note.value = 'No ice';</script>`,
    '<input value="new"><input type="checkbox" checked><select><option>Cash<option selected>Card</select><textarea>No ice</textarea>',
  ],
  'an icon comes from a sprite elsewhere in the page': [
    `<svg hidden><symbol id="flag"><path d="M0 0h20L0 20z"/></symbol></svg>
     <div id="receipt" style="color: #ccc"><svg width="20" height="20" fill="currentColor"><use href="#flag"/></svg></div>`,
    '<svg width="20" height="20"><path d="M0 0h20L0 20z"/></svg>',
  ],
};

test.for(Object.keys(PAGES))('%s', async (name) => {
  const [live, plain] = PAGES[name];
  const printed = await print((await livePage(live)).receipt);
  expect(printed.warnings).toEqual([]);
  expect(printed.dots === (await print(plain)).dots).toBe(true);
});

test('that comparison sees weight, slant and a changed digit', async () => {
  const variants = [TOTAL, BOLD_TOTAL, `<i>${TOTAL}</i>`, TOTAL.replace('13', '18')];
  const papers = await Promise.all(variants.map((html) => print(html)));
  expect(new Set(papers.map(({ dots }) => dots)).size).toBe(variants.length);
});

test('a frame, a whole page, an element in a shadow tree and one in no page all print', async () => {
  const { dots } = await print(BOLD_TOTAL);
  const { frame, page } = await livePage(`<style>div { font-weight: bold }</style>${TOTAL}`);
  const detached = Object.assign(page.createElement('section'), { innerHTML: TOTAL });
  for (const content of [frame, page.documentElement, detached])
    expect((await print(content)).dots === dots).toBe(true);

  const root = page.body.appendChild(page.createElement('p')).attachShadow({ mode: 'open' });
  root.innerHTML = `<style>main div { font-weight: bold }</style><h1>Till</h1><main>${TOTAL}</main>`;
  expect((await print(root.querySelector('div'))).dots === dots).toBe(true);
});

test('a whole page that hides everything is refused', async () => {
  const { page } = await livePage(`<style>@media print { body { visibility: hidden } }</style>${TOTAL}`);
  await expect(print(page.body)).rejects.toThrow('puts nothing on paper');
});

test('a dark bar is solid, with white type', async () => {
  const { paper } = await print(`<div style="background: #0d6efd; color: #fff; padding: 9px">Due</div><br>${TOTAL}`);
  const [bar] = inkLines(paper);
  expect(runsAcross(paper, bar.top + 4)).toEqual([576]);
  expect(runsAcross(paper, (bar.top + bar.bottom) >> 1).length).toBeGreaterThan(8);
});

test('white type over a black box that is not its own can still be read', async () => {
  const { paper } = await print(`<div style="position: absolute; inset: 0; background: #000"></div>
    <div style="position: relative; padding: 9px; color: #fff">Due</div>`);
  expect(runsAcross(paper, 40).length).toBeGreaterThan(8);
});

test('a pale rule is solid, and a faint watermark reaches the paper', async () => {
  const { paper } = await print('<div style="height: 1px; background: #e5e7eb"></div>');
  expect(inkBox(paper)).toMatchObject({ widthDots: 576, heightDots: 2 });
  const watermark = await print('<div style="position: absolute; font-size: 60px; opacity: 0.08">VOID</div>');
  expect(inkBox(watermark.paper).heightDots).toBeGreaterThan(70);
});

test("Bootstrap's print classes apply, and the job keeps only the rules that it could use", async () => {
  const { receipt } = await livePage(`<html data-bs-theme="dark"><link rel="stylesheet" href="${bootstrapUrl}?direct">
    <div class="modal fade"><div class="modal-dialog"><div id="receipt">
      <div class="row"><div class="col-6 text-muted">Total</div><div class="col-6 text-end">13.50</div></div>
      <p class="d-none d-print-block">Thank you</p><button class="btn btn-primary d-print-none">Print</button>
    </div></div></div>`);
  const held = await holdContent(receipt);
  const { paper, warnings } = await printHeld(held);
  expect(warnings).toEqual([]);
  expect(inkLines(paper)).toHaveLength(2);
  expect(inkBox(paper).widthDots).toBeGreaterThan(570);
  expect(JSON.stringify(held.content).length).toBeLessThan(30_000);
});

test('right-to-left text starts at the right, in its web font, and unused fonts are not fetched', async () => {
  const page = (family) => `<html dir="rtl"><style>
    @font-face { font-family: Shop; src: url(/absent.eot), url(${fontUrl}) }
    @font-face { font-family: Shop; font-weight: 700; src: url(/absent-bold.woff2) }
    @font-face { font-family: Shop; unicode-range: U+400-4FF; src: url(/absent-cyrillic.woff2) }
    p::before { content: "\\5e9"; font-family: ${family} }</style><p></p>`;
  const [own, system] = [await print(page('Shop')), await print(page('serif'))];
  expect(own.warnings).toEqual([]);
  expect(inkBox(own.paper).xDots).toBeGreaterThan(540);
  expect(dotsOf(trimmed(own.paper))).not.toBe(dotsOf(trimmed(system.paper)));
});
