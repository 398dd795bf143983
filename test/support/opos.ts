import { expect, onTestFinished } from 'vitest';
import * as OPOS from '../../src/index.ts';
import { VirtualPrinter } from '../../src/virtual.ts';

export const R = OPOS.PTR_S_RECEIPT;

/** Escapes in square brackets, for legibility: `[bC]` is ESC|bC. */
export const esc = (text) => text.replace(/\[([!*]?\d*[a-z]*[A-Z])\]/g, '\x1b|$1');

/** A closed printer object and a virtual printer, which must have had nothing to complain of when the test ends. */
export function bench(deviceOptions = {}) {
  const device = new VirtualPrinter({ keepCommands: 1_000_000, ...deviceOptions });
  const printer = new OPOS.PosPrinter();
  onTestFinished(async () => {
    await printer.close().catch(() => {});
    expect(device.problems).toEqual([]);
  });
  return { printer, device, print: (text) => printer.printNormal(R, esc(text)) };
}

/** Open, claimed and enabled. */
export async function ready(options = {}, deviceOptions = {}) {
  const model = options.model ?? 'PV3';
  const made = bench({ model, ...deviceOptions });
  await made.printer.open({ port: made.device.port, model, ...options });
  await made.printer.claimDevice(1000);
  made.printer.deviceEnabled = true;
  return made;
}

/** The virtual printer after one job, which is text or a function of the bench. */
export async function printed(job, options = {}, deviceOptions = {}) {
  const made = await ready(options, deviceOptions);
  await (typeof job === 'string' ? made.print(job) : job(made));
  await made.printer.close();
  return made.device;
}

/** The result code of a call, with the extended code if there is one. */
export async function codeOf(call) {
  try {
    return await call;
  } catch (error) {
    expect(error).toBeInstanceOf(OPOS.OposError);
    expect(error.reason, error.message).not.toBe('internal');
    return error.resultCodeExtended ? [error.resultCode, error.resultCodeExtended] : error.resultCode;
  }
}

export const codeOfWrite = (printer, name, value) =>
  codeOf(
    (async () => {
      printer[name] = value;
      return OPOS.OPOS_SUCCESS;
    })(),
  );

/** Events as `[type, number]`, in the order delivered. */
export function recordEvents(printer) {
  const events = [];
  printer.addEventListener('outputcomplete', ({ outputID }) => events.push(['complete', outputID]));
  printer.addEventListener('statusupdate', ({ data }) => events.push(['status', data]));
  printer.addEventListener('error', ({ outputID }) => events.push(['error', outputID]));
  return events;
}

export function nextEvent(printer, type, isWanted = () => true) {
  return new Promise((resolve) => printer.addEventListener(type, (event) => isWanted(event) && resolve(event)));
}

export function untilIdle(printer) {
  const idle = nextEvent(printer, 'statusupdate', ({ data }) => data === OPOS.PTR_SUE_IDLE);
  printer.flagWhenIdle = true;
  return idle;
}

export const nibbles = (bytes) =>
  Array.from(bytes, (byte) => String.fromCharCode(48 + (byte >> 4), 48 + (byte & 15))).join('');
export const decimals = (bytes) => Array.from(bytes, (byte) => String(byte).padStart(3, '0')).join('');

export async function inTransaction(printer, calls) {
  await printer.transactionPrint(R, OPOS.PTR_TP_TRANSACTION);
  await calls();
  await printer.transactionPrint(R, OPOS.PTR_TP_NORMAL);
}

/** The polling loop of many programs, with the yield that a browser needs. */
export async function whileBusy(printer) {
  while (printer.state !== OPOS.OPOS_S_IDLE) await new Promise((resolve) => setTimeout(resolve));
}
