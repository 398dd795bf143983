import { openDB } from 'idb';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { OPOS_E_FAILURE, OPOS_E_ILLEGAL } from '../../../src/index.ts';
import { KEPT_FINISHED_JOBS, MAX_WAITING_JOBS } from '../../../src/spool/job-intake.ts';
import { mount, until, wordLabels, wordsPrinted } from '../../support/element.ts';
import { dotsOf, pngOf, wordsOn } from '../../support/paper.ts';

const SLOW = { paperSpeedMmPerS: 100 };
const WORDS = ['one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight'];
const stateOf = (element, id) => () => element.jobs.find((job) => job.id === id)?.state;

/** Switches a fault on while the given page, counted from 1, is coming out. */
function failDuringPage(device, page, fault) {
  const watch = () => {
    if (device.commands.filter((command) => /^P\d/.test(command)).length < page) return;
    device.removeEventListener('change', watch);
    setTimeout(() => device.setFault(fault, true), 150);
  };
  device.addEventListener('change', watch);
}

describe('order and repeats', () => {
  test('jobs print in call order, awaited or not, even when the first is slower to prepare', async () => {
    const { element, device } = mount();
    const image = new Blob([pngOf(64, 40)]);
    await Promise.all([element.print(image), element.print('second'), element.print('third')]);
    expect(device.pages.map(({ bitmap }) => bitmap.heightDots)).toEqual([40, 30, 30]);
    expect(wordsOn(device)).toEqual(['second', 'third']);
  });

  test('a repeated id prints once: at the same moment, later, and after the history is erased', async () => {
    const { element, device } = mount();
    await Promise.all([element.print('sale', { id: 'a' }), element.print('sale', { id: 'a' })]);
    await element.print('changed', { id: 'a' });
    await element.eraseHistory();
    expect(await element.print('sale', { id: 'a' })).toMatchObject({ id: 'a', state: 'printed' });
    expect(wordsOn(device)).toEqual(['sale']);
  });

  test('identical copies are sent once and counted by the printer', async () => {
    const { element, device } = mount();
    expect(await element.print('coupon', { copies: 7 })).toMatchObject({ pageCount: 7, pagesPrinted: 7 });
    expect(device.pages).toHaveLength(7);
    expect(device.commands.filter((command) => /^P\d/.test(command))).toEqual(['P7']);
  });

  test('copies of several pages come out collated', async () => {
    const { element, device } = mount();
    await element.print(wordLabels(['one', 'two']), { copies: 2 });
    expect(wordsOn(device)).toEqual(['one', 'two', 'one', 'two']);
  });

  test('changing a document after the call changes nothing', async () => {
    const { element, device } = mount();
    const label = wordLabels(['before']);
    const printing = element.print(label);
    label.data[0].word = 'after';
    await printing;
    expect(wordsOn(device)).toEqual(['before']);
  });

  test.each([
    [42, {}, /cannot be printed: .*(number|42)/],
    ['text', { copies: 0 }, /copies/],
    ['text', { id: 7 }, /id must be a string/],
    [
      { version: 1, type: 'receipt', blocks: [{ type: 'barcode', symbology: 'ean13', data: '1' }] },
      {},
      /^blocks\[0\]\.data/,
    ],
  ])('bad input %# is refused and never queued', async (content, options, message) => {
    const { element } = mount();
    await expect(element.print(content, options)).rejects.toMatchObject({
      resultCode: OPOS_E_ILLEGAL,
      message: expect.stringMatching(message),
    });
    expect(element.jobs).toEqual([]);
  });

  test('content that cannot be copied is a clear error', async () => {
    const { element } = mount();
    const circular = { version: 1, type: 'receipt', blocks: [] };
    circular.blocks.push(circular);
    await expect(element.print(circular)).rejects.toMatchObject({
      resultCode: OPOS_E_ILLEGAL,
      message: expect.stringMatching(/JSON/),
    });
  });
});

