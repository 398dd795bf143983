import { beforeAll, expect, test } from 'vitest';
import { inspect } from '../../../src/index.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { Browser } from '../../simulation/spool/browser.ts';
import { FakeClock } from '../../support/fake-clock.ts';

const FROZEN_MS = 30_000;
const item = { type: 'text', text: '{{word}}', xMm: 1, yMm: 1, widthMm: 38, heightMm: 5 };
const data = [{ word: 'one' }, { word: 'two' }, { word: 'three' }];
const LABELS = { version: 1, type: 'label', widthMm: 40, heightMm: 20, items: [item], data };

// Loading the layout takes real time, in which the fake clock would run on.
beforeAll(() => inspect(LABELS, { model: 'PV3' }));

/** Prints the labels. The tab is frozen just after its nth step, a step being a write of job bytes or of a record. */
async function printFrozenAt(frozenStep, whileFrozen = () => {}) {
  const clock = new FakeClock();
  const firmware = { sleepAfterMs: 20_000, printClearsBuffer: false };
  const printer = new VirtualPrinter({ clock, model: 'PV3', baudRate: 115200, paperSpeedMmPerS: 127, firmware });
  const browser = new Browser({ clock, printer, settings: { model: 'PV3' } });
  const tab = browser.openTab();
  let steps = 0;
  const countStep = () => {
    if (steps++ !== frozenStep) return;
    clock.after(0, () => tab.freeze());
    clock.after(FROZEN_MS / 2, () => whileFrozen(printer));
    clock.after(FROZEN_MS, () => tab.thaw());
  };
  browser.stored.on(countStep);
  tab.link.wire.on((kind) => kind === 'job' && countStep());

  await clock.run(tab.spool.intake.submit(LABELS, { id: 'labels' }, { model: 'PV3' }));
  await clock.run(tab.spool.untilPrinted('labels'));
  await clock.run(tab.kill());
  return { steps, paper: printer.pages.map(({ bitmap }) => bitmap) };
}

test('a printer that fell asleep while the tab was frozen loses no byte, and nobody is asked', async () => {
  const { steps, paper } = await printFrozenAt(undefined);
  expect(paper).toHaveLength(3);
  for (let step = 0; step < steps; step++) expect((await printFrozenAt(step)).paper, `step ${step}`).toEqual(paper);
});

test('a printer that restarted while the tab was frozen is sent its page again', async () => {
  const { paper } = await printFrozenAt(undefined);
  const restart = (printer) => [true, false].forEach((isOff) => printer.setFault('power-off', isOff));
  // The first page has been built by then, and its print command has yet to go.
  for (const step of [1, 2]) expect((await printFrozenAt(step, restart)).paper, `step ${step}`).toEqual(paper);
});
