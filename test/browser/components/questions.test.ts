import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { JobStore } from '../../../src/spool/job-store.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { buttonNames, mount, press, shownText, until, wordLabels } from '../../support/element.ts';
import { wordsOn } from '../../support/paper.ts';

const WORDS = ['one', 'two', 'three', 'four', 'five', 'six'];

/** An element whose queue already holds these jobs. */
async function mountWith(jobs, content = wordLabels(['same'])) {
  const name = crypto.randomUUID();
  const store = new JobStore(name);
  const usual = {
    title: '',
    createdAtMs: 0,
    copies: 1,
    pageCount: 1,
    pagesPrinted: 0,
    pagesInDoubt: 0,
    isLabels: true,
  };
  for (const job of jobs) await store.add({ ...usual, ...job }, { content, images: new Map() });
  return mount({ name });
}

describe('a run of copies in doubt', () => {
  const RUN = {
    id: 'run',
    title: 'Tags',
    state: 'uncertain',
    copies: 10,
    pageCount: 10,
    pagesPrinted: 3,
    pagesInDoubt: 4,
  };

  test('the person says how many came out, and only the rest are printed', async () => {
    const { element, device } = await mountWith([RUN]);
    await until(() => shownText(element)).toContain('labels 4 to 7 of “Tags”');
    await press(element, 'Carry on');
    expect(element.jobs[0].state).toBe('uncertain');

    const select = element.shadowRoot.querySelector('select');
    select.selectedIndex = [...select.options].findIndex(({ text }) => text === '1 (4 in all)');
    await press(element, 'Carry on');
    await until(() => element.jobs[0].state).toBe('printed');
    expect(device.pages).toHaveLength(6);
  });

  test('copies of a receipt are not called labels', async () => {
    const { element } = await mountWith([{ ...RUN, isLabels: false }], 'receipt');
    await until(() => shownText(element)).toContain('copies 4 to 7 of “Tags”');
  });

  test.each([
    ['printed', 3],
    ['print-again', 7],
    [0, 7],
    [4, 3],
  ])('settle(%j) leaves %i to print', async (decision, left) => {
    const { element, device } = await mountWith([RUN]);
    await element.settle('run', decision);
    await until(() => element.jobs[0].state).toBe('printed');
    expect(device.pages).toHaveLength(left);
  });

  test.each([5, -1, 1.5, '2', undefined])('settle(%j) is refused', async (decision) => {
    const { element } = await mountWith([RUN]);
    await expect(element.settle('run', decision)).rejects.toMatchObject({ reason: 'invalid' });
  });

  test('old failures do not hide the job that holds the queue', async () => {
    const error = { reason: 'invalid', message: 'Too wide.' };
    const failures = ['a', 'b', 'c'].map((id) => ({ id, state: 'failed', error }));
    const { element } = await mountWith([...failures, { ...RUN, pagesInDoubt: 1 }]);
    await until(() => shownText(element)).toContain('Label 4 of “Tags” may not have printed');
  });
});

describe('a batch can always go on', () => {
  test('ending it asks first, and it continues from any label', async () => {
    const { element, device } = mount({}, { rollLengthDots: 200 });
    await element.submit(wordLabels(WORDS), { id: 'batch' });
    await until(() => element.state).toBe('paper-out');
    await press(element, 'Cancel job');
    await until(() => buttonNames(element)).toEqual(['Keep it', 'End batch']);
    await press(element, 'Keep it');
    await until(() => element.jobs[0].state).not.toBe('paused');
    await press(element, 'Cancel job');
    await press(element, 'End batch');
    await until(() => element.jobs[0].state).toBe('cancelled');

    const fresh = new VirtualPrinter();
    element.port = fresh.port;
    const { id } = await element.reprint('batch', { firstPage: 4 });
    await until(() => element.jobs.find((job) => job.id === id)).toMatchObject({ state: 'printed', firstPage: 4 });
    expect([device.pages.length, wordsOn(fresh)]).toEqual([2, ['four', 'five', 'six']]);
  });

  test('a continued batch has the dates and counter numbers of the first', async () => {
    const { element, device } = mount();
    const [item] = wordLabels([]).items;
    const items = [{ ...item, text: "{{today | date: '%Y'}}-{{counter}}" }];
    vi.setSystemTime(new Date(2031, 5, 1));
    onTestFinished(() => vi.useRealTimers());
    const labels = { version: 1, type: 'label', widthMm: 40, heightMm: 10, items, counter: { start: 7, count: 3 } };
    await element.print(labels, { id: 'tags' });
    vi.setSystemTime(new Date(2032, 5, 1));
    await element.reprint('tags', { firstPage: 2 });
    await until(() => wordsOn(device)).toEqual(['2031-7', '2031-8', '2031-9', '2031-8', '2031-9']);
  });

  test('a continued batch waits its turn, and cannot start outside the batch', async () => {
    const { element, device } = mount();
    await element.print(wordLabels(['one', 'two']), { id: 'batch' });
    for (const firstPage of [0, 3, '2'])
      await expect(element.reprint('batch', { firstPage })).rejects.toThrow('firstPage');
    device.setFault('cover-open', true);
    await element.submit('earlier');
    await element.reprint('batch', { firstPage: 2 });
    await until(() => element.jobs.length).toBe(3);
    device.setFault('cover-open', false);
    await until(() => wordsOn(device)).toEqual(['one', 'two', 'earlier', 'two']);
  });
});

