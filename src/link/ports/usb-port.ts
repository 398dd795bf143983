import type { PortInfo, PrinterPort } from '../../model/port.ts';
import { openStreams } from './usb-streams.ts';

const SATO_VENDOR_ID = 0x0828;
export const USB_FILTERS = [
  { vendorId: SATO_VENDOR_ID, productId: 0xa007 },
  { vendorId: SATO_VENDOR_ID, productId: 0xa008 },
];

/** A USB printer-class device, which Web Serial cannot see, in the shape of a serial port. */
class UsbPort implements PrinterPort {
  readable: ReadableStream<Uint8Array> | null = null;
  writable: WritableStream<Uint8Array> | null = null;
  readonly #device: USBDevice;

  constructor(device: USBDevice) {
    this.#device = device;
  }

  /** Without a serial number, two printers of one model would share it. */
  get deviceKey(): string | undefined {
    const { vendorId, productId, serialNumber } = this.#device;
    return serialNumber ? `usb:${vendorId}:${productId}:${serialNumber}` : undefined;
  }

  getInfo(): PortInfo {
    return { usbVendorId: this.#device.vendorId, usbProductId: this.#device.productId };
  }

  async open(): Promise<void> {
    const device = this.#device;
    await device.open();
    try {
      const streams = await openStreams(device, ({ readable }) => readable === this.readable);
      this.readable = streams.readable;
      this.writable = streams.writable;
    } catch (error) {
      await this.close().catch(() => {});
      throw error;
    }
  }

  close(): Promise<void> {
    this.readable = this.writable = null;
    return this.#device.close();
  }

  async forget(): Promise<void> {
    await this.#device.forget();
  }
}

const portsByDevice = new WeakMap<USBDevice, UsbPort>();

export function isUsbPort(port: PrinterPort): boolean {
  return port instanceof UsbPort;
}

/** The same device always gives the same port. */
export function asPort(device: PrinterPort | USBDevice): PrinterPort {
  if (!('transferOut' in device)) return device;
  const port = portsByDevice.get(device) ?? new UsbPort(device);
  portsByDevice.set(device, port);
  return port;
}
