import { html, type TemplateResult } from 'lit';
import { mayBeAndroid } from '../../internal/printers.ts';
import { msg, verbatim, type Message } from '../../messages/message.ts';
import { say, t } from '../language.ts';

interface Platform {
  readonly name: Message;
  readonly isHere: () => boolean;
  readonly steps: readonly Message[];
}

const calledItself = (mark: RegExp) => (): boolean => mark.test(navigator.userAgent);

const WINDOWS: Platform = {
  name: verbatim('Windows'),
  isHere: calledItself(/Windows/),
  steps: [
    msg(
      'Bluetooth: add the printer in Settings, under Bluetooth & devices. If it gets two COM ports, try the outgoing one.',
    ),
    msg('Serial cable: the adapter must show a COM number in Device Manager. If it does not, install its driver.'),
    msg('Close any program that uses the port, such as an OPOS driver or a print queue.'),
    msg(
      'USB cable: the browser can open the printer only once its driver is replaced by WinUSB, which may stop ordinary Windows printing on it. Bluetooth is simpler.',
    ),
  ],
};

/** The first that fits is the one here, since Android also calls itself Linux. */
const PLATFORMS: readonly Platform[] = [
  WINDOWS,
  {
    name: verbatim('macOS'),
    isHere: calledItself(/Macintosh/),
    steps: [
      msg(
        'Bluetooth: connect the printer in System Settings, under Bluetooth, and allow the browser to use Bluetooth.',
      ),
      msg('Serial cable: if the adapter is not listed, install its maker’s driver.'),
      msg('USB cable: choose USB here, and quit any program that is printing to it.'),
    ],
  },
  {
    name: verbatim('ChromeOS'),
    isHere: calledItself(/CrOS/),
    steps: [
      msg('Bluetooth: pair the printer in Settings, under Bluetooth, first.'),
      msg('USB cable: choose USB here, and do not share the device with Linux or Android apps.'),
      msg('On a managed device, ask the administrator to allow serial and USB devices for this site.'),
    ],
  },
  {
    name: verbatim('Android'),
    isHere: mayBeAndroid,
    steps: [
      msg('Use Chrome 138 or later. A browser inside another app cannot reach printers.'),
      msg('Bluetooth: pair the printer in Android’s settings first, and let Chrome find nearby devices.'),
      msg('USB cable: choose USB here, and accept the second prompt, which is Android’s own.'),
    ],
  },
  {
    name: verbatim('Linux'),
    isHere: calledItself(/Linux/),
    steps: [
      msg('Serial cable: join the group that owns the port (dialout, or uucp on Arch), then log out and in again.'),
      msg('ModemManager may hold a new port. A udev rule that sets ID_MM_DEVICE_IGNORE to 1 keeps it away.'),
      msg('Bluetooth: pair the printer in the system’s settings first.'),
      msg(
        'USB cable: add a udev rule that gives you access to vendor 0828, and unbinds the usblp driver from it. The browser cannot do that.',
      ),
    ],
  },
];

function stepList({ steps }: Platform): TemplateResult {
  return html`<ul class="steps">
    ${steps.map((step) => html`<li>${say(step)}</li>`)}
  </ul>`;
}

export function connectionHelp(): TemplateResult {
  const here = PLATFORMS.find(({ isHere }) => isHere()) ?? WINDOWS;
  const others = PLATFORMS.filter((platform) => platform !== here);
  return html`<div class="stack tight">
    <h3>${t('What to try on {system}', { system: here.name })}</h3>
    <p>
      ${t('Check first that the printer is charged and loaded, with its cover closed. Then switch it off and on.')}
      ${t('If Bluetooth asks for a PIN, try 0000. If the printer has an iOS mode, switch that off.')}
    </p>
    ${stepList(here)}
    <details>
      <summary>${t('Other systems')}</summary>
      <div class="stack tight">
        ${others.map(
          (platform) =>
            html`<h3>${say(platform.name)}</h3>
              ${stepList(platform)}`,
        )}
      </div>
    </details>
  </div>`;
}
