import type { PortInfo, PrinterPort } from '../model/port.ts';

const SATO_VENDOR_ID = 0x0828;
export const USB_FILTERS = [
  { vendorId: SATO_VENDOR_ID, productId: 0xa007 },
  { vendorId: SATO_VENDOR_ID, productId: 0xa008 },
];

const PRINTER_CLASS = 7;
/** A printer with nothing to say may answer a read at once, and empty. */
const EAGER_EMPTY_READS = 50;
const EMPTY_READ_REST_MS = 10;

interface Pipes {
  readonly interfaceNumber: number;
  readonly alternateSetting: number;
  readonly input: USBEndpoint;
  readonly output: USBEndpoint;
}

function findPipes({ configuration }: USBDevice): Pipes {
  for (const { interfaceNumber, alternates } of configuration?.interfaces ?? []) {
    for (const { interfaceClass, alternateSetting, endpoints } of alternates) {
      const [input, output] = ['in', 'out'].map((way) =>
        endpoints.find(({ type, direction }) => type === 'bulk' && direction === way),
      );
      if (interfaceClass === PRINTER_CLASS && input && output) {
        return { interfaceNumber, alternateSetting, input, output };
      }
    }
  }
  throw new DOMException('The USB device has no two-way printer interface.', 'NotSupportedError');
}

/** A USB printer-class device, which Web Serial cannot see, in the shape of a serial port. */
class UsbPort implements PrinterPort {
  readable: ReadableStream<Uint8Array> | null = null;
  writable: WritableStream<Uint8Array> | null = null;
  readonly #device: USBDevice;
  #emptyReads = 0;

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
      if (!device.configuration) await device.selectConfiguration(1);
      const { interfaceNumber, alternateSetting, input, output } = findPipes(device);
      await device.claimInterface(interfaceNumber);
      if (alternateSetting !== 0) await device.selectAlternateInterface(interfaceNumber, alternateSetting);
      this.readable = this.#reading(input);
      this.writable = new WritableStream({ write: (bytes) => this.#write(output, bytes) });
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

  #reading({ endpointNumber, packetSize }: USBEndpoint): ReadableStream<Uint8Array> {
    const stream: ReadableStream<Uint8Array> = new ReadableStream({
      pull: async (queue) => {
        try {
          // A read left over from before a reopening would steal replies.
          while (this.readable === stream) {
            const { status, data } = await this.#device.transferIn(endpointNumber, packetSize);
            if (data?.byteLength) return queue.enqueue(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
            if (status === 'stall') await this.#device.clearHalt('in', endpointNumber);
            if (++this.#emptyReads > EAGER_EMPTY_READS) await new Promise((go) => setTimeout(go, EMPTY_READ_REST_MS));
          }
        } catch (cause) {
          throw new DOMException(`The USB device was lost: ${String(cause)}`, 'NetworkError');
        }
      },
    });
    return stream;
  }

  async #write({ endpointNumber }: USBEndpoint, bytes: Uint8Array): Promise<void> {
    this.#emptyReads = 0;
    const { status, bytesWritten } = await this.#device.transferOut(endpointNumber, bytes.slice());
    if (status === 'ok' && bytesWritten === bytes.length) return;
    if (status === 'stall') await this.#device.clearHalt('out', endpointNumber);
    throw new DOMException(`The USB device took ${bytesWritten} of ${bytes.length} bytes.`, 'NetworkError');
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
