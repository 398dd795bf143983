import { PTR_BM_ASIS, PTR_BM_LEFT, PTR_S_RECEIPT } from '/lib/index.js';
import { tillReceipt } from '/html/till-receipt.js';
import PeerEncoder from '/peer/receipt-printer-encoder.esm.js';
import {
  longTasksMs,
  median,
  medians,
  paperMs,
  printUntimed,
  readyElement,
  readyPrinter,
  round,
  sinkPort,
  timeMs,
} from '../instruments.js';
import {
  photoPixels,
  PRICE_MEDIA,
  priceLabels,
  sansReceipt,
  tableReceipt,
  textReceipt,
  workloads,
} from '../workloads.js';

/** Each workload's first print in a page, with fonts, workers and tables still to load. */
export async function coldTasks() {
  const rows = {};
  for (const [name, { content, ...settings }] of Object.entries(await workloads())) {
    rows[name] = {};
    for (const rendering of ['auto', 'raster']) {
      const element = await readyElement(sinkPort(undefined, settings.model), { ...settings, rendering });
      rows[name][`tasks over 50 ms, ${rendering}`] = (await longTasksMs(() => element.print(content))).join() || 'none';
      element.remove();
    }
  }
  return rows;
}

/** Each workload's first preview in a page. */
export async function previewTasks() {
  const rows = {};
  for (const [name, properties] of Object.entries(await workloads())) {
    const preview = Object.assign(document.createElement('sato-preview'), properties);
    const tasks = await longTasksMs(
      () =>
        new Promise((resolve, reject) => {
          preview.addEventListener('sato-render', resolve);
          preview.addEventListener('sato-error', ({ detail }) => reject(detail.error));
          document.body.append(preview);
        }),
    );
    rows[name] = { 'tasks over 50 ms': tasks.join() || 'none' };
    preview.remove();
  }
  return rows;
}

let firstByteAtMs;
const watchedPort = () => sinkPort(() => (firstByteAtMs ??= performance.now()));

const untilFirstByte = (call) => async () => {
  const startMs = performance.now();
  firstByteAtMs = undefined;
  await call();
  return firstByteAtMs - startMs;
};

export async function firstByte() {
  const receipt = textReceipt();
  const [auto, raster] = [
    await readyPrinter(watchedPort()),
    await readyPrinter(watchedPort(), { rendering: 'raster' }),
  ];
  const element = await readyElement(watchedPort());
  const sans = sansReceipt();
  const html = { html: tillReceipt(40) };
  const calls = [
    ['printNormal, auto', receipt, () => auto.printNormal(PTR_S_RECEIPT, receipt)],
    ['printNormal, raster', receipt, () => raster.printNormal(PTR_S_RECEIPT, receipt)],
    ['text, through the spool', receipt, () => element.print(receipt)],
    ['sans, through the spool', sans, () => element.print(sans)],
    ['HTML, through the spool', html, () => element.print(html)],
  ];
  const times = await medians(41, ...calls.map(([, , call]) => untilFirstByte(call)));
  const rows = {};
  for (const [index, [name, content]] of calls.entries()) {
    const { pages } = await printUntimed({ content });
    rows[name] = { ms: round(times[index]), 'paper time / that': round(paperMs(pages) / times[index], 0) };
  }
  return rows;
}

export async function photo() {
  const pixels = photoPixels();
  const printer = await readyPrinter(watchedPort());
  const print = () => printer.printBitmap(PTR_S_RECEIPT, pixels, PTR_BM_ASIS, PTR_BM_LEFT);
  // The photo is one page, and a page is encoded whole before its first byte is sent. The peer sends nothing.
  const [oursMs, sentMs, peerMs] = await medians(
    41,
    untilFirstByte(print),
    () => timeMs(print),
    () => {
      // The peer dithers in place.
      const copy = new ImageData(pixels.data.slice(), pixels.width);
      return timeMs(() =>
        new PeerEncoder({ columns: 48, imageMode: 'raster' }).image(copy, 576, 800, 'floydsteinberg').encode(),
      );
    },
  );
  const row = (ms) => ({ ms: round(ms), 'peer / that': round(peerMs / ms) });
  return { 'pixels to bytes': row(oursMs), 'the same, sent and confirmed': row(sentMs), 'the peer': row(peerMs) };
}

export async function scaling() {
  const rows = {};
  for (const rendering of ['auto', 'raster']) {
    for (const [name, make, count, media] of [
      ['lines', textReceipt, 400],
      ['table rows', tableReceipt, 400],
      ['lines of HTML', (lines) => ({ html: tillReceipt(lines) }), 40],
      ['labels', priceLabels, 100, PRICE_MEDIA],
    ]) {
      const element = await readyElement(sinkPort(), { rendering, media });
      const timed = (content) => () => timeMs(() => element.print(content));
      const [smallMs, largeMs] = await medians(media ? 3 : 9, timed(make(count)), timed(make(10 * count)));
      rows[`${count} ${name}, ${rendering}`] = {
        ms: round(smallMs, 0),
        'ten times, ms': round(largeMs, 0),
        ratio: round(largeMs / smallMs),
      };
      element.remove();
    }
  }
  return rows;
}

/** With no printer to take them, so that every job stays in the queue. */
export async function longQueue() {
  const element = Object.assign(document.createElement('sato-printer'), { name: crypto.randomUUID() });
  document.body.append(element);
  const times = [];
  for (let job = 0; job < 1000; job++) times.push(await timeMs(() => element.submit({ text: `Order ${job}` })));
  const [earlyMs, lateMs] = [median(times.slice(20, 120)), median(times.slice(-100))];
  return {
    submit: { 'jobs 21 to 120, ms': round(earlyMs), 'the last 100, ms': round(lateMs), ratio: round(lateMs / earlyMs) },
  };
}

/** Taken when nine tenths of the pages have gone out, with the job paused. */
async function memoryLateInJob(content, pages, media) {
  let printed = 0;
  let onLate;
  const late = new Promise((resolve) => (onLate = resolve));
  const element = await readyElement(
    sinkPort((text) => text.startsWith('P') && ++printed >= 0.9 * pages && onLate()),
    { rendering: 'raster', media },
  );
  const { id } = await element.submit(content);
  await late;
  await element.pause(id);
  const { breakdown } = await performance.measureUserAgentSpecificMemory();
  await element.cancel(id);
  element.remove();
  const megabytes = (part) =>
    round(
      breakdown
        .filter(({ attribution }) => attribution[0]?.url.includes(part))
        .reduce((sum, { bytes }) => sum + bytes, 0) / 1e6,
    );
  return { 'raster worker, MB': megabytes('raster.worker'), 'page and workers, MB': megabytes('/') };
}

export async function memory() {
  return {
    '200 labels': await memoryLateInJob(priceLabels(200), 200, PRICE_MEDIA),
    '2,000 labels': await memoryLateInJob(priceLabels(2000), 2000, PRICE_MEDIA),
    '800 lines': await memoryLateInJob(textReceipt(800), 20),
    '8,000 lines': await memoryLateInJob(textReceipt(8000), 200),
  };
}
