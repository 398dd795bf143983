import type { PortInfo, PrinterPort } from '../model/port.ts';
import type { Environment } from './environment.ts';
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

const unlistedPortNumbers = new WeakMap<PrinterPort, number>();
let unlistedPorts = 0;

/** A name for the port that every tab arrives at, since Chrome lists ports to all of them in one order. */
export async function portKey(environment: Environment, port: PrinterPort): Promise<string> {
  if (port.deviceKey) return port.deviceKey;
  const signature = signatureOf(port);
  const index = (await lookalikes(environment, signature)).indexOf(port);
  if (index >= 0) return `${signatureKey(signature)}#${index}`;
  if (!unlistedPortNumbers.has(port)) unlistedPortNumbers.set(port, unlistedPorts++);
  return `unlisted#${unlistedPortNumbers.get(port)}`;
}
