import { linkError } from '../link/errors.ts';
import type { Link } from '../link/link.ts';
import type { WaitReason } from '../model/settings.ts';
import type { ErrorReason } from '../model/error.ts';
import type { PrinterModel } from '../model/paper.ts';

/** How the printer is doing, in a form that can be passed between tabs. */
export interface PrinterReport {
  readonly state:
    | 'connecting'
    | 'ready'
    | 'take-label'
    | 'waiting'
    | 'paper-out'
    | 'cover-open'
    | 'fault'
    | 'reconnecting'
    | 'in-use';
  readonly model?: PrinterModel;
  readonly problem?: { readonly reason: ErrorReason; readonly message: string };
  /** What a person has to see to. `other-tab`: the tab that has the printer has stopped responding. */
  readonly waitingFor?: WaitReason | 'other-tab';
  /** The printer is not asked how it is, and pages are counted by the clock. */
  readonly isUnconfirmed?: boolean;
}

export function reportOn({ status, failure, identity, isClaimed, waitingFor, settings }: Link): PrinterReport {
  const model = identity?.model;
  if (!isClaimed) return { state: 'connecting' };
  if (failure) return { state: 'reconnecting', model, problem: { reason: failure.reason, message: failure.message } };
  if (!status) return { state: 'connecting', model };
  const [reason] = status.faults;
  if (reason) {
    const state = reason === 'paper-out' || reason === 'cover-open' ? reason : 'fault';
    return { state, model, problem: { reason, message: linkError(reason).message } };
  }
  if (waitingFor) return { state: waitingFor === 'label-waiting' ? 'take-label' : 'waiting', model, waitingFor };
  return { state: 'ready', model, isUnconfirmed: settings.confirmation === 'time' };
}
