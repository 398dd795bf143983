import type { PrinterPort, PrinterSettings } from '../../index.ts';
import { WireLog } from '../../internal/diagnostics.ts';
import {
  abandonPairing,
  freeIdFor,
  printTestPage,
  renamePrinter,
  tryPairing,
  type ConnectionKind,
  type PairingResult,
} from '../../internal/printers.ts';
import { browserEnvironment } from '../../runtime/environment.ts';
import { messageOf } from '../../model/error.ts';
import { troubledPairing } from '../check/report.ts';
import { workspace } from '../workspace.ts';
import { printerNamed } from './saved.ts';

/** Pairing one chosen port under one name, which may take a question or two. */
export class PairingAttempt {
  readonly port: PrinterPort;
  /** Only a serial cable has a baud rate. */
  readonly hasBaudRate: boolean;
  /** The settings that an earlier pairing or a settings file left under this name. */
  readonly savedSettings: PrinterSettings;
  readonly #name: string;
  readonly #id: string | undefined;
  readonly #kind: ConnectionKind;
  readonly #environment = browserEnvironment();

  constructor(name: string, kind: ConnectionKind, port: PrinterPort) {
    const known = printerNamed(name);
    this.savedSettings = known?.settings ?? {};
    this.#id = known?.id;
    this.#name = name;
    this.#kind = kind;
    this.port = port;
    this.hasBaudRate = kind === 'serial' && !port.getInfo().bluetoothServiceClassId;
  }

  /** A printer that is paired becomes the one in use. Any other outcome is kept for the report. */
  async pair(answers: PrinterSettings = {}): Promise<PairingResult> {
    const settings = this.#settings(answers);
    const name = (this.#id && workspace.printerWith(this.#id)?.name) || freeIdFor(this.#environment, this.#name);
    let log: WireLog | undefined;
    // The element must first let go of the port that it holds, since that may be the very one.
    const result = await workspace.spooled.whileUnlinked(() =>
      tryPairing(this.#environment, name, this.port, settings, (link) => (log = new WireLog(link))),
    );
    if (result.outcome === 'paired') {
      if (result.printer.id !== this.#id) renamePrinter(this.#environment, result.printer.id, this.#name);
      workspace.select(result.printer.id);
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
    const afresh = { model: undefined, confirmation: undefined, ignoredStatus: undefined };
    return { ...this.savedSettings, ...afresh, baudRate: this.hasBaudRate ? 'auto' : undefined, ...answers };
  }
}
