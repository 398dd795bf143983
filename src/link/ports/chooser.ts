import { msg } from '../../messages/message.ts';
import { OposError, errorName } from '../../model/error.ts';
import type { PrinterPort } from '../../model/port.ts';
import { asPort, USB_FILTERS } from './usb-port.ts';

const SERIAL_PORT_PROFILE = '00001101-0000-1000-8000-00805f9b34fb';

/** `serial` lists Bluetooth ports too. `usb` is for a printer on a USB cable that shows no serial port. */
export type ConnectionKind = 'serial' | 'bluetooth' | 'usb';

const newlyGranted = new WeakSet<PrinterPort>();

export function canPair(kind: ConnectionKind): boolean {
  // Firefox cannot filter by Bluetooth service, and lists such ports among the serial ones.
  if (kind === 'bluetooth' && navigator.userAgent?.includes('Firefox/')) return false;
  return (kind === 'usb' ? 'usb' : 'serial') in navigator;
}

/** True if the site had no grant for the port before the chooser last gave it, so no saved printer can be on it. */
export function isNewlyGranted(port: PrinterPort): boolean {
  return newlyGranted.has(port);
}

function showChooser(kind: ConnectionKind): Promise<PrinterPort | USBDevice> {
  if (kind === 'usb') return navigator.usb.requestDevice({ filters: USB_FILTERS });
  const filters = kind === 'bluetooth' ? [{ bluetoothServiceClassId: SERIAL_PORT_PROFILE }] : undefined;
  return navigator.serial.requestPort({ filters });
}

async function grantedNow(kind: ConnectionKind): Promise<readonly object[]> {
  return [...(await (kind === 'usb' ? navigator.usb.getDevices() : navigator.serial.getPorts()))];
}

/** Shows the browser's chooser, which needs a click. Resolves with nothing if it is closed or was empty. */
export async function choosePort(wanted: ConnectionKind): Promise<PrinterPort | undefined> {
  const kind = wanted === 'bluetooth' && !canPair(wanted) ? 'serial' : wanted;
  if (!canPair(kind)) {
    throw new OposError(
      'port-denied',
      msg('This browser cannot reach printers. Use Chrome or Edge, on an https:// address.'),
    );
  }
  try {
    const [grantedBefore, chosen] = await Promise.all([grantedNow(kind).catch(() => []), showChooser(kind)]);
    const port = asPort(chosen);
    if (grantedBefore.some((granted) => granted === chosen)) newlyGranted.delete(port);
    else newlyGranted.add(port);
    return port;
  } catch (cause) {
    if (errorName(cause) === 'NotFoundError') return undefined;
    const message = msg(
      'The browser did not show its chooser. Pair from a click, and give a frame allow="serial; usb".',
    );
    throw new OposError('port-denied', message, { cause });
  }
}
