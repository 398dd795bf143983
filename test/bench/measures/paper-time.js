import * as opos from '/lib/index.js';
import { VirtualPrinter } from '/lib/virtual.js';
import { tillReceipt } from '/html/till-receipt.js';
import {
  BAUD_RATE,
  cableMs,
  longTasksMs,
  medians,
  PAPER_MM_PER_S,
  paperMs,
  printUntimed,
  readyElement,
  readyPrinter,
  round,
  timeMs,
} from '../instruments.js';
import {
  japaneseReceipt,
  PARCEL_PAPER,
  PRICE_MEDIA,
  priceLabels,
  SHELF_MEDIA,
  shelfLabels,
  shippingLabel,
  textReceipt,
} from '../workloads.js';

const TWO_METRES_IN_LINES = 534;
const RADIO_DELAY_MS = 60;
const REAL_SPEEDS = { baudRate: BAUD_RATE, paperSpeedMmPerS: PAPER_MM_PER_S };

/**
 * In real time, through the spool, after `earlierPrints` of the same content on that connection.
 * Cable time counts the job's bytes without the polls made while paper moves.
 */
async function printTimed({ content, ...settings }, earlierPrints = 0) {
  const { sentBytes } = await printUntimed({ content, ...settings });
  const device = new VirtualPrinter({ ...REAL_SPEEDS, model: settings.model });
  const element = await readyElement(device.port, settings);
  for (let print = 0; print < earlierPrints; print++) await element.print(content);
  const earlierPages = device.pages.length;
  let startMs;
  const longTasks = await longTasksMs(() => {
    startMs = performance.now();
    return element.print(content);
  });
  element.remove();
  if (device.problems.length > 0) throw new Error(device.problems[0].message);
  const paperTimeMs = paperMs(device.pages.slice(earlierPages));
  const totalMs = device.pages.at(-1).finishedAtMs - startMs;
  return {
    'paper, s': round(paperTimeMs / 1000),
    'cable, s': round(cableMs(sentBytes) / 1000),
    'call to last dot, s': round(totalMs / 1000),
    'over paper': round(totalMs / paperTimeMs, 3),
    'over the larger': round(totalMs / Math.max(paperTimeMs, cableMs(sentBytes)), 3),
    'tasks over 50 ms': longTasks.join() || 'none',
  };
}

export async function longReceipt() {
  const content = textReceipt(TWO_METRES_IN_LINES);
  return { auto: await printTimed({ content }), raster: await printTimed({ content, rendering: 'raster' }) };
}

export async function drawnPages() {
  const jobs = {
    'HTML receipt': { content: { html: tillReceipt(40) } },
    'Japanese receipt': { content: japaneseReceipt() },
    'shipping label': { content: shippingLabel(), ...PARCEL_PAPER },
  };
  const rows = {};
  for (const [name, job] of Object.entries(jobs)) {
    rows[`${name}, first on the connection`] = await printTimed(job);
    rows[`${name}, third`] = await printTimed(job, 2);
  }
  return rows;
}

export async function labelBatch() {
  return { '1,000 price labels': await printTimed({ content: priceLabels(1000), media: PRICE_MEDIA }) };
}

export async function shelfBatch() {
  return { '1,000 shelf labels in sans': await printTimed({ content: shelfLabels(1000), media: SHELF_MEDIA }) };
}

export async function slowRadio() {
  const device = new VirtualPrinter({ ...REAL_SPEEDS, replyLatencyMs: RADIO_DELAY_MS });
  const printer = await readyPrinter(device.port);
  const lines = textReceipt(30).split(/(?<=\n)/);
  const printLines = async () => {
    for (const line of lines) await printer.printNormal(opos.PTR_S_RECEIPT, line);
  };
  const inTransaction = async () => {
    await printer.transactionPrint(opos.PTR_S_RECEIPT, opos.PTR_TP_TRANSACTION);
    await printLines();
    await printer.transactionPrint(opos.PTR_S_RECEIPT, opos.PTR_TP_NORMAL);
  };
  const queued = async () => {
    printer.asyncMode = true;
    await printLines();
    while (printer.state !== opos.OPOS_S_IDLE) {
      await new Promise((done) => printer.addEventListener('outputcomplete', done, { once: true }));
    }
    printer.asyncMode = false;
  };
  const oneLine = () => printer.printNormal(opos.PTR_S_RECEIPT, lines[2]);
  const tasks = [inTransaction, queued, oneLine].map((work) => () => timeMs(work));
  const [transactionMs, queuedMs, oneLineMs] = await medians(5, ...tasks);
  const roundTrips = (oneLineMs - paperMs(device.pages.slice(-1))) / RADIO_DELAY_MS;
  return {
    '30 lines in a transaction': { ms: round(transactionMs, 0) },
    '30 calls in asyncMode': { ms: round(queuedMs, 0), 'over the transaction': round(queuedMs / transactionMs) },
    'one synchronous line': { ms: round(oneLineMs, 0), 'beyond its paper time, in delays': round(roundTrips) },
  };
}
