export * from './opos/constants.ts';
export { PosPrinter } from './opos/pos-printer.ts';
export { OposError } from './model/error.ts';
export { preload } from './content/preload.ts';
export { renderToPng } from './content/preview.ts';
export { setWorkerBaseUrl } from './runtime/worker-start.ts';

export type * from './document/types.ts';
export type { Content } from './content/content.ts';
export type { RenderOptions } from './content/preview.ts';
export type { Symbology } from './model/barcode.ts';
export type { PrinterSettings } from './link/settings.ts';
export type { ErrorReason, JobOutcome } from './model/error.ts';
export type { Media, PrinterModel } from './model/paper.ts';
export type { PrinterPort } from './model/port.ts';
export type { OutputCompleteEvent, OutputErrorEvent, StatusUpdateEvent } from './opos/events.ts';
export type { OpenOptions } from './opos/open-link.ts';
export type { PrintData } from './opos/print-data.ts';
export type { ImageSource } from './pipeline/image-source.ts';
