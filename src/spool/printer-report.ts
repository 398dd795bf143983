import { linkError } from '../link/errors.ts';
import type { Link } from '../link/link.ts';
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
}

export function reportOn({ status, failure, identity, isClaimed }: Link): PrinterReport {
  const model = identity?.model;
  if (!isClaimed) return { state: 'connecting' };
  if (failure) return { state: 'reconnecting', model, problem: { reason: failure.reason, message: failure.message } };
  if (!status) return { state: 'connecting', model };
  const [reason] = status.faults;
  if (!reason) return { state: status.isLabelWaiting ? 'take-label' : 'ready', model };
  const state = reason === 'paper-out' || reason === 'cover-open' ? reason : 'fault';
  return { state, model, problem: { reason, message: linkError(reason).message } };
}
