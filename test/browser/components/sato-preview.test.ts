import { expect, onTestFinished, test } from 'vitest';
import { renderToPng } from '../../../src/index.ts';
import { mount, shownText, until, wordLabels } from '../../support/element.ts';
import { bitmapOf, crop, dotsOf } from '../../support/paper.ts';

const RECEIPT = {
  version: 1,
  type: 'receipt',
  blocks: [
    { type: 'text', text: 'Café 簡体 👍', size: 'large' },
    { type: 'barcode', symbology: 'ean13', data: '400638133393' },
  ],
};

function show(properties) {
  const preview = Object.assign(document.createElement('sato-preview'), properties);
  document.body.append(preview);
  onTestFinished(() => preview.remove());
  return preview;
}

const next = (preview, type) =>
  new Promise((resolve) => preview.addEventListener(type, ({ detail }) => resolve(detail)));

function dotsOn(picture) {
  const { width, height } = picture;
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(picture, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  return dotsOf(bitmapOf(width, height, (x, y) => data[(y * width + x) * 4] === 0));
}

test.each(['raster', 'auto'])(
  'in %s rendering, the preview, the PNG and the paper are the same dots',
  async (rendering) => {
    const { element, device } = mount({ rendering });
    const preview = show({ rendering, content: RECEIPT });
    const [{ hasStandIns }] = await Promise.all([next(preview, 'sato-render'), element.print(RECEIPT)]);
    expect(dotsOn(preview.shadowRoot.querySelector('canvas'))).toBe(dotsOf(device.paper()));
    expect(dotsOn(await createImageBitmap(await renderToPng(RECEIPT, { rendering })))).toBe(dotsOf(device.paper()));
    expect([hasStandIns, shownText(preview).includes('stand-ins')]).toEqual([
      rendering === 'auto',
      rendering === 'auto',
    ]);
  },
);

test('narrow media shows the part of the head that it lies under', async () => {
  const settings = { media: { kind: 'continuous', widthMm: 50.5 }, rendering: 'raster' };
  const { element, device } = mount(settings);
  const preview = show({ ...settings, content: RECEIPT });
  await Promise.all([next(preview, 'sato-render'), element.print(RECEIPT)]);
  const paper = device.paper();
  const middle = crop(paper, { xDots: 86, yDots: 0, widthDots: 404, heightDots: paper.heightDots });
  expect(dotsOn(preview.shadowRoot.querySelector('canvas'))).toBe(dotsOf(middle));
});

test('a long batch shows its first labels and counts the rest', async () => {
  const preview = show({ media: 'gap', mediaLengthMm: 10, content: wordLabels(Array.from({ length: 25 }, String)) });
  expect(await next(preview, 'sato-render')).toMatchObject({ pageCount: 25 });
  expect(preview.shadowRoot.querySelectorAll('[part=paper]')).toHaveLength(20);
  expect(shownText(preview)).toContain('5 more not shown');
});

test('raw commands that print thousands of pages show the first few', async () => {
  const commands = 'BD0,0,8,8,O\r\nP9999\r\nP2\r\n';
  const preview = show({ content: `\x1b|${commands.length}E${commands}` });
  expect(await next(preview, 'sato-render')).toMatchObject({ pageCount: 10_001 });
  expect(preview.shadowRoot.querySelectorAll('canvas')).toHaveLength(20);
  expect(shownText(preview)).toContain('9981 more not shown');
});

test('warnings are shown as text, told in the event, and kept with the job', async () => {
  const content = '<b>Total</b> 4.20';
  const preview = show({ content });
  const { warnings } = await next(preview, 'sato-render');
  expect(warnings).toMatchObject([{ code: 'markup' }]);
  expect(preview.shadowRoot.querySelector('[part=warnings]').textContent).toContain(warnings[0].message);

  const { element } = mount();
  expect((await element.print(content)).warnings).toEqual(warnings);
  expect((await element.print('plain')).warnings).toEqual([]);
});

test('wrong content shows the reason, and the latest content wins', async () => {
  const preview = show({ content: { version: 1, type: 'receipt', blocks: [{ type: 'txt' }] } });
  expect((await next(preview, 'sato-error')).error.path).toBe('blocks[0].type');
  await preview.updateComplete;
  expect(shownText(preview)).toMatch(/^blocks\[0\]\.type: must be/);

  preview.content = RECEIPT;
  await preview.updateComplete;
  preview.content = 'one line';
  await next(preview, 'sato-render');
  expect(preview.shadowRoot.querySelector('canvas').height).toBe(30);
});

test('shown small, it loses no hairline, and shown large again it is dot for dot', async () => {
  const tops = [1, 3.125, 5.25, 7.375];
  const items = tops.map((yMm) => ({ type: 'line', xMm: 0, yMm, lengthMm: 40, thicknessMm: 0.125 }));
  const content = { version: 1, type: 'label', widthMm: 40, heightMm: 10, items };
  const preview = show({ media: { kind: 'gap', widthMm: 40, lengthMm: 10 }, content });
  await next(preview, 'sato-render');
  const canvas = preview.shadowRoot.querySelector('canvas');
  const dots = dotsOn(canvas);

  preview.style.setProperty('--sato-dot-size', `${0.25 / devicePixelRatio}px`);
  await until(() => canvas.width).toBe(80);
  const { data } = canvas.getContext('2d').getImageData(40, 0, 1, canvas.height);
  const column = Array.from({ length: canvas.height }, (_, y) => (data[y * 4] < 240 ? '#' : ' ')).join('');
  expect(column.match(/#+/g)).toHaveLength(tops.length);

  preview.style.removeProperty('--sato-dot-size');
  await until(() => canvas.width).toBe(320);
  expect(dotsOn(canvas)).toBe(dots);
});
