import { expect, onTestFinished, test, vi } from 'vitest';
import { PosPrinter, PTR_S_RECEIPT } from '../../../src/index.ts';
import { VirtualPrinter } from '../../../src/virtual.ts';
import { buttonNames, mount, press, shownText, until, wordLabels } from '../../support/element.ts';
import { wordsOn } from '../../support/paper.ts';

function fromHtml(attributes) {
  const holder = document.createElement('div');
  holder.innerHTML = `<sato-printer name="${crypto.randomUUID()}" ${attributes}></sato-printer>`;
  document.body.append(holder);
  onTestFinished(() => holder.remove());
  return holder.firstChild;
}

function stubChooser(choose, granted = []) {
  const spies = [
    vi.spyOn(navigator.serial, 'requestPort').mockImplementation(choose),
    vi.spyOn(navigator.serial, 'getPorts').mockResolvedValue(granted),
  ];
  onTestFinished(() => spies.forEach((spy) => spy.mockRestore()));
}

test('the virtual attribute needs no hardware, and the media attributes reach the paper', async () => {
  const element = fromHtml('virtual model="PV4" media="gap" media-width-mm="60" media-length-mm="30" media-gap-mm="2"');
  await element.print('Hello');
  expect(element.virtualPrinter.pages).toMatchObject([
    { media: 'gap', gapDots: 16, bitmap: { widthDots: 832, heightDots: 240 } },
  ]);
  await until(() => shownText(element)).toBe('Ready Virtual PV4');
});

test('a wrong attribute is shown, reported and refuses prints until it is mended', async () => {
  const element = fromHtml('virtual baud-rate="1200"');
  const { detail } = await new Promise((resolve) => element.addEventListener('sato-error', resolve));
  expect(detail.error.message).toMatch(/baudRate must be one of/);
  await until(() => shownText(element)).toContain('baudRate must be one of');
  await expect(element.print('text')).rejects.toThrow(/baudRate/);
  element.setAttribute('baud-rate', '9600');
  expect(await element.print('text')).toMatchObject({ state: 'printed' });
});

test('pairing saves the printer, which a later element finds with no chooser', async () => {
  const device = new VirtualPrinter({ model: 'PV4' });
  stubChooser(async () => device.port, [device.port]);
  const { element } = mount({ port: undefined });
  await press(element, 'Pair printer');
  await until(() => shownText(element)).toBe('Ready SATO PV4');
  element.remove();

  await mount({ port: undefined, name: element.name }).element.print('found');
  expect(wordsOn(device)).toEqual(['found']);
  expect(navigator.serial.requestPort).toHaveBeenCalledTimes(1);
});

test('an empty chooser leads to advice, and a silent printer to what to check', async () => {
  const device = new VirtualPrinter();
  stubChooser(() => Promise.reject(new DOMException('No port selected by the user.', 'NotFoundError')));
  const { element } = mount({ port: undefined });
  await press(element, 'Pair printer');
  await until(() => shownText(element)).toContain('Not listed?');

  device.setFault('silence', true);
  navigator.serial.requestPort.mockResolvedValue(device.port);
  await press(element, 'Pair printer');
  await until(() => shownText(element)).toContain('does not answer');
  await until(() => element.state).toBe('unpaired');
});

test('out of paper says what to do, and the waiting job can be discarded', async () => {
  const { element, device } = mount();
  device.setFault('paper-out', true);
  const failure = element.print('unwanted').catch((error) => error);
  await until(() => shownText(element)).toMatch(/^Out of paper Load a new roll.* 1 job is waiting\./);
  await press(element, 'Cancel job');
  expect(await failure).toMatchObject({ reason: 'cancelled', outcome: 'not-printed' });
  device.setFault('paper-out', false);
  await element.print('wanted');
  expect(wordsOn(device)).toEqual(['wanted']);
});

test('a printer that falls silent in mid job is not shown as printing', async () => {
  const { element, device } = mount();
  await until(() => element.state).toBe('ready');
  device.afterBytes(60, () => device.setFault('busy', true));
  const printing = element.print('line\n'.repeat(10));
  await until(() => shownText(element)).toContain('It is busy, or has been switched off');
  device.setFault('busy', false);
  await printing;
  expect([element.state, device.pages.length]).toEqual(['ready', 1]);
});

