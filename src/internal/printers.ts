// Pairing, saved printers and their settings.
export { keepScreenOn } from '../components/wake-lock.ts';
export { canPair } from '../link/ports/chooser.ts';
export { browserEnvironment } from '../link/environment.ts';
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
export { BAUD_RATES, checkSettings, DEFAULT_BAUD_RATE, MAX_PRINT_OFFSET_MM } from '../link/settings.ts';
export { MAX_DENSITY, MAX_SPEED } from '../slcs/commands.ts';
