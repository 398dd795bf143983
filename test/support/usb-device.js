// Plain JavaScript, so that a page can import it as it is.
export const PV3_IDS = { usbVendorId: 0x0828, usbProductId: 0xa007 };
const endpoint = (direction, endpointNumber) => ({ type: 'bulk', direction, endpointNumber, packetSize: 64 });
const alternate = (interfaceClass, alternateSetting, ...endpoints) => ({ interfaceClass, alternateSetting, endpoints });
const INTERFACES = [
  { interfaceNumber: 0, alternates: [alternate(0xff, 0, endpoint('in', 5), endpoint('out', 6))] },
  {
    interfaceNumber: 1,
    alternates: [alternate(7, 0, endpoint('out', 1)), alternate(7, 1, endpoint('out', 1), endpoint('in', 2))],
  },
];

/** A `USBDevice` in front of a virtual printer's port. It refuses transfers until the right pipes are set up. */
export function usbDevice(port, replaced = {}) {
  let reader, writer, claimed, setting;
  const checkPipe = (isRight) => {
    if (!isRight || claimed !== 1 || setting !== 1) throw new DOMException('No such endpoint.', 'NotFoundError');
  };
  const device = {
    vendorId: PV3_IDS.usbVendorId,
    productId: PV3_IDS.usbProductId,
    async open() {
      await port.open({ baudRate: 115200 });
      [reader, writer] = [port.readable.getReader(), port.writable.getWriter()];
    },
    async close() {
      claimed = setting = undefined;
      reader.releaseLock();
      writer.releaseLock();
      await port.close();
    },
    selectConfiguration: async () => void (device.configuration = { interfaces: INTERFACES }),
    claimInterface: async (number) => void (claimed = number),
    selectAlternateInterface: async (_, number) => void (setting = number),
    clearHalt: async () => {},
    async transferIn(number) {
      checkPipe(number === 2);
      const { value } = await reader.read();
      return { status: 'ok', data: new DataView(Uint8Array.of(0xaa, ...value).buffer, 1) };
    },
    async transferOut(number, bytes) {
      checkPipe(number === 1);
      await writer.write(bytes);
      return { status: 'ok', bytesWritten: bytes.length };
    },
    ...replaced,
  };
  return device;
}