test('an uncertain job asks the person, and its title stays text', async () => {
  const { element, device } = mount({}, { rollLengthDots: 40, firmware: { afterFault: 'drop' } });
  await expect(element.print('a\nb\n', { title: '<img src=x>' })).rejects.toMatchObject({ outcome: 'uncertain' });
  await until(() => shownText(element)).toContain('“<img src=x>” may not have printed');
  expect(element.shadowRoot.querySelector('img')).toBeNull();
  expect(buttonNames(element)).toEqual(['Print again', 'It printed', 'Cancel job']);
  await press(element, 'It printed');
  await until(() => element.jobs[0].state).toBe('printed');
  expect(device.commands.filter((command) => command === 'P1')).toHaveLength(1);
});

test('events tell of state and progress, and cross shadow roots', async () => {
  const { element } = mount({}, { paperSpeedMmPerS: 100 });
  const host = document.body.appendChild(document.createElement('div'));
  host.attachShadow({ mode: 'open' }).append(element);
  const [states, counts] = [[], []];
  host.addEventListener('sato-state', ({ detail }) => states.push(detail.state));
  host.addEventListener('sato-job', ({ detail }) => counts.push(detail.job.pagesPrinted));
  await until(() => element.state).toBe('ready');
  await element.print(wordLabels(['a', 'b', 'c'], 40));
  expect([...new Set(counts)]).toEqual([0, 1, 2, 3]);
  expect(states.slice(states.indexOf('ready')).filter((state, index, all) => state !== all[index - 1])).toEqual([
    'ready',
    'printing',
    'ready',
  ]);
});

test('moving the element, or passing an equal media object, keeps its connection', async () => {
  const { element, device } = mount({ media: { kind: 'continuous' } });
  await element.print('before');
  const close = vi.spyOn(device.port, 'close');
  document.body.prepend(element);
  element.media = { kind: 'continuous' };
  await element.print('after');
  expect(close).not.toHaveBeenCalled();
});

test('removing the element frees the printer', async () => {
  const { element, device } = mount();
  await element.print('text');
  element.remove();
  await until(() => device.port.readable).toBeNull();
});

test('two elements that were given different ports never print each other’s jobs', async () => {
  const [till, kitchen] = [mount({ name: undefined }), mount({ name: undefined })];
  await Promise.all([till.element.print('till'), kitchen.element.print('kitchen')]);
  expect([wordsOn(till.device), wordsOn(kitchen.device)]).toEqual([['till'], ['kitchen']]);
});

test('it waits, and says so, while an OPOS program has the claim', async () => {
  const device = new VirtualPrinter();
  const program = new PosPrinter();
  await program.open({ port: device.port });
  await program.claimDevice(0);
  const { element } = mount({ port: device.port });
  const printing = element.print('patient');
  await until(() => shownText(element)).toContain('In use by another tab');
  await program.close();
  await printing;
  expect(wordsOn(device)).toEqual(['patient']);
});

test('the PosPrinter underneath is ready for OPOS calls', async () => {
  const { element, device } = mount();
  await element.print('spooled');
  await element.printer.printNormal(PTR_S_RECEIPT, 'direct\n');
  expect(element.printer).toBeInstanceOf(PosPrinter);
  expect(wordsOn(device)).toEqual(['spooled', 'direct']);
});

test('headless shows nothing and still prints', async () => {
  const { element, device } = mount({ headless: true });
  await element.print('quiet');
  expect([element.offsetHeight, shownText(element), wordsOn(device)]).toEqual([0, '', ['quiet']]);
});

test('strings can be replaced, error messages too', async () => {
  const { element, device } = mount({ strings: { fault: 'Störung', 'error-overheated': 'Bitte abkühlen lassen.' } });
  device.setFault('overheat', true);
  await until(() => shownText(element)).toContain('Störung Bitte abkühlen lassen.');
});

test('registering a second time is harmless', async () => {
  const registered = customElements.get('sato-printer');
  await import('../../../src/element.ts?again');
  expect(customElements.get('sato-printer')).toBe(registered);
});
