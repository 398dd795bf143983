import { browserEnvironment } from '../link/environment.ts';
import { abandonPairing, pairPrinter, printTestPage, tryPairing, type PairingResult } from '../link/pairing.ts';
import { loadPrinter } from '../link/saved-printers.ts';
import type { PrinterSettings } from '../link/settings.ts';
import type { PrinterModel } from '../model/paper.ts';
import type { PrinterPort } from '../model/port.ts';
import type { Questions } from './questions.ts';
import type { SpooledPrinter, SpooledPrinterConfig } from './spooled-printer.ts';
import { format, type AllStrings } from './strings.ts';

/** The saved settings stay, except what was learnt about the last printer: this may be another. */
function settingsToTry({ name, settings }: SpooledPrinterConfig): PrinterSettings {
  const saved = loadPrinter(browserEnvironment(), name)?.settings;
  return { ...saved, model: undefined, confirmation: undefined, ignoredStatus: undefined, ...settings() };
}

/** For a page that pairs by itself: anything but a PV that answers is an error. */
export async function pairAtOnce(
  spooled: SpooledPrinter,
  config: SpooledPrinterConfig,
  port: PrinterPort,
): Promise<void> {
  await spooled.whileUnlinked(() => pairPrinter(browserEnvironment(), config.name, port, settingsToTry(config)));
}

/** Asks the person for what the printer does not say. Resolves with advice if nothing was paired, or else with ''. */
export async function pairWithQuestions(
  spooled: SpooledPrinter,
  config: SpooledPrinterConfig,
  port: PrinterPort,
  questions: Questions,
  strings: AllStrings,
): Promise<string> {
  const environment = browserEnvironment();
  const hasBaudRate = !port.getInfo().bluetoothServiceClassId;
  const settings = {
    ...settingsToTry(config),
    baudRate: config.settings().baudRate ?? (hasBaudRate ? 'auto' : undefined),
  };
  const attempt = (more: PrinterSettings = {}): Promise<PairingResult> =>
    spooled.whileUnlinked(() => tryPairing(environment, config.name, port, { ...settings, ...more }));
  const askForModel = async (question: string): Promise<PrinterModel | undefined> => {
    const choice = await questions.ask(question, ['pv3', 'pv4', 'stopPairing']);
    return choice === 'pv3' ? 'PV3' : choice === 'pv4' ? 'PV4' : undefined;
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
      const answer = await questions.ask(strings.testPrintQuestion, ['itPrinted', 'notPrinted']);
      if (answer !== 'itPrinted') return strings.noTestPrintHint;
      result = await attempt({ model, confirmation: 'time' });
    }
    if (result.outcome !== 'paired') throw result.error;
    return '';
  } finally {
    if (result?.outcome !== 'paired') await abandonPairing(environment, port);
  }
}
