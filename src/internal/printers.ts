// Pairing, saved printers and their settings.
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
export {
  forgetPrinter,
  isPrinterKey,
  listPrinters,
  parseSavedPrinter,
  savePrinter,
  type SavedPrinter,
} from '../link/pairing/saved-printers.ts';
