import { choosePort, type ConnectionKind } from '../link/ports/chooser.ts';
import { browserEnvironment } from '../runtime/environment.ts';
import { abandonPairing, pairPrinter, printTestPage, tryPairing, type PairingResult } from '../link/pairing/pairing.ts';
import { loadPrinter } from '../link/pairing/saved-printers.ts';
import type { PrinterSettings } from '../model/settings.ts';
import type { PrinterModel } from '../model/paper.ts';
import type { Phrase, Questions } from './questions.ts';
import type { SpooledPrinter, SpooledPrinterConfig } from './spooled-printer.ts';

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

/** Asks the person for what the printer does not say. Resolves with advice to show, if there is any. */
export async function pairWithQuestions(
  spooled: SpooledPrinter,
  config: SpooledPrinterConfig,
  kind: ConnectionKind,
  questions: Questions,
): Promise<Phrase | undefined> {
  const port = await choosePort(kind);
  if (!port) return (words) => words.of('noChoiceHint');

  const environment = browserEnvironment();
  const hasBaudRate = kind === 'serial' && !port.getInfo().bluetoothServiceClassId;
  const settings = {
    ...settingsToTry(config),
    baudRate: config.settings().baudRate ?? (hasBaudRate ? 'auto' : undefined),
  };
  const attempt = (more: PrinterSettings = {}): Promise<PairingResult> =>
    spooled.whileUnlinked(() => tryPairing(environment, config.name, port, { ...settings, ...more }));
  const askForModel = async (question: Phrase): Promise<PrinterModel | undefined> => {
    const answer = await questions.ask(question, ['pv3', 'pv4', 'stopPairing']);
    return answer === 'pv3' ? 'PV3' : answer === 'pv4' ? 'PV4' : undefined;
  };

  let result: PairingResult | undefined;
  try {
    result = await attempt();
    if (result.outcome === 'unknown-model') {
      const name = result.deviceName;
      const model = await askForModel((words) =>
        words.of(name ? 'unknownModelQuestion' : 'namelessModelQuestion', { name }),
      );
      if (!model) return undefined;
      result = await attempt({ model });
    }
    if (result.outcome === 'silent') {
      const { error } = result;
      const model = await askForModel((words) => words.of('silentQuestion', { reason: words.ofProblem(error) }));
      if (!model) return undefined;
      // The rate of a printer that never answers cannot be found, so the saved one holds.
      const baudRate = hasBaudRate ? settingsToTry(config).baudRate : settings.baudRate;
      await spooled.whileUnlinked(() => printTestPage(environment, port, { ...settings, model, baudRate }));
      const answer = await questions.ask((words) => words.of('testPrintQuestion'), ['itPrinted', 'notPrinted']);
      if (answer !== 'itPrinted') return (words) => words.of('noTestPrintHint');
      result = await attempt({ model, baudRate, confirmation: 'time' });
    }
    if (result.outcome !== 'paired') throw result.error;
    const { caution } = result;
    return caution && ((words) => words.say(caution));
  } finally {
    if (result?.outcome !== 'paired') await abandonPairing(environment, port);
  }
}
