import type { PrinterPort, PrinterSettings } from '../../index.ts';
import { WireLog } from '../../internal/diagnostics.ts';
import {
  abandonPairing,
  printTestPage,
  tryPairing,
  type ConnectionKind,
  type PairingResult,
} from '../../internal/printers.ts';
import { browserEnvironment } from '../../runtime/environment.ts';
import { messageOf } from '../../model/error.ts';
import { troubledPairing } from '../check/report.ts';
import { workspace } from '../workspace.ts';

/** Pairing one chosen port under one name, which may take a question or two. */
export class PairingAttempt {
  readonly port: PrinterPort;
  /** Only a serial cable has one. */
  readonly hasBaudRate: boolean;
  readonly #name: string;
  readonly #kind: ConnectionKind;
  readonly #environment = browserEnvironment();

  constructor(name: string, kind: ConnectionKind, port: PrinterPort) {
    this.#name = name;
    this.#kind = kind;
    this.port = port;
    this.hasBaudRate = kind === 'serial' && !port.getInfo().bluetoothServiceClassId;
  }

  /** A printer that is paired becomes the one in use. Any other outcome is kept for the report. */
  async pair(answers: PrinterSettings = {}): Promise<PairingResult> {
    const settings = this.#settings(answers);
    let log: WireLog | undefined;
    // The element must first let go of the port that it holds, since that may be the very one.
    const result = await workspace.spooled.whileUnlinked(() =>
      tryPairing(this.#environment, this.#name, this.port, settings, (link) => (log = new WireLog(link))),
    );
    if (result.outcome === 'paired') {
      workspace.select(this.#name);
      return result;
    }
    const { reason, message, cause } = result.error;
    troubledPairing.record = {
      connection: this.#kind,
      port: this.port.getInfo(),
      settings,
      outcome: result.outcome,
      deviceName: result.outcome === 'unknown-model' ? result.deviceName : undefined,
      error: { reason, message, cause: cause === undefined ? undefined : messageOf(cause) },
      log,
    };
    return result;
  }

  printTestPage(answers: PrinterSettings): Promise<void> {
    return workspace.spooled.whileUnlinked(() => printTestPage(this.#environment, this.port, this.#settings(answers)));
  }

  /** Gives the port back to the browser. */
  abandon(): Promise<void> {
    return abandonPairing(this.#environment, this.port);
  }

  /** The paper and the like are kept from an earlier pairing. What belonged to that printer is found out afresh. */
  #settings(answers: PrinterSettings): PrinterSettings {
    const saved = workspace.printers.find(({ name }) => name === this.#name)?.settings;
    const afresh = { model: undefined, confirmation: undefined, ignoredStatus: undefined };
    return { ...saved, ...afresh, baudRate: this.hasBaudRate ? 'auto' : undefined, ...answers };
  }
}
