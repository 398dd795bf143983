export { VirtualPrinter } from './virtual/virtual-printer.ts';
export type { Fault } from './virtual/faults.ts';
export type { Firmware } from './virtual/firmware.ts';
export type { VirtualPrinterOptions } from './virtual/options.ts';
export type { ReadErrorName, VirtualPort } from './virtual/port.ts';
export type { PrintedPage } from './virtual/print-run.ts';
export type { Problem, ProblemKind } from './virtual/problems.ts';
export type { FirmwareSettings, PrinterSettings } from './virtual/settings.ts';
