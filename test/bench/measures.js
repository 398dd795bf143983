import { PTR_BM_ASIS, PTR_BM_LEFT, PTR_S_RECEIPT } from '/lib/index.js';
import { VirtualPrinter } from '/lib/virtual.js';
import PeerEncoder from '/peer/receipt-printer-encoder.esm.js';
import {
  longTasksMs,
  medians,
  readyElement,
  readyPrinter,
  round,
  runLengthPictureBytes,
  sinkPort,
  timeMs,
} from './instruments.js';
import { photoPixels, PRICE_MEDIA, priceLabels, tableReceipt, textReceipt, workloads } from './workloads.js';

const BAUD_RATE = 115200;
const PAPER_MM_PER_S = 127;
const DOTS_PER_MM = 8;
const TWO_METRES_IN_LINES = 534;

const paperMs = (lengthDots) => (1000 * lengthDots) / DOTS_PER_MM / PAPER_MM_PER_S;
const cableMs = (bytes) => (1000 * bytes * 10) / BAUD_RATE;

/** All that a job puts on the cable, status queries included. */
async function printUntimed({ content, ...settings }) {
  const device = new VirtualPrinter({ model: settings.model });
  const element = await readyElement(device.port, settings);
  const before = device.bytesReceived;
  const longTasks = await longTasksMs(() => element.print(content));
  element.remove();
  if (device.problems.length > 0) throw new Error(device.problems[0].message);
  return { sentBytes: device.bytesReceived - before, pages: device.pages, longTasks };
}

export async function bytes() {
  const rows = {};
  for (const [name, workload] of Object.entries(await workloads())) {
    const raster = await printUntimed({ ...workload, rendering: 'raster' });
    const auto = await printUntimed(workload);
    const pictureBytes = raster.pages.reduce((sum, { bitmap }) => sum + runLengthPictureBytes(bitmap), 0);
    rows[name] = {
      'one picture': pictureBytes,
      raster: raster.sentBytes,
      auto: auto.sentBytes,
      'raster / picture': round(raster.sentBytes / pictureBytes, 3),
      'auto / picture': round(auto.sentBytes / pictureBytes, 3),
      'tasks over 50 ms, virtual printer included': [...raster.longTasks, ...auto.longTasks].join() || 'none',
    };
  }
  return rows;
}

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
  const calls = {
    'printNormal, auto': () => auto.printNormal(PTR_S_RECEIPT, receipt),
    'printNormal, raster': () => raster.printNormal(PTR_S_RECEIPT, receipt),
    'element.print, through the spool': () => element.print(receipt),
  };
  const times = await medians(41, ...Object.values(calls).map(untilFirstByte));
  return Object.keys(calls).map((call, index) => ({
    call,
    ms: round(times[index]),
    'paper time / that': round(paperMs(1200) / times[index], 0),
  }));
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

/** In real time, through the spool. Cable time counts the job's bytes without the polls made while paper moves. */
async function printTimed({ content, ...settings }) {
  const { sentBytes } = await printUntimed({ content, ...settings });
  const device = new VirtualPrinter({ baudRate: BAUD_RATE, paperSpeedMmPerS: PAPER_MM_PER_S });
  const element = await readyElement(device.port, settings);
  let startMs;
  const longTasks = await longTasksMs(() => {
    startMs = performance.now();
    return element.print(content);
  });
  element.remove();
  if (device.problems.length > 0) throw new Error(device.problems[0].message);
  const lengthDots = device.pages.reduce((sum, { bitmap, gapDots }) => sum + bitmap.heightDots + gapDots, 0);
  const totalMs = device.pages.at(-1).finishedAtMs - startMs;
  return {
    'paper, s': round(paperMs(lengthDots) / 1000),
    'cable, s': round(cableMs(sentBytes) / 1000),
    'call to last dot, s': round(totalMs / 1000),
    ratio: round(totalMs / Math.max(paperMs(lengthDots), cableMs(sentBytes)), 3),
    'tasks over 50 ms': longTasks.join() || 'none',
  };
}

export async function longReceipt() {
  const content = textReceipt(TWO_METRES_IN_LINES);
  return { auto: await printTimed({ content }), raster: await printTimed({ content, rendering: 'raster' }) };
}

export async function labelBatch() {
  return { auto: await printTimed({ content: priceLabels(1000), media: PRICE_MEDIA }) };
}
