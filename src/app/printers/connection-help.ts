import { html, type TemplateResult } from 'lit';

const HELP = {
  Windows: [
    'Bluetooth: add the printer in Settings, under Bluetooth & devices. If it gets two COM ports, try the outgoing one.',
    'Serial cable: the adapter must show a COM number in Device Manager. If it does not, install its driver.',
    'Close any program that uses the port, such as an OPOS driver or a print queue.',
    'USB cable: the browser can open the printer only once its driver is replaced by WinUSB, which may stop ordinary Windows printing on it. Bluetooth is simpler.',
  ],
  macOS: [
    'Bluetooth: connect the printer in System Settings, under Bluetooth, and allow the browser to use Bluetooth.',
    'Serial cable: if the adapter is not listed, install its maker’s driver.',
    'USB cable: choose USB here, and quit any program that is printing to it.',
  ],
  Linux: [
    'Serial cable: join the group that owns the port (dialout, or uucp on Arch), then log out and in again.',
    'ModemManager may hold a new port. A udev rule that sets ID_MM_DEVICE_IGNORE to 1 keeps it away.',
    'Bluetooth: pair the printer in the system’s settings first.',
    'USB cable: add a udev rule that gives you access to vendor 0828, and unbinds the usblp driver from it. The browser cannot do that.',
  ],
  ChromeOS: [
    'Bluetooth: pair the printer in Settings, under Bluetooth, first.',
    'USB cable: choose USB here, and do not share the device with Linux or Android apps.',
    'On a managed device, ask the administrator to allow serial and USB devices for this site.',
  ],
  Android: [
    'Use Chrome 138 or later. A browser inside another app cannot reach printers.',
    'Bluetooth: pair the printer in Android’s settings first, and let Chrome find nearby devices.',
    'USB cable: choose USB here, and accept the second prompt, which is Android’s own.',
  ],
};

type Platform = keyof typeof HELP;

/** In this order, since Android also calls itself Linux. */
const MARKS: [Platform, RegExp][] = [
  ['Android', /Android/],
  ['ChromeOS', /CrOS/],
  ['macOS', /Macintosh/],
  ['Linux', /Linux/],
];

function steps(platform: Platform): TemplateResult {
  return html`<ul class="steps">
    ${HELP[platform].map((step) => html`<li>${step}</li>`)}
  </ul>`;
}

export function connectionHelp(): TemplateResult {
  const here = MARKS.find(([, mark]) => mark.test(navigator.userAgent))?.[0] ?? 'Windows';
  const others = (Object.keys(HELP) as Platform[]).filter((platform) => platform !== here);
  return html`<div class="stack tight">
    <h3>What to try on ${here}</h3>
    <p>
      Check first that the printer is on, charged and loaded, with its cover closed, and that its command language is
      SLCS.
    </p>
    ${steps(here)}
    <details>
      <summary>Other systems</summary>
      <div class="stack tight">
        ${others.map(
          (platform) =>
            html`<h3>${platform}</h3>
              ${steps(platform)}`,
        )}
      </div>
    </details>
  </div>`;
}
