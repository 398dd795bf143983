import type { PrinterPort, PrinterSettings } from '../../index.ts';
import { measure, type WireLog } from '../../internal/diagnostics.ts';
import { downloadJson } from '../ui/files.ts';

/** What happened when a printer could not be paired at once. */
export interface PairingRecord {
  readonly connection: string;
  readonly port: ReturnType<PrinterPort['getInfo']>;
  readonly settings: PrinterSettings;
  readonly outcome: string;
  readonly deviceName?: string;
  readonly error: { readonly reason: string; readonly message: string; readonly cause?: string };
  /** Absent if the settings were refused before anything was sent. */
  readonly log: WireLog | undefined;
  didTestPagePrint?: boolean;
}

/** What a printing of the check sheet adds to the report. */
export interface SheetRecord {
  readonly printer: unknown;
  readonly job: unknown;
  readonly answers: readonly unknown[];
  /** Absent after a reload. */
  readonly log: WireLog | undefined;
}

/** The latest since the page loaded. It goes into every report. */
export const troubledPairing: { record?: PairingRecord } = {};

function pairingPart({ log, ...record }: PairingRecord): unknown {
  return { ...record, measurements: measure(log?.entries ?? []), wire: log?.forReport(false) ?? [] };
}

/** Saves the file with which a printer's owner can tell us how it behaves, whether or not it got as far as printing. */
export function saveReport(sheet?: SheetRecord, { notes = '', includesJobs = false } = {}): void {
  const { record } = troubledPairing;
  downloadJson('hardware-check.json', {
    format: 'sato-printer-hardware-check',
    version: 1,
    savedAt: new Date().toISOString(),
    browser: navigator.userAgent,
    pairing: record && pairingPart(record),
    printer: sheet?.printer ?? {},
    job: sheet?.job,
    answers: sheet?.answers ?? [],
    notes,
    measurements: sheet?.log && measure(sheet.log.entries),
    wire: sheet?.log?.forReport(includesJobs) ?? [],
  });
}
