import { beforeAll, expect, test } from 'vitest';
import { inspect } from '../../../src/index.ts';
import { RECORD_VERSION } from '../../../src/spool/stored-job.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { Browser } from '../../simulation/spool/browser.ts';
import { FakeClock } from '../../support/fake-clock.ts';
import { wordsOn } from '../../support/paper.ts';

const LATER = RECORD_VERSION + 1;
const item = { type: 'text', text: '{{word}}', xMm: 1, yMm: 1, widthMm: 38, heightMm: 5 };
const labels = (...words) => ({
  version: 1,
  type: 'label',
  widthMm: 40,
  heightMm: 60,
  items: [item],
  data: words.map((word) => ({ word })),
});

// Loading the layout takes real time, in which the fake clock would run on.
beforeAll(() => inspect(labels('warm'), { model: 'PV3' }));

function shop() {
  const clock = new FakeClock();
  const printer = new VirtualPrinter({ clock, model: 'PV3', baudRate: 115200, paperSpeedMmPerS: 127 });
  const browser = new Browser({ clock, printer, settings: { model: 'PV3' } });
  const senders = [];
  browser.printCommandSent.on((tab) => senders.push(tab));
  const submit = (tab, id, content) => clock.run(tab.spool.intake.submit(content, { id }, { model: 'PV3' }));
  const wait = (ms) => clock.run(clock.sleep(ms));
  return { clock, printer, browser, senders, submit, wait };
}

test('a newer tab takes over between jobs, ahead of older ones that have waited longer', async () => {
  const { clock, printer, browser, senders, submit, wait } = shop();
  const [leader, waiting] = [browser.openTab(), browser.openTab()];
  await submit(leader, 'batch', labels('a', 'b', 'c', 'd'));
  await submit(waiting, 'next', labels('e'));
  while (printer.pages.length === 0) await wait(50);

  const newer = browser.openTab(LATER);
  await submit(newer, 'own', labels('f'));
  await clock.run(newer.spool.untilPrinted('own'));
  expect(wordsOn(printer)).toEqual(['a', 'b', 'c', 'd', 'e', 'f']);
  expect(senders.map((tab) => browser.tabs.indexOf(tab))).toEqual([0, 0, 0, 0, 2, 2]);

  await clock.run(newer.kill());
  await submit(leader, 'after', labels('g'));
  await clock.run(leader.spool.untilPrinted('after'));
});

test('a job of a later release is neither printed nor judged, and the person is told to reload', async () => {
  const { clock, printer, browser, submit, wait } = shop();
  printer.setFault('paper-out', true);
  const newer = browser.openTab(LATER);
  await submit(newer, 'newer', labels('a'));
  await clock.run(newer.kill());
  printer.setFault('paper-out', false);

  const tab = browser.openTab();
  await submit(tab, 'own', labels('b'));
  await wait(10_000);
  expect(tab.spool.tabs.ownReport).toMatchObject({ state: 'waiting', waitingFor: 'newer-job' });
  expect([tab.spool.jobs.map(({ state }) => state), printer.pages]).toEqual([['queued', 'queued'], []]);
  for (const refused of [() => tab.spool.pause('newer'), () => tab.spool.intake.reprint('newer', {}, {})]) {
    expect((await clock.run(refused().catch((error) => error))).message).toContain('Reload this page');
  }

  await clock.run(tab.spool.cancel('newer'));
  await clock.run(tab.spool.untilPrinted('own'));
  expect(wordsOn(printer)).toEqual(['b']);
});
