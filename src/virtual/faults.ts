export const FAULTS = [
  'paper-out',
  'cover-open',
  'overheat',
  'label-not-found',
  'cutter-jam',
  'unknown-error',
  'label-waiting',
  'silence',
  'unplug',
  'power-off',
  'busy',
  'port-held',
] as const;

export type Fault = (typeof FAULTS)[number];
export type Faults = ReadonlySet<Fault>;

const STOPS_THE_PAPER: readonly Fault[] = ['paper-out', 'cover-open', 'overheat', 'label-not-found', 'cutter-jam'];

const FIRST_STATUS_BYTE: Partial<Record<Fault, number>> = {
  'paper-out': 0x80,
  'cover-open': 0x40,
  'cutter-jam': 0x20,
  overheat: 0x10,
  'label-not-found': 0x08,
  'label-waiting': 0x02,
};
const UNKNOWN_ERROR = 0x01;
const BUILDING = 0x80;
const PRINTING = 0x40;
const LABEL_IN_PEELER = 0x20;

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
export function fullStatus(faults: Faults, isBuilding: boolean, isPrinting: boolean): Uint8Array {
  const peeler = faults.has('label-waiting') ? LABEL_IN_PEELER : 0;
  return Uint8Array.of(faultBits(faults), (isBuilding ? BUILDING : 0) | (isPrinting ? PRINTING : 0) | peeler);
}
