import type { PortInfo, PrinterPort } from '../../model/port.ts';
import type { Environment } from '../../runtime/environment.ts';
import { asPort, isUsbPort } from './usb-port.ts';

/** All that a browser tells about a port. Several ports may share one. */
export interface PortSignature extends PortInfo {
  readonly kind: 'serial' | 'usb';
}

export function signatureOf(port: PrinterPort): PortSignature {
  return { ...port.getInfo(), kind: isUsbPort(port) ? 'usb' : 'serial' };
}

export function signatureKey({ kind, usbVendorId, usbProductId, bluetoothServiceClassId }: PortSignature): string {
  return [kind, usbVendorId, usbProductId, bluetoothServiceClassId].join(':');
}

/** The granted ports that have this signature. */
export async function lookalikes({ serial, usb }: Environment, signature: PortSignature): Promise<PrinterPort[]> {
  // Both calls are refused in a frame that lacks the permission, where nothing is granted.
  const granted = await (signature.kind === 'usb' ? usb?.getDevices() : serial?.getPorts())?.catch(() => []);
  return (granted ?? []).map(asPort).filter((port) => signatureKey(signatureOf(port)) === signatureKey(signature));
}

const unlistedPortKeys = new WeakMap<PrinterPort, string>();

/** A name for the port that is the same in every tab. Its place in the list serves, since Chrome gives all one order. */
export async function portKey(environment: Environment, port: PrinterPort): Promise<string> {
  if (port.deviceKey) return port.deviceKey;
  const signature = signatureOf(port);
  const index = (await lookalikes(environment, signature)).indexOf(port);
  if (index >= 0) return `${signatureKey(signature)}#${index}`;
  // Nothing ties this port to one in another tab, so its name must differ from theirs.
  const key = unlistedPortKeys.get(port) ?? `unlisted#${Math.random()}`;
  unlistedPortKeys.set(port, key);
  return key;
}
