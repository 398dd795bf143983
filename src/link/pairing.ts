import { OposError } from '../model/error.ts';
import type { PrinterPort } from '../model/port.ts';
import type { Environment } from './environment.ts';
import { errorName } from './errors.ts';
import { lookalikes, signatureOf } from './granted-ports.ts';
import { Link } from './link.ts';
import { givenPortSource } from './port-source.ts';
import { rememberPickedPort } from './saved-port-source.ts';
import { savePrinter, type SavedPrinter } from './saved-printers.ts';
import { checkSettings, type PrinterSettings } from './settings.ts';
import { asPort, USB_FILTERS } from './usb-port.ts';

const CLAIM_TIMEOUT_MS = 3000;
const SERIAL_PORT_PROFILE = '00001101-0000-1000-8000-00805f9b34fb';

/** `serial` lists Bluetooth ports too. `usb` is for a printer on a USB cable that shows no serial port. */
export type ConnectionKind = 'serial' | 'bluetooth' | 'usb';

export function canPair(kind: ConnectionKind): boolean {
  return (kind === 'usb' ? 'usb' : 'serial') in navigator;
}

/** Shows the browser's chooser, which needs a click. Resolves with nothing if it is closed or was empty. */
export async function choosePort(kind: ConnectionKind): Promise<PrinterPort | undefined> {
  if (!canPair(kind)) {
    throw new OposError(
      'port-denied',
      'This browser cannot reach printers. Use Chrome or Edge, on an https:// address.',
    );
  }
  try {
    if (kind === 'usb') return asPort(await navigator.usb.requestDevice({ filters: USB_FILTERS }));
    const filters = kind === 'bluetooth' ? [{ bluetoothServiceClassId: SERIAL_PORT_PROFILE }] : undefined;
    return await navigator.serial.requestPort({ filters });
  } catch (cause) {
    if (errorName(cause) === 'NotFoundError') return undefined;
    const message = 'The browser did not show its chooser. Pair from a click, and give a frame allow="serial; usb".';
    throw new OposError('port-denied', message, { cause });
  }
}

/** Asks the printer on a chosen port who it is, and saves it with the model and baud rate that were found. */
export async function pairPrinter(
  environment: Environment,
  name: string,
  chosen: PrinterPort,
  settings: PrinterSettings,
): Promise<SavedPrinter> {
  const link = new Link(givenPortSource(environment, chosen), checkSettings(settings), environment);
  await link.claim(CLAIM_TIMEOUT_MS);
  try {
    await link.check();
  } finally {
    await link.release();
  }
  const { model, serialNumber } = link.identity ?? {};
  const signature = signatureOf(chosen);
  const port = { ...signature, serialNumber, lookalikes: (await lookalikes(environment, signature)).length };
  rememberPickedPort(name, chosen);
  return savePrinter(environment, { name, port, settings: { ...link.settings, model } });
}