describe('waiting', () => {
  test.each(['paper-out', 'cover-open', 'unplug'])('jobs wait through %s and then print in order', async (fault) => {
    const { element, device } = mount();
    await element.print('first');
    device.setFault(fault, true);
    const printing = Promise.all([element.print('second'), element.print('third')]);
    await until(() => element.state).toBe(fault === 'unplug' ? 'reconnecting' : fault);
    await until(() => element.jobs.length).toBe(3);
    expect(device.pages).toHaveLength(1);
    device.setFault(fault, false);
    await printing;
    expect(wordsOn(device)).toEqual(['first', 'second', 'third']);
  });

  test('a job accepted with no printer prints when one is given', async () => {
    const { element, device } = mount({ port: undefined });
    await element.submit('early', { id: 'a' });
    expect(element.state).toBe('unpaired');
    element.port = device.port;
    await until(stateOf(element, 'a')).toBe('printed');
    expect(wordsOn(device)).toEqual(['early']);
  });

  test('a label that the printer reprints after paper-out is not sent again', async () => {
    const { element, device } = mount({}, SLOW);
    failDuringPage(device, 2, 'paper-out');
    const printing = element.print(wordLabels(WORDS.slice(0, 3), 80));
    await until(() => element.state).toBe('paper-out');
    device.setFault('paper-out', false);
    await printing;
    expect(device.spoiledPages).toHaveLength(1);
    expect(await wordsPrinted(device, WORDS, 80)).toEqual(['one', 'two', 'three']);
  });

  test('a job that proves too wide for the printer fails, says why, and holds nobody up', async () => {
    const { element, device } = mount({ port: undefined });
    const wide = element.print({ ...wordLabels(['wide']), widthMm: 100 }).catch((error) => error);
    const next = element.print('next');
    await until(() => element.jobs.length).toBe(2);
    element.port = device.port;
    expect(await wide).toMatchObject({ outcome: 'not-printed', message: expect.stringContaining('100 mm wide') });
    await next;
    expect(wordsOn(device)).toEqual(['next']);
  });
});

describe('uncertain jobs', () => {
  async function cutOffDuring(page, words) {
    const { element, device } = mount({}, SLOW);
    failDuringPage(device, page, 'power-off');
    const failure = element.print(wordLabels(words, 80), { id: 'cut' }).catch((error) => error);
    await until(() => element.state).toBe('reconnecting');
    device.setFault('power-off', false);
    expect(await failure).toMatchObject({ outcome: 'uncertain', pagesPrinted: page - 1 });
    return { element, device };
  }

  test('one is not sent again by a repeat, and later jobs pass it if nothing of it is left', async () => {
    const { element, device } = await cutOffDuring(1, ['one']);
    await expect(element.print(wordLabels(['one'], 80), { id: 'cut' })).rejects.toMatchObject({ outcome: 'uncertain' });
    await element.print(wordLabels(['two'], 80));
    expect(await wordsPrinted(device, WORDS, 80)).toEqual(['two']);
    expect(element.state).toBe('uncertain');
  });

  test.each([
    ['print-again', ['one', 'two', 'three', 'four']],
    ['printed', ['one', 'three', 'four']],
  ])('a batch holds the queue until "%s" is chosen, and carries on from there', async (decision, expected) => {
    const { element, device } = await cutOffDuring(2, ['one', 'two', 'three']);
    await element.submit(wordLabels(['four'], 80), { id: 'later' });
    await element.settle('cut', decision);
    await until(stateOf(element, 'later')).toBe('printed');
    expect(await wordsPrinted(device, WORDS, 80)).toEqual(expected);
  });
});

