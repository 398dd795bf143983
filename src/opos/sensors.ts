import type { Link } from '../link/link.ts';
import type { WaitReason } from '../model/settings.ts';
import * as OPOS from './constants.ts';

export interface Sensors {
  readonly isOnline: boolean;
  readonly isCoverOpen: boolean;
  readonly isPaperOut: boolean;
  readonly waitingFor: WaitReason | undefined;
}

/** While the printer is out of reach, cover and paper keep their last known state. */
export function readSensors({ status, waitingFor }: Link, last: Sensors | undefined): Sensors {
  return {
    isOnline: status !== undefined,
    isCoverOpen: status?.faults.includes('cover-open') ?? last?.isCoverOpen ?? false,
    isPaperOut: status?.faults.includes('paper-out') ?? last?.isPaperOut ?? false,
    waitingFor,
  };
}

/** The `statusupdate` values for a change. At enabling it gives every sensor's, as some programs read no property. */
export function statusUpdates(before: Sensors | undefined, now: Sensors, reportsPower: boolean): number[] {
  const update = (sensor: keyof Sensors, whenOn: number, whenOff: number): number[] =>
    now[sensor] === before?.[sensor] ? [] : [now[sensor] ? whenOn : whenOff];
  return [
    ...(reportsPower ? update('isOnline', OPOS.OPOS_SUE_POWER_ONLINE, OPOS.OPOS_SUE_POWER_OFF_OFFLINE) : []),
    ...update('isCoverOpen', OPOS.PTR_SUE_COVER_OPEN, OPOS.PTR_SUE_COVER_OK),
    ...update('isPaperOut', OPOS.PTR_SUE_REC_EMPTY, OPOS.PTR_SUE_REC_PAPEROK),
  ];
}
