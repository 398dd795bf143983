/** WebUSB's `USBDevice`, by enough of its members to tell it from anything else. TypeScript has no type for it. */
export interface USBDevice {
  readonly vendorId: number;
  readonly productId: number;
  open(): Promise<void>;
  claimInterface(interfaceNumber: number): Promise<void>;
}
