import { expect, onTestFinished, test } from 'vitest';
import * as O from '../../../src/index.ts';
import { nextEvent, ready, recordEvents, untilIdle } from '../../support/opos.ts';
import { wordsOn } from '../../support/paper.ts';

test('with mapCharacterSet false, letters cannot spell a raw command, in a call or in a logo', async () => {
  const { printer, device, print } = await ready();
  printer.mapCharacterSet = false;
  await printer.setLogo(O.PTR_L_TOP, 'ě|5EP50čĊ\n');
  await print('ě|5EP50čĊ\n[tL]');
  expect(device.pages.map(({ bitmap }) => bitmap.heightDots)).toEqual([60]);
});

test('listeners that throw or reject fail no request, and cost no other listener an event', async () => {
  const reported = [];
  const report = (event) => {
    event.preventDefault();
    reported.push(event.error.message);
  };
  window.addEventListener('error', report);
  onTestFinished(() => window.removeEventListener('error', report));
  const { printer, device, print } = await ready();
  printer.addEventListener('error', (event) => event.respondWith(Promise.reject(new Error('No dialog'))));
  for (const type of ['statusupdate', 'error', 'outputcomplete']) {
    printer.addEventListener(type, () => {
      throw new Error(type);
    });
  }
  const events = recordEvents(printer);
  printer.asyncMode = true;
  device.setFault('paper-out', true);
  await print('one\n');
  await print('two\n');
  await nextEvent(printer, 'error');
  device.setFault('paper-out', false);
  await untilIdle(printer);
  expect(wordsOn(device)).toEqual(['one', 'two']);
  expect(events.filter(([type]) => type === 'complete').map(([, id]) => id)).toEqual([1, 2]);
  expect(new Set(reported)).toEqual(new Set(['statusupdate', 'error', 'outputcomplete']));
});