describe('a printer that asks to be waited for', () => {
  test('a pause is shown, and ends by itself', async () => {
    const { element, device } = mount();
    device.setFault('paused', true);
    const printing = element.print('patient');
    await until(() => shownText(element)).toContain('It says that it is paused');
    expect(device.pages).toEqual([]);
    device.setFault('paused', false);
    await printing;
    expect(wordsOn(device)).toEqual(['patient']);
  });

  test('a label that is never taken has a way on', async () => {
    const { element, device } = mount({}, { firmware: { stuckFlag: 'label-waiting' } });
    const printing = element.print(wordLabels(['one', 'two']));
    await until(() => element.state).toBe('take-label');
    await press(element, 'Carry on');
    await printing;
    element.reconnect();
    await element.print('remembered');
    expect(wordsOn(device)).toEqual(['one', 'two', 'remembered']);
  });
});

describe('pairing', () => {
  function offer(options) {
    // Other test files save printers too, and a port that looks like theirs would not be given back.
    const device = new VirtualPrinter({ ...options, portInfo: { usbVendorId: 7, usbProductId: 7 } });
    const forget = vi.fn(async () => {});
    Object.assign(device.port, { forget });
    const spies = [
      vi.spyOn(navigator.serial, 'requestPort').mockResolvedValue(device.port),
      vi.spyOn(navigator.serial, 'getPorts').mockResolvedValue([device.port]),
    ];
    const { element } = mount({ port: undefined, baudRate: 115200 });
    onTestFinished(() => {
      for (const spy of spies) spy.mockRestore();
      localStorage.removeItem(`sato-printer:printer:${element.name}`);
    });
    return { element, device, forget };
  }

  test('a printer of another name is shown by that name, and prints as the model that is picked', async () => {
    const { element, device, forget } = offer({ model: 'PV4', firmware: { modelName: 'XM7-40' } });
    await press(element, 'Pair printer');
    await until(() => shownText(element)).toContain('calls itself “XM7-40”');
    await press(element, 'PV4 (4 inch)');
    await until(() => shownText(element)).toBe('Ready SATO PV4');
    await element.print('paired');
    expect(wordsOn(device)).toEqual(['paired']);
    expect(forget).not.toHaveBeenCalled();
  });

  test('one that never answers gets a test print, and its jobs are marked as not confirmed', async () => {
    const { element, device } = offer({ firmware: { answers: false } });
    await press(element, 'Pair printer');
    await press(element, 'PV3 (3 inch)');
    await until(() => shownText(element)).toContain('Did it print?');
    expect(device.pages).toHaveLength(1);
    await press(element, 'It printed');
    await until(() => shownText(element)).toContain('It cannot confirm what it prints');
    expect(await element.print('unheard')).toMatchObject({ state: 'printed', isUnconfirmed: true });
    expect(wordsOn(device).at(-1)).toBe('unheard');
  });

  test('if the test print does not come out, nothing is saved and the port is given back', async () => {
    const { element, forget } = offer({ firmware: { language: 'other' } });
    await press(element, 'Pair printer');
    await press(element, 'PV3 (3 inch)');
    await press(element, 'Nothing came out');
    await until(() => shownText(element)).toMatch(/^No printer paired.*Nothing was paired/);
    expect(forget).toHaveBeenCalled();
  });
});

test('confirmation="time" needs a model, and a printer that answers is not marked', async () => {
  const { element } = mount({ confirmation: 'time' });
  await expect(element.print('refused')).rejects.toThrow(/model/);
  element.confirmation = undefined;
  expect(await element.print('heard')).not.toHaveProperty('isUnconfirmed');
});

test('the screen is kept on while a job prints, and no longer', async () => {
  const release = vi.fn(async () => {});
  const request = vi.spyOn(navigator.wakeLock, 'request').mockResolvedValue({ release });
  onTestFinished(() => request.mockRestore());
  const { element, device } = mount({}, { paperSpeedMmPerS: 200 });
  await until(() => element.state).toBe('ready');
  expect(request).not.toHaveBeenCalled();
  const printing = element.print(wordLabels(WORDS, 20));
  await until(() => device.pages.length).toBeGreaterThan(0);
  expect(request.mock.calls).toEqual([['screen']]);
  await printing;
  await until(() => release.mock.calls.length).toBe(1);
});
