export interface PortInfo {
  readonly usbVendorId?: number;
  readonly usbProductId?: number;
  readonly bluetoothServiceClassId?: string | number;
}

export interface PortOptions {
  readonly baudRate: number;
  readonly bufferSize?: number;
  readonly flowControl?: 'none' | 'hardware';
}

export interface PortSignals {
  readonly clearToSend: boolean;
  readonly dataSetReady: boolean;
}

/** The part of Web Serial's `SerialPort` that the driver uses. Virtual and WebUSB ports have it too. */
export interface PrinterPort {
  readonly readable: ReadableStream<Uint8Array> | null;
  readonly writable: WritableStream<Uint8Array> | null;
  /** Tells ports apart across tabs, for those that know which device they lead to. A `SerialPort` does not. */
  readonly deviceKey?: string;
  /** Attached or in range, which says nothing of being open. */
  readonly connected?: boolean;
  /** Set by a virtual printer whose paper takes no time, and so can never be seen printing. */
  readonly printsInstantly?: boolean;
  open(options: PortOptions): Promise<void>;
  close(): Promise<void>;
  getInfo(): PortInfo;
  /** Revokes the browser's grant. */
  forget?(): Promise<void>;
  getSignals?(): Promise<PortSignals>;
}
