import { Delivery } from '../../src/link/delivery/delivery.ts';
import { Link } from '../../src/link/link.ts';
import { localLocks } from '../../src/runtime/locks.ts';
import { givenPortSource } from '../../src/link/ports/port-source.ts';
import { latin1Text } from '../../src/model/bytes.ts';
import { setupFor } from '../../src/model/setup.ts';
import { VirtualPrinter } from '../../src/virtual.ts';
import { FakeClock } from '../support/fake-clock.ts';
import { drawPrinter } from './firmwares.ts';
import { Ledger } from './ledger.ts';
import { Mishaps } from './mishaps.ts';
import {
  barsSheet,
  encodeOnce,
  intendedDots,
  linedSheet,
  pictureSheet,
  planned,
  seededRandom,
  textSheet,
  watchRolls,
} from './sheets.ts';

export { FIRMWARES } from './firmwares.ts';

export const JOBS_PER_SHIFT = 10;
const JOB_LIMIT_MS = 30 * 60_000;
/** Longer than any one print command here takes. */
const RUN_OUT_MS = 6000;

function buildRig(seed) {
  const random = seededRandom(seed);
  const clock = new FakeClock();
  const { options, settings } = drawPrinter(random, seed);
  const printer = new VirtualPrinter({ clock, ...options });
  const environment = { clock, locks: localLocks() };
  const link = new Link(givenPortSource(environment, printer.port), settings, environment);
  const setup = setupFor({ model: options.model });
  return { random, clock, printer, link, setup, ...options, flowControl: settings.flowControl };
}

function randomPlan({ random, setup }, firstMark) {
  const { widthDots } = setup.paper;
  return Array.from({ length: random.pick([1, 1, 2, 3, 4]) }, (_, index) => {
    const heightDots = random.between(32, random.pick([60, 60, 250]));
    const mark = firstMark + index;
    const sheet = random.pick([
      () => textSheet(mark, heightDots, widthDots),
      () => textSheet(mark, heightDots, widthDots),
      () => pictureSheet(mark, heightDots, random.pick([0.03, 0.2, 1]), widthDots),
      () => pictureSheet(mark, heightDots, random.pick([0.03, 0.2, 1]), widthDots),
      () => barsSheet(mark, heightDots, widthDots),
    ])();
    if (random.chance(0.08)) return planned(linedSheet(mark, random.between(300, 500), 0.06, widthDots));
    return planned(sheet, random.pick([1, 1, 1, 1, 2, 3, 12]));
  });
}

async function measure(pages, { baudRate }) {
  let [jobBytes, paperMs] = [0, 0];
  for await (const { body, lengthDots, copies } of pages()) {
    jobBytes += body.reduce((sum, { length }) => sum + length, 50);
    paperMs += lengthDots * copies;
  }
  return [jobBytes, paperMs + Math.round((jobBytes * 10_000) / baudRate)];
}

/** Plays a program that retries a failed job, asks a person about an uncertain page, and now and then gives up. */
async function seeThrough(job, account, { random, clock, link, firmware, printer }, mishaps, tally) {
  const record = { failures: 0, wasUncertain: false, isPrinted: false };
  for (let muteTries = 0; ;) {
    const error = await link.print(job).catch((error) => error);
    if (!error) return { ...record, isPrinted: true };
    if (error.reason === 'internal') throw error;
    const { outcome, pagesPrinted } = error;
    record.failures++;
    tally(`failures: ${outcome}`);
    muteTries = error.reason === 'no-answer' && mishaps.areOver ? muteTries + 1 : 0;

    if (outcome === 'held' && random.chance(0.5)) {
      const strikes = mishaps.struck.length;
      const isKept = firmware.afterFault !== 'drop-silently' && !printer.faults.has('power-off');
      while (!mishaps.areOver) await clock.sleep(500);
      await clock.sleep(RUN_OUT_MS);
      if (isKept && mishaps.struck.length === strikes) account.promise(pagesPrinted);
    } else if (random.chance(0.03)) {
      if (outcome !== 'not-printed') record.pageLeftOpen = pagesPrinted;
      record.wasUncertain ||= outcome === 'uncertain';
      return record;
    } else if (outcome === 'uncertain' && (job.isUncertain || random.chance(0.1))) {
      const decision = random.pick(['printed', 'print-again']);
      record.wasUncertain = true;
      account.doubt(pagesPrinted, decision === 'printed');
      job.settleDoubt(decision);
    }
    if (muteTries === 2) {
      tally('mute printers switched off and on');
      mishaps.strike('power-off');
    }
    await clock.sleep(random.between(0, 4000));
  }
}

