import type { PrinterModel } from '../model/paper.ts';

export type Fault = 'cover-open' | 'paper-out' | 'overheated' | 'label-not-found' | 'cutter-jam';

export interface PrinterStatus {
  /** The most urgent fault comes first. */
  readonly faults: readonly Fault[];
  /** The image buffer holds drawing that no print command has taken yet. */
  readonly isBuilding: boolean;
  /** Paper is moving or, beside a fault, the printer holds a page to print again. */
  readonly isPrinting: boolean;
  readonly isLabelWaiting: boolean;
  readonly isPaused: boolean;
}

export const STATUS_REPLY_BYTES = 2;

// The first byte, as the vendor's SDK reads it for the PV3 and PV4.
const PAPER_OUT = 0x80;
const COVER_OPEN = 0x40;
/** On models with a cutter this bit is a jam. */
const MOTOR_HOT = 0x20;
const HEAD_HOT = 0x10;
const GAP_NOT_FOUND = 0x08;
const BOARD_HOT = 0x04;
const LABEL_NOT_TAKEN = 0x02;

// The second byte.
const BUILDING = 0x80;
const PRINTING = 0x40;
const LABEL_IN_PEELER = 0x20;
const PAUSED = 0x08;

export const XON = 0x11;
export const XOFF = 0x13;

export function decodeStatus([first = 0, second = 0]: Iterable<number>, hasCutter: boolean): PrinterStatus {
  const bits: [Fault, number][] = [
    ['cover-open', first & COVER_OPEN],
    ['paper-out', first & PAPER_OUT],
    ['cutter-jam', hasCutter ? first & MOTOR_HOT : 0],
    ['overheated', first & (HEAD_HOT | BOARD_HOT | (hasCutter ? 0 : MOTOR_HOT))],
    ['label-not-found', first & GAP_NOT_FOUND],
  ];
  return {
    faults: bits.filter(([, bit]) => bit !== 0).map(([fault]) => fault),
    isBuilding: (second & BUILDING) !== 0,
    isPrinting: (second & PRINTING) !== 0,
    isLabelWaiting: (first & LABEL_NOT_TAKEN) !== 0 || (second & LABEL_IN_PEELER) !== 0,
    isPaused: (second & PAUSED) !== 0,
  };
}

/** True of two bytes and, since no source rules one out, a line end after them. */
export function isStatusReply(received: string): boolean {
  return /^[^]{2}(\r\n|[\r\n\0])?$/.test(received);
}

/** True of the start or the end of a late text reply, which must not be read as status bits. */
export function isStrayText(received: string): boolean {
  return /^(PV|\r\n)/.test(received);
}

/** Splits one status reply from the whole text reply that follows it. Undefined if anything else came. */
export function splitStatusAndText(received: string): { status: string; text: string } | undefined {
  const [, status, text] = /^([^]{2}(?:\r\n|[\r\n\0])?)(\w[ -~]{2,})[\r\n\0]*$/.exec(received) ?? [];
  return status && text ? { status, text: text.trim() } : undefined;
}

/** The text at the end of what was received, or ''. Late status bytes may stand before it. */
export function lastText(received: string): string {
  return /(\w[ -~]{2,})[\r\n\0]*$/.exec(received)?.[1]?.trim() ?? '';
}

/** False while more may follow: no source says for certain how a text reply ends. */
export function isTextEnded(received: string): boolean {
  return /[\n\0]$/.test(received);
}

export function modelNamed(text: string): PrinterModel | undefined {
  return /PV[34]/.exec(text)?.[0] as PrinterModel | undefined;
}

export function isVirtualFirmware(version: string | undefined): boolean {
  return version?.endsWith(' VIRTUAL') ?? false;
}
