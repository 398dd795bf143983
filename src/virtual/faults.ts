import type { Firmware } from './firmware.ts';

export const FAULTS = [
  'paper-out',
  'cover-open',
  'overheat',
  'label-not-found',
  'cutter-jam',
  'unknown-error',
  'label-waiting',
  'paused',
  'silence',
  'unplug',
  'power-off',
  'busy',
  'port-held',
] as const;

export type Fault = (typeof FAULTS)[number];
export type Faults = ReadonlySet<Fault>;

const STOPS_THE_PAPER: readonly Fault[] = ['paper-out', 'cover-open', 'overheat', 'label-not-found', 'cutter-jam'];

const LABEL_NOT_TAKEN = 0x02;
const FIRST_STATUS_BYTE: Partial<Record<Fault, number>> = {
  'paper-out': 0x80,
  'cover-open': 0x40,
  'cutter-jam': 0x20,
  overheat: 0x10,
  'label-not-found': 0x08,
  'label-waiting': LABEL_NOT_TAKEN,
};
const UNKNOWN_ERROR = 0x01;
const BUILDING = 0x80;
const PRINTING = 0x40;
const LABEL_IN_PEELER = 0x20;
const STAND_BY = 0x10;
const PAUSED = 0x08;

/** The bits that each stuck flag sets, in the first byte and the second. */
const STUCK_BITS: Record<Firmware['stuckFlag'], readonly [number, number]> = {
  none: [0, 0],
  'stand-by': [0, STAND_BY],
  'label-waiting': [LABEL_NOT_TAKEN, 0],
  printing: [0, PRINTING],
  paused: [0, PAUSED],
  'lowest-bits': [0x01, 0x01],
};

export function stopsThePaper(faults: Faults): boolean {
  return STOPS_THE_PAPER.some((fault) => faults.has(fault));
}

export function holdsNextPage(faults: Faults): boolean {
  return stopsThePaper(faults) || faults.has('unknown-error') || faults.has('label-waiting');
}

function faultBits(faults: Faults): number {
  let bits = 0;
  for (const fault of faults) bits |= FIRST_STATUS_BYTE[fault] ?? 0;
  return bits;
}

/** The reply to `^cu`. */
export function shortStatus(faults: Faults): Uint8Array {
  return Uint8Array.of(faultBits(faults) | (faults.has('unknown-error') ? UNKNOWN_ERROR : 0));
}

/** The reply to `^cp`. */
export function fullStatus(
  faults: Faults,
  { isBuilding, isPrinting }: { isBuilding: boolean; isPrinting: boolean },
  { progressFlags, stuckFlag }: Firmware,
): Uint8Array {
  const [firstStuck, secondStuck] = STUCK_BITS[stuckFlag];
  let second = secondStuck;
  if (isBuilding && (progressFlags === 'both' || progressFlags === 'building')) second |= BUILDING;
  if (isPrinting && (progressFlags === 'both' || progressFlags === 'printing')) second |= PRINTING;
  if (faults.has('label-waiting')) second |= LABEL_IN_PEELER;
  if (faults.has('paused')) second |= PAUSED;
  return Uint8Array.of(faultBits(faults) | firstStuck, second);
}