/** Ten jobs on one printer. Returns what went wrong, and counts what happened through `tally`. */
export async function runShift(seed, tally) {
  const rig = buildRig(seed);
  const { random, clock, printer, link, setup } = rig;
  link.wire.on((kind, bytes) => kind === 'job' && latin1Text(bytes).includes('\nBD') && tally('writes of BD commands'));
  const mishaps = new Mishaps(rig);
  const ledger = new Ledger();
  const rolls = watchRolls(printer);
  const findings = [];
  const closings = [];
  // The operator carries on past a flag that is stuck, and mends any other.
  link.changed.on(() => {
    if (!link.waitingFor) return;
    const isStuck = link.waitingFor.endsWith(rig.firmware.stuckFlag);
    if (isStuck) clock.after(2000, () => link.waitingFor?.endsWith(rig.firmware.stuckFlag) && link.carryOn());
    else if (mishaps.isCalm) findings.push(`it waited for a person (${link.waitingFor}) with no cause`);
  });
  await link.claim(0);
  for (let number = 0; number < JOBS_PER_SHIFT; number++) {
    const plan = randomPlan(rig, number * 10);
    const pages = await encodeOnce(plan, setup);
    const intended = await intendedDots(plan, setup, pages());
    const account = ledger.open(plan, intended);
    const [jobBytes, jobMs] = await measure(pages, rig);
    const faultCount = random.pick([0, 0, 0, 1, 1, 2]);
    for (let fault = 0; fault < faultCount; fault++) mishaps.schedule(jobBytes, jobMs);

    const pagesBefore = printer.pages.length;
    const onProgress = () => {
      const bytesOut = printer.pages.slice(pagesBefore).reduce((sum, { bitmap }) => sum + bitmap.bytes.length, 0);
      const bytesReported = intended.slice(0, job.pagesPrinted).reduce((sum, { length }) => sum + length, 0);
      if (mishaps.isCalm && bytesOut < bytesReported) findings.push(`job ${number} was reported early`);
    };
    const job = new Delivery(pages, { onProgress });
    const pagesInStrips = new Set();
    const stopLooking = link.wire.on(() => job.strips && pagesInStrips.add(job.strips));
    const problemsBefore = printer.problems.length;
    const record = await clock.run(seeThrough(job, account, rig, mishaps, tally), JOB_LIMIT_MS);
    stopLooking();
    const isClean = record.failures === 0 && printer.problems.length === problemsBefore;
    if (mishaps.isCalm && !isClean) findings.push(`job ${number} met no fault, and yet was not clean`);
    tally('jobs');
    tally('pages', account.pageCount);
    if (pagesInStrips.size > 0) tally('jobs with a page in strips');
    tally(
      'pages in strips that a change of paper broke off',
      [...pagesInStrips].filter(({ state }) => state === 'torn').length,
    );
    if (!mishaps.isCalm) tally('jobs that met a fault');
    if (record.wasUncertain) tally('jobs uncertain');
    else tally(record.isPrinted ? 'jobs confirmed' : 'jobs given up by the caller');
    if (rig.firmware.afterFault === 'reprint') {
      tally('on firmware that reprints: jobs');
      if (record.wasUncertain) tally('on firmware that reprints: uncertain');
    }
    mishaps.isCalm = record.isPrinted && mishaps.areOver;

    closings.push(() => {
      account.reach(record.isPrinted ? account.pageCount : job.pagesPrinted);
      if (record.pageLeftOpen === job.pagesPrinted) account.doubt(job.pagesPrinted, false);
    });
  }
  // Whatever is still in the printer gets the time to come out.
  while (!mishaps.areOver) await clock.advance(1000);
  await clock.advance(RUN_OUT_MS);
  await clock.run(link.release());
  for (const close of closings) close();
  for (const name of mishaps.struck) tally(`faults: ${name}`);
  return [...findings, ...ledger.audit(printer.pages, rolls)];
}
