import { linkError } from '../link/errors.ts';
import type { Link } from '../link/link.ts';
import type { WaitReason } from '../model/settings.ts';
import type { PrinterModel } from '../model/paper.ts';
import { problemOf, type Problem } from './job-record.ts';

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
  readonly problem?: Problem;
  /**
   * What a person has to see to.
   * `other-tab`: the tab that has the printer has stopped responding.
   * `older-tab`: that tab runs an earlier release, which cannot print the next job.
   * `newer-job`: this tab runs an earlier release than the next job needs.
   */
  readonly waitingFor?: WaitReason | 'other-tab' | 'older-tab' | 'newer-job';
  /** The printer is not asked how it is, and pages are counted by the clock. */
  readonly isUnconfirmed?: boolean;
}

export function reportOn({ status, failure, identity, isClaimed, waitingFor, settings }: Link): PrinterReport {
  const model = identity?.model;
  if (!isClaimed) return { state: 'connecting' };
  if (failure) return { state: 'reconnecting', model, problem: problemOf(failure) };
  if (!status) return { state: 'connecting', model };
  const [reason] = status.faults;
  if (reason) {
    const state = reason === 'paper-out' || reason === 'cover-open' ? reason : 'fault';
    return { state, model, problem: problemOf(linkError(reason)) };
  }
  if (waitingFor) return { state: waitingFor === 'label-waiting' ? 'take-label' : 'waiting', model, waitingFor };
  return { state: 'ready', model, isUnconfirmed: settings.confirmation === 'time' };
}
