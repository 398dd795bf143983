import { msg, type Message } from '../messages/message.ts';
import { OposError, type ErrorReason } from '../model/error.ts';

const ADVICE = {
  'cover-open': msg("The printer's cover is open. Close it."),
  'paper-out': msg('The printer is out of paper. Load a new roll.'),
  overheated: msg('The printer is too hot. Leave it switched on and let it cool.'),
  'label-not-found': msg(
    'The printer cannot find the gap or mark between labels. Check that the paper setting matches the roll.',
  ),
  'cutter-jam': msg('The cutter is jammed. Clear the paper from it.'),
  'no-answer': msg(
    'The printer does not answer. Check that it is on and connected, and its baud rate; then switch it off and on.',
  ),
  disconnected: msg('The printer is not connected. Plug it in, or switch it on and bring it in range.'),
  'port-busy': msg(
    "The printer's port would not open. Close any other program or tab that holds it, and check that the printer is on and in range.",
  ),
  'port-denied': msg(
    'The browser may not open this device. Over USB, Windows needs the WinUSB driver and Linux a udev rule; or pair by Bluetooth or a serial cable.',
  ),
  'wrong-baud-rate': msg(
    "The printer's replies arrive garbled. Set the baud rate that the printer uses, and check the cable.",
  ),
  'not-slcs': msg('The device answers, but not in SLCS. Check that it is a PV3 or PV4; then switch it off and on.'),
  unconfirmed: msg('The printer did not confirm the last page.'),
  cancelled: msg('The job was stopped.'),
} as const satisfies Partial<Record<ErrorReason, Message>>;

/** A device that answers as a printer should, under a name that does not tell its model. */
export class UnknownModelError extends OposError {
  /** The name is undefined if the device gave none. */
  readonly deviceName: string | undefined;

  constructor(deviceName: string | undefined) {
    super(
      'not-slcs',
      deviceName
        ? msg('The printer calls itself "{deviceName}". Set its model to PV3 (3 inch) or PV4 (4 inch).', { deviceName })
        : msg('The printer answers, but does not give its name. Set its model to PV3 (3 inch) or PV4 (4 inch).'),
    );
    this.deviceName = deviceName;
  }
}

/** Failures that end a connection. Opening the port again may cure them. */
const CONNECTION_FAILURES: readonly ErrorReason[] = [
  'no-answer',
  'disconnected',
  'port-busy',
  'port-denied',
  'not-paired',
  'wrong-baud-rate',
  'not-slcs',
  'wrong-printer',
];

export function linkError(reason: keyof typeof ADVICE, cause?: unknown): OposError {
  return new OposError(reason, ADVICE[reason], { cause });
}

export function throwIfCancelled(signal: AbortSignal): void {
  if (signal.aborted) throw linkError('cancelled');
}

export function isConnectionFailure(error: unknown): error is OposError {
  return error instanceof OposError && CONNECTION_FAILURES.includes(error.reason);
}