describe('managing jobs', () => {
  test('pause stops at a label, and resume prints each of the rest once', async () => {
    const { element, device } = mount({}, SLOW);
    const printing = element.print(wordLabels(WORDS, 30), { id: 'batch' });
    await until(() => device.pages.length).toBeGreaterThan(0);
    await element.pause('batch');
    await until(() => element.jobs[0].pagesInDoubt).toBe(0);
    expect(element.jobs[0]).toMatchObject({ state: 'paused', pagesPrinted: device.pages.length });
    expect(device.pages.length).toBeLessThan(WORDS.length);
    await element.resume('batch');
    await printing;
    expect(await wordsPrinted(device, WORDS, 30)).toEqual(WORDS);
  });

  test('changing a setting in mid-batch loses and doubles nothing', async () => {
    const { element, device } = mount({}, SLOW);
    const printing = element.print(wordLabels(WORDS, 30));
    await until(() => device.pages.length).toBeGreaterThan(0);
    element.density = 12;
    await printing;
    expect(device.settings.density).toBe(12);
    expect(await wordsPrinted(device, WORDS, 30)).toEqual(WORDS);
  });

  test('cancel rejects the call, stops the batch, and leaves the next job clean', async () => {
    const { element, device } = mount({}, SLOW);
    const failure = element.print(wordLabels(WORDS, 30), { id: 'batch' }).catch((error) => error);
    await until(() => device.pages.length).toBeGreaterThan(0);
    await element.cancel('batch');
    expect(await failure).toMatchObject({ reason: 'cancelled' });
    await element.print(wordLabels(['next'], 30));
    const { pagesPrinted } = element.jobs[0];
    expect(pagesPrinted).toBeLessThan(WORDS.length);
    expect(await wordsPrinted(device, [...WORDS, 'next'], 30)).toEqual([...WORDS.slice(0, pagesPrinted), 'next']);
  });

  test('a reprint gives the same paper after the image has gone from its address', async () => {
    const { element, device } = mount();
    const src = URL.createObjectURL(new Blob([pngOf(80, 40, (x, y) => x > y)]));
    await element.print({ version: 1, type: 'receipt', blocks: [{ type: 'image', src }] }, { id: 'logo' });
    URL.revokeObjectURL(src);
    element.reconnect();
    await until(stateOf(element, (await element.reprint('logo')).id)).toBe('printed');
    expect(dotsOf(device.pages[1].bitmap)).toBe(dotsOf(device.pages[0].bitmap));
  });

  test('history is bounded, and erasing it leaves no text of a job in the database', async () => {
    const { element } = mount();
    await Promise.all(
      Array.from({ length: KEPT_FINISHED_JOBS + 3 }, () => element.print('Card 4111', { title: 'Card 4111' })),
    );
    await element.print('last');
    expect(element.jobs).toHaveLength(KEPT_FINISHED_JOBS);

    const database = await openDB('sato-printer-spool');
    onTestFinished(() => database.close());
    const storedText = async () =>
      JSON.stringify(await Promise.all([...database.objectStoreNames].map((name) => database.getAll(name))));
    expect(await storedText()).toContain('Card 4111');
    await element.eraseHistory();
    expect(element.jobs).toEqual([]);
    // The digits may also turn up inside a timestamp or a random id.
    expect(await storedText()).not.toMatch(/Card|[ "]4111\b/);
  });
});

describe('the store', () => {
  function failOn(method, name) {
    const spy = vi.spyOn(IDBObjectStore.prototype, method).mockImplementation(() => {
      throw new DOMException('', name);
    });
    onTestFinished(() => spy.mockRestore());
    return spy;
  }

  test('a waiting job moves to another printer once, and one that has ended does not', async () => {
    const [from, to] = [mount({ port: undefined }), mount()];
    await from.element.submit('moved', { id: 'a' });
    await to.element.print('own');
    const { spool } = from.element.spooled;
    await until(() => spool.jobs.length).toBe(1);
    const [seen] = spool.jobs;
    const move = () => to.element.spooled.spool.intake.takeOver(spool, seen, { model: 'PV3' });
    const [first, second] = await Promise.allSettled([move(), move()]);
    expect(second.reason.message).toContain('no longer waiting');
    await until(stateOf(to.element, first.value.id)).toBe('printed');
    expect(wordsOn(to.device)).toEqual(['own', 'moved']);
    expect(stateOf(from.element, 'a')()).toBe('cancelled');
  });

  test('a full queue refuses the next job, until one is cancelled', async () => {
    const { element } = mount({ port: undefined });
    const first = await element.submit('first');
    const database = await openDB('sato-printer-spool');
    const { store, done } = database.transaction('jobs', 'readwrite');
    for (let number = 1; number < MAX_WAITING_JOBS; number++)
      void store.add({ ...first, version: 1, queue: element.name, id: `job ${number}` });
    await done;
    database.close();

    await expect(element.submit('one too many')).rejects.toThrow('1000 jobs are waiting');
    await element.cancel(first.id);
    expect(await element.submit('there is room')).toMatchObject({ state: 'queued' });
  });

  test('a full store refuses the job in plain words, and the next one works', async () => {
    const { element, device } = mount();
    const spy = failOn('add', 'QuotaExceededError');
    await expect(element.print('refused')).rejects.toMatchObject({
      resultCode: OPOS_E_FAILURE,
      message: expect.stringContaining('storage is full'),
    });
    spy.mockRestore();
    await element.print('kept');
    expect(wordsOn(device)).toEqual(['kept']);
  });

  test('nothing prints while progress cannot be recorded, and the job prints once when it can', async () => {
    const { element, device } = mount();
    const spy = failOn('put', 'QuotaExceededError');
    const printing = element.print('patient');
    await until(() => element.state).toBe('fault');
    expect(device.pages).toEqual([]);
    spy.mockRestore();
    await printing;
    expect(device.pages).toHaveLength(1);
  });

  test('a store that cannot be opened is a clear error', async () => {
    const spy = vi.spyOn(IDBFactory.prototype, 'open').mockImplementation(() => {
      throw new DOMException('', 'SecurityError');
    });
    onTestFinished(() => spy.mockRestore());
    await expect(mount().element.print('text')).rejects.toMatchObject({
      reason: 'storage',
      message: expect.stringContaining('Allow this site'),
    });
  });

  // Frozen: a later release must print this record as it stands.
  test('a job stored in format version 1 carries on from its next label', async () => {
    await mount().element.print('creates the database');
    const queue = crypto.randomUUID();
    const database = await openDB('sato-printer-spool');
    const sequence = await database.add('jobs', {
      version: 1,
      queue,
      id: 'old',
      title: 'Prices',
      state: 'printing',
      createdAtMs: 1797750000000,
      copies: 1,
      pageCount: 3,
      pagesPrinted: 1,
      pagesInDoubt: 0,
      layout: { model: 'PV3', media: { kind: 'gap', widthMm: 40, lengthMm: 12 }, cutter: undefined, rendering: 'auto' },
    });
    const items = [
      { type: 'text', text: '{{name}}', xMm: 0, yMm: 0, widthMm: 30, heightMm: 5 },
      { type: 'image', src: 'https://shop.example/logo.png', xMm: 32, yMm: 0, widthMm: 4, heightMm: 4 },
    ];
    const content = {
      version: 1,
      type: 'label',
      widthMm: 40,
      heightMm: 12,
      items,
      data: [{ name: 'A' }, { name: 'B' }, { name: 'C' }],
    };
    await database.add('contents', { content, images: new Map([[items[1].src, new Blob([pngOf(8, 8)])]]) }, sequence);
    database.close();

    const { element, device } = mount({ name: queue });
    await until(stateOf(element, 'old')).toBe('printed');
    expect(wordsOn(device)).toEqual(['B', 'C']);
    expect(device.pages.map(({ media }) => media)).toEqual(['gap', 'gap']);
  });
});
