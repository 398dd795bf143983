import '/lib/element.js';
import { PosPrinter } from '/lib/index.js';
import { VirtualPrinter } from '/lib/virtual.js';

export const BAUD_RATE = 115200;
export const PAPER_MM_PER_S = 127;
const DOTS_PER_MM = 8;
const BITS_PER_BYTE_ON_CABLE = 10;

export const cableMs = (bytes) => (1000 * bytes * BITS_PER_BYTE_ON_CABLE) / BAUD_RATE;

export function paperMs(pages) {
  const lengthDots = pages.reduce((sum, { bitmap, gapDots }) => sum + bitmap.heightDots + gapDots, 0);
  return (1000 * lengthDots) / DOTS_PER_MM / PAPER_MM_PER_S;
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const round = (value, digits = 2) => Number(value.toFixed(digits));

export async function timeMs(work) {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

/** Medians of several tasks, which take turns so that a busy moment hits them alike. The first rounds warm up. */
export async function medians(rounds, ...tasks) {
  const WARM_UP_ROUNDS = 3;
  const results = tasks.map(() => []);
  for (let turn = 0; turn < WARM_UP_ROUNDS + rounds; turn++) {
    for (const [index, task] of tasks.entries()) results[index].push(await task());
  }
  return results.map((values) => median(values.slice(WARM_UP_ROUNDS)));
}

/** A printer that takes no time and draws nothing, so that only the driver is measured. `onJobBytes` sees the rest. */
export function sinkPort(onJobBytes = () => {}, model = 'PV3') {
  const REPLIES = { '^cp': '\0\0', '^PI0': `${model}\r\n`, '^PI4': 'SINK\r\n' };
  let replies;
  const write = (bytes) => {
    const text = bytes.length < 20 ? String.fromCharCode(...bytes) : '';
    const queries = text.match(/\^(cp|PI\d)/g) ?? [];
    if (queries.length === 0) onJobBytes(text);
    for (const query of queries) replies.enqueue(new TextEncoder().encode(REPLIES[query]));
  };
  return {
    printsInstantly: true,
    getInfo: () => ({}),
    async open() {
      this.readable = new ReadableStream({ start: (controller) => (replies = controller) });
      this.writable = new WritableStream({ write });
    },
    async close() {},
  };
}

export async function readyPrinter(port, options = {}) {
  const printer = new PosPrinter();
  await printer.open({ port, model: 'PV3', ...options });
  await printer.claimDevice(0);
  printer.deviceEnabled = true;
  return printer;
}

export async function readyElement(port, properties = {}) {
  const element = Object.assign(document.createElement('sato-printer'), {
    name: crypto.randomUUID(),
    port,
    ...properties,
  });
  document.body.append(element);
  while (element.state !== 'ready')
    await new Promise((changed) => element.addEventListener('sato-state', changed, { once: true }));
  return element;
}

/** The size of a bitmap as one `LC` command, the vendor SDK's way. Counted here, apart from our encoder. */
export function runLengthPictureBytes({ bytes }) {
  const HEADER_BYTES = 12;
  let total = HEADER_BYTES;
  for (let index = 0; index < bytes.length;) {
    const [start, value] = [index, bytes[index++]];
    const isRun = value === 0 || value === 255;
    while (isRun && bytes[index] === value && index - start < 255) index++;
    total += isRun ? 2 : 1;
  }
  return total;
}

/** Runs the work, and gives the main-thread tasks of over 50 ms meanwhile. */
export async function longTasksMs(work) {
  const durations = [];
  const observer = new PerformanceObserver((list) =>
    durations.push(...list.getEntries().map(({ duration }) => duration)),
  );
  await new Promise((idle) => setTimeout(idle));
  observer.observe({ type: 'longtask' });
  await work();
  await new Promise((idle) => setTimeout(idle));
  durations.push(...observer.takeRecords().map(({ duration }) => duration));
  observer.disconnect();
  return durations;
}

/** All that a job puts on the cable, status queries included. */
export async function printUntimed({ content, ...settings }) {
  const device = new VirtualPrinter({ model: settings.model });
  const element = await readyElement(device.port, settings);
  const before = device.bytesReceived;
  const longTasks = await longTasksMs(() => element.print(content));
  element.remove();
  if (device.problems.length > 0) throw new Error(device.problems[0].message);
  return { sentBytes: device.bytesReceived - before, pages: device.pages, longTasks };
}
