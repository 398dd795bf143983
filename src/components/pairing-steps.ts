import { choosePort, type ConnectionKind } from '../link/ports/chooser.ts';
import { browserEnvironment } from '../runtime/environment.ts';
import { abandonPairing, pairPrinter, printTestPage, tryPairing, type PairingResult } from '../link/pairing/pairing.ts';
import { loadPrinter } from '../link/pairing/saved-printers.ts';
import type { PrinterSettings } from '../model/settings.ts';
import type { PrinterModel } from '../model/paper.ts';
import { PAIRING_STRINGS } from './pairing-strings.ts';
import type { Questions } from './questions.ts';
import type { SpooledPrinter, SpooledPrinterConfig } from './spooled-printer.ts';
import { format, printerStrings, withOverrides, type PrinterStrings } from './strings.ts';

/** The saved settings stay, except what was learnt about the last printer: this may be another. */
function settingsToTry({ name, settings }: SpooledPrinterConfig): PrinterSettings {
  const saved = loadPrinter(browserEnvironment(), name)?.settings;
  return { ...saved, model: undefined, confirmation: undefined, ignoredStatus: undefined, ...settings() };
}

/** For a page with its own buttons: anything but a PV that answers is an error. Resolves false if nothing was picked. */
export async function pairAtOnce(
  spooled: SpooledPrinter,
  config: SpooledPrinterConfig,
  kind: ConnectionKind,
): Promise<boolean> {
  const port = await choosePort(kind);
  if (port)
    await spooled.whileUnlinked(() => pairPrinter(browserEnvironment(), config.name, port, settingsToTry(config)));
  return port !== undefined;
}

/** Asks the person for what the printer does not say. Resolves with the advice to show, which may be empty. */
export async function pairWithQuestions(
  spooled: SpooledPrinter,
  config: SpooledPrinterConfig,
  kind: ConnectionKind,
  questions: Questions,
  overrides: Partial<PrinterStrings> | undefined,
): Promise<string> {
  const strings = { ...printerStrings(overrides), ...withOverrides(PAIRING_STRINGS, overrides) };
  const port = await choosePort(kind);
  if (!port) return strings.noChoiceHint;

  const environment = browserEnvironment();
  const hasBaudRate = kind === 'serial' && !port.getInfo().bluetoothServiceClassId;
  const settings = {
    ...settingsToTry(config),
    baudRate: config.settings().baudRate ?? (hasBaudRate ? 'auto' : undefined),
  };
  const attempt = (more: PrinterSettings = {}): Promise<PairingResult> =>
    spooled.whileUnlinked(() => tryPairing(environment, config.name, port, { ...settings, ...more }));
  const askForModel = async (question: string): Promise<PrinterModel | undefined> => {
    const choice = await questions.ask(question, { PV3: strings.pv3, PV4: strings.pv4, stop: strings.stopPairing });
    return choice === 'stop' ? undefined : choice;
  };

  let result: PairingResult | undefined;
  try {
    result = await attempt();
    if (result.outcome === 'unknown-model') {
      const name = result.deviceName;
      const model = await askForModel(
        name ? format(strings.unknownModelQuestion, { name }) : strings.namelessModelQuestion,
      );
      if (!model) return '';
      result = await attempt({ model });
    }
    if (result.outcome === 'silent') {
      const reason = strings[`error-${result.error.reason}`] ?? result.error.message;
      const model = await askForModel(format(strings.silentQuestion, { reason }));
      if (!model) return '';
      await spooled.whileUnlinked(() => printTestPage(environment, port, { ...settings, model }));
      const answer = await questions.ask(strings.testPrintQuestion, { yes: strings.itPrinted, no: strings.notPrinted });
      if (answer !== 'yes') return strings.noTestPrintHint;
      result = await attempt({ model, confirmation: 'time' });
    }
    if (result.outcome !== 'paired') throw result.error;
    return '';
  } finally {
    if (result?.outcome !== 'paired') await abandonPairing(environment, port);
  }
}
