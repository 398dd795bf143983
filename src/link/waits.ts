import { msg } from '../messages/message.ts';
import type { WaitReason } from '../model/settings.ts';
import type { PrinterStatus } from '../slcs/replies.ts';

/** What to tell a person while a status flag holds the next page back. */
export const WAIT_ADVICE = {
  paused: msg('The printer says that it is paused. Press its pause button, or carry on if it is not.'),
  'label-waiting': msg('The printer waits for a label to be taken. Take it, or carry on if there is none.'),
  'still-printing': msg('The printer says that it is still printing. Carry on if the paper has stopped.'),
} as const;

/** The flag that keeps a print command from being sent now. "Printing" is usually no wait for a person. */
export function flagInTheWay(status: PrinterStatus | undefined): WaitReason | undefined {
  if (status?.isPaused) return 'paused';
  if (status?.isLabelWaiting) return 'label-waiting';
  return status?.isPrinting ? 'still-printing' : undefined;
}

export function withoutFlags(status: PrinterStatus, ignored: readonly WaitReason[] = []): PrinterStatus {
  return {
    ...status,
    isPaused: status.isPaused && !ignored.includes('paused'),
    isLabelWaiting: status.isLabelWaiting && !ignored.includes('label-waiting'),
    isPrinting: status.isPrinting && !ignored.includes('still-printing'),
  };
}
