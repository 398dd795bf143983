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

export interface UsbStreams {
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<Uint8Array>;
}

/** Claims the printer interface of an open device. Reading ends once `isCurrent` is false of the streams. */
export async function openStreams(device: USBDevice, isCurrent: (streams: UsbStreams) => boolean): Promise<UsbStreams> {
  if (!device.configuration) await device.selectConfiguration(1);
  const { interfaceNumber, alternateSetting, input, output } = findPipes(device);
  await device.claimInterface(interfaceNumber);
  if (alternateSetting !== 0) await device.selectAlternateInterface(interfaceNumber, alternateSetting);
  let emptyReads = 0;

  async function pull(queue: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    try {
      // A read left over from before a reopening would steal replies.
      do {
        const { status, data } = await device.transferIn(input.endpointNumber, input.packetSize);
        if (data?.byteLength) return queue.enqueue(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
        if (status === 'stall') await device.clearHalt('in', input.endpointNumber);
        if (++emptyReads > EAGER_EMPTY_READS) await new Promise((resolve) => setTimeout(resolve, EMPTY_READ_REST_MS));
      } while (isCurrent(streams));
    } catch (cause) {
      throw new DOMException(`The USB device was lost: ${String(cause)}`, 'NetworkError');
    }
  }

  async function write(bytes: Uint8Array): Promise<void> {
    emptyReads = 0;
    const { status, bytesWritten } = await device.transferOut(output.endpointNumber, bytes.slice());
    if (status === 'ok' && bytesWritten === bytes.length) return;
    if (status === 'stall') await device.clearHalt('out', output.endpointNumber);
    throw new DOMException(`The USB device took ${bytesWritten} of ${bytes.length} bytes.`, 'NetworkError');
  }

  const streams: UsbStreams = { readable: new ReadableStream({ pull }), writable: new WritableStream({ write }) };
  return streams;
}
