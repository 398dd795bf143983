import { expect, onTestFinished, test, vi } from 'vitest';
import { copyContent, parse, stringify } from '../../../src/components/content-copy.ts';
import { keep, printCall } from '../../../src/components/outbox.ts';
import { inspect, renderToPng } from '../../../src/index.ts';
import { mount, shownText, until, wordLabels } from '../../support/element.ts';
import { pngOf, wordsOn } from '../../support/paper.ts';

const pngBytes = async (content) => new Uint8Array(await (await renderToPng(content)).arrayBuffer());
const PICTURE = pngOf(64, 32, (x, y) => x > y);

function canvas() {
  const drawn = Object.assign(document.createElement('canvas'), { width: 64, height: 32 });
  drawn.getContext('2d').fillRect(8, 8, 40, 10);
  return drawn;
}

test.each([
  ['text', () => ({ text: 'Café' })],
  ['a document', () => wordLabels(['one', 'two'])],
  ['ESC/POS', () => ({ escpos: new Uint8Array([0, 0x1b, 0x45, 1, 0x41, 0x0a]).subarray(1) })],
  ['a blob with options', () => ({ file: new Blob([PICTURE]), rotation: 90 })],
  ['a canvas', canvas],
  ['pixels', () => canvas().getContext('2d').getImageData(0, 0, 64, 32)],
  ['HTML', () => ({ html: '<h1>Sale</h1>' })],
])('%s gives the same paper after the way through local storage', async (_, make) => {
  const content = make();
  const copy = copyContent(content);
  const expected = await pngBytes(content);
  expect(await pngBytes(parse(stringify(copy)))).toEqual(expected);
});

test('a copy keeps a miscalculated number, and its addresses hold on another page', () => {
  const document = { blocks: [{ src: 'logo.png' }, { src: '{{logo}}' }], data: [{ price: NaN, url: 'shop.example' }] };
  expect(parse(stringify(copyContent(document)))).toEqual({
    ...document,
    blocks: [{ src: new URL('logo.png', location.href).href }, { src: '{{logo}}' }],
  });
});

test('kept calls print once and in order before a new one, and a refused one is told', async () => {
  const name = crypto.randomUUID();
  const calls = ['first', { html: '' }, 'second'].map((content) => printCall(name, content, { title: 'Sale' }));
  calls.forEach((call) => keep(call));
  const { element, device } = mount({ name });
  await element.print('third');
  await until(() => shownText(element)).toContain('“Sale” did not print');

  // A browser that crashes may forget that the call was removed.
  keep(calls[0]);
  element.emptyOutbox();
  await element.print('fourth');
  expect(wordsOn(device)).toEqual(['first', 'second', 'third', 'fourth']);
  expect(Object.values(localStorage).filter((value) => value.includes(name))).toEqual([]);
});

function serve(body, type, more = {}) {
  const response = new Response(body, { headers: { 'content-type': type }, status: more.status });
  Object.defineProperties(response, { url: { value: location.href }, redirected: { value: more.redirected } });
  const spy = vi.spyOn(globalThis, 'fetch').mockResolvedValueOnce(response);
  onTestFinished(() => spy.mockRestore());
  return { url: '/receipt' };
}

test('{ url } prints what the address serves, in the encoding that it names', async () => {
  const latin2 = Uint8Array.from('<meta charset="iso-8859-2"><p>\xa3\xf3d\xbc', (char) => char.charCodeAt(0));
  expect(await pngBytes(serve(latin2, 'text/html'))).toEqual(await pngBytes({ html: '<p>Łódź' }));
  expect(await pngBytes(serve(PICTURE, 'application/octet-stream'))).toEqual(await pngBytes({ file: PICTURE }));
});

test('{ url } never prints an error page or a sign-in page', async () => {
  await expect(inspect(serve('<h1>Oops</h1>', 'text/html', { status: 500 }))).rejects.toThrow('500');
  const signIn = serve('<input type="password">', 'text/html', { redirected: true });
  await expect(inspect(signIn)).rejects.toThrow('sign-in page');
});

test('a frame that may not be read is refused by that cause', async () => {
  const frame = Object.assign(document.createElement('iframe'), { sandbox: '', srcdoc: 'Secret' });
  await new Promise((resolve) => (document.body.appendChild(frame).onload = resolve));
  onTestFinished(() => frame.remove());
  for (const content of [frame, frame.contentWindow]) await expect(inspect(content)).rejects.toThrow('another site');
});
