// Pairing, saved printers and their settings.
export { mayBeAndroid } from '../components/freeze-guard.ts';
export { keepScreenOn } from '../components/wake-lock.ts';
export { canPair } from '../link/ports/chooser.ts';
export type { Link } from '../link/link.ts';
export {
  abandonPairing,
  choosePort,
  printTestPage,
  tryPairing,
  unpairPrinter,
  type ConnectionKind,
  type PairingResult,
} from '../link/pairing/pairing.ts';
export { printerIdOf } from '../link/pairing/printer-names.ts';
export {
  freeIdFor,
  isPrinterKey,
  listPrinters,
  MAX_NAME_CHARS,
  parseSavedPrinter,
  renamePrinter,
  savePrinter,
  type PrinterRecord,
  type SavedPrinter,
} from '../link/pairing/saved-printers.ts';
