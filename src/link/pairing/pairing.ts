import { msg, type Message } from '../../messages/message.ts';
import { latin1Bytes } from '../../model/bytes.ts';
import { toOposError, type OposError } from '../../model/error.ts';
import { paperFor } from '../../model/paper.ts';
import type { PrinterPort } from '../../model/port.ts';
import { commandWithData } from '../../slcs/commands.ts';
import { wirePage } from '../../slcs/wire-page.ts';
import { Delivery } from '../delivery/delivery.ts';
import type { Environment } from '../../runtime/environment.ts';
import { UnknownModelError } from '../errors.ts';
import { lookalikes, signatureOf } from '../ports/granted-ports.ts';
import type { Link } from '../link.ts';
import { linkToPort, whileClaimed } from '../open-link.ts';
import { printerIdOf } from './printer-names.ts';
import { canBeFoundAgain, rememberPickedPort } from './saved-port-source.ts';
import { savePrinter, type SavedPrinter } from './saved-printers.ts';
import type { PrinterSettings } from '../../model/settings.ts';
import { abandonPairing, revokeReplacedPort } from './unpairing.ts';

export { canPair, choosePort, type ConnectionKind } from '../ports/chooser.ts';
export { abandonPairing, unpairPrinter } from './unpairing.ts';

/** The test page is long enough to clear the tear bar. */
const TEST_PAGE_DOTS = 200;
const TEST_FONT = 3;
const LOOKALIKE_CAUTION = msg(
  'Another port that this site may use looks just the same, so the printer must be paired again after each reload. To avoid that, remove the other port in the browser’s settings for this site, and pair once more.',
);

export type PairingResult =
  /** A `caution` is for the person who paired it. */
  | { readonly outcome: 'paired'; readonly printer: SavedPrinter; readonly caution?: Message }
  /** It answers as a printer should. Ask for its model, and try again with that. */
  | { readonly outcome: 'unknown-model'; readonly deviceName: string | undefined; readonly error: OposError }
  /** Nothing answered. If a test page comes out, try again with `confirmation: 'time'`. */
  | { readonly outcome: 'silent'; readonly error: OposError }
  | { readonly outcome: 'failed'; readonly error: OposError };

/**
 * Asks the printer on a chosen port who it is, and saves it with the model and baud rate that were found.
 * `onLink` may listen to the wire. The port stays granted whatever the outcome: call `abandonPairing` to give up on it.
 */
export async function tryPairing(
  environment: Environment,
  name: string,
  chosen: PrinterPort,
  settings: PrinterSettings,
  onLink?: (link: Link) => void,
): Promise<PairingResult> {
  try {
    const link = linkToPort({ ...settings, port: chosen }, environment);
    onLink?.(link);
    await whileClaimed(link, () => link.check());
    const { model, serialNumber } = link.identity ?? {};
    await revokeReplacedPort(environment, printerIdOf(environment.storage, name), chosen);
    const signature = signatureOf(chosen);
    const port = { ...signature, serialNumber, lookalikes: (await lookalikes(environment, signature)).length };
    const printer = savePrinter(environment, { name, port, settings: { ...link.settings, model } });
    rememberPickedPort(printer.id, chosen);
    return {
      outcome: 'paired',
      printer,
      caution: canBeFoundAgain(environment, printer) ? undefined : LOOKALIKE_CAUTION,
    };
  } catch (thrown) {
    const error = toOposError(thrown);
    if (error instanceof UnknownModelError) return { outcome: 'unknown-model', deviceName: error.deviceName, error };
    return { outcome: error.reason === 'no-answer' ? 'silent' : 'failed', error };
  }
}

/** Pairs with no questions to a person. A port that cannot be paired loses its grant. */
export async function pairPrinter(...attempt: Parameters<typeof tryPairing>): Promise<SavedPrinter> {
  const result = await tryPairing(...attempt);
  if (result.outcome === 'paired') return result.printer;
  const [environment, , chosen] = attempt;
  await abandonPairing(environment, chosen);
  throw result.error;
}

/** Prints one word on a printer that may never answer. On any other kind of device it costs a few lines of paper. */
export async function printTestPage(
  environment: Environment,
  port: PrinterPort,
  given: PrinterSettings,
): Promise<void> {
  const settings = { ...given, model: given.model ?? 'PV3', confirmation: 'time' } as const;
  const paper = paperFor(settings.model, settings.media);
  const xDots = (paper.headDots - paper.widthDots) / 2 + 8;
  const text = commandWithData('T', [Math.round(xDots), 0, TEST_FONT, 1, 1, 0, 0, 'N', 'N'], latin1Bytes('Test'));
  const page = wirePage({ paper, lengthDots: paper.labelLengthDots ?? TEST_PAGE_DOTS, copies: 1, cut: undefined }, [
    text,
  ]);
  const delivery = new Delivery((skipPages) => {
    const pages = [page].slice(skipPages).values();
    return { next: () => Promise.resolve(pages.next()) };
  });
  const link = linkToPort({ ...settings, port }, environment);
  await whileClaimed(link, () => link.print(delivery));
}
