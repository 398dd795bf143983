import { expect, onTestFinished, test, vi } from 'vitest';
import { virtualPrinterNamed } from '../../../src/link/pairing/virtual-printers.ts';
import { OposError } from '../../../src/model/error.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { mount, until, wordLabels } from '../../support/element.ts';
import { wordsOn } from '../../support/paper.ts';

vi.mock('../../../src/link/pairing/virtual-printers.ts', { spy: true });

const nextTask = () => new Promise((resolve) => setTimeout(resolve));

test('properties set before the upgrade hold for a print straight after it', async () => {
  const device = new VirtualPrinter();
  const template = Object.assign(document.createElement('template'), { innerHTML: '<sato-printer></sato-printer>' });
  const element = Object.assign(template.content.firstChild, { name: crypto.randomUUID(), port: device.port });
  document.body.append(element);
  onTestFinished(() => element.remove());
  await element.submit('early');
  await until(() => wordsOn(device)).toEqual(['early']);
});

test('a late call on a removed element is served, and does not keep the printer', async () => {
  const { element, device } = mount();
  await element.print('first');
  element.remove();
  await nextTask();
  await element.print('late');
  expect(wordsOn(device)).toEqual(['first', 'late']);
  await until(() => device.port.readable).toBeNull();
});

test('an element that is put back in mid-batch takes jobs before the batch ends', async () => {
  const { element, device } = mount({}, { paperSpeedMmPerS: 200 });
  await element.submit(wordLabels(Array(30).fill('batch'), 30), { id: 'batch' });
  await until(() => device.pages.length).toBeGreaterThan(0);
  element.remove();
  await nextTask();
  document.body.append(element);
  await element.submit('next');
  expect(device.pages.length).toBeLessThan(30);
  await element.cancel('batch');
});

test('an element keeps its own queue when one of the same name, on another port, has gone', async () => {
  const till = mount();
  const kitchen = mount({ name: till.element.name });
  till.device.setFault('paper-out', true);
  await till.element.submit('till');
  till.element.remove();
  await nextTask();
  kitchen.element.density = 12;
  await kitchen.element.print('kitchen');
  expect(wordsOn(kitchen.device)).toEqual(['kitchen']);
});

test('a virtual printer that fails to load is a clear error, and a later print recovers', async () => {
  vi.mocked(virtualPrinterNamed).mockRejectedValue(new OposError('load-failed', 'Could not load.'));
  const { element } = mount({ port: undefined, virtual: true });
  await expect(element.submit('refused')).rejects.toMatchObject({ reason: 'load-failed' });
  vi.mocked(virtualPrinterNamed).mockReset();
  await element.print('later');
  expect(wordsOn(element.virtualPrinter)).toEqual(['later']);
});

test('a page whose locks fail shows a fault, and Retry recovers from it', async () => {
  const spy = vi.spyOn(navigator.locks, 'request').mockRejectedValue(new DOMException('', 'InvalidStateError'));
  onTestFinished(() => spy.mockRestore());
  const { element } = mount();
  await until(() => element.state).toBe('fault');
  spy.mockRestore();
  element.reconnect();
  await until(() => element.state).toBe('ready');
});

test('the last word of a tab that crashed is forgotten once this one has had the printer', async () => {
  const { element, device } = mount({ port: undefined });
  await until(() => element.state).toBe('unpaired');
  const crashedTab = new BroadcastChannel(`sato-printer:spool:${element.name}`);
  crashedTab.postMessage({ type: 'report', report: { state: 'ready' } });
  crashedTab.close();
  await until(() => element.state).toBe('in-use');
  element.port = device.port;
  await until(() => element.state).toBe('ready');
  element.port = undefined;
  await until(() => element.state).toBe('unpaired');
});
